role reads_outside: expr, exprs

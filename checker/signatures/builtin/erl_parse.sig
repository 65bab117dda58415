role reads_outside: parse_term

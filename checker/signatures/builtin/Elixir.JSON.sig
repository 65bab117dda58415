role reads_outside: decode/3

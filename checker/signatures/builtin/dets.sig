role reads_outside: lookup

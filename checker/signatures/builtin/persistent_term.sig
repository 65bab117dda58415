role reads_outside: get

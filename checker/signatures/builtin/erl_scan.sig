role reads_outside: string, tokens

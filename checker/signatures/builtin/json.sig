role reads_outside: decode/3, decode_start, decode_continue

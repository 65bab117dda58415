role reads_outside: parse, parse!, parse_head, parse_head!, next

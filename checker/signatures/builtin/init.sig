role reads_outside: get_arguments

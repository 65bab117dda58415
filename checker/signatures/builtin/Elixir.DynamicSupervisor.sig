role starts(1): start_link/3

role misses("false"): getenv/1, find_executable/1

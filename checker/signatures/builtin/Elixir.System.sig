role misses("nil"): get_env/1, find_executable/1

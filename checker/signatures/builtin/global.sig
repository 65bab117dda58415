role misses("undefined", 1): whereis_name/1

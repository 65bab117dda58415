role misses("error", 1): parse/1

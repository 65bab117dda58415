role applies(1): spawn/4, hibernate/3
role misses("nil", 1): get/1, whereis/1, info

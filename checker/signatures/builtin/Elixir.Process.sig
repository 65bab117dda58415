role applies(1): spawn/4, hibernate/3

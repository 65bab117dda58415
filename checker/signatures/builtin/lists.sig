foldl: ((a, acc -> acc), acc, [a]) -> acc

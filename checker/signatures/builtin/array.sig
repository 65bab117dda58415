# The specs give the function's result a variable of its own, as if it never came back as the accumulator.
foldl: ((non_neg_integer(), dynamic(), acc -> acc), acc, :array.array()) -> acc
foldr: ((non_neg_integer(), dynamic(), acc -> acc), acc, :array.array()) -> acc
sparse_foldl: ((non_neg_integer(), dynamic(), acc -> acc), acc, :array.array()) -> acc
sparse_foldr: ((non_neg_integer(), dynamic(), acc -> acc), acc, :array.array()) -> acc

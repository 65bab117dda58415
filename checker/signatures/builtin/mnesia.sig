# As for `array`, the specs hide that the function's result comes back as the accumulator.
foldl: ((dynamic() and tuple(), acc -> acc), acc, atom()) -> acc
foldl: ((dynamic() and tuple(), acc -> acc), acc, atom(), atom()) -> acc
foldr: ((dynamic() and tuple(), acc -> acc), acc, atom()) -> acc
foldr: ((dynamic() and tuple(), acc -> acc), acc, atom(), atom()) -> acc

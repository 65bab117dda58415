# As for `array`, the spec hides that the function's result comes back as the accumulator.
fold_files: (atom() or binary() or list(), term(), boolean(), (dynamic(), acc -> acc), acc) -> acc

# A format may be a deep list, such as the result of an earlier call.

format: (atom() or binary() or list(), list()) -> :io_lib.chars()
fwrite: (atom() or binary() or list(), list()) -> :io_lib.chars()

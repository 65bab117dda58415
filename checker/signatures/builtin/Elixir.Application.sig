# The master links to what it is given.
callback start: (term(), term()) -> {:ok, pid() or port()} or {:ok, pid() or port(), term()} or {:error, term()}

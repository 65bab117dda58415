# The master links to what it is given.
callback start: (term(), term()) -> {:ok, pid() or port()} or {:ok, pid() or port(), term()} or {:error, term()}

role reads_outside: get_env, fetch_env, fetch_env!, get_all_env, compile_env, compile_env!
role misses("nil", 2): get_env/2

# Any term serves as a key, though the specs say `atom()`.

get_env: (atom(), term()) -> {:ok, dynamic()} or :undefined
get_env: (atom(), term(), term()) -> dynamic()
set_env: (atom(), term(), term()) -> :ok

# The master links to what it is given.
callback start: (term(), term()) -> {:ok, pid() or port()} or {:ok, pid() or port(), term()} or {:error, term()}

role reads_outside: get_env, get_all_env, get_key, get_all_key
role misses("undefined", 1): get_env/1
role misses("undefined", 2): get_env/2

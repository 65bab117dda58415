# The manager calls under `catch`, so it cannot tell the last of these from a missing `handle_info`.
type accepted_result() = {:ok, term()} or {:ok, term(), :hibernate} or :remove_handler or
  {:swap_handler, term(), term(), term(), term()} or {:EXIT, {:undef, term()}}

callback handle_event: (term(), term()) -> accepted_result()
callback handle_info: (term(), term()) -> accepted_result()
callback handle_call: (term(), term()) ->
  {:ok, term(), term()} or {:ok, term(), term(), :hibernate} or {:remove_handler, term()} or
  {:swap_handler, term(), term(), term(), term(), term()}

callback init: term() ->
  {:ok, term()} or {:ok, term(), :gen_server.accepted_action()} or {:stop, term()} or {:error, term()} or :ignore
callback handle_call: (term(), term(), term()) ->
  {:reply, term(), term()} or {:reply, term(), term(), :gen_server.accepted_action()} or
  {:stop, term(), term(), term()} or :gen_server.accepted_result()
callback handle_cast: (term(), term()) -> :gen_server.accepted_result()
callback handle_info: (term(), term()) -> :gen_server.accepted_result()
callback handle_continue: (term(), term()) -> :gen_server.accepted_result()

role sends_call(2): call
role sends_cast(2): cast
role state(3): handle_call/3
role state(2): handle_cast/2, handle_continue/2, handle_info/2, code_change/3
role starts(1): start, start_link
role hands_to("gen_server"): init/1
role misses("nil", 1): whereis/1

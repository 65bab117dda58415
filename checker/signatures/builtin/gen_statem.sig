# Actions and replies may be a list or a single one.
callback init: term() ->
  {:ok, term(), term()} or {:ok, term(), term(), term()} or {:stop, term()} or {:error, term()} or :ignore
callback handle_event: (term(), term(), term(), term()) ->
  {:next_state, term(), term()} or {:next_state, term(), term(), term()} or
  {:keep_state or :repeat_state, term()} or {:keep_state or :repeat_state, term(), term()} or
  :keep_state_and_data or :repeat_state_and_data or {:keep_state_and_data or :repeat_state_and_data, term()} or
  :stop or {:stop, term()} or {:stop, term(), term()} or
  {:stop_and_reply, term(), term()} or {:stop_and_reply, term(), term(), term()}
role enters_loop: enter_loop
role starts(1): start/3, start_link/3, start_monitor/3
role starts(2): start/4, start_link/4, start_monitor/4

# OTP 26 adds `{:error, _}` from `init`, and OTP 28 the actions of three and four elements.
type accepted_action() = timeout() or :hibernate or {:continue, term()} or
  {:timeout or :hibernate, timeout(), term()} or
  {:timeout or :hibernate, integer() or :infinity, term(), term()}
type accepted_result() = {:noreply, term()} or {:noreply, term(), accepted_action()} or {:stop, term(), term()}

callback init: term() ->
  {:ok, term()} or {:ok, term(), accepted_action()} or {:stop, term()} or {:error, term()} or :ignore
callback handle_call: (term(), term(), term()) ->
  {:reply, term(), term()} or {:reply, term(), term(), accepted_action()} or
  {:stop, term(), term(), term()} or accepted_result()
callback handle_cast: (term(), term()) -> accepted_result()
callback handle_info: (term(), term()) -> accepted_result()
callback handle_continue: (term(), term()) -> accepted_result()

role sends_call(2): call
role sends_cast(2): cast
role state(3): handle_call/3
role state(2): handle_cast/2, handle_continue/2, handle_info/2, code_change/3
role enters_loop: enter_loop
role starts(1): start/3, start_link/3, start_monitor/3
role starts(2): start/4, start_link/4, start_monitor/4

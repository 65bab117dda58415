role reads_option(2): get, get_and_update, fetch, fetch!, pop
role written_in_elixir("container[key]"): get/2

role asks_what_is_loaded: ensure_loaded, ensure_loaded?, ensure_loaded!, ensure_all_loaded,
  ensure_all_loaded!, loaded?, ensure_compiled, ensure_compiled?, ensure_compiled!
role reads_outside: eval_file, eval_string, string_to_quoted, string_to_quoted!
role loads_code: compile_quoted, compile_string

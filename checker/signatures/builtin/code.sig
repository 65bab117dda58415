role asks_what_is_loaded: ensure_loaded, is_loaded, which, load_file, load_binary
role loads_code: load_binary, atomic_load

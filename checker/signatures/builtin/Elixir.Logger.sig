role shows: __do_log__, bare_log

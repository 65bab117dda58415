role shows: log, macro_log, emergency, alert, critical, error, warning, notice, info, debug

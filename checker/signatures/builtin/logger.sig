role shows: log, macro_log, emergency, alert, critical, error, warning, notice, info, debug
role logs: log, macro_log, emergency, alert, critical, error, warning, notice, info, debug
role format(1): emergency/2, emergency/3, alert/2, alert/3, critical/2, critical/3, error/2, error/3,
  warning/2, warning/3, notice/2, notice/3, info/2, info/3, debug/2, debug/3
role format(2): log/3, log/4
role format(3): macro_log/4, macro_log/5

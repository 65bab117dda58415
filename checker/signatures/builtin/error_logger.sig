role format(1): format/2, error_msg, info_msg, warning_msg
role logs: format, error_msg, info_msg, warning_msg
role shows: error_report, info_report, warning_report

role format(1): format/2, error_msg/2, info_msg/2, warning_msg/2
role shows: error_report, info_report, warning_report

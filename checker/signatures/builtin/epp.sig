role unlisted_results: parse_file/2

role unlisted_results: info/1

role unlisted_results: stream/2

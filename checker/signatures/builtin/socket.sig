role unlisted_results: info/0, recvmmsg, sendmmsg

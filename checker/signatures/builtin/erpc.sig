role applies_remotely(2): call, cast, multicall, multicast, send_request

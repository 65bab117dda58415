role reads_outside: read!, eval!

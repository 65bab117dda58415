role shows: puts, warn

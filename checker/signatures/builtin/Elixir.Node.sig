role applies_remotely(2): spawn, spawn_link, spawn_monitor

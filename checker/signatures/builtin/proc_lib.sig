role applies(1): spawn/3, spawn_link/3, spawn_opt/4, start, start_link, start_monitor, hibernate/3
role applies_remotely(2): spawn/4, spawn_link/4, spawn_opt/5

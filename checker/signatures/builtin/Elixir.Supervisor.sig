callback init: term() -> {:ok, {map() or {term(), term(), term()}, list()}} or :ignore

role starts(1): start_link/3
role starts_children(1): start_link/2, init/2

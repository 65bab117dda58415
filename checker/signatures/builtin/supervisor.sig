callback init: term() -> {:ok, {map() or {term(), term(), term()}, list()}} or :ignore

role starts(1): start_link/2
role starts(2): start_link/3

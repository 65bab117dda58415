callback init: term() -> {:ok, {map() or {term(), term(), term()}, list()}} or :ignore

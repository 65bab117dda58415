role applies(1): start, start_link
role applies_after_one(2): get, get_and_update, update, cast

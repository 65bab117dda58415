role loads_code: create

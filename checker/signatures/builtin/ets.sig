type table_name() = atom() or :ets.tid()
type step() = {integer(), integer()} or {integer(), integer(), integer(), integer()}

lookup: (table_name(), term()) -> [dynamic() and tuple()]
lookup_element: (table_name(), term(), pos_integer()) -> dynamic()
member: (table_name(), term()) -> boolean()
tab2list: table_name() -> [dynamic() and tuple()]
insert: (table_name(), tuple() or [tuple()]) -> true
insert_new: (table_name(), tuple() or [tuple()]) -> boolean()
delete: table_name() -> true
delete: (table_name(), term()) -> true
update_counter: ((table_name(), term(), integer() or step()) -> integer()) and
                ((table_name(), term(), [step()]) -> [integer()])
update_counter: ((table_name(), term(), integer() or step(), tuple()) -> integer()) and
                ((table_name(), term(), [step()], tuple()) -> [integer()])
foldl: ((dynamic() and tuple(), acc -> acc), acc, table_name()) -> acc
foldr: ((dynamic() and tuple(), acc -> acc), acc, table_name()) -> acc

role reads_store: lookup, lookup_element, tab2list, foldl, foldr

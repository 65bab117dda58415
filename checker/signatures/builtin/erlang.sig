# Operators, type tests and the selectors of tuples, lists and maps have rules of their own.

type text_encoding() = :latin1 or :unicode or :utf8

byte_size: (nonempty_bitstring() -> pos_integer()) and (bitstring() -> non_neg_integer())
bit_size: (nonempty_bitstring() -> pos_integer()) and (bitstring() -> non_neg_integer())
size: tuple() or bitstring() -> non_neg_integer()
iolist_size: iodata() -> non_neg_integer()
binary_part: (bitstring(), {non_neg_integer(), integer()}) -> binary()
binary_part: (bitstring(), non_neg_integer(), integer()) -> binary()
split_binary: ((binary(), non_neg_integer()) -> {binary(), binary()}) and
              ((bitstring(), non_neg_integer()) -> {binary(), bitstring()})

float: number() -> float()
round: (n -> n) and (float() -> integer()) when n: integer()
trunc: (n -> n) and (float() -> integer()) when n: integer()
ceil: (n -> n) and (float() -> integer()) when n: integer()
floor: (n -> n) and (float() -> integer()) when n: integer()

atom_to_binary: atom() -> binary()
atom_to_binary: (atom(), text_encoding()) -> binary()
atom_to_list: atom() -> string()
binary_to_atom: binary() -> atom()
binary_to_atom: (binary(), text_encoding()) -> atom()
binary_to_existing_atom: binary() -> dynamic() and atom()
binary_to_existing_atom: (binary(), text_encoding()) -> dynamic() and atom()
binary_to_float: binary() -> float()
binary_to_integer: binary() -> integer()
binary_to_integer: (binary(), 2..36) -> integer()
binary_to_list: (nonempty_binary() -> [byte(), ...]) and (binary() -> [byte()])
float_to_binary: float() -> binary()
float_to_list: float() -> [byte(), ...]
integer_to_binary: integer() -> binary()
integer_to_binary: (integer(), 2..36) -> binary()
integer_to_list: integer() -> [byte(), ...]
integer_to_list: (integer(), 2..36) -> [byte(), ...]
iolist_to_binary: iodata() -> binary()
list_to_atom: string() -> atom()
list_to_binary: iolist() -> binary()
list_to_existing_atom: string() -> dynamic() and atom()
list_to_float: string() -> float()
list_to_integer: string() -> integer()
list_to_integer: (string(), 2..36) -> integer()
list_to_tuple: list() -> dynamic() and tuple()
pid_to_list: pid() -> [byte(), ...]
ref_to_list: reference() -> [byte(), ...]
term_to_binary: term() -> binary()

crc32: iodata() -> non_neg_integer()
md5: iodata() -> <<_::128>>
phash2: term() -> non_neg_integer()
phash2: (term(), pos_integer()) -> non_neg_integer()

self: () -> pid()
node: () -> atom()
node: pid() or port() or reference() -> atom()
make_ref: () -> reference()
whereis: atom() -> pid() or port() or :undefined
function_exported: (atom(), atom(), arity()) -> boolean()
send: (pid() or port() or reference() or atom() or {atom(), atom()}, message) -> message
spawn: (-> term()) -> pid()
spawn_link: (-> term()) -> pid()
spawn_monitor: (-> term()) -> {pid(), reference()}
get: term() -> dynamic()
put: (term(), term()) -> dynamic()
erase: term() -> dynamic()

monotonic_time: () -> integer()
system_time: () -> integer()
timestamp: () -> {non_neg_integer(), non_neg_integer(), non_neg_integer()}
unique_integer: () -> integer()
unique_integer: ([:positive or :monotonic] and not [:monotonic] -> pos_integer()) and
                ([:positive or :monotonic] -> integer())

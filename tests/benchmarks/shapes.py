"""Source code that grows in one direction. Each shape is linear in its size as text."""

from collections.abc import Callable


def repeat(size: int, template: str, separator: str = "\n") -> str:
    """`<N>` in the template counts from 1, and `<P>` is the number before it."""
    return separator.join(template.replace("<N>", str(n)).replace("<P>", str(n - 1)) for n in range(1, size + 1))


def module(exports: str, body: str, name: str = "shape") -> str:
    return f"-module({name}).\n-export([{exports}]).\n{body}\n"


def layered_module(number: int, greeting: str = "hello") -> str:
    """Calls the module of half its number, so that the modules form a tree."""
    parent = f"m{number // 2}"
    return module("new/1, rename/2, total/1, describe/1, greet/0", f"""\
-export_type([t/0]).
-record(item, {{name :: binary(), count = 0 :: non_neg_integer(), tags = [] :: [atom()]}}).
-type t() :: #item{{}}.
-spec new(binary()) -> t().
new(Name) -> #item{{name = Name}}.
-spec rename(t(), binary()) -> {{ok, t()}} | {{error, empty}}.
rename(_, <<>>) -> {{error, empty}};
rename(Item, Name) -> {{ok, Item#item{{name = Name}}}}.
-spec total([t()]) -> integer().
total(Items) -> lists:foldl(fun(#item{{count = Count}}, Sum) -> Sum + Count end, 0, Items).
describe(Name) ->
    case {parent}:rename({parent}:new(Name), Name) of
        {{ok, Item}} -> #{{total => {parent}:total([Item]), greeting => {parent}:greet()}};
        {{error, Reason}} -> {{failed, Reason}}
    end.
greet() -> {greeting}.""", f"m{number}")


def modules(size: int) -> str:
    return "".join(layered_module(number) for number in range(size))


def reach(size: int) -> str:
    """A dependency. Each module calls one, names another and guesses at all, and every twentieth has a finding."""
    return "".join(module("step/1, any/2, fail/1", f"""\
step(X) -> {{m{(2 * number + 1) % size}:step(X), m{(2 * number + 2) % size},
            any(get(module), get(name)), fail(get(value))}}.
any(Module, X) -> {{Module:step(X), list_to_atom("m_" ++ X)}}.
fail(X) when is_atom(X) -> {"length(X)" if number % 20 == 0 else "X"}.""", f"m{number}") for number in range(size))


def linked_modules(size: int) -> str:
    """What only shows across modules. Each has a risk that depends on its callers, and is a client of one server."""
    server = module("start_link/0, init/1, handle_call/3, handle_cast/2", """\
-behaviour(gen_server).
start_link() -> gen_server:start_link({local, counter}, counter, [], []).
init([]) -> {ok, 0}.
handle_call({add, Step}, _, Count) -> {reply, {ok, Count}, Count + Step}.
handle_cast(reset, _) -> {noreply, 0}.""", "counter")
    return server + "".join(module("price/2, tea/1, count/0", f"""\
price(Stock, Item) -> element(2, lists:keyfind(Item, 1, Stock)).
tea(Stock) -> m{number // 2}:price(Stock, tea{number}).
count() -> {{ok, Count}} = gen_server:call(counter, {{add, {number}}}), Count.""", f"m{number}")
                            for number in range(size))


def traces(size: int) -> str:
    """Each part has a risk, whose trace leads through three calls."""
    return module(repeat(size, "total<N>/1", ", "), repeat(size, """\
total<N>(Item) -> price<N>(Item) + <N>.
price<N>(Item) -> listed<N>(Item).
listed<N>(Item) -> find<N>(Item).
find<N>(Item) -> case ets:lookup(prices, Item) of [{_, Price}] -> Price; [] -> undefined end."""))


def huge_module(size: int) -> str:
    """Each part is an exported function with a spec, over three private ones that recur and update a record."""
    record = "-record(job, {name :: binary(), tries = 0 :: integer()}).\n"
    return module(repeat(size, "run<N>/2", ", "), record + repeat(
        size, """\
-spec run<N>([{atom(), integer()}], #job{}) -> {ok, #job{}} | {error, atom()}.
run<N>(Options, Job) ->
    case parse<N>(Options, #{limit<N> => <N>, verbose => false}) of
        {ok, #{limit<N> := Limit}} when Limit > 0 -> {ok, retry<N>(Job, Limit)};
        {ok, _} -> {error, no_limit<N>};
        {error, Reason} -> {error, Reason}
    end.
parse<N>([], Found) -> {ok, Found};
parse<N>([{limit, Limit} | Rest], Found) when is_integer(Limit) -> parse<N>(Rest, Found#{limit<N> := Limit});
parse<N>([{verbose, Level} | Rest], Found) -> parse<N>(Rest, Found#{verbose := Level > 0});
parse<N>([_ | _], _) -> {error, bad_option<N>}.
retry<N>(#job{tries = Tries} = Job, Limit) when Tries >= Limit -> Job;
retry<N>(Job, Limit) -> retry<N>(Job#job{name = label<N>(Job), tries = Job#job.tries + 1}, Limit).
label<N>(#job{name = Name, tries = Tries}) ->
    iolist_to_binary(lists:map(fun(Part) -> [Part, $-] end, [Name, integer_to_list(Tries + <N>)]))."""), "huge")


def atom_clauses(size: int) -> str:
    return module("f/1, g/0", repeat(size, "f(a<N>) -> {ok, <N>}", ";\n") + ".\ng() -> f(a1).")


def tuple_clauses(size: int) -> str:
    clauses = repeat(size, "f({a<N>, X}, [<N> | _]) when is_integer(X) -> {b<N>, X + 1}", ";\n")
    return module("f/2", clauses + ";\nf(_, _) -> other.")


def range_clauses(size: int) -> str:
    """As in a table of Unicode."""
    clauses = "".join(f"f(X) when {4 * n} =< X, X =< {4 * n + 2} -> class{n % 7};\n" for n in range(size))
    return module("f/1", f"{clauses}f(_) -> other.")


def server_requests(size: int) -> str:
    """The last clause hands back what the others leave."""
    calls = repeat(size, "f<N>(X) -> gen_server:call(?MODULE, {r<N>, X}).")
    clauses = repeat(size, "handle_call({r<N>, X}, _, State) -> {reply, X, State};")
    return module(f"handle_call/3, {repeat(size, 'f<N>/1', ', ')}",
                  f"{calls}\n{clauses}\nhandle_call(Other, _, State) -> {{reply, {{unknown, Other}}, State}}.")


def map_clauses(size: int) -> str:
    return module("f/1", repeat(size, "f(#{k<N> := X}) -> {b<N>, X}", ";\n") + ";\nf(_) -> other.")


def union_members(size: int) -> str:
    return module("f/1, g/1", f"""\
-type t() :: {repeat(size, "{a<N>, integer()}", " | ")}.
-spec f(t()) -> t().
{repeat(size, "f({a<N>, X}) -> {a<N>, X + 1}", "; ")}.
-spec g([t()]) -> [t()].
g(All) -> [f(One) || One <- All].""")


def struct_fields(size: int) -> str:
    return f"""\
defmodule Shape do
  defstruct {repeat(size, "k<N>: 0", ", ")}
  @type t :: %Shape{{{repeat(size, "k<N>: integer()", ", ")}}}
  @spec new() :: t()
  def new, do: %Shape{{}}
  @spec bump(t()) :: t()
  def bump(shape), do: %{{shape | {repeat(size, "k<N>: shape.k<N> + 1", ", ")}}}
end
"""


def record_fields(size: int) -> str:
    return module("new/0, bump/1", f"""\
-record(r, {{{repeat(size, "k<N> = 0 :: integer()", ", ")}}}).
new() -> #r{{}}.
-spec bump(#r{{}}) -> #r{{}}.
bump(R) -> R#r{{{repeat(size, "k<N> = R#r.k<N> + 1", ", ")}}}.""")


def list_literal(size: int) -> str:
    return module("f/0", f"""\
-spec f() -> [{{atom(), integer(), binary()}}].
f() -> [{repeat(size, '{a<N>, <N>, <<"x">>}', ", ")}].""")


def nested_data(size: int) -> str:
    value = repeat(size, "{a<N>, [", "") + "X" + "]}" * size
    return module("f/1, g/1, h/0", f"f(X) -> {value}.\ng({value}) -> X.\nh() -> g(f(1)).")


def nested_cases(size: int) -> str:
    opening = repeat(size, "case X<P> of stop -> <N>; {next, X<N>} ->")
    return module("f/1", f"f(X0) ->\n{opening} done{' end' * size}.")


def conditional_updates(size: int) -> str:
    steps = repeat(size, "M<N> = case lists:member(k<N>, Keys) of true -> M<P>#{k<N> => <N>}; false -> M<P> end,")
    return module("f/1", f"-spec f([atom()]) -> #{{atom() => integer()}}.\nf(Keys) ->\nM0 = #{{}},\n{steps}\nM{size}.")


def or_guards(size: int) -> str:
    one = repeat(size, "X =:= a<N>", " orelse ")
    two = repeat(size, "(X =:= a<N> andalso Y =:= <N>)", " orelse ")
    return module("f/1, g/2", f"f(X) when {one} -> X;\nf(_) -> no.\ng(X, Y) when {two} -> {{X, Y}};\ng(_, _) -> no.")


def nested_guards(size: int) -> str:
    return module("f/1", f"f(X) when {repeat(size, '(X =:= a<N>)', ' or ')} -> X;\nf(_) -> no.")


def recursive_types(size: int) -> str:
    """As in a syntax tree: each kind of node has a type of its own, and holds any other."""
    return module("walk/1", f"""\
-type t() :: t0() | {repeat(size, "t<N>()", " | ")}.
-type t0() :: leaf.
{repeat(size, "-type t<N>() :: {n<N>, t<P>(), [t()]}.")}
-spec walk(t()) -> t().
{repeat(size, "walk({n<N>, First, Rest}) -> {n<N>, First, [walk(One) || One <- Rest]};")}
walk(leaf) -> leaf.""")


# With the size that counts as 1x.
SHAPES: dict[str, tuple[Callable[[int], str], int]] = {shape.__name__: (shape, size) for shape, size in [
    (modules, 2000), (atom_clauses, 500), (tuple_clauses, 500), (map_clauses, 500), (union_members, 500),
    (struct_fields, 100), (record_fields, 500), (list_literal, 5000), (nested_data, 200), (nested_cases, 200),
    (conditional_updates, 200), (or_guards, 500), (recursive_types, 200), (server_requests, 500),
    (range_clauses, 2000), (nested_guards, 200),
    (reach, 1000), (linked_modules, 1000), (traces, 300)]}

#include "tests/unit/catch.hpp"
#include "tests/unit/types/shorthand.hpp"

namespace beamty::types::shorthand {

TEST_CASE("scalars are read through markers") {
  CHECK(atoms_of(gradual(boolean()) | pids).value_or(std::vector<Atom>()).size() == 2);
  CHECK_FALSE(atoms_of(atoms - named("a")));
  CHECK(single_atom(branded("x"_atom, named("a"))) == "a"_atom);
  CHECK_FALSE(single_atom(named("a") | pids));
  CHECK(single_integer(gradual(integer(-3))) == Integer(-3));
  CHECK(is_singleton(tuple({named("a"), chain({integer(1)}), bitstring(0, 0)})));
  CHECK_FALSE(is_singleton(tuple({boolean()})));
  const IntegerBounds bounds =
      integer_bounds(integer(2) | integer_range(9, std::nullopt)).value_or(IntegerBounds{});
  CHECK((bounds.low == Integer(2) && !bounds.high));
  const BitSizes sizes = bit_sizes(bitstring(8, 0) | bitstring(32, 48)).value_or(BitSizes{});
  CHECK((sizes.base == 8 && sizes.unit == 24));
}

TEST_CASE("tuples are projected after their negatives") {
  const Type rest = tuple({boolean(), boolean()}) - tuple({named("true"), named("true")});
  CHECK(tuple_element(rest & tuple({named("true"), term()}), 1) == named("false"));
  CHECK(tuple_shapes(rest).size() == 2);
  CHECK(tuple_element(gradual(tuple({pids})) | tuple({atoms, floats}), 0) == (gradual(pids) | atoms));
  CHECK(tuple_element(with_dynamic_contents(tuples), 3) == dynamic());
  CHECK(tuple_any_element(tuple({pids, atoms})) == (pids | atoms));
  CHECK(tuple_sizes(tuples - tuple({term()}) - tuple({atoms, atoms})) ==
        (integer(0) | integer_range(2, std::nullopt)));
  CHECK(tuple_replace(gradual(tuple({pids, atoms})), 0, floats) == gradual(tuple({floats, atoms})));
  const Type trees = tree(pids);
  std::vector<Type> elements(3);
  tuple_elements(trees, elements);
  CHECK(elements == std::vector{named("fork"), trees, trees});
}

TEST_CASE("lists keep their positions") {
  const Type type = chain({atoms, pids}, list(floats));
  CHECK(list_head(list_tail(type)) == pids);
  CHECK(list_elements(type) == (atoms | pids | floats));
  CHECK(list_terminator(type) == empty_list());
  CHECK(list_tail(list(atoms)) == list(atoms));
  CHECK(list_head(list(boolean()) - cons(named("true"), term())) == named("false"));
  CHECK(list_elements(chain({atoms}, dynamic())) == (atoms | dynamic()));
  CHECK(list_terminator(iolist()) == (binary() | empty_list()));
}

TEST_CASE("a lookup says why a key may be missing") {
  const Type key = named("a");
  const auto doubts = [&](Type type) {
    return std::pair(map_lookup(type, key).may_be_absent, map_lookup(type, key).may_be_statically_absent);
  };
  CHECK(doubts(closed({{key, pids}})) == std::pair(false, false));
  CHECK(doubts(closed({{key, pids, true}})) == std::pair(true, true));
  CHECK(doubts(closed({{key, pids}}) | with_dynamic_contents(maps)) == std::pair(true, false));
  CHECK(map_lookup(closed({}), key).value == none());
  CHECK(map_lookup(closed({{key, pids}, {binary(), floats}}), bitstrings).value == floats);
  CHECK(map_lookup(closed({{key, pids}}), dynamic()).value == gradual(pids));
}

TEST_CASE("maps are updated field by field") {
  const Type first = named("a");
  const Type second = named("b");
  const Type type = closed({{first, pids}});
  CHECK(map_put(type, second, atoms) == closed({{first, pids}, {second, atoms}}));
  CHECK(map_put(type, atoms, floats) == closed({{first, pids | floats}, {atoms, floats}}));
  CHECK(map_put(dynamic(), first, pids) == gradual(open({{first, pids}})));
  CHECK(map_replace(type | closed({{second, atoms}}), first, floats) == closed({{first, floats}}));
  CHECK(map_remove(type, first) == closed({}));
  CHECK(map_merge(type, closed({{first, atoms, true}, {second, floats}})) ==
        closed({{first, pids | atoms}, {second, floats}}));
  CHECK(map_keys(closed({{first, pids}, {binary(), floats}})) == (first | binary()));
  CHECK(map_keys(closed({{dynamic(), dynamic()}})) == dynamic());
  CHECK(map_values(open({{first, pids}})) == term());
}

TEST_CASE("an application takes the results of the arrows that it may reach") {
  const Type overloaded =
      function({integers}, integers) & function({numbers}, numbers) & function({atoms}, pids);
  const std::vector<FunctionShape> shapes = function_shapes(overloaded | function_of_arity(2), 1);
  REQUIRE(shapes.size() == 1);
  const auto result = [&](Type argument) { return types::apply(shapes[0].arrows, {&argument, 1}); };
  CHECK(result(integer(1)) == integers);
  CHECK(result(integers | atoms) == (integers | pids));
  CHECK(result(dynamic()) == (numbers | pids));
  CHECK(result(tuples) == none());
  CHECK(function_arities(overloaded | function_of_arity(3)) == std::vector<std::uint32_t>{1, 3});
  CHECK_FALSE(function_arities(term()));
}

TEST_CASE("widening leaves small types alone, and marks what it enlarges") {
  const Type small = tuple({named("ok"), chain({integer(1), integer(5)})}) | iolist();
  CHECK(widen(small) == small);
  CHECK(widen(tuple({tuple({pids})}), {.depth = 1}) == tuple({gradual(tuples)}));
  CHECK(widen(integer(1) | integer(5), {.literals = 1}) == gradual(integer_range(1, 5)));
  CHECK(widen(integer(1) | integer(5), {.literals = 1, .accelerate = true}) ==
        gradual(integer_range(1, std::nullopt)));
  CHECK(widen(chain({atoms, pids}), {.accelerate = true}) == gradual(nonempty_list(atoms | pids)));
  CHECK(widen(tuple({pids, pids}) | tuple({floats, floats}), {.shapes = 1}) ==
        gradual(tuple({pids | floats, pids | floats})));
}

TEST_CASE("repeated widening reaches a fixed point") {
  Type type = empty_list();
  int round = 0;
  for (Type previous; !is_subtype(upper(type), upper(previous)) && round < 20; ++round) {
    previous = type;
    type = widen(type | cons(integer(std::int64_t{2} * round), type) | tuple({type, type}), {3, 2, 4, true});
  }
  CHECK(round < 20);
}

}  // namespace beamty::types::shorthand

#include <stdexcept>
#include <thread>

#include "tests/unit/catch.hpp"
#include "tests/unit/types/shorthand.hpp"

namespace beamty::types::shorthand {
namespace {

Type numbered(const char* prefix, int number) { return named(prefix + std::to_string(number)); }

}  // namespace

TEST_CASE("sets of atoms and integers have one representation") {
  CHECK(((atoms - named("a")) | named("a")) == atoms);
  CHECK((integer_range(1, 4) | integer_range(5, 10)) == integer_range(1, 10));
  CHECK((integer_range(0, std::nullopt) - integer(0)) == integer_range(1, std::nullopt));
  CHECK(integer_range(2, 1) == none());
  const Integer huge = Integer::parse("18446744073709551616").value_or(0);
  CHECK_FALSE(is_subtype(integer_range(1, std::nullopt), integer_range(1, huge)));
  CHECK((integer_range(1, huge) - integer_range(1, huge - 1)) == integer(huge));
}

TEST_CASE("bitstring sizes are exact") {
  CHECK((binary() & bitstring(1, 1)) == bitstring(8, 8));
  CHECK((bitstring(8, 8) | bitstring(0, 0)) == binary());
  CHECK((bitstring(0, 16) | bitstring(8, 16)) == binary());
  CHECK((bitstring(0, 6) & bitstring(0, 4)) == bitstring(0, 12));
  CHECK(((bitstrings - binary()) | binary()) == bitstrings);
  constexpr std::uint64_t kLong = std::uint64_t{8} * 65536;
  CHECK(is_subtype(bitstring(kLong, 256), binary()));
  CHECK_FALSE(overlaps(binary() - bitstring(kLong, 8), bitstring(kLong + 8, 0)));
  CHECK(overlaps(binary() - bitstring(kLong, 8), bitstring(kLong - 8, 0)));
}

TEST_CASE("a difference in one field is folded into it") {
  const Type tagged = tuple({named("a"), term()});
  CHECK((tuple({dynamic()}) - tuple({tagged})) == tuple({gradual(~tagged)}));
  CHECK((tuple({named("ok"), integers}) | tuple({named("ok"), floats})) == tuple({named("ok"), numbers}));
  CHECK(((term() - tagged) | tagged) == term());
  CHECK((closed({{named("a"), pids, true}}) - closed({})) == closed({{named("a"), pids}}));
}

TEST_CASE("open tuples cover every size from theirs on") {
  CHECK(is_subtype(tuples, tuple({}) | starting({term()})));
  CHECK(is_subtype(starting({atoms}), tuple({atoms}) | starting({term(), pids}) | starting({atoms, ~pids})));
  CHECK_FALSE(is_subtype(tuples, tuple({}) | tuple({term()}) | tuple({term(), term()})));
}

TEST_CASE("lists need no recursive type") {
  CHECK((list(atoms) - cons(term(), term())) == empty_list());
  CHECK(cons(atoms, list(atoms)) == nonempty_list(atoms));
  CHECK((list(integers) & list(atoms)) == empty_list());
  CHECK(is_subtype(chain({integer(1), integer(2)}), list(integers)));
  CHECK_FALSE(is_subtype(list(numbers), list(integers) | list(floats)));
  CHECK(is_subtype(list(atoms), empty_list() | chain({term()}) | chain({term(), term()}, term())));
  CHECK(is_subtype(nonempty_list(atoms, numbers),
                   nonempty_list(atoms, integers) | nonempty_list(atoms, floats)));
}

TEST_CASE("maps are records and dictionaries") {
  CHECK(is_subtype(closed({{named("a"), integers}, {named("b"), integers}}), closed({{atoms, integers}})));
  CHECK_FALSE(
      is_subtype(closed({{atoms, numbers}}), closed({{atoms, integers}}) | closed({{atoms, floats}})));
  CHECK((closed({{atoms, pids}}) & closed({{integers, pids}})) == closed({}));
  CHECK((maps - open({{named("a"), term()}})) == open({{named("a"), none(), true}}));
  CHECK(open({}) == maps);
  CHECK_FALSE(is_subtype(closed({{binary(), floats}}), open({{binary(), pids}})));
  CHECK(closed({{boolean(), pids}}) == closed({{named("true"), pids, true}, {named("false"), pids, true}}));
  SECTION("the earlier entry decides") {
    CHECK(map_lookup(closed({{named("a"), pids}, {atoms, floats}}), named("a")).value == pids);
    CHECK(map_lookup(closed({{atoms, floats}, {named("a"), pids}}), named("a")).value == floats);
  }
  SECTION("keys may be variables") {
    const Type dictionary = closed({{variable("k"_atom), pids}});
    CHECK_FALSE(is_subtype(closed({{named("a"), pids}}), dictionary));
    CHECK(overlaps(dictionary, open({{named("a"), term()}})));
    CHECK(is_subtype(dictionary & open({{named("a"), term()}}), dictionary));
    CHECK(is_subtype(map_put(dictionary, variable("k"_atom), pids), dictionary));
  }
  SECTION("keys may be recursive") {
    const Type json = recursive(1, [](Type self) { return atoms | closed({{self, self}}); });
    CHECK(is_subtype(closed({{named("a"), closed({})}}), json));
    CHECK_FALSE(overlaps(closed({{integer(1), atoms}}), json));
  }
}

TEST_CASE("native records are told apart by name") {
  const std::vector<MapEntry> fields{{named("x"), integers}};
  const Type point = native_record("geo"_atom, "point"_atom, fields);
  CHECK(is_subtype(point, native_record(Atom{}, Atom{}, fields)));
  CHECK_FALSE(overlaps(point, native_record("geo"_atom, "line"_atom, {}) | maps | tuples));
  CHECK(record_field(record_replace(point, "x"_atom, floats), "x"_atom) == floats);
}

TEST_CASE("arrows are contravariant, and intersections overload") {
  CHECK(is_subtype(function({numbers}, integers), function({integers}, numbers)));
  CHECK_FALSE(is_subtype(function({integers}, atoms), function({term()}, term())));
  CHECK(is_subtype(function({pids, pids}, atoms), function_of_arity(2)));
  CHECK_FALSE(overlaps(function_of_arity(1), function_of_arity(2)));
  CHECK(is_subtype(function({floats}, floats) & function({atoms}, atoms),
                   function({floats | atoms}, floats | atoms)));
  CHECK_FALSE(is_subtype(function({}, numbers), function({}, integers) | function({}, floats)));
}

TEST_CASE("recursive types are decided coinductively") {
  CHECK(is_subtype(tree(integers), tree(numbers)));
  CHECK_FALSE(is_subtype(tree(numbers), tree(integers) | tree(floats)));
  CHECK_FALSE(overlaps(tree(integers), tree(atoms)));
  CHECK(is_empty(recursive(2, [](Type self) { return tuple({self}); })));
  CHECK(is_subtype(list(iolist()), iolist()));
  CHECK_FALSE(is_subtype(list(integer_range(0, 256)), iolist()));
  CHECK(kinds_of(iolist()) == kList);
  const Type leaf = variable("a"_atom) - of_kinds(kList);
  const Type nest = recursive(3, [=](Type self) { return leaf | list(self); });
  CHECK(is_subtype(list(list(leaf)), nest));
  CHECK(list_head(nest) == nest);
  CHECK_THROWS_AS(is_empty(recursive(4, [](Type self) { return self | pids; })), std::logic_error);
}

TEST_CASE("a definition may negate itself") {
  const Type odd = recursive(5, [](Type self) { return tuple({gradual_negation(self)}); });
  CHECK(is_subtype(tuple({pids}), upper(odd)));
  CHECK_FALSE(overlaps(tuple({tuple({pids})}), odd));
}

TEST_CASE("threads may unfold one recursive type at once") {
  const Type shared = tree(dynamic());
  std::vector<Type> bounds(4);
  std::vector<std::thread> threads;
  threads.reserve(bounds.size());
  for (Type& bound : bounds)
    threads.emplace_back([&bound, shared] { bound = tuple_element(upper(shared), 2); });
  for (std::thread& thread : threads) thread.join();
  for (const Type bound : bounds) CHECK(bound == upper(shared));
}

TEST_CASE("markers keep static and dynamic parts apart") {
  const Type mixed = integers | gradual(atoms);
  CHECK(static_part(mixed) == integers);
  CHECK(without_outer_dynamic(mixed) == (integers | atoms));
  CHECK((mixed & atoms) == gradual(atoms));
  CHECK(gradual(integers | dynamic()) == dynamic());
  CHECK((gradual(integer(1)) | integers) == integers);
  CHECK(upper(function({dynamic()}, tuple({dynamic()}))) == function({term()}, tuple({term()})));
  CHECK(lower(tuple({mixed})) == tuple({integers}));
  CHECK(gradual_negation(mixed) == (~(integers | atoms) | gradual(~integers)));
  CHECK(is_gradual(mixed));
  CHECK_FALSE(is_gradual(tuple({dynamic()})));
  CHECK(has_dynamic(tree(dynamic())));
  CHECK_FALSE(has_dynamic(iolist()));
  CHECK(upper(iolist()) == iolist());
}

TEST_CASE("a union of brands grows by one part for each") {
  Type all;
  for (int index = 0; index < 40; ++index)
    all |= branded(intern("brand" + std::to_string(index)), tuple({integer(index)}));
  CHECK(branded_parts(all).size() == 40);
  CHECK(size_of(all) < 200);
  CHECK(fits(all, tuple({integers})));
}

TEST_CASE("fitting chooses each dynamic() on its own") {
  const Type nil = named("nil");
  CHECK_FALSE(fits(tuple({dynamic(), integers | nil}), tuple({dynamic(), integers})));
  CHECK(misfit(tuple({dynamic(), integers | nil}), tuple({atoms, integers})) == tuple({dynamic(), nil}));
  CHECK(fits(tuple({dynamic(), integers}), tuple({atoms, integers})));
  CHECK(fits(gradual(integers | binary()), integers));
  CHECK(fits(with_dynamic_contents(maps), closed({{named("a"), integers}})));
  CHECK_FALSE(fits(with_dynamic_contents(maps) | integers, integers));
  CHECK(fits(list(dynamic()), list(integers)));
  CHECK(fits(chain({integer(1)}, dynamic()), list(integers)));
  CHECK_FALSE(fits(chain({nil}, dynamic()), list(integers)));
  CHECK(fits(function({dynamic()}, dynamic()), function({integers}, integers)));
  CHECK(fits(function({integers}, integers), function({dynamic()}, dynamic())));
  CHECK_FALSE(fits(function({integers}, dynamic()), function({numbers}, integers)));
  CHECK(fits(branded("x"_atom, pids), branded("y"_atom, pids)));
  CHECK(fits(closed({{named("a"), pids}, {term(), dynamic()}}), closed({{named("a"), pids}})));
  CHECK(fits(closed({{dynamic(), integers}}), closed({{atoms, integers}})));
  CHECK_FALSE(fits(closed({{named("a"), dynamic()}}), closed({})));
  CHECK(fits(tree(dynamic()), tree(pids)));
  CHECK(fits(tuple({named("fork"), dynamic(), tuple({named("leaf"), pids})}), tree(pids)));
  CHECK(fits(tuple({dynamic()}), tuple({variable("a"_atom)})));
  CHECK_FALSE(fits(pids, variable("a"_atom)));
}

TEST_CASE("many clauses take few steps") {
  const StepBudget budget(3'000'000);
  Type row = tuple({dynamic()});
  for (int index = 0; index < 200; ++index) {
    const Type clause = tuple({open({{numbered("field", index % 40), numbered("value", index)},
                                     {numbered("mode", index % 5), named("true")}})});
    REQUIRE(map_lookup(tuple_element(row & clause, 0), named("body")).value == dynamic());
    row -= clause;
  }
  CHECK_FALSE(is_empty(row));
}

TEST_CASE("a long set of integers meets a short one exactly") {
  Type stripes;
  for (int low = 0; low < 60; low += 5) stripes |= integer_range(low, low + 2);
  for (const Type many : {stripes, of_kinds(kInteger) - stripes}) {
    for (int low = -3; low < 64; ++low) {
      for (const int length : {1, 2, 7}) {
        Type expected;
        for (int value = low; value <= low + length; ++value) expected |= many & integer(value);
        REQUIRE((many & integer_range(low, low + length)) == expected);
      }
    }
  }
}

TEST_CASE("an exhausted budget leaves no wrong answer behind") {
  const Type smaller = tree(tuple({integers, pids}));
  const Type larger = tree(tuple({numbers, pids}));
  for (std::uint64_t steps = 0; steps < 3; ++steps) {
    const StepBudget budget(steps);
    CHECK_THROWS_AS(is_subtype(larger, smaller), BudgetExhausted);
  }
  CHECK(is_subtype(smaller, larger));
  CHECK_FALSE(is_subtype(larger, smaller));
  const StepBudget outer(100);
  {
    const StepBudget inner(1000);
    StepBudget::spend(700);
    CHECK(inner.spent() == 700);
  }
  CHECK(outer.spent() == 0);
}

}  // namespace beamty::types::shorthand

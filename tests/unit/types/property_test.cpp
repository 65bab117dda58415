#include <cstdlib>
#include <thread>

#include "checker/types/parts.hpp"
#include "checker/types/print.hpp"
#include "checker/types/rewrite.hpp"
#include "tests/unit/catch.hpp"
#include "tests/unit/types/model.hpp"

namespace beamty::types::model {
namespace {

constexpr int kValuesPerType = 12;

/// BEAMTY_PROPERTY_ROUNDS asks for a longer run.
unsigned rounds() {
  const char* wanted = std::getenv("BEAMTY_PROPERTY_ROUNDS");  // NOLINT(concurrency-mt-unsafe)
  return wanted == nullptr ? 600 : static_cast<unsigned>(std::stoul(wanted));
}

/// Every other round has recursive types.
template <typename Check>
void for_each_seed(Features features, Check check) {
  for (unsigned seed = 0; seed < rounds(); ++seed) {
    INFO("seed " << seed);
    features.recursion = seed % 2 == 1;
    Generator generator(seed, features);
    check(generator);
  }
}

bool holds(Type type, const Value& value) { return is_subtype(type_of(value), upper(type)); }

/// Calls `check` with members of a random difference, which is where negatives are kept.
template <typename Check>
void for_each_member(Check check) {
  std::size_t members = 0;
  for_each_seed({.dynamic = true}, [&](Generator& generator) {
    const Shape& shape = generator.shape();
    const Shape& first = generator.relative(shape);
    const Shape& second = generator.relative(shape);
    const Type type = generator.build(shape) - lower(generator.build(first)) - lower(generator.build(second));
    for (int index = 0; index < kValuesPerType; ++index) {
      const Value value = generator.value_near(shape);
      if (!is_member(value, shape) || is_member(value, first, false) || is_member(value, second, false))
        continue;
      ++members;
      check(generator, type, value);
    }
  });
  REQUIRE(members > rounds());
}

void check_tuple(Type type, Value value) {
  std::vector<Type> elements(value.items.size());
  tuple_elements(type, elements);
  REQUIRE(is_subtype(integer(static_cast<std::int64_t>(elements.size())), tuple_sizes(type)));
  Type shapes;
  for (const TupleShape& shape : tuple_shapes(type))
    shapes |= shape.open ? open_tuple(shape.elements) : tuple(shape.elements);
  REQUIRE(holds(shapes, value));
  for (std::size_t index = 0; index < elements.size(); ++index) {
    REQUIRE(
        holds(elements[index] & tuple_element(type, index) & tuple_any_element(type), value.items[index]));
  }
  if (elements.empty()) return;
  value.items.back() = {kPort};
  REQUIRE(holds(tuple_replace(type, elements.size() - 1, of_kinds(kPort)), value));
}

void check_list(Type type, const Value& value) {
  REQUIRE(holds(list_head(type), value.items[0]));
  REQUIRE(holds(list_tail(type), value.items[1]));
  const Value* rest = &value;
  for (; rest->kind == kCons; rest = &rest->items[1]) REQUIRE(holds(list_elements(type), rest->items[0]));
  REQUIRE(holds(list_terminator(type), *rest));
}

Value without_key(const Value& map_value, const Value& key) {
  Value result{kMap};
  for (std::size_t index = 0; index < map_value.items.size(); index += 2) {
    if (map_value.items[index].same_scalar(key)) continue;
    result.items.insert(result.items.end(), {map_value.items[index], map_value.items[index + 1]});
  }
  return result;
}

void check_key(Type type, const Value& value, const Value& key, Type key_type) {
  Value changed = without_key(value, key);
  const bool present = changed.items.size() != value.items.size();
  if (!present) REQUIRE(map_lookup(type, key_type).may_be_absent);
  REQUIRE(holds(map_remove(type, key_type), changed));
  changed.items.insert(changed.items.end(), {key, Value{kPort}});
  REQUIRE(holds(map_put(type, key_type, of_kinds(kPort)), changed));
  REQUIRE(holds(map_merge(type, map_put(map({}), key_type, of_kinds(kPort))), changed));
  if (present) REQUIRE(holds(map_replace(type, key_type, of_kinds(kPort)), changed));
}

void check_map(Type type, const Value& value) {
  Type shapes;
  for (const MapShape& shape : map_shapes(type)) shapes |= map(shape.entries);
  REQUIRE(holds(shapes, value));
  REQUIRE(holds(map_merge(map({}), type) & map_merge(type, type), value));
  for (std::size_t index = 0; index < value.items.size(); index += 2) {
    const Value& key = value.items[index];
    REQUIRE(holds(map_keys(type), key));
    const Type found = map_lookup(type, type_of(key)).value & map_lookup(type, of_kinds(key.kind)).value;
    REQUIRE(holds(found & map_values(type) & map_lookup(type, dynamic()).value, value.items[index + 1]));
  }
  for (const Value& key : {Value{kAtom, 0}, Value{kAtom, 3}, Value{kInteger, 1}, Value{kFloat}}) {
    for (const Type key_type : {type_of(key), type_of(key) | atom("b"_atom), of_kinds(key.kind), dynamic()}) {
      check_key(type, value, key, key_type);
    }
  }
}

/// A hash of the representations that a run of operations yields.
std::uint64_t fingerprint(unsigned seed) {
  Generator generator(seed, {.recursion = seed % 2 == 1, .dynamic = true});
  const Shape& shape = generator.shape();
  const Type left = generator.build(shape);
  const Type right = generator.build(generator.relative(shape));
  std::uint64_t hash = hash_text(print(left));
  for (const Type type :
       {left | right, left & right, left - upper(right), misfit(left, right), list_head(left),
        tuple_element(left, 0), map_values(right), widen(left | right, {2, 1, 1})}) {
    hash = hash_combine(hash, hash_of(type));
  }
  return hash;
}

}  // namespace

TEST_CASE("the connectives agree with membership") {
  for_each_seed({}, [](Generator& generator) {
    const Shape& first = generator.shape();
    const Shape& second = generator.relative(first);
    const Type left = generator.build(first);
    const Type right = generator.build(second);
    for (int index = 0; index < kValuesPerType; ++index) {
      const Value value = generator.value_near(index % 2 == 0 ? first : second);
      const bool in_left = is_member(value, first);
      const bool in_right = is_member(value, second);
      REQUIRE(holds(left, value) == in_left);
      REQUIRE(overlaps(left, type_of(value)) == in_left);
      REQUIRE(holds(left | right, value) == (in_left || in_right));
      REQUIRE(holds(left & right, value) == (in_left && in_right));
      REQUIRE(holds(left - right, value) == (in_left && !in_right));
      if (in_left) REQUIRE((kinds_of(left) & value.kind) != 0);
    }
  });
}

TEST_CASE("subtyping and overlap agree with the plain engine") {
  unsigned subtypes = 0;
  for_each_seed({.arrows_and_variables = true}, [&](Generator& generator) {
    const Shape& first = generator.shape();
    std::deque<Shape> unions{{Sort::kinds, 0}};
    for (int count = 0; count < 3; ++count) {
      const Shape& second =
          unions.emplace_back(Shape{Sort::either, 0, 0, {&unions.back(), &generator.relative(first)}});
      const Type left = generator.build(first);
      const Type right = generator.build(second);
      REQUIRE(is_subtype(left, right) == is_plain_subtype(first, second));
      REQUIRE(is_subtype(right, left) == is_plain_subtype(second, first));
      REQUIRE(overlaps(left, right) != is_plain_subtype(first, {Sort::negation, 0, 0, {&second}}));
      subtypes += is_subtype(left, right) ? 1 : 0;
    }
  });
  CHECK(subtypes > rounds() / 2);
  CHECK(subtypes < 5 * rounds() / 2);
}

TEST_CASE("many negatives cover a product exactly when they cover each of its values") {
  for_each_seed({}, [](Generator& generator) {
    const auto some = [&](int low) { return integer_range(low, low + generator.below(3)); };
    const Type side = integer_range(0, 2);
    Type rest = tuple({side, side, side});
    std::vector<Type> points;
    points.reserve(27);
    for (int point = 0; point < 27; ++point)
      points.push_back(tuple({integer(point % 3), integer(point / 3 % 3), integer(point / 9)}));
    for (int count = 0; count < 40 && !points.empty(); ++count) {
      const Type negative =
          tuple({some(generator.below(3) - 1), some(generator.below(3)), some(generator.below(4) - 1)});
      rest -= negative;
      std::erase_if(points, [&](Type point) { return is_subtype(point, negative); });
      REQUIRE(is_empty(rest) == points.empty());
      if (count % 8 == 0) REQUIRE(is_equivalent(rest, union_of(points)));
    }
  });
}

TEST_CASE("the laws of a Boolean algebra hold") {
  for_each_seed({.arrows_and_variables = true}, [](Generator& generator) {
    const Shape& shape = generator.shape();
    const Type first = generator.build(shape);
    const Type second = generator.build(generator.relative(shape));
    const Type third =
        generator.build(generator.below(2) == 0 ? generator.shape() : generator.relative(shape));
    REQUIRE((first | second) == (second | first));
    REQUIRE((first & second) == (second & first));
    REQUIRE(is_equivalent(first & (second | third), (first & second) | (first & third)));
    REQUIRE(is_equivalent(first | (second & third), (first | second) & (first | third)));
    REQUIRE(is_equivalent(~(first | second), ~first & ~second));
    REQUIRE(is_equivalent(~~first, first));
    REQUIRE(is_equivalent(first, (first - second) | (first & second)));
    REQUIRE(is_equivalent(union_of(std::vector{first, second, third}), third | first | second));
    REQUIRE(is_empty(first & ~first));
    REQUIRE(is_subtype(term(), first | ~first));
  });
}

TEST_CASE("the bounds of a gradual type agree with membership") {
  for_each_seed({.dynamic = true}, [](Generator& generator) {
    const Shape& shape = generator.shape();
    const Type type = generator.build(shape);
    REQUIRE_FALSE(has_dynamic(upper(type)));
    REQUIRE(is_equivalent(upper(without_outer_dynamic(type)), upper(type)));
    REQUIRE(is_equivalent(static_part(type) | gradual(type), type));
    for (int index = 0; index < kValuesPerType; ++index) {
      const Value value = generator.value_near(shape);
      REQUIRE(holds(type, value) == is_member(value, shape));
      REQUIRE(overlaps(type, type_of(value)) == is_member(value, shape));
      REQUIRE(holds(lower(type), value) == is_member(value, shape, false));
      REQUIRE(holds(gradual_negation(type), value) != is_member(value, shape, false));
    }
  });
}

TEST_CASE("fitting lies between the subtyping of the bounds") {
  for_each_seed({.dynamic = true}, [](Generator& generator) {
    const Shape& shape = generator.shape();
    const Type given = generator.build(shape);
    const Type expected = generator.build(generator.relative(shape));
    if (is_subtype(upper(given), upper(expected))) REQUIRE(fits(given, expected));
    if (fits(given, expected)) REQUIRE(is_subtype(lower(given), upper(expected)));
    REQUIRE(fits(given, expected) == detail::fits_by_definition(given, expected));
    REQUIRE(is_empty(misfit(given, expected)) == fits(given, expected));
  });
}

TEST_CASE("every projection is a superset") {
  for_each_member([](Generator&, Type type, const Value& value) {
    if (value.kind == kTuple) check_tuple(type, value);
    if (value.kind == kCons) check_list(type, value);
    if (value.kind == kMap) check_map(type, value);
    if (const auto sizes = bit_sizes(type); value.kind == kBitstring) {
      REQUIRE(holds(sizes ? bitstring(sizes->base, sizes->unit) : none(), value));
    }
    if (const auto bounds = integer_bounds(type); value.kind == kInteger) {
      REQUIRE(holds(bounds ? integer_range(bounds->low, bounds->high) : none(), value));
    }
  });
}

TEST_CASE("widening gives a superset") {
  for_each_member([](Generator& generator, Type type, const Value& value) {
    const auto limit = [&] { return static_cast<std::uint32_t>(generator.below(3)); };
    REQUIRE(holds(widen(type, {limit(), limit(), limit(), limit() == 0}), value));
  });
}

TEST_CASE("a typespec never holds what a compiler would refuse") {
  for_each_seed({.arrows_and_variables = true, .dynamic = true}, [](Generator& generator) {
    const Type type = generator.build(generator.shape());
    REQUIRE_FALSE(print(type).empty());
    REQUIRE_FALSE(print_witness(type, Syntax::elixir).empty());
    for (const Syntax syntax : {Syntax::erlang, Syntax::elixir}) {
      const std::string text = print(type, {.syntax = syntax, .as_typespec = true});
      INFO(text);
      for (const char* word : {"not ", " and ", " where ", "dynamic", "...}"})
        REQUIRE(text.find(word) == std::string::npos);
    }
  });
}

TEST_CASE("representations depend neither on the thread nor on what was built before") {
  constexpr unsigned kSeeds = 300;
  constexpr unsigned kFirstSeed = 1U << 20U;
  std::vector<std::vector<std::uint64_t>> results(4, std::vector<std::uint64_t>(kSeeds));
  std::vector<std::thread> threads;
  for (unsigned worker = 0; worker < results.size(); ++worker) {
    threads.emplace_back([&results, worker] {
      for (unsigned step = 0; step < kSeeds; ++step) {
        const unsigned index = worker % 2 == 0 ? step : kSeeds - 1 - step;
        results[worker][index] = fingerprint(kFirstSeed + index);
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (const auto& result : results) CHECK(result == results[0]);
}

}  // namespace beamty::types::model

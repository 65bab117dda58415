// Times the type algebra on the shapes that make such engines blow up. With an argument, runs only the
// cases whose names contain it.
#include <fmt/core.h>

#include <array>
#include <ctime>
#include <string>

#include "tests/unit/types/shorthand.hpp"

namespace {

using namespace beamty;
using namespace beamty::types;
using namespace beamty::types::shorthand;

using Row = std::function<Type(int)>;

Type numbered(const std::string& prefix, int number) { return named(prefix + std::to_string(number)); }

Type union_by(int count, const Row& member) {
  std::vector<Type> members;
  members.reserve(static_cast<std::size_t>(count));
  for (int index = 0; index < count; ++index) members.push_back(member(index));
  return union_of(members);
}

/// What the checker does with a function's clauses. Returns how many of them can match.
int match_clauses(Type remaining, int count, const Row& clause) {
  std::vector<Type> arguments(tuple_shapes(remaining).front().elements.size());
  int reachable = 0;
  for (int index = 0; index < count; ++index) {
    const Type matched = remaining & clause(index);
    if (is_empty(matched)) continue;
    ++reachable;
    tuple_elements(matched, arguments);
    tuple_element(arguments[0], 1);
    map_lookup(arguments[0], named("id"));
    remaining -= clause(index);
  }
  return reachable;
}

int tagged_clauses(int count, bool declared, Type second_pattern) {
  const std::string prefix = fmt::format("tag_{}_{}_", count, hash_of(second_pattern));
  const auto message = [&](int index, Type body) { return tuple({numbered(prefix, index), body}); };
  const Type first =
      declared ? union_by(count, [&](int index) { return message(index, integers); }) : dynamic();
  return match_clauses(tuple({first, declared ? boolean() : dynamic()}), count, [&](int index) {
    return tuple({message(index, term()), second_pattern});
  });
}

int literal_table(int count) {
  Type results;
  for (int index = 0; index < count; ++index) results |= tuple({numbered("code", index), integer(index)});
  return match_clauses(tuple({dynamic()}), count,
                       [](int index) { return tuple({integer(std::int64_t{3} * index)}); });
}

int truth_table(int width) {
  return match_clauses(tuple(std::vector(static_cast<std::size_t>(width), boolean())), 1 << width,
                       [&](int index) {
                         std::vector<Type> row;
                         row.reserve(static_cast<std::size_t>(width));
                         for (int bit = 0; bit < width; ++bit)
                           row.push_back(named((index >> bit) % 2 == 0 ? "false" : "true"));
                         return tuple(row);
                       });
}

int string_prefixes(int count) {
  return match_clauses(tuple({list(integer_range(0, 255)), dynamic()}), count, [](int index) {
    Type prefix = term();
    for (const char digit : std::to_string(index * 7919 + 1000000)) prefix = cons(integer(digit), prefix);
    return tuple({prefix, term()});
  });
}

int struct_clauses() {
  const auto name = [](int index) { return MapEntry{named("__struct__"), numbered("Elixir.Event", index)}; };
  const Type events = union_by(100, [&](int index) {
    return closed({name(index),
                   {named("id"), integers},
                   {named("urgent"), boolean()},
                   {numbered("detail", index), binary()}});
  });
  return match_clauses(tuple({events}), 200, [&](int index) {
    return tuple({open({name(index / 2), {named("urgent"), index % 2 == 0 ? named("true") : term()}})});
  });
}

int wide_struct() {
  std::vector<MapEntry> fields{{named("__struct__"), named("Elixir.Wide")}};
  for (int index = 0; index < 120; ++index)
    fields.push_back({numbered("column", index), integers | named("nil")});
  Type row = map(fields);
  for (int index = 0; index < 24; ++index)
    row |= map_replace(row, numbered("column", index), gradual(integers));
  return match_clauses(tuple({row}), 120, [](int index) {
    return tuple({open({{numbered("column", index), named("nil")}})});
  });
}

int open_maps(int count) {
  return match_clauses(tuple({dynamic()}), count, [](int index) {
    return tuple({open({{numbered("field", index % 40), numbered("value", index)},
                        {numbered("mode", index % 5), named("true")}})});
  });
}

/// Mutually recursive families of tagged tuples, with dynamic() inside, like the abstract forms of erl_parse.
class Grammar {
 public:
  static constexpr int kFamilies = 30, kForms = 30;

  explicit Grammar(Type leaf) {
    for (int family = 0; family < kFamilies; ++family) {
      const std::uint64_t identity = hash_combine(hash_of(leaf), static_cast<std::uint64_t>(family));
      families_.push_back(recursive(identity, [=, this](Type) {
        return union_by(kForms, [&](int index) { return form(family, index, leaf); });
      }));
    }
  }
  Type at(int family) const { return families_[static_cast<std::size_t>(family % kFamilies)]; }

 private:
  Type form(int family, int index, Type leaf) const {
    const Type tag = numbered("form", (index + family) % 40);
    if (index % 5 == 0) return tuple({tag, dynamic(), leaf});
    if (index % 5 == 1) return tuple({tag, dynamic(), list(at(family + index) | at(index))});
    return tuple({tag, dynamic(), at(family + index), at(family * index) | named("none")});
  }

  std::vector<Type> families_;
};

int abstract_forms() {
  const Grammar narrow(integers);
  const Grammar wide(numbers);
  int passed = 0;
  for (int family = 0; family < Grammar::kFamilies; ++family) {
    passed += match_clauses(tuple({narrow.at(family)}), 40,
                            [](int index) { return tuple({starting({numbered("form", index)})}); });
    const Type value = tuple({numbered("form", family + 2), integer(1), dynamic(), named("none")});
    for (const bool result :
         {overlaps(value, wide.at(family)), fits(value, wide.at(family)),
          fits(narrow.at(family), wide.at(family)), !fits(wide.at(family), narrow.at(family)),
          overlaps(narrow.at(family), wide.at(family + 1))}) {
      passed += result ? 1 : 0;
    }
  }
  return passed;
}

/// Ten million calls on the small types that most code has.
int everyday_operations() {
  const std::array<Type, 10> types{dynamic(),
                                   integers,
                                   boolean(),
                                   named("ok"),
                                   gradual(list(atoms)),
                                   tuple({named("ok"), dynamic()}) | named("error"),
                                   binary(),
                                   integer(1),
                                   integers | dynamic(),
                                   open({{named("id"), term()}})};
  int count = 0;
  for (std::size_t index = 0; index < 2'000'000; ++index) {
    const Type left = types[index % 10];
    const Type right = types[index / 10 % 10];
    count +=
        overlaps(left | right, right) && fits(left & right, left) && tuple({left, right}) != none() ? 1 : 0;
  }
  return count;
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::pair<std::string, std::function<int()>>> cases{
      {"everyday operations", everyday_operations},
      {"1,000 tagged clauses, declared", [] { return tagged_clauses(1000, true, term()); }},
      {"5,000 tagged clauses, declared", [] { return tagged_clauses(5000, true, term()); }},
      {"1,000 tagged clauses, dynamic", [] { return tagged_clauses(1000, false, term()); }},
      {"5,000 tagged clauses, dynamic", [] { return tagged_clauses(5000, false, term()); }},
      {"1,000 two-column clauses, declared", [] { return tagged_clauses(1000, true, named("true")); }},
      {"1,000 two-column clauses, dynamic", [] { return tagged_clauses(1000, false, named("true")); }},
      {"5,000 two-column clauses, dynamic", [] { return tagged_clauses(5000, false, named("true")); }},
      {"5,000 literal clauses", [] { return literal_table(5000); }},
      {"truth table of 8 columns", [] { return truth_table(8); }},
      {"1,000 string prefixes", [] { return string_prefixes(1000); }},
      {"200 struct clauses", struct_clauses},
      {"struct of 120 fields", wide_struct},
      {"200 open maps", [] { return open_maps(200); }},
      {"1,000 open maps", [] { return open_maps(1000); }},
      {"abstract forms", abstract_forms},
  };
  for (const auto& [name, run] : cases) {
    if (argc > 1 && name.find(argv[1]) == std::string::npos) continue;
    const StepBudget budget(UINT64_MAX);
    const std::clock_t start = std::clock();
    const int result = run();
    const double milliseconds = 1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    fmt::print("{:<36} {:>9.1f} ms {:>11} steps   result {}\n", name, milliseconds, budget.spent(), result);
  }
}

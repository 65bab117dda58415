// Functions with a declared type, whose result can be told more exactly for some arguments.
#include <algorithm>

#include "checker/builtins/builtin.hpp"

namespace beamty::checker {
namespace {

constexpr int kLeadingCells = 32;
constexpr std::size_t kPairedEntries = 32;

/// `rand:uniform(6)` is in `1..6`.
Type uniform_rule(BuiltinCall& call) {
  const Type result = call.declared();
  const auto bounds = integer_bounds(call.type(0));
  if (!bounds || !bounds->high || *bounds->high < 1) return result;
  return as_gradual_as(call.type(0), types::integer_range(1, bounds->high));
}

/// With no options, it cuts at most once.
Type split_once_rule(BuiltinCall& call) {
  const Type one = cons(common().binary, types::empty_list());
  const Type result = call.declared();
  return result == dynamic() ? result : result & (one | cons(common().binary, one));
}

/// Each key comes with its own value.
Type to_list_rule(BuiltinCall& call) {
  const Type result = call.declared();
  if (!is_only(call.type(0), types::kMap) || is_gradual(call.type(0))) return result;
  Types pairs;
  for (const types::MapShape& shape : map_shapes(call.type(0))) {
    for (const types::MapEntry& entry : shape.entries) pairs.push_back(tuple({entry.key, entry.value}));
    if (shape.is_gradual || pairs.size() > kPairedEntries) return result;
  }
  return list(types::union_of(pairs));
}

/// Whether no key is required or has a value type of its own, so that two types say all about it.
bool is_dictionary(Type map) {
  if (!is_only(map, types::kMap)) return false;
  const std::vector<types::MapShape> shapes = map_shapes(map);
  if (shapes.size() != 1 || shapes[0].is_gradual || shapes[0].entries.empty()) return false;
  const std::vector<types::MapEntry>& entries = shapes[0].entries;
  return std::all_of(entries.begin(), entries.end(), [&](const types::MapEntry& entry) {
    return entry.optional && entry.value == entries[0].value;
  });
}

Type dictionary_of(Type keys, Type values) {
  const types::MapEntry entry{keys, values, true};
  return values == none() ? common().empty_map : types::map({&entry, 1});
}

std::array<Type, 2> entry_of(Type map) { return {map_keys(map), map_values(map)}; }

Type map_values_rule(BuiltinCall& call) {
  if (!is_dictionary(call.type(1))) return call.declared();
  const auto entry = entry_of(call.type(1));
  return dictionary_of(entry[0], call.invoke(0, entry));
}

/// A test may pick one of several kinds of key, or some atoms of a few, which is not followed.
Type keys_after_test(Type keys) {
  const bool is_uniform =
      std::has_single_bit(kinds_of(keys)) && !(may_be(keys, types::kAtom) && atoms_of(keys));
  return is_uniform ? keys : gradual(keys);
}

Type filter_entries_rule(BuiltinCall& call) {
  if (!is_dictionary(call.type(1))) return call.declared();
  const auto entry = entry_of(call.type(1));
  return dictionary_of(keys_after_test(entry[0]), call.passing(0, entry, common().yes, common().boolean));
}

Type filtermap_entries_rule(BuiltinCall& call) {
  if (!is_dictionary(call.type(1))) return call.declared();
  const auto entry = entry_of(call.type(1));
  const Type replacing = tuple({common().yes, term()});
  const Type answer = call.invoke(0, entry, common().boolean | replacing);
  const Type kept = overlaps(answer, common().yes) ? gradual(entry[1]) : none();
  return dictionary_of(keys_after_test(entry[0]), normalised(kept | tuple_element(answer & replacing, 1)));
}

/// `proplists:get_value(Key, List, Default)`. A bare key stands for `{Key, true}`.
Type property_rule(BuiltinCall& call) {
  const Type general = call.declared();
  const Type key = upper(call.type(0));
  Type rest = call.type(1);
  if (!single_atom(key) || !is_only(rest, types::kList) || is_gradual(rest)) return general;
  const Type fallback = call.arity() == 3 ? call.type(2) : common().undefined;
  const Type pairs = tuple({key, term()});
  const auto values_in = [&](Type elements) {
    const Type flag = overlaps(elements, key) ? as_gradual_as(elements, common().yes) : none();
    return normalised(tuple_element(elements & pairs, 1) | flag);
  };
  Type values;
  bool is_exact = true;
  for (int cell = 0; cell < kLeadingCells && is_only(rest, types::kCons); ++cell, rest = list_tail(rest)) {
    const Type head = list_head(rest);
    values |= values_in(head);
    is_exact = is_exact && !overlaps(head, tuple_with(0, key) - pairs);
    if (is_subtype(upper(head), pairs | key)) return is_exact ? values : values | gradual(fallback);
  }
  const Type elements = list_elements(rest);
  values |= values_in(elements);
  // Types of options often leave some out, so only a list of known length shows that a key is absent.
  if (values == none() && elements != none()) return general;
  return values | (is_gradual(values) || is_gradual(rest) ? gradual(fallback) : fallback);
}

}  // namespace

void add_refinements(BuiltinTable& table) {
  const auto add = [&](Atom module, Atom name, std::uint32_t arity, Type (*refinement)(BuiltinCall&)) {
    table.push_back({.name = {module, name, arity}, .refinement = refinement});
  };
  add("rand"_atom, "uniform"_atom, 1, uniform_rule);
  add("binary"_atom, "split"_atom, 2, split_once_rule);
  add("maps"_atom, "to_list"_atom, 1, to_list_rule);
  add("Elixir.Map"_atom, "to_list"_atom, 1, to_list_rule);
  add("maps"_atom, "map"_atom, 2, map_values_rule);
  add("maps"_atom, "filter"_atom, 2, filter_entries_rule);
  add("maps"_atom, "filtermap"_atom, 2, filtermap_entries_rule);
  add("proplists"_atom, "get_value"_atom, 2, property_rule);
  add("proplists"_atom, "get_value"_atom, 3, property_rule);
}

}  // namespace beamty::checker

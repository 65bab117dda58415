// Lists, lists of tuples by key, and keyword lists.
#include "checker/builtins/lists.hpp"

#include "checker/builtins/builtin.hpp"
#include "checker/builtins/comparisons.hpp"

namespace beamty::checker {
namespace {

using Role = Builtin::Role;

constexpr std::int64_t kKeyPositionLimit = 256;
constexpr int kLeadingCells = 32;
constexpr int kFlattenDepth = 6;

Type head_rule(BuiltinCall& call) { return list_head(call.require(0, kAnyCons)); }
Type tail_rule(BuiltinCall& call) { return list_tail(call.require(0, kAnyCons)); }

void invert_head(Inversion& inversion) {
  inversion.needs[0] = {cons(inversion.wanted.possible, term()), cons(inversion.wanted.sure, term())};
}

void invert_tail(Inversion& inversion) {
  inversion.needs[0] = {cons(term(), inversion.wanted.possible), cons(term(), inversion.wanted.sure)};
}

Type append_rule(BuiltinCall& call) {
  const Type left = call.require(0, common().proper_list);
  // Improper lists end in a binary, an atom or a function on purpose, but in a number only by mistake.
  // It does not raise, so it is not definite.
  if (is_only(call.type(1), types::kNumber)) {
    call.report(1,
                {.level = Level::gradual, .expected = kAnyList, .given = call.type(1), .is_certain = false});
  }
  return appended(left, call.type(1));
}

Type subtract_rule(BuiltinCall& call) {
  const Type left = call.require(0, common().proper_list);
  call.require(1, common().proper_list);
  return as_gradual_as(left, list(list_elements(left)));
}

/// The singletons that every list of `type` holds, as far as its leading cells show.
Type sure_members(Type type) {
  Type members;
  for (int cell = 0; cell < kLeadingCells && is_only(type, types::kCons); ++cell) {
    if (const Type head = list_head(type); is_singleton(head)) members |= head;
    const Type tail = list_tail(type);
    if (tail == type) break;
    type = tail;
  }
  return members;
}

/// (element, collection); only a list is looked into.
void invert_member(Inversion& inversion) {
  const Type collection = inversion.operands[1];
  inversion.needs[1].sure = none();
  if (!is_only(collection, types::kList)) return;
  inversion.needs[0].possible =
      inversion.outcome ? list_elements(collection) | kAnyFunction : ~sure_members(collection);
}

Type member_rule(BuiltinCall& call) {
  call.require(1, kAnyList);
  return predicate_rule(call);
}

/// (key, position, list): the elements that may have the key at that position.
Type keyed_tuples(BuiltinCall& call) {
  const Type position = call.require(1, common().positive);
  const Type tuples = list_elements(call.require(2, kAnyList)) & kAnyTuple;
  const std::optional<Integer> known = single_integer(position);
  if (!known || *known > kKeyPositionLimit) return tuples;
  const Type key = loosely_equal_to(upper(call.type(0))) | kAnyFunction;
  const Type wanted = single_atom(call.type(0)) ? upper(call.type(0)) : key;
  return normalised(tuples & tuple_with(static_cast<std::size_t>(known->small() - 1), wanted));
}

Type keyfind_rule(BuiltinCall& call) {
  const Type found = keyed_tuples(call);
  return propagating(call, found | common().no);
}

Type keysearch_rule(BuiltinCall& call) {
  const Type found = keyed_tuples(call);
  return propagating(call, tuple({types::atom("value"_atom), found}) | common().no);
}

Type keytake_rule(BuiltinCall& call) {
  const Type found = keyed_tuples(call);
  return propagating(
      call, tuple({types::atom("value"_atom), found, list(list_elements(call.type(2)))}) | common().no);
}

Type sequence_rule(BuiltinCall& call) {
  const auto first = integer_bounds(call.require(0, kAnyInteger));
  const auto last = integer_bounds(call.require(1, kAnyInteger));
  return first && last ? propagating(call, list(types::integer_range(first->low, last->high))) : none();
}

Type filter_rule(BuiltinCall& call) {
  const Type source = call.require(1, common().proper_list);
  const Type elements = list_elements(source);
  return as_gradual_as(source, list(call.passing(0, {&elements, 1}, common().yes, common().boolean)));
}

Type partition_rule(BuiltinCall& call) {
  const Type source = call.require(1, common().proper_list);
  const Type elements = list_elements(source);
  const Type kept = call.passing(0, {&elements, 1}, common().yes, common().boolean);
  const Type others = call.passing(0, {&elements, 1}, common().no, common().boolean);
  return as_gradual_as(source, tuple({list(kept), list(others)}));
}

Type flatten_rule(BuiltinCall& call) {
  const Type source = call.require(0, common().proper_list);
  Type leaves;
  Type seen;
  Type level = list_elements(source);
  for (int depth = 0; !is_subtype(level, seen); ++depth) {
    if (depth == kFlattenDepth) return as_gradual_as(source, list(leaves | gradual(~kAnyList)));
    leaves |= level - kAnyList;
    seen |= level;
    level = list_elements(level);
  }
  return as_gradual_as(source, list(leaves));
}

types::MapLookup look_up_keyword(BuiltinCall& call) {
  const Type list = call.require(0, kAnyList);
  return keyword_lookup(list, call.require(1, kAnyAtom));
}

Type keyword_get_rule(BuiltinCall& call) {
  const types::MapLookup found = look_up_keyword(call);
  return as_gradual_as(call.type(0), value_or(found, fallback_of(call)));
}

Type keyword_pop_rule(BuiltinCall& call) {
  const Type value = keyword_get_rule(call);
  return as_gradual_as(call.type(0), tuple({value, list(list_elements(call.type(0)))}));
}

Type keyword_fetch_rule(BuiltinCall& call) {
  const types::MapLookup found = look_up_keyword(call);
  return as_gradual_as(call.type(0), ok_or_error(found));
}

Type keyword_fetch_or_raise_rule(BuiltinCall& call) {
  const Type values = look_up_keyword(call).value;
  if (values == none()) call.report(0, {.fault = fault::MissingKey{call.type(1)}, .given = call.type(0)});
  return values;
}

/// `apply(fun, arguments)`, where the list's length is known.
Type apply_rule(BuiltinCall& call) {
  Type rest = call.require(1, common().proper_list);
  Types arguments;
  for (; arguments.size() < kLeadingCells && is_only(rest, types::kCons); rest = list_tail(rest))
    arguments.push_back(list_head(rest));
  if (is_only(rest, types::kEmptyList)) return call.invoke(0, arguments);
  call.require(0, kAnyFunction);
  return dynamic();
}

}  // namespace

Type appended(Type left, Type right) {
  Type result = may_be(left, types::kEmptyList) ? right : none();
  if (may_be(left, types::kCons)) {
    // A dynamic tail keeps the known elements apart from the unknown ones.
    result |= right == dynamic() ? gradual(cons(list_head(left), right))
                                 : nonempty_list(list_elements(left) | list_elements(right),
                                                 list_terminator(right) | (right - kAnyCons));
  }
  return is_gradual(right) ? gradual(result) : as_gradual_as(left, result);
}

types::MapLookup keyword_lookup(Type list, Type key) {
  const Type pairs = tuple({upper(key), term()});
  Type values;
  // The leading cells of a literal show whether the key is surely there.
  for (int cell = 0; cell < kLeadingCells && single_atom(key) && is_only(list, types::kCons); ++cell) {
    const Type head = list_head(list);
    values |= tuple_element(head & pairs, 1);
    if (is_subtype(upper(head), pairs)) return {normalised(values)};
    list = list_tail(list);
  }
  return {normalised(values | tuple_element(list_elements(list) & pairs, 1)), true, !is_gradual(list)};
}

void add_lists(BuiltinTable& table) {
  constexpr Atom kLists = "lists"_atom;
  constexpr Atom kKeyword = "Elixir.Keyword"_atom;
  constexpr Atom kEnum = "Elixir.Enum"_atom;
  table.insert(table.end(), {{{kErlang, "hd"_atom, 1}, head_rule, invert_head, Role::selector},
                             {{kErlang, "tl"_atom, 1}, tail_rule, invert_tail, Role::selector},
                             {{kErlang, "++"_atom, 2}, append_rule},
                             {{kErlang, "--"_atom, 2}, subtract_rule},
                             {{kLists, "append"_atom, 2}, append_rule},
                             {{kLists, "member"_atom, 2}, member_rule, invert_member, Role::predicate},
                             {{kEnum, "member?"_atom, 2}, nullptr, invert_member, Role::predicate, {1, 0}},
                             {{kEnum, "__in__"_atom, 2}, predicate_rule, invert_member, Role::predicate},
                             {{kLists, "keyfind"_atom, 3}, keyfind_rule},
                             {{kLists, "keysearch"_atom, 3}, keysearch_rule},
                             {{kLists, "keytake"_atom, 3}, keytake_rule},
                             {{kLists, "seq"_atom, 2}, sequence_rule},
                             {{kLists, "filter"_atom, 2}, filter_rule},
                             {{kLists, "partition"_atom, 2}, partition_rule},
                             {{kLists, "flatten"_atom, 1}, flatten_rule},
                             {{"Elixir.List"_atom, "flatten"_atom, 1}, flatten_rule},
                             {{kKeyword, "get"_atom, 2}, keyword_get_rule},
                             {{kKeyword, "get"_atom, 3}, keyword_get_rule},
                             {{kKeyword, "pop"_atom, 2}, keyword_pop_rule},
                             {{kKeyword, "pop"_atom, 3}, keyword_pop_rule},
                             {{kErlang, "apply"_atom, 2}, apply_rule},
                             {{kKeyword, "fetch"_atom, 2}, keyword_fetch_rule},
                             {{kKeyword, "fetch!"_atom, 2}, keyword_fetch_or_raise_rule}});
  table.push_back({{kLists, "reverse"_atom, 2}, [](BuiltinCall& call) {
                     const Type source = call.require(0, common().proper_list);
                     // The head is no longer the first element, so the order of the cells is forgotten.
                     const Type shuffled =
                         (source & types::empty_list()) | nonempty_list(list_elements(source));
                     return appended(as_gradual_as(source, shuffled), call.type(1));
                   }});
}

}  // namespace beamty::checker

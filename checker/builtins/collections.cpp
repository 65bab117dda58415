// The functions of `Enum` that narrow or collect their elements.
#include "checker/builtins/collections.hpp"

#include "checker/builtins/builtin.hpp"
#include "checker/builtins/lists.hpp"
#include "checker/program/protocols.hpp"

namespace beamty::checker {
namespace {

Type require_enumerable(BuiltinCall& call) {
  return enumerated_elements(call.require_implementation(0, "Elixir.Enumerable"_atom));
}

/// `parameter` is what the function returns for the elements that are kept.
Type filter_rule(BuiltinCall& call) {
  const Type elements = require_enumerable(call);
  return as_gradual_as(call.type(0), list(call.passing(1, {&elements, 1}, call.builtin().parameter, term())));
}

Type split_rule(BuiltinCall& call) {
  const Type elements = require_enumerable(call);
  const Type kept = call.passing(1, {&elements, 1}, common().truthy, term());
  const Type others = call.passing(1, {&elements, 1}, common().falsy, term());
  return as_gradual_as(call.type(0), tuple({list(kept), list(others)}));
}

Type into_rule(BuiltinCall& call) {
  Type elements = require_enumerable(call);
  call.require_implementation(1, "Elixir.Collectable"_atom);
  if (call.arity() == 3) elements = call.invoke(2, {&elements, 1}, collectable_elements(call.type(1)));
  const Type accepted = collectable_elements(call.type(1));
  if (elements != none() && !overlaps(elements, accepted)) {
    call.report(0, {.fault = fault::CollectedElement{}, .expected = accepted, .given = elements});
  }
  return propagating(call, collected_into(call.type(1), elements));
}

bool is_plain_map(Type target) {
  return is_only(target, types::kMap) && !overlaps(target, common().structure);
}

}  // namespace

Type collectable_elements(Type target) {
  if (is_only(target, types::kBitstring)) return kAnyBitstring;
  return is_plain_map(target) ? tuple({term(), term()}) : term();
}

Type collected_into(Type target, Type elements) {
  if (is_only(target, types::kList)) return appended(target, list(elements));
  if (is_only(target, types::kBitstring)) {
    const bool stays_whole = is_subtype(upper(target | (elements & kAnyBitstring)), common().binary);
    return stays_whole ? common().binary : as_gradual_as(elements, kAnyBitstring);
  }
  if (is_plain_map(target)) {
    std::array<Type, 2> pair{};
    tuple_elements(elements & collectable_elements(target), pair);
    if (pair[0] == none()) return target;
    // Each of several atoms may or may not become a key.
    const types::MapEntry entry{pair[0], pair[1], true};
    return map_merge(target, types::map({&entry, 1}));
  }
  const bool is_set = is_subtype(upper(target), struct_named("Elixir.MapSet"_atom));
  return is_set ? gradual(struct_named("Elixir.MapSet"_atom)) : dynamic();
}

void add_collections(BuiltinTable& table) {
  constexpr Atom kEnum = "Elixir.Enum"_atom;
  constexpr Builtin::Role kRole = Builtin::Role::operation;
  table.insert(
      table.end(),
      {{{kEnum, "filter"_atom, 2}, filter_rule, nullptr, kRole, Builtin::kAsWritten, common().truthy},
       {{kEnum, "reject"_atom, 2}, filter_rule, nullptr, kRole, Builtin::kAsWritten, common().falsy},
       {{kEnum, "split_with"_atom, 2}, split_rule},
       {{kEnum, "into"_atom, 2}, into_rule},
       {{kEnum, "into"_atom, 3}, into_rule}});
}

}  // namespace beamty::checker

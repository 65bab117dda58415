#include "checker/builtins/builtin.hpp"

#include <unordered_map>

namespace beamty::checker {
namespace {

std::unordered_map<std::uint64_t, Builtin> make_index() {
  BuiltinTable table;
  for (const auto add : {add_type_tests, add_comparisons, add_arithmetic, add_sizes, add_tuples, add_lists,
                         add_maps, add_collections, add_refinements, add_control}) {
    add(table);
  }
  std::unordered_map<std::uint64_t, Builtin> index;
  for (const Builtin& builtin : table) index.emplace(builtin.name.hash(), builtin);
  return index;
}

Type never_returns(BuiltinCall&) { return none(); }

/// A stub's body says nothing of the native code that replaces it.
Type native_result(BuiltinCall&) { return dynamic(); }

}  // namespace

void add_control(BuiltinTable& table) {
  for (const std::uint32_t arity : {1U, 2U, 3U})
    table.push_back({{kErlang, "error"_atom, arity}, never_returns});
  for (const std::uint32_t arity : {1U, 2U})
    table.push_back({{kErlang, "nif_error"_atom, arity}, native_result});
  table.push_back({{kErlang, "throw"_atom, 1}, never_returns});
  table.push_back({{kErlang, "exit"_atom, 1}, never_returns});
  // It returns `badarg` only for a malformed class or stack.
  table.push_back({{kErlang, "raise"_atom, 3}, never_returns});
}

const Builtin* find_builtin(const core::FunctionName& name) {
  static const auto* const index = new auto(make_index());
  // In a guard the short-circuit operators take any number of operands.
  const bool is_chain = name.name == "andalso"_atom || name.name == "orelse"_atom;
  const auto found =
      index->find(is_chain ? core::FunctionName{name.module, name.name, 2}.hash() : name.hash());
  return found == index->end() ? nullptr : &found->second;
}

void invert(const Builtin& builtin, Inversion& inversion) {
  inversion.parameter = builtin.parameter;
  if (!builtin.returns_boolean()) return builtin.inverse(inversion);
  const Bounds wanted = inversion.wanted;
  const bool wants_true = overlaps(wanted.possible, common().yes);
  const bool wants_false = overlaps(wanted.possible, common().no);
  if (!wants_true && !wants_false) return inversion.make_impossible();
  Inversion opposite = inversion;
  inversion.outcome = wants_true;
  builtin.inverse(inversion);
  if (wants_true && wants_false) {
    opposite.outcome = false;
    builtin.inverse(opposite);
    // Predicates raise on a product of types, if at all, so the two outcomes together span their domain.
    for (std::size_t index = 0; index < inversion.needs.size(); ++index) {
      inversion.needs.at(index) =
          Bounds::exactly(inversion.needs.at(index).possible | opposite.needs.at(index).possible);
    }
  }
  if (!is_subtype(wanted.possible & common().boolean, wanted.sure)) inversion.make_uncertain();
}

Type predicate_rule(BuiltinCall& call) {
  Type result;
  for (const bool outcome : {true, false}) {
    Inversion inversion;
    for (std::size_t index = 0; index < call.arity(); ++index) {
      inversion.operands.at(index) = upper(call.type(index));
    }
    inversion.outcome = outcome;
    inversion.parameter = call.builtin().parameter;
    call.builtin().inverse(inversion);
    bool is_possible = true;
    for (std::size_t index = 0; index < call.arity() && is_possible; ++index) {
      is_possible = overlaps(call.type(index), inversion.needs.at(index).possible);
    }
    if (is_possible) result |= outcome ? common().yes : common().no;
  }
  return propagating(call, result);
}

Type propagating(const BuiltinCall& call, Type result) {
  for (std::size_t index = 0; index < call.arity(); ++index) {
    if (is_gradual(call.type(index))) return gradual(result);
  }
  return result;
}

Type value_or(const types::MapLookup& found, Type fallback) {
  if (!found.may_be_absent) return found.value;
  return found.value | (found.may_be_statically_absent ? fallback : gradual(fallback));
}

Type ok_or_error(const types::MapLookup& found) {
  return value_or(
      {tuple({types::atom("ok"_atom), found.value}), found.may_be_absent, found.may_be_statically_absent},
      types::atom("error"_atom));
}

Type fallback_of(const BuiltinCall& call) { return call.arity() == 3 ? call.type(2) : common().nil; }

}  // namespace beamty::checker

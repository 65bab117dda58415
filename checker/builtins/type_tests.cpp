// The `is_` tests and the boolean operators.
#include "checker/builtins/builtin.hpp"

namespace beamty::checker {
namespace {

using Role = Builtin::Role;

/// Guards on larger records and arities than this are taken as inexact.
constexpr std::int64_t kSizeLimit = 1024;

void test_for(Inversion& inversion, Bounds tested) {
  inversion.needs[0] = inversion.outcome ? tested : Bounds{~tested.sure, ~tested.possible};
}

std::optional<std::uint32_t> small_size(Type type) {
  const std::optional<Integer> size = single_integer(type);
  if (!size || *size < 0 || *size > kSizeLimit) return std::nullopt;
  return static_cast<std::uint32_t>(size->small());
}

void invert_type_test(Inversion& inversion) { test_for(inversion, Bounds::exactly(inversion.parameter)); }

void invert_is_function(Inversion& inversion) {
  const std::optional<std::uint32_t> arity = small_size(inversion.operands[1]);
  test_for(inversion,
           arity ? Bounds::exactly(types::function_of_arity(*arity)) : Bounds::within(kAnyFunction));
  inversion.needs[1] = Bounds::exactly(common().non_negative);
}

void invert_is_record_of_any_size(Inversion& inversion) {
  const Type tag = inversion.operands[1] & kAnyAtom;
  const Type tagged = tuple_with(0, tag);
  test_for(inversion, {tagged | of_kinds(types::kRecord), single_atom(tag) ? tagged : none()});
  inversion.needs[1] = Bounds::exactly(kAnyAtom);
}

void invert_is_record(Inversion& inversion) {
  const std::optional<Atom> first = single_atom(inversion.operands[1]);
  const std::optional<Atom> native_name = single_atom(inversion.operands[2]);
  const std::optional<std::uint32_t> size = small_size(inversion.operands[2]);
  if (first && native_name) {
    test_for(inversion, Bounds::exactly(types::native_record(*first, *native_name, {})));
  } else if (first && size && *size > 0) {
    SmallVector<Type, 32> elements(*size, term());
    elements[0] = types::atom(*first);
    test_for(inversion, Bounds::exactly(types::tuple(elements)));
  } else {
    test_for(inversion, Bounds::within(of_kinds(types::kTuple | types::kRecord)));
  }
  inversion.needs[1] = Bounds::exactly(kAnyAtom);
  inversion.needs[2] = Bounds::exactly(kAnyAtom | kAnyInteger);
}

void invert_is_integer_between(Inversion& inversion) {
  const auto low = integer_bounds(inversion.operands[1]);
  const auto high = integer_bounds(inversion.operands[2]);
  if (!low || !high) return inversion.make_impossible();
  const bool has_core = low->high && high->low;
  test_for(inversion, {types::integer_range(low->low, high->high),
                       has_core ? types::integer_range(low->high, high->low) : none()});
  inversion.needs[1] = inversion.needs[2] = Bounds::exactly(kAnyInteger);
}

void invert_not(Inversion& inversion) {
  inversion.needs[0] = Bounds::exactly(inversion.outcome ? common().no : common().yes);
}

/// `parameter` is the one outcome that fixes both operands: `true` for `and`, `false` for `or`.
void invert_connective(Inversion& inversion) {
  const bool fixes_both = inversion.parameter == (inversion.outcome ? common().yes : common().no);
  const Type other = common().boolean - inversion.parameter;
  for (std::size_t index = 0; index < 2; ++index) {
    const bool partner_may_decide =
        inversion.parameter == none() || overlaps(inversion.operands.at(1 - index), other);
    inversion.needs.at(index) = fixes_both ? Bounds::exactly(inversion.parameter)
                                           : Bounds::within(partner_may_decide ? common().boolean : other);
  }
}

Type boolean_operator(BuiltinCall& call) {
  for (std::size_t index = 0; index < call.arity(); ++index) call.require(index, common().boolean);
  return predicate_rule(call);
}

Type is_function_rule(BuiltinCall& call) {
  call.require(1, common().non_negative);
  return predicate_rule(call);
}

Type is_record_rule(BuiltinCall& call) {
  call.require(1, kAnyAtom);
  if (call.arity() == 3) call.require(2, kAnyAtom | kAnyInteger);
  return predicate_rule(call);
}

Type is_integer_between_rule(BuiltinCall& call) {
  call.require(1, kAnyInteger);
  call.require(2, kAnyInteger);
  return predicate_rule(call);
}

}  // namespace

void add_type_tests(BuiltinTable& table) {
  const std::initializer_list<std::pair<Atom, Type>> tests = {
      {"is_atom"_atom, kAnyAtom},
      {"is_binary"_atom, common().binary},
      {"is_bitstring"_atom, kAnyBitstring},
      {"is_boolean"_atom, common().boolean},
      {"is_float"_atom, kAnyFloat},
      {"is_function"_atom, kAnyFunction},
      {"is_integer"_atom, kAnyInteger},
      {"is_list"_atom, kAnyList},
      {"is_map"_atom, kAnyMap},
      {"is_number"_atom, kAnyNumber},
      {"is_pid"_atom, of_kinds(types::kPid)},
      {"is_port"_atom, of_kinds(types::kPort)},
      {"is_record"_atom, of_kinds(types::kRecord)},
      {"is_reference"_atom, of_kinds(types::kReference)},
      {"is_tuple"_atom, kAnyTuple}};
  constexpr Builtin::Order kOrder = Builtin::kAsWritten;
  for (const auto& [name, tested] : tests) {
    table.push_back({{kErlang, name, 1}, predicate_rule, invert_type_test, Role::predicate, kOrder, tested});
  }
  table.push_back({{"Elixir.Keyword"_atom, "keyword?"_atom, 1},
                   predicate_rule,
                   invert_type_test,
                   Role::predicate,
                   kOrder,
                   list(tuple({kAnyAtom, term()}))});
  table.insert(
      table.end(),
      {{{kErlang, "is_function"_atom, 2}, is_function_rule, invert_is_function, Role::predicate},
       {{kErlang, "is_record"_atom, 2}, is_record_rule, invert_is_record_of_any_size, Role::predicate},
       {{kErlang, "is_record"_atom, 3}, is_record_rule, invert_is_record, Role::predicate},
       {{kErlang, "is_integer"_atom, 3}, is_integer_between_rule, invert_is_integer_between, Role::predicate},
       {{kErlang, "not"_atom, 1}, boolean_operator, invert_not, Role::predicate},
       {{kErlang, "xor"_atom, 2}, boolean_operator, invert_connective, Role::predicate},
       {{kErlang, "and"_atom, 2},
        boolean_operator,
        invert_connective,
        Role::strict_and,
        kOrder,
        common().yes},
       {{kErlang, "or"_atom, 2}, boolean_operator, invert_connective, Role::strict_or, kOrder, common().no},
       {{kErlang, "andalso"_atom, 2}, nullptr, nullptr, Role::and_also},
       {{kErlang, "orelse"_atom, 2}, nullptr, nullptr, Role::or_else}});
}

}  // namespace beamty::checker

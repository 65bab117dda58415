// Equality and the order of terms, in which every number comes before everything else.
#include "checker/builtins/comparisons.hpp"

#include <algorithm>

#include "checker/builtins/builtin.hpp"
#include "checker/program/program.hpp"
#include "checker/program/protocols.hpp"

namespace beamty::checker {
namespace {

using Role = Builtin::Role;

constexpr types::Kinds kContainers = types::kTuple | types::kCons | types::kMap | types::kRecord;

Type loosen(Type type, int depth) {
  const types::Kinds kinds = kinds_of(type);
  if ((kinds & (types::kNumber | kContainers)) == 0) return type;
  Type loose = type | of_kinds(kinds & (types::kMap | types::kRecord));
  if ((kinds & types::kNumber) != 0) loose |= (kinds & types::kFloat) != 0 ? kAnyNumber : kAnyFloat;
  if (depth == 0) return loose | of_kinds(kinds & kContainers);
  if ((kinds & types::kCons) != 0) {
    loose |= nonempty_list(loosen(list_elements(type), depth - 1), loosen(list_terminator(type), 0));
  }
  for (types::TupleShape& shape : tuple_shapes(type)) {
    for (Type& element : shape.elements) element = loosen(element, depth - 1);
    loose |= shape.open ? types::open_tuple(shape.elements) : types::tuple(shape.elements);
  }
  return loose;
}

void invert_equality(Inversion& inversion, bool equal, bool exact) {
  // A singleton on either side makes it a type test of the other.
  for (const std::size_t known : {1U, 0U}) {
    const Type value = inversion.operands.at(known);
    if (!is_singleton(value)) continue;
    const Type alike = exact ? value : loosely_equal_to(value);
    inversion.needs.at(1 - known) = equal ? Bounds{alike, value} : Bounds{~value, ~alike};
    return;
  }
  for (std::size_t index = 0; equal && index < 2; ++index) {
    const Type other = inversion.operands.at(1 - index);
    // Equal functions need not have the same arrow types, as far as those are known.
    const Type alike =
        (exact ? other : loosely_equal_to(other)) | of_kinds(kinds_of(other) & types::kFunction);
    inversion.needs.at(index).possible = alike;
  }
  inversion.make_uncertain();
}

template <bool Equal, bool Exact>
void invert_equality_operator(Inversion& inversion) {
  invert_equality(inversion, inversion.outcome == Equal, Exact);
}

/// What is less than (or equal to) some, and than every, value in `other`.
Bounds below(Type other, bool or_equal) {
  if (!is_only(other, types::kNumber)) return {term(), may_be(other, types::kNumber) ? none() : kAnyNumber};
  const auto bounds = integer_bounds(other);
  if (!bounds || may_be(other, types::kFloat)) return Bounds::within(kAnyNumber);
  const auto up_to = [&](Integer limit) { return types::integer_range({}, or_equal ? limit : limit - 1); };
  return {(bounds->high ? up_to(*bounds->high) : kAnyInteger) | kAnyFloat,
          bounds->low ? up_to(*bounds->low) : none()};
}

Bounds above(Type other, bool or_equal) {
  const Bounds opposite = below(other, !or_equal);
  return {~opposite.sure, ~opposite.possible};
}

/// Operand 0 is less than operand 1.
template <bool OrEqual>
void invert_less(Inversion& inversion) {
  const std::size_t small = inversion.outcome ? 0 : 1;
  const bool or_equal = inversion.outcome == OrEqual;
  Bounds& smaller = inversion.needs.at(small);
  Bounds& larger = inversion.needs.at(1 - small);
  smaller = below(inversion.operands.at(1 - small), or_equal);
  larger = above(inversion.operands.at(small), or_equal);
  // One side being sure settles it, since that holds for every value of the other.
  (is_singleton(inversion.operands.at(small)) ? smaller : larger).sure = term();
}

template <bool Exact>
Type equality_rule(BuiltinCall& call) {
  const Type left = call.type(0);
  const Type right = call.type(1);
  const bool is_disjoint =
      !overlaps(left, right) && (Exact || !overlaps(left, loosely_equal_to(upper(right))));
  // Two literals are a switch that a macro or an attribute has set.
  // And testing again what an earlier test has ruled out is only redundant.
  if (is_disjoint && !(call.is_literal(0) && call.is_literal(1)) && !is_leftover(left) &&
      !is_leftover(right)) {
    const std::size_t subject = call.is_literal(0) ? 1 : 0;
    call.report(
        subject,
        {.fault = fault::Comparison{}, .expected = call.type(1 - subject), .given = call.type(subject)});
  }
  return predicate_rule(call);
}

/// Structs compare by their fields in key order. Those that have an order of their own export `compare/2`.
bool has_own_order(const BuiltinCall& call, Type type) {
  if (!is_only(type, types::kMap)) return false;
  const auto names = struct_names(type);
  return names && std::all_of(names->begin(), names->end(), [&](Atom name) {
           const FunctionInfo* compare = call.caller().program->module(name).function("compare"_atom, 2);
           return compare != nullptr && compare->exported;
         });
}

/// The kinds that the order of terms puts together with those of `type`.
types::Kinds ranks_of(Type type) {
  types::Kinds kinds = kinds_of(type);
  for (const types::Kinds family : {types::kNumber, types::kList}) {
    if ((kinds & family) != 0) kinds |= family;
  }
  return kinds;
}

/// `<<"2031">> < {2030, 1, 1}`. Atoms are left out: `N < infinity` and `undefined` are compared on purpose.
bool is_ordered_by_kind(Type left, Type right) {
  const auto is_one_rank = [](types::Kinds kinds) {
    return kinds == types::kNumber || kinds == types::kList ||
           (std::has_single_bit(kinds) && kinds != types::kAtom);
  };
  return is_one_rank(ranks_of(left)) && is_one_rank(ranks_of(right)) && ranks_of(left) != ranks_of(right);
}

Type ordering_rule(BuiltinCall& call) {
  if (is_ordered_by_kind(call.type(0), call.type(1)) && !(call.is_literal(0) && call.is_literal(1))) {
    const std::size_t subject = call.is_literal(0) ? 1 : 0;
    call.report(subject, {.fault = fault::Comparison{.is_ordering = true},
                          .expected = call.type(1 - subject),
                          .given = call.type(subject)});
  }
  for (std::size_t index = 0; index < 2; ++index) {
    if (has_own_order(call, call.type(index))) {
      call.report(index, {.fault = fault::StructOrdering{}, .given = call.type(index)});
      break;
    }
  }
  return predicate_rule(call);
}

/// The smaller of two integers is below both upper bounds; `parameter` is `true` for `max`.
Type extreme_rule(BuiltinCall& call) {
  const bool is_max = call.builtin().parameter == common().yes;
  const auto winning = [&](std::size_t index) {
    const Type other = upper(call.type(1 - index));
    return call.type(index) & (is_max ? above(other, true) : below(other, true)).possible;
  };
  return propagating(call, winning(0) | winning(1));
}

void invert_extreme(Inversion& inversion) {
  if (!inversion.wanted.is_anything()) inversion.make_uncertain();
}

}  // namespace

Type loosely_equal_to(Type type) { return loosen(type, 3); }

void add_comparisons(BuiltinTable& table) {
  constexpr Builtin::Order kSwapped{1, 0};
  constexpr Builtin::Order kOrder = Builtin::kAsWritten;
  table.insert(
      table.end(),
      {{{kErlang, "=:="_atom, 2}, equality_rule<true>, invert_equality_operator<true, true>, Role::predicate},
       {{kErlang, "=/="_atom, 2},
        equality_rule<true>,
        invert_equality_operator<false, true>,
        Role::predicate},
       {{kErlang, "=="_atom, 2},
        equality_rule<false>,
        invert_equality_operator<true, false>,
        Role::predicate},
       {{kErlang, "/="_atom, 2},
        equality_rule<false>,
        invert_equality_operator<false, false>,
        Role::predicate},
       {{kErlang, "<"_atom, 2}, ordering_rule, invert_less<false>, Role::predicate},
       {{kErlang, "=<"_atom, 2}, ordering_rule, invert_less<true>, Role::predicate},
       {{kErlang, ">"_atom, 2}, ordering_rule, invert_less<false>, Role::predicate, kSwapped},
       {{kErlang, ">="_atom, 2}, ordering_rule, invert_less<true>, Role::predicate, kSwapped},
       {{kErlang, "min"_atom, 2}, extreme_rule, invert_extreme, Role::operation, kOrder, common().no},
       {{kErlang, "max"_atom, 2}, extreme_rule, invert_extreme, Role::operation, kOrder, common().yes}});
}

}  // namespace beamty::checker

// Arithmetic: integers by intervals, and a float wherever an operand may be one.
#include <algorithm>

#include "checker/builtins/builtin.hpp"

namespace beamty::checker {
namespace {

using Interval = types::IntegerBounds;
using Limit = std::optional<Integer>;
using Operator = Integer::Operator;

bool is_natural(const Interval& interval) { return interval.low && *interval.low >= 0; }

Limit both(Limit left, Limit right, Operator operation) {
  return left && right ? Integer::compute(operation, *left, *right) : std::nullopt;
}

Limit negated(Limit limit) { return limit ? Limit(-*limit) : std::nullopt; }
Interval negated(const Interval& interval) { return {negated(interval.high), negated(interval.low)}; }

Interval sum(const Interval& left, const Interval& right) {
  const auto add = [](Limit first, Limit second) {
    return first && second ? Limit(*first + *second) : std::nullopt;
  };
  return {add(left.low, right.low), add(left.high, right.high)};
}

Interval difference(const Interval& left, const Interval& right) { return sum(left, negated(right)); }

/// For operations that grow with both operands on the naturals.
template <Operator Operation>
Interval monotone(const Interval& left, const Interval& right) {
  if (!is_natural(left) || !is_natural(right)) return {};
  return {both(left.low, right.low, Operation).value_or(0), both(left.high, right.high, Operation)};
}

Interval quotient(const Interval& left, const Interval& right) {
  if (!is_natural(left) || !is_natural(right)) return {};
  return {0, both(left.high, std::max(*right.low, Integer(1)), Operator::divide)};
}

Interval remainder_of(const Interval& left, const Interval& right) {
  const Limit largest =
      is_natural(right) && right.high ? Limit(std::max(*right.high - 1, Integer(0))) : Limit();
  return {is_natural(left) ? Limit(0) : negated(largest), largest};
}

Interval masked(const Interval& left, const Interval& right) {
  if (!is_natural(left) && !is_natural(right)) return {};
  Limit high;
  for (const Interval* operand : {&left, &right}) {
    if (is_natural(*operand) && operand->high && (!high || *operand->high < *high)) high = operand->high;
  }
  return {0, high};
}

/// a | b and a ^ b are at most a + b.
Interval mixed_bits(const Interval& left, const Interval& right) {
  return is_natural(left) && is_natural(right) ? Interval{0, sum(left, right).high} : Interval{};
}

Interval shifted_right(const Interval& left, const Interval& right) {
  if (!is_natural(left)) return {};
  return {0, is_natural(right) ? both(left.high, negated(right.low), Operator::shift_left) : std::nullopt};
}

Interval absolute(const Interval& interval) {
  if (is_natural(interval)) return interval;
  return {0, interval.low && interval.high ? Limit(std::max(-*interval.low, *interval.high)) : std::nullopt};
}

Interval complemented(const Interval& interval) { return difference({-1, -1}, interval); }
Interval unchanged(const Interval& interval) { return interval; }

Type from_interval(const Interval& interval) { return types::integer_range(interval.low, interval.high); }

/// `parameter` is the operands' domain.
template <Interval (*OnIntegers)(const Interval&, const Interval&)>
Type binary_rule(BuiltinCall& call) {
  const Type left = call.require(0, call.builtin().parameter);
  const Type right = call.require(1, call.builtin().parameter);
  const auto first = integer_bounds(left);
  const auto second = integer_bounds(right);
  const Type floats = of_kinds((kinds_of(left) | kinds_of(right)) & types::kFloat);
  return propagating(call, (first && second ? from_interval(OnIntegers(*first, *second)) : none()) | floats);
}

template <Interval (*OnIntegers)(const Interval&)>
Type unary_rule(BuiltinCall& call) {
  const Type operand = call.require(0, call.builtin().parameter);
  const auto integers = integer_bounds(operand);
  const Type floats = of_kinds(kinds_of(operand) & types::kFloat);
  return propagating(call, (integers ? from_interval(OnIntegers(*integers)) : none()) | floats);
}

/// Only a divisor that is always zero is a type error: the operators' specs admit zero.
void reject_zero_divisor(BuiltinCall& call) {
  if (single_integer(call.type(1)) == Integer(0))
    call.require(1, call.builtin().parameter - types::integer(0));
}

template <Interval (*OnIntegers)(const Interval&, const Interval&)>
Type dividing_rule(BuiltinCall& call) {
  reject_zero_divisor(call);
  return binary_rule<OnIntegers>(call);
}

Type float_division_rule(BuiltinCall& call) {
  reject_zero_divisor(call);
  call.require(0, kAnyNumber);
  call.require(1, kAnyNumber);
  return propagating(call, kAnyFloat);
}

/// An operation from numbers to numbers that raises on no integers but, if `Divides`, a zero divisor.
/// Floats can overflow, so they are never sure.
template <std::size_t Arity, bool Divides = false>
void invert_arithmetic(Inversion& inversion) {
  if (!may_be(inversion.wanted.possible, types::kNumber)) return inversion.make_impossible();
  for (std::size_t index = 0; index < Arity; ++index) {
    inversion.needs.at(index) = {inversion.parameter, kAnyInteger};
  }
  if (Divides) inversion.needs[1].sure -= types::integer(0);
  if (!is_subtype(kAnyInteger, inversion.wanted.sure)) inversion.make_uncertain();
}

/// May raise on large enough operands.
template <std::size_t Arity>
void invert_partial(Inversion& inversion) {
  invert_arithmetic<Arity>(inversion);
  inversion.make_uncertain();
}

}  // namespace

void add_arithmetic(BuiltinTable& table) {
  const auto add = [&](Atom name, std::uint32_t arity, Type domain, auto rule, auto inverse) {
    table.push_back(
        {{kErlang, name, arity}, rule, inverse, Builtin::Role::operation, Builtin::kAsWritten, domain});
  };
  add("+"_atom, 2, kAnyNumber, binary_rule<sum>, invert_arithmetic<2>);
  add("-"_atom, 2, kAnyNumber, binary_rule<difference>, invert_arithmetic<2>);
  add("*"_atom, 2, kAnyNumber, binary_rule<monotone<Operator::multiply>>, invert_arithmetic<2>);
  add("/"_atom, 2, kAnyNumber, float_division_rule, invert_partial<2>);
  add("div"_atom, 2, kAnyInteger, dividing_rule<quotient>, invert_arithmetic<2, true>);
  add("rem"_atom, 2, kAnyInteger, dividing_rule<remainder_of>, invert_arithmetic<2, true>);
  add("band"_atom, 2, kAnyInteger, binary_rule<masked>, invert_arithmetic<2>);
  add("bor"_atom, 2, kAnyInteger, binary_rule<mixed_bits>, invert_arithmetic<2>);
  add("bxor"_atom, 2, kAnyInteger, binary_rule<mixed_bits>, invert_arithmetic<2>);
  add("bsl"_atom, 2, kAnyInteger, binary_rule<monotone<Operator::shift_left>>, invert_partial<2>);
  add("bsr"_atom, 2, kAnyInteger, binary_rule<shifted_right>, invert_partial<2>);
  add("+"_atom, 1, kAnyNumber, unary_rule<unchanged>, invert_arithmetic<1>);
  add("-"_atom, 1, kAnyNumber, unary_rule<negated>, invert_arithmetic<1>);
  add("abs"_atom, 1, kAnyNumber, unary_rule<absolute>, invert_arithmetic<1>);
  add("bnot"_atom, 1, kAnyInteger, unary_rule<complemented>, invert_arithmetic<1>);
  for (const Atom name : {"trunc"_atom, "round"_atom, "floor"_atom, "ceil"_atom}) {
    add(name, 1, kAnyNumber, nullptr, invert_arithmetic<1>);
  }
  add("float"_atom, 1, kAnyNumber, nullptr, invert_partial<1>);
}

}  // namespace beamty::checker

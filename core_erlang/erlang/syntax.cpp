#include "core_erlang/erlang/syntax.hpp"

#include <bit>
#include <cmath>

namespace beamty::core::erlang {
namespace {

// A record default may be lowered many times, so no single node may take long.
constexpr int kFoldingStepLimit = 1000;
constexpr std::size_t kAnnotationSizeLimit = 16;

std::optional<Term> integer_term(std::optional<Integer> value) {
  if (!value) return std::nullopt;
  return Term{Term::Kind::integer, 0, value->bits()};
}

std::optional<Term> float_term(double value) {
  if (!std::isfinite(value)) return std::nullopt;
  return Term{Term::Kind::floating, 0, std::bit_cast<std::uint64_t>(value)};
}

/// Not a number if it is a big integer, which is then left unfolded.
double as_double(const Term& number) {
  if (!number.is_integer()) return number.floating();
  return number.integer().is_small() ? static_cast<double>(number.integer().small()) : std::nan("");
}

std::optional<Integer> fold_integers(Atom operation, Integer left, Integer right) {
  using enum Integer::Operator;
  switch (operation) {
    case "+"_atom: return left + right;
    case "-"_atom: return left - right;
    case "*"_atom: return Integer::compute(multiply, left, right);
    case "div"_atom: return Integer::compute(divide, left, right);
    case "rem"_atom: return Integer::compute(remainder, left, right);
    case "band"_atom: return Integer::compute(bit_and, left, right);
    case "bor"_atom: return Integer::compute(bit_or, left, right);
    case "bxor"_atom: return Integer::compute(bit_xor, left, right);
    case "bsl"_atom: return Integer::compute(shift_left, left, right);
    case "bsr"_atom: return Integer::compute(shift_left, left, -right);
    default: return std::nullopt;
  }
}

std::optional<Term> fold_binary(Atom operation, const Term& left, const Term& right) {
  if (left.is_integer() && right.is_integer() && operation != "/"_atom) {
    return integer_term(fold_integers(operation, left.integer(), right.integer()));
  }
  switch (operation) {
    case "+"_atom: return float_term(as_double(left) + as_double(right));
    case "-"_atom: return float_term(as_double(left) - as_double(right));
    case "*"_atom: return float_term(as_double(left) * as_double(right));
    case "/"_atom:
      return as_double(right) == 0 ? std::nullopt : float_term(as_double(left) / as_double(right));
    default: return std::nullopt;
  }
}

std::optional<Term> fold_unary(Atom operation, const Term& operand) {
  switch (operation) {
    case "+"_atom: return operand;
    case "-"_atom:
      return operand.is_integer() ? integer_term(-operand.integer()) : float_term(-operand.floating());
    case "bnot"_atom: return operand.is_integer() ? integer_term(-operand.integer() - 1) : std::nullopt;
    default: return std::nullopt;
  }
}

std::optional<Term> fold(const Term& node, int& steps) {
  switch (node[0].atom()) {
    case "integer"_atom:
    case "char"_atom: return integer_term(node[2].integer());
    case "float"_atom: return float_term(node[2].floating());
    case "op"_atom: break;
    default: return std::nullopt;
  }
  const auto left = ++steps < kFoldingStepLimit ? fold(node[3], steps) : std::nullopt;
  if (!left) return std::nullopt;
  if (node.count == 4) return fold_unary(node[2].atom(), *left);
  const auto right = fold(node[4], steps);
  return right ? fold_binary(node[2].atom(), *left, *right) : std::nullopt;
}

}  // namespace

Place read_annotation_list(const Term& annotation) {
  if (annotation.count > kAnnotationSizeLimit) return {};
  const Term* location = annotation.find("location"_atom);
  const Term* mark = annotation.find("generated"_atom);
  const Place at = location != nullptr && !location->is_list() ? read_annotation(*location) : Place{};
  return at.with_if(mark != nullptr && mark->is("true"_atom), generated);
}

std::optional<Term> fold_number(const Term& node) {
  int steps = 0;
  return fold(node, steps);
}

}  // namespace beamty::core::erlang

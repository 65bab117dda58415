// Calls, field access and captures.
#include <bit>

#include "core_erlang/elixir/lowering.hpp"

namespace beamty::core::elixir {
namespace {

Term negated(const Term& number) {
  const std::uint64_t bits =
      number.is_integer() ? (-number.integer()).bits() : std::bit_cast<std::uint64_t>(-number.floating());
  return {number.kind, 0, bits};
}

/// The value of a number with any signs before it.
std::optional<Term> signed_number(const Term& node) {
  constexpr int kSignLimit = 4;
  const Term* operand = &node;
  bool is_negative = false;
  for (int signs = 0; signs < kSignLimit; ++signs) {
    const bool negates = is_erlang_call(*operand, "-"_atom, 1);
    if (!negates && !is_erlang_call(*operand, "+"_atom, 1)) break;
    is_negative ^= negates;
    operand = &(*operand)[2][0];
  }
  if (!is_number(*operand)) return std::nullopt;
  return is_negative ? negated(*operand) : *operand;
}

bool is_literal_apply(const Term& node) {
  if (!is_erlang_call(node, "apply"_atom, 3)) return false;
  const Term& arguments = node[2][2];
  return node[2][0].is_atom() && node[2][1].is_atom() && arguments.is_list() &&
         (arguments.count == 0 || !is_form(arguments.list().back(), "|"_atom));
}

/// `{Kind, Name}` of the definition that a `super` node stands for.
const Term& super_target(const Term& node) {
  const Term* target = node[1].find("super"_atom);
  if (target == nullptr) Builder::refuse("a `super` without a target");
  return *target;
}

}  // namespace

NodeId Lowering::call(const Term& node, const Metadata& metadata, Place at) {
  if (node[2].count == 1) {
    if (const auto number = signed_number(node)) return builder_.number(at, *number);
  }
  if (builder_.in_pattern()) {
    return is_erlang_call(node, "++"_atom, 2) ? list(node, at) : builder_.unsupported(at, node);
  }
  if (is_remote_call(node)) return remote_call(node, metadata, at);
  if (!is_form(node[0], "."_atom, 1) || builder_.context() != Context::body)
    return builder_.unsupported(at, node);
  const auto from = builder_.mark();
  builder_.push(lower(node[0][2][0], at));
  push_all(node[2].list(), at);
  return builder_.close(Kind::apply, at, from);
}

NodeId Lowering::remote_call(const Term& node, const Metadata& metadata, Place at) {
  const Term& left = node[0][2][0];
  const Atom name = node[0][2][1].atom();
  const Terms arguments = node[2].list();
  const bool in_guard = builder_.context() == Context::guard;
  const auto from = builder_.mark();
  if (!left.is_atom()) {
    builder_.push(lower(left, at));
    if (arguments.empty() && (metadata.no_parentheses || in_guard)) {
      return builder_.close(Kind::dot, at, from, hash_of(name));
    }
    if (in_guard) Builder::refuse("a call to a variable module in a guard");
    builder_.push(builder_.atom(at, name));
    push_all(arguments, at);
    return builder_.close(Kind::dynamic_call, at, from);
  }
  if (is_literal_apply(node)) {
    push_all(arguments[2].list(), at);
    return builder_.call(at.with(applied | qualified), arguments[0].atom(), arguments[1].atom(), from);
  }
  if (in_guard && (name == "andalso"_atom || name == "orelse"_atom) && is_erlang_call(node, name, 2)) {
    push_operands(node, name, at);
  } else {
    push_all(arguments, at);
  }
  return builder_.call(at.with(qualified), left.atom(), name, from);
}

/// Flattens a chain of one short-circuit operator.
void Lowering::push_operands(const Term& node, Atom connective, Place at) {
  std::vector<const Term*> pending{&node};
  while (!pending.empty()) {
    const Term& operand = *pending.back();
    pending.pop_back();
    if (is_erlang_call(operand, connective, 2)) {
      pending.insert(pending.end(), {&operand[2][1], &operand[2][0]});
    } else {
      builder_.push(lower(operand, at));
    }
  }
}

NodeId Lowering::super_call(const Term& node, Place at) {
  const Term& target = super_target(node);
  const bool is_macro = is_macro_kind(target[0]);
  const auto from = builder_.mark();
  if (is_macro) builder_.push(builder_.unknown(at.with(generated), Unknown::anything));
  push_all(node[2].list(), at);
  return builder_.call(at, module_, is_macro ? macro_name(target[1].atom()) : target[1].atom(), from);
}

NodeId Lowering::capture(const Term& node, Place at) {
  if (!is_form(node[2][0], "/"_atom, 2)) return builder_.unsupported(at, node);
  const Term& target = node[2][0][2][0];
  const std::uint32_t arity = arity_of(node[2][0][2][1]);
  if (is_variable(target)) {
    const Term& name = target[0].is("super"_atom) ? super_target(target)[1] : target[0];
    return builder_.reference(at, {module_, name.atom(), arity});
  }
  if (!is_remote_call(target)) return builder_.unsupported(at, node);
  const Term& left = target[0][2][0];
  const Atom name = target[0][2][1].atom();
  if (left.is_atom()) return builder_.reference(at, {left.atom(), name, arity});
  return builder_.node(Kind::dynamic_reference, at,
                       {lower(left, at), builder_.atom(at, name), builder_.integer(at, arity)});
}

}  // namespace beamty::core::elixir

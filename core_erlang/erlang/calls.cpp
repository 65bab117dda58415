// Operators, calls, function values and guard tests.
#include "core_erlang/erlang/lowering.hpp"

namespace beamty::core::erlang {
namespace {

bool is_remote(const Term& callee) { return callee.is_tagged("remote"_atom, 4); }

bool is_literal_list(const Term& node) {
  const Term* rest = &node;
  while (rest->is_tagged("cons"_atom, 4)) rest = &(*rest)[3];
  return rest->is_tagged("nil"_atom, 2);
}

/// Today's name for a call such as `integer(X)` that stands as a whole guard test, or `Atom{}`.
Atom modern_test_name(const Term& node) {
  if (!node.is_tagged("call"_atom, 4) || !is_atom_node(node[2])) return {};
  if (node[3].count == 2 && node[2][2].is("record"_atom)) return "is_record"_atom;
  if (node[3].count != 1) return {};
  switch (node[2][2].atom()) {
    case "atom"_atom: return "is_atom"_atom;
    case "binary"_atom: return "is_binary"_atom;
    case "float"_atom: return "is_float"_atom;
    case "function"_atom: return "is_function"_atom;
    case "integer"_atom: return "is_integer"_atom;
    case "list"_atom: return "is_list"_atom;
    case "number"_atom: return "is_number"_atom;
    case "pid"_atom: return "is_pid"_atom;
    case "port"_atom: return "is_port"_atom;
    case "reference"_atom: return "is_reference"_atom;
    case "tuple"_atom: return "is_tuple"_atom;
    default: return {};
  }
}

/// Whether guards may use this function or operator of the `erlang` module.
bool is_allowed_in_guards(Atom name) {
  static constexpr Atom kAllowed[] = {
      // clang-format off
      "=:="_atom, "=/="_atom, "=="_atom, "/="_atom, "<"_atom, ">"_atom, "=<"_atom, ">="_atom,
      "andalso"_atom, "orelse"_atom, "and"_atom, "or"_atom, "xor"_atom, "not"_atom,
      "+"_atom, "-"_atom, "*"_atom, "/"_atom, "div"_atom, "rem"_atom,
      "band"_atom, "bor"_atom, "bxor"_atom, "bnot"_atom, "bsl"_atom, "bsr"_atom,
      "is_atom"_atom, "is_binary"_atom, "is_bitstring"_atom, "is_boolean"_atom, "is_float"_atom,
      "is_function"_atom, "is_integer"_atom, "is_list"_atom, "is_map"_atom, "is_map_key"_atom,
      "is_number"_atom, "is_pid"_atom, "is_port"_atom, "is_record"_atom, "is_reference"_atom, "is_tuple"_atom,
      "abs"_atom, "binary_part"_atom, "bit_size"_atom, "byte_size"_atom, "ceil"_atom, "element"_atom,
      "float"_atom, "floor"_atom, "hd"_atom, "length"_atom, "map_get"_atom, "map_size"_atom, "max"_atom,
      "min"_atom, "node"_atom, "round"_atom, "self"_atom, "size"_atom, "tl"_atom, "trunc"_atom,
      "tuple_size"_atom,
      // clang-format on
  };
  for (const Atom allowed : kAllowed) {
    if (name == allowed) return true;
  }
  return false;
}

/// The index of the first part of a node that a guard may hold, or nothing if it may not hold the node.
std::optional<std::size_t> first_guard_part(const Term& node) {
  switch (node[0].atom()) {
    case "var"_atom:
    case "atom"_atom:
    case "integer"_atom:
    case "char"_atom:
    case "float"_atom:
    case "string"_atom:
    case "nil"_atom:
    case "unit"_atom:
    case "record_index"_atom: return node.count;
    case "cons"_atom:
    case "tuple"_atom:
    case "map"_atom:
    case "map_field_assoc"_atom:
    case "map_field_exact"_atom:
    case "bin"_atom:
    case "bin_element"_atom:
    case "record_field"_atom: return 2;
    case "op"_atom:
      return is_allowed_in_guards(node[2].atom()) ? std::optional<std::size_t>(3) : std::nullopt;
    default: return std::nullopt;
  }
}

}  // namespace

NodeId Lowering::operation(const Term& node, Place at) {
  const Atom name = node[2].atom();
  if (node.count == 4 && !node[3][0].is("op"_atom)) {
    if (const auto value = fold_number(node)) return builder_.number(at, *value);
  }
  const auto from = builder_.mark();
  if (builder_.context() == Context::guard && (name == "andalso"_atom || name == "orelse"_atom)) {
    push_operands(node, at);
  } else {
    push_all(node.elements().subspan(3), at);
  }
  return builder_.call(at, "erlang"_atom, name == "!"_atom ? "send"_atom : name, from);
}

/// Flattens a chain of one short-circuit operator.
void Lowering::push_operands(const Term& node, Place at) {
  std::vector<const Term*> pending{&node[4], &node[3]};
  while (!pending.empty()) {
    const Term& operand = *pending.back();
    pending.pop_back();
    if (operand.is_tagged("op"_atom, 5) && operand[2].is(node[2].atom())) {
      pending.insert(pending.end(), {&operand[4], &operand[3]});
    } else {
      builder_.push(lower(operand, at));
    }
  }
}

NodeId Lowering::call(const Term& node, Place at) {
  const Term& callee = node[2];
  const Terms arguments = node[3].list();
  const bool in_guard = builder_.context() == Context::guard;
  if (is_atom_node(callee)) {
    const Atom name = callee[2].atom();
    if (name == "record_info"_atom && arguments.size() == 2) return record_info(arguments, at);
    return named_call(in_guard ? "erlang"_atom : names_.home_of(name, arguments.size()), name, arguments, at);
  }
  if (is_remote(callee) && is_atom_node(callee[2]) && is_atom_node(callee[3])) {
    const NodeId made =
        named_call(callee[2][2].atom(), callee[3][2].atom(), arguments, locate(callee[3], at).with(at.flags));
    builder_.mark_qualified(made);
    return made;
  }
  if (in_guard) return builder_.unsupported(at, node);
  const auto from = builder_.mark();
  // The arity of a tuple call depends on its module, so it is applying a function of which nothing is known.
  const bool may_be_tuple_call = is_remote(callee) && names_.has_tuple_calls && !is_atom_node(callee[2]);
  if (may_be_tuple_call) builder_.push(builder_.unknown(at.with(generated), Unknown::anything));
  push_all(is_remote(callee) ? callee.elements().subspan(2) : Terms(&callee, 1), at);
  push_all(arguments, at);
  return builder_.close(is_remote(callee) && !may_be_tuple_call ? Kind::dynamic_call : Kind::apply, at, from);
}

NodeId Lowering::named_call(Atom module, Atom name, Terms arguments, Place at) {
  const auto from = builder_.mark();
  if (module == "erlang"_atom) {
    if (name == "is_record"_atom && arguments.size() == 2 && is_atom_node(arguments[1]) &&
        names_.records.contains(arguments[1][2].atom())) {
      return record_test(arguments, at);
    }
    if (name == "apply"_atom && arguments.size() == 3 && is_atom_node(arguments[0]) &&
        is_atom_node(arguments[1]) && is_literal_list(arguments[2])) {
      push_elements(arguments[2], at);
      return builder_.call(at.with(applied | qualified), arguments[0][2].atom(), arguments[1][2].atom(),
                           from);
    }
  }
  push_all(arguments, at);
  return builder_.call(at, module, name, from);
}

NodeId Lowering::function_value(const Term& node, Place at) {
  const Term& target = node[2];
  if (target.is_tagged("clauses"_atom, 2)) return lambda(nullptr, target[1], at);
  if (target.is_tagged("function"_atom, 3)) {
    const std::uint32_t arity = arity_of(target[2]);
    return builder_.reference(at, {names_.home_of(target[1].atom(), arity), target[1].atom(), arity});
  }
  if (!target.is_tagged("function"_atom, 4)) return builder_.unsupported(at, node);
  if (is_atom_node(target[1]) && is_atom_node(target[2]) && target[3].is_tagged("integer"_atom, 3)) {
    return builder_.reference(at, {target[1][2].atom(), target[2][2].atom(), arity_of(target[3][2])});
  }
  const auto from = builder_.mark();
  push_all(target.elements().subspan(1), at);
  return builder_.close(Kind::dynamic_reference, at, from);
}

NodeId Lowering::guard_test(const Term& node, Place parent) {
  const auto setting = builder_.enter(Context::guard);
  const Atom test = modern_test_name(node);
  if (test == Atom{}) return lower(node, parent);
  return named_call("erlang"_atom, test, node[3].list(), locate(node, parent));
}

bool Lowering::is_guard_call(const Term& node) const {
  const Term& callee = node[2];
  if (is_remote(callee)) {
    return is_atom_node(callee[2]) && callee[2][2].is("erlang"_atom) && is_atom_node(callee[3]) &&
           is_allowed_in_guards(callee[3][2].atom());
  }
  return is_atom_node(callee) && names_.home_of(callee[2].atom(), node[3].count) == "erlang"_atom &&
         (is_allowed_in_guards(callee[2].atom()) || modern_test_name(node) != Atom{});
}

/// The compiler treats a comprehension's filter as a guard whenever it could be one.
bool Lowering::is_guard_test(const Term& node) const {
  std::vector<const Term*> pending{&node};
  while (!pending.empty()) {
    const Term& part = *pending.back();
    pending.pop_back();
    if (part.is_atom()) continue;
    std::optional<std::size_t> first = 0;
    if (part.is_tagged("call"_atom, 4)) {
      first = is_guard_call(part) ? std::optional<std::size_t>(3) : std::nullopt;
    } else if (!part.is_list()) {
      first = first_guard_part(part);
    }
    if (!first) return false;
    for (std::size_t index = *first; index < part.count; ++index) pending.push_back(&part[index]);
  }
  return true;
}

}  // namespace beamty::core::erlang

// The nodes that patterns and expressions share.
#include <algorithm>

#include "core_erlang/erlang/lowering.hpp"

namespace beamty::core::erlang {
namespace {

Segment segment_type(const Term& specifiers) {
  Segment segment;
  if (specifiers.is("default"_atom)) return segment;
  std::uint16_t unit = 0;
  for (const Term& specifier : specifiers.list()) {
    if (specifier.is_tagged("unit"_atom, 2)) {
      unit = position_number<std::uint16_t>(specifier[1]);
    } else if (!apply_specifier(segment, specifier.atom())) {
      Builder::refuse("an unknown segment type");
    }
  }
  set_unit(segment, unit);
  return segment;
}

/// The bytes of a segment such as `"abc"` or `"abc"/utf8`.
std::optional<std::string> constant_bytes(const Term& element) {
  if (!element[2].is_tagged("string"_atom, 3) || !element[3].is("default"_atom)) return std::nullopt;
  const Term& characters = element[2][2];
  const Segment::Type type = segment_type(element[4]).type;
  if (type == Segment::Type::utf8) return characters.text();
  if (type != Segment::Type::integer) return std::nullopt;
  std::string bytes;
  bytes.reserve(characters.list().size());
  for (const Term& character : characters.list()) {
    bytes.push_back(static_cast<char>(position_number<std::uint32_t>(character)));
  }
  return bytes;
}

bool is_empty_list(const Term& node) {
  return node[0].is("nil"_atom) || (node[0].is("string"_atom) && node[2].count == 0);
}

bool is_concatenation(const Term& node) { return node.is_tagged("op"_atom, 5) && node[2].is("++"_atom); }

}  // namespace

Place Lowering::locate(const Term& node, Place parent) const {
  const Place at = read_annotation(node[1]);
  if (at.line == 0 || keeps_position_) return parent.with(generated);
  if (all_generated_) return at.with(generated);
  return at.with_if((parent.has(expanded) && at.same_position(parent)) || is_expansion(node), expanded);
}

NodeId Lowering::lower(const Term& node, Place parent) {
  const auto step = builder_.descend();
  const Place at = locate(node, parent);
  switch (node[0].atom()) {
    case "var"_atom: return variable(node, at);
    case "atom"_atom: return builder_.atom(at, node[2].atom());
    case "integer"_atom:
    case "char"_atom:
    case "float"_atom:
      // The compiler takes any term here, and lager's parse transform puts `{Line, Column}` in an integer.
      if (!node[2].is_integer() && node[2].kind != Term::Kind::floating &&
          builder_.context() == Context::body)
        return builder_.unknown(at, Unknown::anything);
      return builder_.number(at, node[2]);
    case "string"_atom: return string(node[2], at);
    case "nil"_atom: return builder_.leaf(Kind::list, at);
    case "cons"_atom: return list(node, at);
    case "tuple"_atom: {
      const auto from = builder_.mark();
      push_all(node[2].list(), at);
      return builder_.close(Kind::tuple, at, from);
    }
    case "map"_atom: return map(node, at);
    case "bin"_atom: return bitstring(node, at);
    case "record"_atom: return record(node, at);
    case "record_index"_atom: return field_position(node, at);
    case "op"_atom: return builder_.in_pattern() ? operator_pattern(node, at) : operation(node, at);
    case "call"_atom: return builder_.in_pattern() ? builder_.unsupported(at, node) : call(node, at);
    case "record_field"_atom:
      return builder_.in_pattern() ? builder_.unsupported(at, node) : record_access(node, at);
    case "match"_atom:
      if (builder_.in_pattern())
        return builder_.node(Kind::both, at, {lower(node[2], at), lower(node[3], at)});
      [[fallthrough]];
    default: return builder_.context() == Context::body ? control(node, at) : builder_.unsupported(at, node);
  }
}

NodeId Lowering::lower_in(Context context, const Term& node, Place parent) {
  const auto setting = builder_.enter(context);
  return lower(node, parent);
}

void Lowering::push_all(Terms nodes, Place parent) {
  for (const Term& node : nodes) builder_.push(lower(node, parent));
}

NodeId Lowering::variable(const Term& node, Place at) {
  const Atom name = node[2].atom();
  if (!builder_.in_pattern()) {
    const Slot slot = scope_.find(name);
    return slot == Scope::kNoSlot ? builder_.unsupported(at, node) : builder_.leaf(Kind::variable, at, slot);
  }
  if (name == "_"_atom) return builder_.wildcard(at);
  const Slot slot = scope_.find_in_pattern(name);
  return slot == Scope::kNoSlot ? builder_.leaf(Kind::bind, at, scope_.bind(name)) : builder_.pin(at, slot);
}

NodeId Lowering::string(const Term& characters, Place at) {
  const std::string text = characters.text();
  return text.empty() ? builder_.leaf(Kind::list, at) : builder_.text(Kind::string, at, text);
}

/// Pushes the heads of nested cons cells, and returns what follows them.
const Term& Lowering::push_elements(const Term& node, Place at) {
  const Term* rest = &node;
  for (; rest->is_tagged("cons"_atom, 4); rest = &(*rest)[3]) builder_.push(lower((*rest)[2], at));
  return *rest;
}

NodeId Lowering::list(const Term& node, Place at) {
  const auto from = builder_.mark();
  const Term* tail = &push_elements(node, at);
  while (builder_.in_pattern() && is_concatenation(*tail)) {
    builder_.spend(1);
    const Term& prefix_end = push_elements((*tail)[3], at);
    if (prefix_end[0].is("string"_atom)) {
      for (const Term& character : prefix_end[2].list()) builder_.push(builder_.number(at, character));
    } else if (!is_empty_list(prefix_end)) {
      Builder::refuse("a `++` pattern that does not start with a list");
    }
    tail = &push_elements((*tail)[4], at);
  }
  const bool with_tail = !is_empty_list(*tail);
  if (with_tail) builder_.push(lower(*tail, at));
  return builder_.list(at, from, with_tail);
}

NodeId Lowering::map(const Term& node, Place at) {
  const bool is_update = node.count == 4;
  if (is_update && builder_.in_pattern()) return builder_.unsupported(at, node);
  const auto from = builder_.mark();
  if (is_update) builder_.push(lower(node[2], at));
  for (const Term& entry : node.elements().back().list()) builder_.push(pair(entry, at));
  return builder_.close(is_update ? Kind::map_update : Kind::map, at, from);
}

NodeId Lowering::pair(const Term& node, Place parent) {
  const Place at = locate(node, parent);
  const NodeId key = builder_.in_pattern() ? lower_in(Context::guard, node[2], at) : lower(node[2], at);
  const bool is_exact = builder_.in_pattern() || node[0].is("map_field_exact"_atom);
  return builder_.node(Kind::pair, at.with_if(is_exact, exact), {key, lower(node[3], at)});
}

NodeId Lowering::bitstring(const Term& node, Place at) {
  const Terms elements = node[2].list();
  if (elements.empty()) return builder_.text(Kind::binary, at, "");
  if (elements.size() == 1) {
    if (const auto bytes = constant_bytes(elements[0])) return builder_.text(Kind::binary, at, *bytes);
  }
  const auto sizes_see_earlier_segments = scope_.reveal();
  const auto from = builder_.mark();
  for (const Term& element : elements) push_segments(element, at);
  return builder_.close(Kind::bitstring, at, from);
}

void Lowering::push_segments(const Term& element, Place parent) {
  const Place at = locate(element, parent);
  const Segment type = segment_type(element[4]);
  builder_.spend(1 + element[4].count);
  if (const auto bytes = constant_bytes(element)) {
    builder_.push(builder_.text_segment(at, *bytes));
  } else if (element[2].is_tagged("string"_atom, 3)) {
    const auto copying = builder_.copy();
    for (const Term& character : element[2][2].list()) {
      builder_.push(segment(builder_.number(at, character), element[3], type, at));
    }
  } else {
    builder_.push(segment(lower(element[2], at), element[3], type, at));
  }
}

NodeId Lowering::segment(NodeId value, const Term& size, Segment type, Place at) {
  const auto from = builder_.mark();
  builder_.push(value);
  if (!size.is("default"_atom)) {
    builder_.push(builder_.in_pattern() ? lower_in(Context::guard, size, at) : lower(size, at));
  }
  return builder_.segment(at, from, type);
}

NodeId Lowering::operator_pattern(const Term& node, Place at) {
  if (is_concatenation(node)) return list(node, at);
  const auto value = fold_number(node);
  return value ? builder_.number(at, *value) : builder_.unsupported(at, node);
}

}  // namespace beamty::core::erlang

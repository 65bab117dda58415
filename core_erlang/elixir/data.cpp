// The nodes that patterns and expressions share.
#include <algorithm>

#include "common/unicode.hpp"
#include "core_erlang/elixir/lowering.hpp"

namespace beamty::core::elixir {
namespace {

struct Specifiers {
  Segment segment;
  const Term* size = nullptr;
};

/// Reads a chain such as `integer-signed-size(8)`.
Specifiers read_specifiers(const Term& chain) {
  Specifiers result;
  std::uint16_t unit = 0;
  const auto read = [&](const Term& specifier) {
    if (is_form(specifier, "size"_atom, 1)) {
      result.size = &specifier[2][0];
    } else if (is_form(specifier, "unit"_atom, 1)) {
      unit = position_number<std::uint16_t>(specifier[2][0]);
    } else if (!apply_specifier(result.segment, specifier[0].atom())) {
      Builder::refuse("an unknown segment type");
    }
  };
  const Term* rest = &chain;
  for (; is_form(*rest, "-"_atom, 2); rest = &(*rest)[2][0]) read((*rest)[2][1]);
  read(*rest);
  set_unit(result.segment, unit);
  return result;
}

bool names_struct(const Term& entry) { return entry.is_tagged("__struct__"_atom, 2); }

}  // namespace

NodeId Lowering::lower(const Term& node, Place parent) {
  const auto step = builder_.descend();
  if (node.is_tuple(3)) return form(node, parent);
  if (node.is_tuple(2)) return tuple(node.elements(), parent);
  return node.is_list() ? list(node, parent) : literal(node, parent);
}

NodeId Lowering::lower_in(Context context, const Term& node, Place parent) {
  const auto setting = builder_.enter(context);
  return lower(node, parent);
}

NodeId Lowering::lower_operand(const Term& node, Place parent) {
  return lower_in(builder_.in_pattern() ? Context::guard : builder_.context(), node, parent);
}

void Lowering::push_all(Terms nodes, Place parent) {
  for (const Term& node : nodes) builder_.push(lower(node, parent));
}

NodeId Lowering::literal(const Term& node, Place at) {
  switch (node.kind) {
    case Term::Kind::atom: return builder_.atom(at, node.atom());
    case Term::Kind::integer:
    case Term::Kind::floating: return builder_.number(at, node);
    case Term::Kind::binary: return builder_.text(Kind::binary, at, node.bytes());
    case Term::Kind::pid: return builder_.unknown(at, Unknown::pid);
    case Term::Kind::port: return builder_.unknown(at, Unknown::port);
    case Term::Kind::reference: return builder_.unknown(at, Unknown::reference);
    case Term::Kind::function:
      if (node.count != 3 || builder_.context() != Context::body)
        return builder_.unknown(at, Unknown::function);
      return builder_.reference(at, {node[0].atom(), node[1].atom(), arity_of(node[2])});
    default: return builder_.unsupported(at, node);
  }
}

NodeId Lowering::form(const Term& node, Place parent) {
  if (is_form(node, "case"_atom, 2) && builder_.context() == Context::body) return case_of(node, parent);
  const Metadata metadata(node[1]);
  const Place at = authorship_.locate(node, metadata, parent);
  if (is_variable(node)) return variable(node, metadata, at);
  const Terms parts = node[2].list();
  switch (node[0].is_atom() ? node[0].atom() : Atom{}) {
    case "{}"_atom: return tuple(parts, at);
    case "%{}"_atom: return map(parts, nullptr, at);
    case "%"_atom: return map(node[2][1][2].list(), &node[2][0], at);
    case "<<>>"_atom: return bitstring(parts, at);
    case "__block__"_atom: return parts.size() == 1 ? lower(parts[0], at) : control(node, at);
    case "^"_atom:
      if (!builder_.in_pattern()) return lower(node[2][0], at);
      return builder_.node(Kind::pin, at, {lower_operand(node[2][0], at)});
    case "="_atom:
      if (!builder_.in_pattern()) return control(node, at);
      return builder_.node(Kind::both, at, {lower(node[2][0], at), lower(node[2][1], at)});
    case Atom{}: return call(node, metadata, at);
    default: return control(node, at);
  }
}

NodeId Lowering::variable(const Term& node, const Metadata& metadata, Place at) {
  const Atom name = node[0].atom();
  if (name == "_"_atom && builder_.in_pattern()) return builder_.wildcard(at);
  if (name == "__CALLER__"_atom) return builder_.unknown(at, Unknown::anything);
  if (name == "__STACKTRACE__"_atom) return builder_.unknown(at, Unknown::stacktrace);
  // The version alone is not enough: each default argument numbers its variables afresh.
  Slot& slot = slots_[hash_combine(hash_of(name), metadata.version.value_or(0))];
  if (!builder_.in_pattern()) {
    return slot == KeyIndex::kAbsent ? builder_.unsupported(at, node)
                                     : builder_.leaf(Kind::variable, at, slot);
  }
  if (slot != KeyIndex::kAbsent && slot >= head_start_) return builder_.pin(at, slot);
  slot = builder_.new_slot(is_macro_variable(node) || metadata.has_counter ? Atom{} : name);
  return builder_.leaf(Kind::bind, at, slot);
}

NodeId Lowering::tuple(Terms elements, Place at) {
  const auto from = builder_.mark();
  push_all(elements, at);
  return builder_.close(Kind::tuple, at, from);
}

/// Pushes a list's elements and returns its tail, if it has one.
const Term* Lowering::push_elements(Terms elements, Place at) {
  if (elements.empty() || !is_form(elements.back(), "|"_atom, 2)) {
    push_all(elements, at);
    return nullptr;
  }
  push_all(elements.first(elements.size() - 1), at);
  builder_.push(lower(elements.back()[2][0], at));
  return &elements.back()[2][1];
}

NodeId Lowering::list(const Term& node, Place at) {
  const auto from = builder_.mark();
  const Term* tail = &node;
  while (tail != nullptr) {
    if (tail->is_list()) {
      tail = push_elements(tail->list(), at);
    } else if (builder_.in_pattern() && is_erlang_call(*tail, "++"_atom, 2)) {
      if (push_elements((*tail)[2][0].list(), at) != nullptr)
        Builder::refuse("a `++` pattern with two tails");
      tail = &(*tail)[2][1];
    } else {
      builder_.push(lower(*tail, at));
      break;
    }
  }
  return builder_.list(at, from, tail != nullptr);
}

NodeId Lowering::map(Terms entries, const Term* struct_name, Place at) {
  const auto from = builder_.mark();
  if (entries.size() == 1 && is_form(entries[0], "|"_atom, 2)) {
    if (builder_.in_pattern()) return builder_.unsupported(at, entries[0]);
    builder_.push(lower(entries[0][2][0], at));
    for (const Term& entry : entries[0][2][1].list()) builder_.push(pair(entry, true, at));
    return builder_.close(Kind::map_update, at, from,
                          struct_name != nullptr ? hash_of(struct_name->atom()) : 0);
  }
  const bool is_exact = builder_.in_pattern();
  // Of repeated keys the last counts, so only a lone `__struct__` pair may move to the front.
  const Term* moved = nullptr;
  if (struct_name != nullptr) {
    builder_.push(builder_.node(Kind::pair, at.with_if(is_exact, exact),
                                {builder_.atom(at, "__struct__"_atom), lower(*struct_name, at)}));
  } else if (std::count_if(entries.begin(), entries.end(), names_struct) == 1) {
    const Term& entry = *std::find_if(entries.begin(), entries.end(), names_struct);
    if (entry[1].is_atom()) moved = &entry;
  }
  if (moved != nullptr) builder_.push(pair(*moved, is_exact, at));
  for (const Term& entry : entries) {
    if (&entry != moved) builder_.push(pair(entry, is_exact, at));
  }
  return builder_.close(Kind::map, at.with_if(struct_name != nullptr, struct_syntax), from);
}

NodeId Lowering::pair(const Term& entry, bool is_exact, Place at) {
  return builder_.node(Kind::pair, at.with_if(is_exact, exact),
                       {lower_operand(entry[0], at), lower(entry[1], at)});
}

NodeId Lowering::bitstring(Terms segments, Place at) {
  if (segments.empty()) return builder_.text(Kind::binary, at, "");
  const auto from = builder_.mark();
  for (const Term& node : segments) push_segments(node, at);
  return builder_.close(Kind::bitstring, at, from);
}

void Lowering::push_segments(const Term& node, Place parent) {
  if (!is_form(node, "::"_atom, 2)) Builder::refuse("a segment without a type");
  const Place at = authorship_.locate(node, parent);
  const Term& value = node[2][0];
  const auto [segment, size] = read_specifiers(node[2][1]);
  if (!value.is_binary() || size != nullptr) {
    const auto from = builder_.mark();
    builder_.push(lower(value, at));
    if (size != nullptr) builder_.push(lower_operand(*size, at));
    builder_.push(builder_.segment(at, from, segment));
  } else if (segment.type == Segment::Type::utf16 || segment.type == Segment::Type::utf32) {
    for (std::string_view rest = value.bytes(); !rest.empty();) {
      const char32_t character = take_code_point(rest).value_or(kReplacementCharacter);
      builder_.push(builder_.node(Kind::segment, at, {builder_.integer(at, character)}, segment.pack()));
    }
  } else {
    builder_.push(builder_.text_segment(at, value.bytes()));
  }
}

}  // namespace beamty::core::elixir

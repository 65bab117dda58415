// Tuple records and native records.
#include <algorithm>

#include "core_erlang/erlang/lowering.hpp"

namespace beamty::core::erlang {
namespace {

/// `_ = V`.
bool sets_other_fields(const Term& field) { return field[2][0].is("var"_atom); }

std::uint32_t position_in(const RecordLayout& layout, const Term& name_node) {
  const auto found = layout.positions.find(name_node[2].atom());
  if (found == layout.positions.end()) Builder::refuse("a field that its record does not have");
  return found->second;
}

Integer tuple_size(const RecordLayout& layout) { return static_cast<std::int64_t>(layout.fields.size()) + 1; }

}  // namespace

const RecordLayout& Lowering::layout_of(const Term& name) const {
  const auto found = names_.records.find(name.atom());
  if (found == names_.records.end()) Builder::refuse("a record that is not declared");
  return found->second;
}

/// Null for a native record.
const RecordLayout* Lowering::tuple_layout_of(const Term& name) const {
  if (!name.is_atom()) return nullptr;
  const RecordLayout& layout = layout_of(name);
  return layout.native ? nullptr : &layout;
}

std::uint32_t Lowering::record_index(const Term& name) {
  if (name.is_list()) return builder_.record_index({});
  if (name.is_tuple(2)) return builder_.record_index({name[0].atom(), name[1].atom()});
  return builder_.record_index({layout_of(name).module, name.atom()});
}

NodeId Lowering::record(const Term& node, Place at) {
  const bool is_update = node.count == 5;
  if (is_update && builder_.in_pattern()) return builder_.unsupported(at, node);
  const Term& name = node[is_update ? 3 : 2];
  const Terms written = node[is_update ? 4 : 3].list();
  const RecordLayout* layout = tuple_layout_of(name);
  const auto from = builder_.mark();
  if (is_update) builder_.push(lower(node[2], at));
  if (layout != nullptr && !is_update &&
      (!builder_.in_pattern() || std::any_of(written.begin(), written.end(), sets_other_fields))) {
    push_every_field(*layout, written, at);
  } else {
    for (const Term& entry : written) {
      if (layout != nullptr) position_in(*layout, entry[2]);
      builder_.push(field(entry, at));
    }
  }
  return builder_.close(is_update ? Kind::record_update : Kind::record, at, from, record_index(name));
}

NodeId Lowering::field(const Term& node, Place parent) {
  const Place at = locate(node, parent);
  return builder_.node(Kind::field, at, {lower(node[3], at)}, hash_of(node[2][2].atom()));
}

void Lowering::push_every_field(const RecordLayout& layout, Terms written, Place at) {
  builder_.spend(written.size());
  std::vector<const Term*> given(layout.fields.size());
  const Term* others = nullptr;
  for (const Term& entry : written) {
    if (sets_other_fields(entry)) {
      others = &entry[3];
    } else {
      given[position_in(layout, entry[2])] = &entry;
    }
  }
  for (std::size_t index = 0; index < given.size(); ++index) {
    if (given[index] != nullptr) {
      builder_.push(field(*given[index], at));
      continue;
    }
    const auto copying = builder_.copy();
    const RecordLayout::Field& declared = layout.fields[index];
    const NodeId value = others != nullptr ? lower(*others, at) : default_value(declared.initial, at);
    builder_.push(builder_.node(Kind::field, at.with(implicit), {value}, hash_of(declared.name)));
  }
}

NodeId Lowering::default_value(const Term* initial, Place at) {
  if (initial == nullptr) return builder_.atom(at.with(generated), "undefined"_atom);
  const Setting here(keeps_position_, true);
  const Scope::Level level(scope_);
  const auto isolated = scope_.isolate();
  return lower(*initial, at);
}

NodeId Lowering::record_access(const Term& node, Place at) {
  if (const RecordLayout* layout = tuple_layout_of(node[3])) position_in(*layout, node[4]);
  const NodeId subject = lower(node[2], at);
  const NodeId name = builder_.atom(locate(node[4], at), node[4][2].atom());
  return builder_.node(Kind::record_access, at, {subject, name}, record_index(node[3]));
}

NodeId Lowering::field_position(const Term& node, Place at) {
  return builder_.integer(at, std::int64_t{position_in(layout_of(node[2]), node[3])} + 2);
}

NodeId Lowering::record_info(Terms arguments, Place at) {
  const RecordLayout& layout = layout_of(arguments[1][2]);
  if (arguments[0][2].is("size"_atom)) return builder_.integer(at, tuple_size(layout));
  const auto copying = builder_.copy();
  const auto from = builder_.mark();
  for (const RecordLayout::Field& declared : layout.fields) builder_.push(builder_.atom(at, declared.name));
  return builder_.list(at, from, false);
}

NodeId Lowering::record_test(Terms arguments, Place at) {
  const Term& name = arguments[1][2];
  const RecordLayout& layout = layout_of(name);
  const auto from = builder_.mark();
  builder_.push(lower(arguments[0], at));
  if (layout.native) builder_.push(builder_.atom(at, layout.module));
  builder_.push(builder_.atom(at, name.atom()));
  if (!layout.native) builder_.push(builder_.integer(at, tuple_size(layout)));
  return builder_.call(at, "erlang"_atom, "is_record"_atom, from);
}

}  // namespace beamty::core::erlang

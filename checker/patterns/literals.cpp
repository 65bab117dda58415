#include "checker/patterns/literals.hpp"

#include <algorithm>
#include <numeric>

namespace beamty::checker {
namespace {

using core::Kind;
using SegmentType = core::Segment::Type;

/// Larger constant sizes are treated as unknown.
constexpr std::int64_t kSegmentSizeLimit = std::int64_t{1} << 32;
constexpr std::uint64_t kRangedIntegerBits = 128;

bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(),
                     [](char byte) { return static_cast<unsigned char>(byte) < 0x80; });
}

Type string_type(std::string_view text) {
  static const Type bytes = nonempty_list(common().byte);
  static const Type characters = nonempty_list(common().character);
  // In UTF-8, a code point above 255 starts with a byte above 0xC3.
  const auto is_wide = [](char byte) { return static_cast<unsigned char>(byte) > 0xC3; };
  return std::any_of(text.begin(), text.end(), is_wide) ? characters : bytes;
}

Type integers_of_width(std::uint64_t bits, bool is_signed) {
  if (bits == 0) return types::integer(0);
  const std::uint64_t magnitude = is_signed ? bits - 1 : bits;
  const Integer limit = magnitude < 62 ? Integer(std::int64_t{1} << magnitude)
                                       : *Integer::compute(Integer::Operator::shift_left, 1,
                                                           static_cast<std::int64_t>(magnitude));
  return types::integer_range(is_signed ? -limit : Integer(0), limit - 1);
}

}  // namespace

bool is_literal(const core::Function& function, NodeId node) {
  switch (function[node].kind) {
    case Kind::atom:
    case Kind::integer:
    case Kind::floating:
    case Kind::string:
    case Kind::binary: return true;
    case Kind::tuple:
    case Kind::list:
    case Kind::map:
    case Kind::pair:
    case Kind::bitstring:
    case Kind::segment: {
      const auto children = function.children(node);
      return std::all_of(children.begin(), children.end(),
                         [&](NodeId child) { return is_literal(function, child); });
    }
    default: return false;
  }
}

Type constant_type(const core::Function& function, NodeId node) {
  const core::Node& constant = function[node];
  switch (constant.kind) {
    case Kind::atom: return types::atom(constant.atom());
    case Kind::integer: return types::integer(constant.integer());
    case Kind::floating: return kAnyFloat;
    case Kind::string: return string_type(function.texts[constant.value]);
    default: return types::bitstring(function.texts[constant.value].size() * 8, 0);
  }
}

Bounds constant_bounds(const core::Function& function, NodeId node) {
  const core::Node& constant = function[node];
  if (constant.kind == Kind::string) {
    const std::string& text = function.texts[constant.value];
    if (text.size() > kExactListLength || !is_ascii(text)) return Bounds::within(string_type(text));
    Type cells = types::empty_list();
    for (std::size_t count = text.size(); count > 0; --count)
      cells = cons(types::integer(text[count - 1]), cells);
    return Bounds::exactly(cells);
  }
  const Type type = constant_type(function, node);
  const bool is_single = constant.kind == Kind::atom || constant.kind == Kind::integer ||
                         (constant.kind == Kind::binary && function.texts[constant.value].empty());
  return {type, is_single ? type : none()};
}

void BitCount::add(BitCount other) {
  base += other.base;
  unit = std::gcd(unit, other.unit);
}

BitCount segment_bits(const core::Function& function, NodeId segment) {
  const auto specifiers = core::Segment::unpack(function[segment].value);
  const auto children = function.children(segment);
  if (children.size() > 1) {
    const core::Node& size = function[children[1]];
    if (size.kind != Kind::integer || size.integer() < 0 || size.integer() > kSegmentSizeLimit) {
      return {0, specifiers.unit};
    }
    return {static_cast<std::uint64_t>(size.integer().small()) * specifiers.unit, 0};
  }
  switch (specifiers.type) {
    case SegmentType::integer: return {8, 0};
    case SegmentType::floating: return {64, 0};
    case SegmentType::utf8: return {8, 8};
    case SegmentType::utf16: return {16, 16};
    case SegmentType::utf32: return {32, 0};
    default: {
      const core::Node& value = function[children[0]];
      if (value.kind == Kind::binary) return {function.texts[value.value].size() * 8, 0};
      return {0, specifiers.unit};
    }
  }
}

Type matched_segment_type(const core::Function& function, NodeId segment) {
  const auto specifiers = core::Segment::unpack(function[segment].value);
  const BitCount bits = segment_bits(function, segment);
  switch (specifiers.type) {
    case SegmentType::integer:
      if (bits.unit == 0 && bits.base <= kRangedIntegerBits)
        return integers_of_width(bits.base, specifiers.is_signed);
      return specifiers.is_signed ? kAnyInteger : common().non_negative;
    case SegmentType::floating: return kAnyFloat;
    case SegmentType::binary:
    case SegmentType::bitstring: return bits.type();
    default: return common().character;
  }
}

std::optional<std::size_t> field_position(const TypeAlias& record, Atom field) {
  const auto& positions = shape_of(record).positions;
  const auto found = positions.find(field);
  return found != positions.end() ? std::optional(found->second) : std::nullopt;
}

Type record_with(PatternContext& context, NodeId node, Atom field, Type value) {
  const TypeAlias* record = context.record_of(node);
  if (record == nullptr || record->record->native) {
    const core::RecordName name = context.function().records[context.function()[node].value];
    const types::MapEntry entry{types::atom(field), value};
    return types::native_record(name.module, name.name, {&entry, field == Atom{} ? 0U : 1U});
  }
  if (value == term()) return shape_of(*record).any;
  SmallVector<Type, 32> fields(record->record->fields.size(), term());
  if (const auto position = field_position(*record, field)) fields[*position] = value;
  return record_type(*record, fields);
}

Type field_of(PatternContext& context, NodeId node, Type type, Atom field) {
  const TypeAlias* record = context.record_of(node);
  const auto position = record != nullptr ? field_position(*record, field) : std::nullopt;
  const bool is_tuple = position && !record->record->native;
  const Type value = is_tuple ? tuple_element(type, *position + 1) : record_field(type, field);
  if (!position || !is_gradual(value)) return value;
  // A dynamic record is taken to keep to its declaration.
  const Type trusted = static_part(value) | (gradual(value) & context.trusted_field(*record, *position));
  return is_empty(trusted) ? value : trusted;
}

}  // namespace beamty::checker

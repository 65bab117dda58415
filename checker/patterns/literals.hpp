// The types of constants, bitstring segments and records, which expressions, patterns and guards share.
#pragma once

#include <optional>

#include "checker/patterns/context.hpp"

namespace beamty::checker {

/// Lists longer than this are typed by their elements rather than cell by cell.
constexpr std::size_t kExactListLength = 16;

/// An atom, number, string or constant binary, or a tuple or list of those.
bool is_literal(const core::Function& function, NodeId node);
/// The type of a constant without children: sure only if it is a single value.
/// In a pattern or guard a short string is its exact characters.
Bounds constant_bounds(const core::Function& function, NodeId node);
/// The same for an expression, where a string is just a string.
Type constant_type(const core::Function& function, NodeId node);

/// base + k * unit, for sums of segments.
struct BitCount {
  std::uint64_t base = 0;
  std::uint64_t unit = 0;

  void add(BitCount other);
  Type type() const { return types::bitstring(base, unit); }
};
/// The bits that a segment takes, as far as its own specifiers and a constant value say.
BitCount segment_bits(const core::Function& function, NodeId segment);
/// The values that matching a segment yields.
Type matched_segment_type(const core::Function& function, NodeId segment);

std::optional<std::size_t> field_position(const TypeAlias& record, Atom field);
/// The records that `node` names, with `value` in `field` unless that is `Atom{}`.
Type record_with(PatternContext& context, NodeId node, Atom field = {}, Type value = term());
/// The field of those records in `type` that `node` names.
Type field_of(PatternContext& context, NodeId node, Type type, Atom field);

}  // namespace beamty::checker

#include "checker/patterns/subsumption.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "checker/patterns/patterns.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

/// A binary pattern that is some constant bytes, and then perhaps any binary.
struct Prefix {
  std::string bytes;
  bool is_open = false;
};

std::optional<Prefix> prefix_of(const core::Function& function, NodeId pattern) {
  if (function[pattern].kind == Kind::binary) return Prefix{function.texts[function[pattern].value]};
  if (function[pattern].kind != Kind::bitstring) return std::nullopt;
  Prefix prefix;
  for (const NodeId segment : function.children(pattern)) {
    const core::Node& value = function[function.child(segment, 0)];
    const auto specifiers = core::Segment::unpack(function[segment].value);
    const bool is_bytes = specifiers.type == core::Segment::Type::binary && specifiers.unit == 8 &&
                          function[segment].child_count == 1;
    if (!is_bytes || prefix.is_open || (value.kind != Kind::binary && !is_irrefutable(value)))
      return std::nullopt;
    prefix.is_open = value.kind != Kind::binary;
    if (!prefix.is_open) prefix.bytes += function.texts[value.value];
  }
  return prefix;
}

bool covers(const core::Function& function, NodeId general, NodeId specific);

bool covers_each(const core::Function& function, std::span<const NodeId> general,
                 std::span<const NodeId> specific) {
  return std::equal(general.begin(), general.end(), specific.begin(), specific.end(),
                    [&](NodeId left, NodeId right) { return covers(function, left, right); });
}

bool covers_pairs(const core::Function& function, std::span<const NodeId> general,
                  std::span<const NodeId> specific) {
  return std::all_of(general.begin(), general.end(), [&](NodeId pair) {
    return std::any_of(specific.begin(), specific.end(), [&](NodeId other) {
      return covers_each(function, function.children(pair), function.children(other));
    });
  });
}

bool covers(const core::Function& function, NodeId general, NodeId specific) {
  const core::Node& left = function[general];
  const core::Node& right = function[specific];
  if (is_irrefutable(left)) return true;
  if (left.kind == Kind::both) {
    return covers(function, function.child(general, 0), specific) &&
           covers(function, function.child(general, 1), specific);
  }
  if (right.kind == Kind::both) {
    return covers(function, general, function.child(specific, 0)) ||
           covers(function, general, function.child(specific, 1));
  }
  if (left.kind == Kind::binary || left.kind == Kind::bitstring) {
    const auto first = prefix_of(function, general);
    const auto second = first ? prefix_of(function, specific) : std::nullopt;
    return second && (first->is_open ? second->bytes.starts_with(first->bytes)
                                     : !second->is_open && first->bytes == second->bytes);
  }
  if (left.kind != right.kind) return false;
  switch (left.kind) {
    case Kind::atom:
    case Kind::integer:
    case Kind::floating: return left.value == right.value;
    case Kind::string: return function.texts[left.value] == function.texts[right.value];
    case Kind::list:
    case Kind::tuple:
      return left.has(core::has_tail) == right.has(core::has_tail) &&
             covers_each(function, function.children(general), function.children(specific));
    // `%name{}` also asks for an atom.
    case Kind::map:
      return (!left.has(core::struct_syntax) || right.has(core::struct_syntax)) &&
             covers_pairs(function, function.children(general), function.children(specific));
    default: return false;
  }
}

}  // namespace

bool subsumes(const core::Function& function, NodeId earlier, NodeId later) {
  return function.guards(earlier).empty() &&
         covers_each(function, function.patterns(earlier), function.patterns(later));
}

}  // namespace beamty::checker

// The values that a pattern accepts.
#pragma once

#include "checker/patterns/guards.hpp"
#include "checker/support/function_ref.hpp"

namespace beamty::checker {

/// The potentially and surely accepted types of `pattern`, with its variables bounded by `guard`.
Bounds pattern_bounds(PatternContext& context, NodeId pattern, const Conjunction& guard);

/// Visits the direct sub-patterns of a tuple, list, map or record pattern, in order.
template <typename Visit>
void for_each_subpattern(const core::Function& function, NodeId pattern, const Visit& visit) {
  const core::Kind kind = function[pattern].kind;
  const bool is_keyed = kind == core::Kind::map || kind == core::Kind::record;
  for (const NodeId child : function.children(pattern))
    visit(is_keyed ? function.children(child).back() : child);
}

/// The type of such a pattern, given one for each sub-pattern. A key that no map type can name is left out.
Type compose_pattern(PatternContext& context, NodeId pattern, std::span<const Type> parts);

inline bool is_irrefutable(const core::Node& pattern) {
  return pattern.kind == core::Kind::wildcard || pattern.kind == core::Kind::bind;
}

}  // namespace beamty::checker

// Guard analysis (§3.2 and §4.2 of the paper): a guard becomes alternatives, each bounding some variables.
#pragma once

#include "checker/patterns/context.hpp"

namespace beamty::checker {

struct Constraint {
  Slot slot = 0;
  Bounds bounds;
};

/// The guard can succeed this way only if each variable is in its possible type. If `is_certain`, it does
/// succeed whenever each is in its sure type.
struct Conjunction {
  SmallVector<Constraint, 3> constraints;
  bool is_certain = true;

  Bounds bounds_of(Slot slot) const;
};
using Alternatives = SmallVector<Conjunction, 2>;

/// `guards` are a clause's alternatives; none means that it always succeeds.
Alternatives analyse_guards(PatternContext& context, std::span<const NodeId> guards);
/// One conjunction that admits all that any of them does.
Conjunction hull_of(std::span<const Conjunction> alternatives);

/// An upper bound of a guard expression, such as a key or a pinned value.
Type estimate(PatternContext& context, NodeId expression);

}  // namespace beamty::checker

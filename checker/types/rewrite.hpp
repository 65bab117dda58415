// Bounds, and the two sides of consistent subtyping, all come from rewriting the markers at every depth.
#pragma once

#include "checker/types/store.hpp"

namespace beamty::types::detail {

enum class Mode : std::uint8_t {
  upper,    // markers are erased
  lower,    // what is under δ goes; other markers are erased
  relax,    // markers are erased, then δ and ε ∧ kinds are admitted
  refuse,   // what `relax` does under a negation: δ and ε are kept out
  tighten,  // brands are erased; what is static says so, with ¬δ ∧ ¬ε; optional entries under δ go
  tighten_tail,  // the same in the tail of a cons cell, where [] stands in for whatever is under δ
  show,          // undoes the negated markers that subtracting a relaxed type leaves
  unmark,        // what `show` does under a negation: whatever has a marker goes
};

Type rewrite(Type type, Mode mode);

/// `fits` by its definition, with no shortcut.
inline bool fits_by_definition(Type given, Type expected) {
  return is_subtype(rewrite(given, Mode::tighten), rewrite(expected, Mode::relax));
}

}  // namespace beamty::types::detail

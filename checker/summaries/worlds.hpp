// The two worlds whose summaries are kept: that in which every declaration holds, and that of code alone.
// A summary is made on demand, after those of its callees, by whichever thread asks first.
#pragma once

#include "checker/typing/run.hpp"

namespace beamty::checker {

const World& as_declared();
const World& by_code_alone();

/// In `as_declared`, at the function's level but no higher than `gradual`: so `strict` changes no summary.
const Analysis& analysis_of(const FunctionInfo& function);
/// Requires `has_code` or `is_typed_by_body`.
const Summary& summary_by_code(const FunctionInfo& function);

}  // namespace beamty::checker

// What Dialyzer and Dialyxir call the faults that beamty finds.
#pragma once

#include <string_view>
#include <vector>

#include "checker/finding.hpp"
#include "core_erlang/module.hpp"

namespace beamty::project {

/// By `-dialyzer` or `@dialyzer`.
bool is_silenced_by_attribute(const checker::Finding& finding, const core::Module& module);

/// The kinds of warning that Dialyzer might give for the finding.
std::vector<std::string_view> dialyxir_kinds_of(const checker::Finding& finding);
/// Also those that no finding has. Some come twice.
std::vector<std::string_view> all_dialyxir_kinds();

}  // namespace beamty::project

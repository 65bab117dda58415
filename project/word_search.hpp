// Looks for names in all the files in sight, without lowering any.
#pragma once

#include "project/workspace.hpp"

namespace beamty::project {

/// For `Checker::settle_misspellings`. It refers to `workspace`.
checker::WordSearch word_search_in(const Workspace& workspace, std::size_t jobs);

}  // namespace beamty::project

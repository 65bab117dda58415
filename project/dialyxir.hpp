// The findings that the entries of Dialyxir's ignore file stand for.
#pragma once

#include "project/dialyxir_file.hpp"
#include "project/report.hpp"
#include "project/workspace.hpp"

namespace beamty::project {

/// The project's file, or nothing. What is wrong with it is in the notes.
DialyxirIgnores load_dialyxir_ignores(const std::vector<std::string>& paths);

bool is_silenced_by(const DialyxirIgnores& ignores, const Diagnostic& diagnostic, const Unit& unit,
                    const Workspace& workspace);

}  // namespace beamty::project

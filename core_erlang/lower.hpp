// From a `.beam` file to the core calculus.
#pragma once

#include "beamreader/beam_file.hpp"
#include "common/tasks.hpp"
#include "core_erlang/module.hpp"

namespace beamty::core {

/// Throws `beam::FormatError` if the file is damaged. An unknown construct is recorded, not thrown.
/// The functions of a large module are lowered in parts, which go to `share`.
Module lower(const beam::BeamFile& file, TaskRunner share = run_in_turn);

/// The module in readable form, for `beamty dump --core`.
std::string print(const Module& module);

}  // namespace beamty::core

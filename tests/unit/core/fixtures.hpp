// The compiled modules in tests/fixtures.
#pragma once

#include <string>

#include "beamreader/files.hpp"
#include "beamreader/limits.hpp"
#include "core_erlang/lower.hpp"

namespace beamty::core {

inline std::string fixture_path(const std::string& name) { return BEAMTY_TESTS_FOLDER "/fixtures/" + name; }

/// `name` is, for example, `otp29/erlang_syntax`.
inline beam::BeamFile fixture(const std::string& name) {
  return beam::BeamFile(beam::read_file(fixture_path(name + ".beam"), beam::kMaxInflatedBytes));
}

}  // namespace beamty::core

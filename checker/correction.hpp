// A change that makes a refuted declaration true, told without the source text, which the checker never sees.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "common/atom.hpp"

namespace beamty::checker {

struct Correction {
  std::string text;  // a type, in the source's own syntax

  friend bool operator==(const Correction&, const Correction&) = default;
};

}  // namespace beamty::checker

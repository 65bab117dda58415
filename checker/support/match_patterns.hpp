// The marks of an ETS or Mnesia match pattern.
#pragma once

#include "common/atom.hpp"

namespace beamty::checker {

/// `'_'`, `'$1'` and their like.
inline bool is_match_variable(Atom atom) {
  const std::string_view name = name_of(atom);
  return name == "_" || (name.size() > 1 && name[0] == '$' &&
                         name.find_first_not_of("0123456789_$", 1) == std::string_view::npos);
}

}  // namespace beamty::checker

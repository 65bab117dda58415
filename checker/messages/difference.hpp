// Where inside two types the mismatch lies.
#pragma once

#include "checker/messages/type_text.hpp"

namespace beamty::checker {

struct Difference {
  /// One level down: `key :cents`, and the text around it, `%{cents: ` and `, ...}`.
  struct Step {
    std::string words;
    std::string before;
    std::string after;
  };

  std::vector<Step> path;  // the outermost first
  Type expected;           // these two are at its end
  Type given;
  std::string remark;  // `lacks the key :id`, where the two types do not say it
  bool has_stray_keys = false;

  bool is_located() const { return !path.empty() || !remark.empty(); }
};

/// Descends for as long as one part of `given` explains the mismatch: by being disjoint if `is_certain`. Of a
/// union, it follows the member that comes nearest. With a `column` such as "argument", the types are rows.
Difference find_difference(Type given, Type expected, bool is_certain, const TypeText& text,
                           std::string_view column = {});

/// As much as it takes to tell the two apart.
Look look_for(const Difference& difference);

}  // namespace beamty::checker

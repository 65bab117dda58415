// The language of `io:format`: what a format asks of its values.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "checker/support/basics.hpp"

namespace beamty::checker {

struct Directives {
  struct Parameter {
    std::string_view directive;
    Type type;
  };
  std::vector<Parameter> parameters;
  std::optional<std::string_view> invalid;  // the first directive that no values suit
  bool gives_bytes = true;                  // no character above 255 can come out
};

/// The result points into `format`.
Directives read_directives(std::string_view format);
/// The text of a string, a binary or a list of characters. Characters beyond ASCII need not be exact.
std::optional<std::string> literal_text(const core::Function& function, NodeId id);

}  // namespace beamty::checker

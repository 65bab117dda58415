#include "checker/program/default_arguments.hpp"

#include <algorithm>

namespace beamty::checker {

using core::NodeId;

std::vector<std::size_t> forwarded_positions(const core::Function& function) {
  std::vector<std::size_t> positions;
  if (function.children(function.root).size() != 1) return positions;
  const NodeId clause = function.child(function.root, 0);
  const NodeId call = function.body(clause);
  if (function[call].kind != core::Kind::call) return positions;
  const auto arguments = function.children(call);
  for (const NodeId parameter : function.patterns(clause)) {
    const auto found = std::find_if(arguments.begin(), arguments.end(), [&](NodeId argument) {
      return function[parameter].kind == core::Kind::bind &&
             function[argument].kind == core::Kind::variable &&
             function[argument].value == function[parameter].value;
    });
    if (found == arguments.end() || arguments.size() != function.defaults_for) return {};
    positions.push_back(static_cast<std::size_t>(found - arguments.begin()));
  }
  return positions;
}

}  // namespace beamty::checker

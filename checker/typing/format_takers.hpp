// Which functions take a format: those with that role, those that hand one on, and those declared to.
#pragma once

#include "checker/builtins/callee.hpp"

namespace beamty::checker {

struct FormatTaker {
  bool has_values = true;  // in the next argument
  fault::FormatUse use = fault::FormatUse::raises;
};

/// If the callee takes a format as argument `index`.
std::optional<FormatTaker> format_taker(const Callee& callee, std::size_t index);
/// Whether the node is a call of `++`.
bool is_append(const core::Function& body, NodeId node);

}  // namespace beamty::checker

#include "checker/typing/private_calls.hpp"

#include "checker/typing/checks.hpp"
#include "checker/typing/handlers.hpp"

namespace beamty::checker {

PrivateCall* PrivateCalls::note_private_call(NodeId site, const Callee& callee,
                                             std::span<const Operand> arguments) {
  const FunctionInfo* function = callee.function;
  if (function == nullptr || options_.call_depth > 0 || !has_known_callers(*function)) return nullptr;
  const Types given = arguments.empty() ? Types(callee.name.arity, dynamic()) : types_of(arguments);
  return &private_calls_.emplace_back(PrivateCall{.callee = function,
                                                  .arguments = {given.begin(), given.end()},
                                                  .site = site,
                                                  .follows_failure = checks().is_broken()});
}

PrivateCall* PrivateCalls::private_call_at(NodeId site) {
  const bool is_there = !private_calls_.empty() && private_calls_.back().site == site;
  return is_there && !handlers().take_any_error() ? &private_calls_.back() : nullptr;
}

}  // namespace beamty::checker

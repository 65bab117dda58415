// The calls to private functions, kept for typing those with the arguments that they are really given.
#pragma once

#include "checker/typing/part.hpp"

namespace beamty::checker {

class PrivateCalls : Part {
 public:
  explicit PrivateCalls(Context& context) : Part(context) {}

  /// With no arguments, the function escapes and may be called with anything.
  PrivateCall* note_private_call(NodeId site, const Callee& callee, std::span<const Operand> arguments);
  /// The private call that has just been evaluated at `site`, unless a handler may be meant for its misuse.
  PrivateCall* private_call_at(NodeId site);
  std::size_t count() const { return private_calls_.size(); }
  PrivateCall& numbered(std::size_t index) { return private_calls_[index]; }
  std::vector<PrivateCall> take() { return std::move(private_calls_); }

 private:
  std::vector<PrivateCall> private_calls_;
};

}  // namespace beamty::checker

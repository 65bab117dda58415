// A world in which some premises are withheld, for finding out which of them a problem needs.
#pragma once

#include <unordered_map>

#include "checker/typing/run.hpp"

namespace beamty::checker {

/// For one thread. A withheld spec gives way to the function's body.
class Trial final : public World {
 public:
  struct Amendment {
    Premise premise;
    Type values;
  };

  /// The functions in `reopened` are summarised again here; all others keep their summaries.
  Trial(std::span<const Premise> withheld, std::span<const FunctionInfo* const> reopened,
        std::optional<Amendment> amendment, Level level, Reliance& reliance);

  bool grants(const Premise& premise, const FunctionInfo& user) const override;
  const Summary* summary_of(const FunctionInfo& callee) const override;
  const Summary* summary_despite_spec(const FunctionInfo& callee) const override;
  Type amendment(const Premise& premise) const override;

  /// Whether a budget ran out.
  bool is_incomplete() const { return is_incomplete_; }

 private:
  std::span<const Premise> withheld_;
  std::optional<Amendment> amendment_;
  std::unordered_map<const FunctionInfo*, std::optional<Summary>> summaries_;
  bool is_incomplete_ = false;
};

}  // namespace beamty::checker

// The work that one question may take.
#pragma once

#include "checker/types/type.hpp"

namespace beamty::checker {

/// Steps are counted by the checker's own rules, so they do not depend on caches or threads. The algebra's
/// work does, and only has a fuse. Neither is charged to an enclosing budget: a memoised answer must not
/// depend on who asked first. Running out of either throws `types::BudgetExhausted`.
class Budget {
 public:
  /// For a question about code of this size.
  explicit Budget(std::size_t nodes);
  ~Budget();
  Budget(const Budget&) = delete;
  Budget& operator=(const Budget&) = delete;

  static void spend(std::uint64_t steps);
  static std::uint64_t left();

 private:
  types::StepBudget fuse_;
  std::uint64_t outer_;
};

}  // namespace beamty::checker

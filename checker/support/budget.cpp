#include "checker/support/budget.hpp"

#include <utility>

namespace beamty::checker {
namespace {

constinit thread_local std::uint64_t steps_left = UINT64_MAX;

}  // namespace

Budget::Budget(std::size_t nodes)
    : fuse_(4'000'000 + 2'000 * nodes), outer_(std::exchange(steps_left, 200'000 + 200 * nodes)) {}

Budget::~Budget() { steps_left = outer_; }

std::uint64_t Budget::left() { return steps_left; }

void Budget::spend(std::uint64_t steps) {
  if (steps > steps_left) throw types::BudgetExhausted();
  steps_left -= steps;
}

}  // namespace beamty::checker

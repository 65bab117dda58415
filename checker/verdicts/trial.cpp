#include "checker/verdicts/trial.hpp"

#include <algorithm>

#include "checker/builtins/callee.hpp"
#include "checker/summaries/analysis.hpp"
#include "checker/summaries/cycles.hpp"
#include "checker/summaries/worlds.hpp"
#include "checker/support/components.hpp"

namespace beamty::checker {

Trial::Trial(std::span<const Premise> withheld, std::span<const FunctionInfo* const> reopened,
             std::optional<Amendment> amendment, Level level, Reliance& reliance)
    : withheld_(withheld), amendment_(amendment) {
  for (const FunctionInfo* function : reopened) summaries_[function];
  const auto reopened_callees = [&](const FunctionInfo* function) {
    std::vector<const FunctionInfo*> found;
    for (const Callee& callee : callees_of(*function)) {
      if (summaries_.contains(callee.function)) found.push_back(callee.function);
    }
    return found;
  };
  const auto is_done = [&](const FunctionInfo* function) { return summaries_.at(function).has_value(); };
  const auto settle = [&](std::span<const FunctionInfo*> members, bool is_cyclic) {
    std::vector<Analysis> analyses =
        summarise_component(members, is_cyclic, [&](const FunctionInfo& function, Cycle* cycle) {
          return summarise_body(function,
                                {.world = this, .reliance = &reliance, .level = level, .cycle = cycle});
        });
    for (std::size_t index = 0; index < members.size(); ++index) {
      is_incomplete_ = is_incomplete_ || !analyses[index].unchecked.empty();
      summaries_.at(members[index]) = std::move(analyses[index].summary);
    }
  };
  for (const FunctionInfo* function : reopened)
    settle_components(function, reopened_callees, is_done, settle);
}

bool Trial::grants(const Premise& premise, const FunctionInfo& user) const {
  return std::find(withheld_.begin(), withheld_.end(), premise) == withheld_.end() ||
         counts_as_code(premise, user);
}

const Summary* Trial::summary_of(const FunctionInfo& callee) const {
  const auto own = summaries_.find(&callee);
  return own != summaries_.end() && own->second ? &*own->second : &analysis_of(callee).summary;
}

const Summary* Trial::summary_despite_spec(const FunctionInfo& callee) const {
  return &summary_by_code(callee);
}

Type Trial::amendment(const Premise& premise) const {
  return amendment_ && amendment_->premise == premise ? amendment_->values : none();
}

}  // namespace beamty::checker

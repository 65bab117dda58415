#include "checker/typing/repetitions.hpp"

#include <algorithm>

#include "checker/support/temporarily.hpp"
#include "checker/typing/checks.hpp"

namespace beamty::checker {

void Repetitions::run_alternatives(std::size_t count, FunctionRef<bool(std::size_t)> each) {
  if (count == 1) {
    each(0);
    return;
  }
  struct Start {
    std::size_t problems;
    std::size_t visits;
    bool fails_wholly = false;
  };
  SmallVector<Start, 5> starts;
  {
    const Temporarily multiplied(alternatives_, alternatives_ * static_cast<std::uint32_t>(count));
    for (std::size_t index = 0; index < count; ++index) {
      starts.push_back({checks().count(), visit_log_.size()});
      const bool fails_wholly = each(index);
      starts[index].fails_wholly = fails_wholly;
    }
  }
  starts.push_back({checks().count(), visit_log_.size()});
  const auto passes_in = [&](const Problem& problem, std::size_t index) {
    const auto visits =
        std::span(visit_log_).subspan(starts[index].visits, starts[index + 1].visits - starts[index].visits);
    const auto found = checks().since(0).subspan(starts[index].problems,
                                                 starts[index + 1].problems - starts[index].problems);
    return std::find(visits.begin(), visits.end(), problem.node) != visits.end() &&
           std::none_of(found.begin(), found.end(), [&](const Problem& other) {
             return other.node == problem.node && position_of(other) == position_of(problem) &&
                    other.is_certain && !other.leans_on_dynamic;
           });
  };
  SmallVector<std::size_t, 4> doubtful;
  for (std::size_t own = 0; own < count; ++own) {
    for (std::size_t position = starts[own].problems; position < starts[own + 1].problems; ++position) {
      const Problem& problem = checks().since(0)[position];
      const bool is_comparison = problem.is<fault::Comparison>();
      if (!problem.is_certain || problem.is<fault::DeadClause>() ||
          (starts[own].fails_wholly && !is_comparison))
        continue;
      for (std::size_t other = 0; other < count; ++other) {
        if (other != own && passes_in(problem, other)) doubtful.push_back(position);
      }
    }
  }
  for (const std::size_t position : doubtful) weaken(checks().since(0)[position]);
  if (alternatives_ == 1) visit_log_.clear();
}

}  // namespace beamty::checker

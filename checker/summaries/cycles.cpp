// A cycle's results start at none() and grow for a few rounds, or else become dynamic().
#include "checker/summaries/cycles.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_set>

#include "checker/summaries/analysis.hpp"
#include "checker/support/budget.hpp"
#include "checker/typing/environment.hpp"

namespace beamty::checker {
namespace {

constexpr int kRounds = 4;
/// Larger cycles are typed once, with dynamic results for the calls that are not in tail position.
constexpr std::size_t kIteratedCycleNodes = 1200;
/// In larger cycles all tail calls are taken to reach all members.
constexpr std::size_t kTracedCycleSize = 24;

class CycleSolver {
 public:
  CycleSolver(std::span<const FunctionInfo* const> members, Summariser summarise)
      : members_(members), summarise_(summarise), states_(members.size()), analyses_(members.size()) {
    std::size_t nodes = 0;
    for (const FunctionInfo* member : members) nodes += member->body->nodes.size();
    has_given_up_ = nodes > kIteratedCycleNodes;
    for (std::size_t index = 0; index < members.size(); ++index) {
      cycle_.results[members[index]] = has_given_up_ ? dynamic() : none();
      positions_[members[index]] = index;
    }
  }

  std::vector<Analysis> solve() && {
    for (int round = 1; analyse_members(round == 1) && !is_stable(round >= kRounds); ++round) {
    }
    const bool rests_on_premises = std::any_of(analyses_.begin(), analyses_.end(), [](const Analysis& each) {
      return each.summary.rests_on_premises;
    });
    for (std::size_t index = 0; index < members_.size(); ++index) {
      Summary& summary = analyses_[index].summary;
      summary.rests_on_premises = rests_on_premises;
      summary.result = states_[index].result;
      for (InferredArrow& arrow : summary.arrows) {
        if (arrow.loops) arrow.result = summary.result;
      }
      analyses_[index].gave_up_on_recursion = has_given_up_ && states_[index].consults;
    }
    return std::move(analyses_);
  }

 private:
  struct State {
    bool consults = false;
    std::vector<const FunctionInfo*> tail_callees;
    Type result;  // with those of the tail callees
  };

  /// Returns whether any member relied on an assumed result.
  bool analyse_members(bool is_first_round) {
    bool any_consults = false;
    for (std::size_t index = 0; index < members_.size(); ++index) {
      if (!is_first_round && !states_[index].consults) continue;
      cycle_.was_consulted = false;
      analyses_[index] = summarise_(*members_[index], &cycle_);
      states_[index] = {cycle_.was_consulted, std::exchange(cycle_.tail_callees, {})};
      any_consults = any_consults || cycle_.was_consulted;
    }
    follow_tail_calls();
    return any_consults;
  }

  Type own_result(std::size_t index) const { return analyses_[index].summary.result; }

  void follow_tail_calls() {
    std::optional<Type> everything;
    for (std::size_t index = 0; index < members_.size(); ++index) {
      if (members_.size() <= kTracedCycleSize || states_[index].tail_callees.empty()) {
        states_[index].result = results_reached_from({index});
        continue;
      }
      if (!everything) {
        std::vector<std::size_t> all(members_.size());
        std::iota(all.begin(), all.end(), 0);
        everything = results_reached_from(std::move(all));
      }
      states_[index].result = *everything;
    }
  }

  Type results_reached_from(std::vector<std::size_t> reached) const {
    std::unordered_set<std::size_t> seen(reached.begin(), reached.end());
    std::vector<Type> results;
    for (std::size_t next = 0; next < reached.size(); ++next) {
      results.push_back(own_result(reached[next]));
      for (const FunctionInfo* callee : states_[reached[next]].tail_callees) {
        if (seen.insert(positions_.at(callee)).second) reached.push_back(positions_.at(callee));
      }
    }
    return gradual(tidy(join_types(results)));
  }

  /// Raises the assumptions that the round has outgrown.
  bool is_stable(bool is_last_chance) {
    bool stable = true;
    for (std::size_t index = 0; index < members_.size(); ++index) {
      Type& assumed = cycle_.results[members_[index]];
      if (is_subtype(upper(states_[index].result), upper(assumed))) continue;
      stable = false;
      assumed = widen_for_fixed_point(assumed | states_[index].result);
    }
    if (!stable && is_last_chance) {
      has_given_up_ = true;
      for (const FunctionInfo* member : members_) cycle_.results[member] = dynamic();
    }
    return stable;
  }

  std::span<const FunctionInfo* const> members_;
  Summariser summarise_;
  std::vector<State> states_;
  std::vector<Analysis> analyses_;
  bool has_given_up_ = false;
  std::unordered_map<const FunctionInfo*, std::size_t> positions_;
  Cycle cycle_;
};

}  // namespace

std::vector<Analysis> summarise_component(std::span<const FunctionInfo*> members, bool is_cyclic,
                                          Summariser summarise) {
  std::vector<Analysis> analyses;
  if (!is_cyclic) {
    analyses.push_back(summarise(*members[0], nullptr));
    return analyses;
  }
  // The order must not depend on where the search came in.
  std::sort(members.begin(), members.end(), [](const FunctionInfo* left, const FunctionInfo* right) {
    return left->name.hash() < right->name.hash();
  });
  try {
    const Budget budget(kIteratedCycleNodes * members.size());
    return CycleSolver(members, summarise).solve();
  } catch (const std::exception& error) {
    for (const FunctionInfo* member : members) analyses.push_back(given_up(*member, error));
    return analyses;
  }
}

}  // namespace beamty::checker

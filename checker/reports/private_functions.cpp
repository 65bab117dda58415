// All the calls to a private function are in sight, so its parameters are the union of their arguments.
// Functions are typed callers first; in a cycle the parameters grow for a few rounds, or become dynamic().
#include "checker/reports/private_functions.hpp"

#include <algorithm>
#include <unordered_set>

#include "checker/inference/analysis.hpp"
#include "checker/messages/messages.hpp"
#include "checker/reports/defensive.hpp"
#include "checker/support/components.hpp"
#include "checker/support/similarity.hpp"

namespace beamty::checker {
namespace {

using Component = std::vector<const FunctionInfo*>;

/// A function is typed at most this many times before its growing parameters become dynamic.
constexpr int kRounds = 3;
/// A function called with more different arguments than this is general enough.
constexpr int kMostJoins = 32;
/// Larger cycles pass too much around to learn anything.
constexpr std::size_t kLargestCycle = 12;

/// The components of the module's own call graph, callers first.
std::vector<Component> callers_first(const ModuleInfo& module) {
  std::vector<Component> components;
  std::unordered_set<const FunctionInfo*> settled;
  const auto private_callees = [](const FunctionInfo* function) {
    Component found;
    for (const Callee& callee : callees_of(*function)) {
      if (callee.function != nullptr && has_known_callers(*callee.function)) found.push_back(callee.function);
    }
    return found;
  };
  for (const FunctionInfo& function : module.functions) {
    if (function.body == nullptr) continue;
    settle_components(
        &function, private_callees, [&](const FunctionInfo* each) { return settled.contains(each); },
        [&](auto members, bool) {
          settled.insert(members.begin(), members.end());
          components.emplace_back(members.begin(), members.end());
        });
  }
  std::reverse(components.begin(), components.end());
  return components;
}

class Propagation {
 public:
  struct State {
    std::vector<Type> parameters;  // empty until it is called
    std::vector<Problem> problems;
    int rounds = 0;
    int joins = 0;
    bool is_stale = false;
  };

  Propagation(const std::vector<Component>& components, Trust trust) : trust_(trust) {
    for (const Component& component : components) settle(component);
  }

  const std::unordered_map<const FunctionInfo*, State>& states() const { return states_; }

 private:
  void settle(const Component& component) {
    const bool is_called = std::any_of(component.begin(), component.end(),
                                       [&](const FunctionInfo* each) { return states_.contains(each); });
    if (!is_called || component.size() > kLargestCycle) {
      for (const FunctionInfo* function : component) pass_on_unaided(*function, {});
      return;
    }
    for (bool is_stable = false; !is_stable;) {
      is_stable = true;
      for (const FunctionInfo* function : component) {
        const auto found = states_.find(function);
        if (found == states_.end() || !std::exchange(found->second.is_stale, false)) continue;
        is_stable = false;
        run(*function, found->second, component);
      }
    }
  }

  void run(const FunctionInfo& function, State& state, const Component& component) {
    ++state.rounds;
    state.problems.clear();
    const auto is_unknown = [](Type type) { return type == dynamic(); };
    if (function.body->generated ||
        std::all_of(state.parameters.begin(), state.parameters.end(), is_unknown)) {
      return pass_on_unaided(function, component);
    }
    Types parameters;
    for (const Type parameter : state.parameters) parameters.push_back(gradual(parameter));
    Analysis analysis = analyse_for(function, parameters, trust_);
    state.problems = std::move(analysis.problems);
    pass_on(analysis, component);
  }

  void pass_on_unaided(const FunctionInfo& function, const Component& component) {
    if (function.analysis->private_calls.empty()) return;
    const bool believed_specs = function.spec != nullptr || function.analysis->summary.rests_on_specs;
    if (trust_ == Trust::everything || !believed_specs) return pass_on(*function.analysis, component);
    pass_on(analyse_sceptically(function, trust_), component);
  }

  void pass_on(const Analysis& analysis, const Component& component) {
    for (const PrivateCall& call : analysis.private_calls) {
      // After a certain failure the arguments are made up. Within a cycle they would hide that very failure.
      const bool is_inside = std::find(component.begin(), component.end(), call.callee) != component.end();
      if (call.follows_failure && is_inside) continue;
      State& state = states_[call.callee];
      state.is_stale = state.is_stale || state.parameters.empty();
      state.parameters.resize(call.arguments.size());
      for (std::size_t index = 0; index < call.arguments.size(); ++index) {
        // A helper may handle again what its callers have ruled out, so only what they do pass counts.
        const bool is_unknown = call.follows_failure || is_leftover(call.arguments[index]);
        raise(state, state.parameters[index], is_unknown ? dynamic() : call.arguments[index]);
      }
    }
  }

  static void raise(State& state, Type& parameter, Type argument) {
    if (parameter == dynamic() || (argument != dynamic() && is_subtype(upper(argument), upper(parameter))))
      return;
    state.is_stale = true;
    if (argument == dynamic() || state.rounds >= kRounds ||
        (parameter != none() && ++state.joins > kMostJoins)) {
      parameter = dynamic();
    } else {
      parameter = join_types(std::array{gradual(parameter), gradual(argument)});
      if (state.rounds > 0) parameter = widen_for_fixed_point(parameter);
    }
  }

  Trust trust_;
  std::unordered_map<const FunctionInfo*, State> states_;
};

/// That today's callers never pass some atom is no fault, unless the atom looks misspelt.
bool is_telling_comparison(const Problem& problem) {
  if (problem.reason != Reason::comparison) return true;
  if (is_defensive_comparison(problem)) return false;
  const auto atom = single_atom(problem.expected);
  return (kinds_of(problem.given) & kinds_of(problem.expected)) == 0 ||
         (atom && closest_name(*atom, atoms_of(problem.given).value_or(std::vector<Atom>{})));
}

std::vector<Problem> new_problems(const FunctionInfo& function, std::vector<Problem> problems) {
  std::vector<Problem> known = function.analysis->problems;
  std::erase_if(known, [](const Problem& problem) { return problem.level > Level::definite; });
  const auto fails = [](const Problem& problem) {
    return problem.level == Level::definite && raises(problem.reason);
  };
  // Whatever lies beyond a failure was typed on made-up values.
  if (std::any_of(known.begin(), known.end(), fails)) return {};
  const bool has_failure = std::any_of(problems.begin(), problems.end(), fails);
  std::erase_if(problems, [&](const Problem& problem) {
    if (problem.level != Level::definite || has_counterpart(known, problem) ||
        !is_telling_comparison(problem))
      return true;
    // A function from a header is written for all that include it.
    return is_dead_clause(problem.reason) &&
           (has_failure || function.body->file != 0 || is_defensive_clause(function, problem) ||
            is_for_completeness(*function.body, problem.node));
  });
  return problems;
}

}  // namespace

std::vector<Finding> check_private_functions(const ModuleInfo& module) {
  const std::vector<Component> components = callers_first(module);
  const Propagation trusting(components, Trust::everything);
  std::optional<Propagation> sceptical;
  // To call code unreachable takes more than its callers' specs, which may merely be too narrow.
  const auto is_confirmed = [&](const FunctionInfo& function, const Problem& problem) {
    if (!sceptical) sceptical.emplace(components, Trust::callees);
    const auto again = sceptical->states().find(&function);
    return again != sceptical->states().end() && has_counterpart(again->second.problems, problem);
  };
  std::vector<Finding> findings;
  for (const FunctionInfo& function : module.functions) {
    const auto state = trusting.states().find(&function);
    if (state == trusting.states().end()) continue;
    for (Problem& problem : new_problems(function, state->second.problems)) {
      if (!raises(problem.reason) && !is_confirmed(function, problem)) continue;
      problem.rests_on_callers = true;
      findings.push_back(explain(problem, function));
    }
  }
  return findings;
}

}  // namespace beamty::checker

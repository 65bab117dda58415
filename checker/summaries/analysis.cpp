// Functions are inferred by cycles of the call graph, callees first; calls to declared types are no edges.
// A cycle's results start at none() and grow for a few rounds, or else become dynamic().
#include "checker/summaries/analysis.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <unordered_set>

#include "checker/builtins/callee.hpp"
#include "checker/program/behaviours.hpp"
#include "checker/program/scheme.hpp"
#include "checker/support/components.hpp"
#include "checker/support/temporarily.hpp"
#include "checker/typing/environment.hpp"
#include "checker/typing/evaluator.hpp"

namespace beamty::checker {
namespace {

using Progress = FunctionInfo::Progress;

constexpr int kRounds = 4;
/// Larger cycles are typed once, with dynamic results for the calls that are not in tail position.
constexpr std::size_t kIteratedCycleNodes = 1200;
/// In larger cycles all tail calls are taken to reach all members.
constexpr std::size_t kTracedCycleSize = 24;
constexpr std::size_t kArrowLimit = 48;
constexpr std::size_t kSpecialisableNodes = 100;
constexpr std::uint32_t kUnwidenedSize = 48;

Type tidy(Type type) { return size_of(type) > kUnwidenedSize ? widen(type, {.depth = 6}) : type; }

/// Whether knowing the arguments could tell more of a result of this type.
bool is_vague(Type type, int depth = 0) {
  const types::Kinds kinds = kinds_of(type);
  if (std::popcount(kinds) > 5 || (kinds & types::kNumber) == types::kNumber) return true;
  if (depth == 3) return false;
  if ((kinds & types::kCons) != 0 &&
      (is_vague(list_elements(type), depth + 1) || is_vague(list_terminator(type), 3)))
    return true;
  if ((kinds & types::kMap) != 0 && is_vague(map_values(type), depth + 1)) return true;
  return (kinds & types::kTuple) != 0 && is_vague(tuple_any_element(type), depth + 1);
}

/// Merges neighbours until few enough arrows remain.
void limit_arrows(std::vector<InferredArrow>& arrows) {
  if (arrows.size() <= kArrowLimit) return;
  const std::size_t group = (arrows.size() + kArrowLimit / 4 - 1) / (kArrowLimit / 4);
  std::vector<InferredArrow> merged;
  for (std::size_t first = 0; first < arrows.size(); first += group) {
    const auto members = std::span(arrows).subspan(first, std::min(group, arrows.size() - first));
    const auto join = [&](const auto& part_of) {
      std::vector<Type> parts;
      for (const InferredArrow& arrow : members) parts.push_back(part_of(arrow));
      return join_types(parts);
    };
    InferredArrow& whole = merged.emplace_back();
    for (std::size_t index = 0; index < members[0].parameters.size(); ++index) {
      whole.parameters.push_back(
          upper(join([&](const InferredArrow& arrow) { return arrow.parameters[index]; })));
    }
    whole.result = join([](const InferredArrow& arrow) { return arrow.result; });
    whole.loops =
        std::any_of(members.begin(), members.end(), [](const InferredArrow& arrow) { return arrow.loops; });
  }
  arrows = std::move(merged);
}

void summarise(Run& run, std::uint32_t arity, Summary& summary) {
  summary.arrows = std::move(run.arrows);
  // A function none of whose paths could be followed says nothing.
  if (summary.arrows.empty()) summary.arrows.push_back({std::vector<Type>(arity, term()), none()});
  limit_arrows(summary.arrows);
  summary.accepted.clear();
  for (std::uint32_t index = 0; index < arity; ++index) {
    Types accepted;
    for (const InferredArrow& arrow : summary.arrows) accepted.push_back(arrow.parameters[index]);
    summary.accepted.push_back(upper(join_types(accepted)));
  }
  Types results;
  for (InferredArrow& arrow : summary.arrows) results.push_back(arrow.result = gradual(tidy(arrow.result)));
  summary.result = gradual(tidy(join_types(results)));
}

std::vector<Expectation> expectations_of(const FunctionInfo& function, Type declared) {
  std::vector<Expectation> expectations;
  if (function.spec != nullptr) expectations.push_back({declared});
  for (const Callback& callback : callbacks_implemented_by(function)) {
    // With a spec of its own, it is the spec that must be a subtype.
    expectations.push_back({callback.result, fault::CallbackResult{callback.name}, function.spec != nullptr});
  }
  return expectations;
}

/// The parameters under each arm. The arms of a spec are tried in order, so each lacks what earlier ones
/// take.
Types parameters_under(const Scheme& scheme, std::size_t arm_index, std::span<const Binding> rigid,
                       bool is_ordered) {
  Types parameters;
  for (const Arm::Part& parameter : scheme.arms[arm_index].parameters) {
    parameters.push_back(parameter.outline.form == Template::Form::ground
                             ? parameter.declared
                             : scheme.resolve_with(parameter.syntax, rigid));
  }
  for (std::size_t earlier = 0; is_ordered && earlier < arm_index; ++earlier) {
    if (subtract_arm(scheme.arms[earlier], Origin::spec, parameters)) return Types(parameters.size(), none());
  }
  return parameters;
}

void check_declared(const FunctionInfo& function, Level level, Evaluator& evaluator, Summary& summary) {
  const Scheme& scheme = scheme_of(function, level == Level::strict);
  summary.deduced.assign(scheme.arms.size(), dynamic());
  evaluator.run_alternatives(scheme.arms.size(), [&](std::size_t index) {
    const Arm& arm = scheme.arms[index];
    const std::vector<Binding> rigid = rigid_bindings(arm);
    const Types parameters =
        parameters_under(scheme, index, rigid, function.origin == Origin::spec && !function.inherits_spec);
    if (std::any_of(parameters.begin(), parameters.end(), types::is_empty)) return false;
    const Type declared = function.inherits_spec ? dynamic() : scheme.resolve_with(arm.result.syntax, rigid);
    const std::vector<Expectation> expectations = expectations_of(function, declared);
    Run run{.expectations = expectations};
    evaluator.run(parameters, run);
    if (arm.infers_result())
      summary.deduced[index] = run.has_broken_path ? dynamic() : types::union_of(run.results);
    return run.has_broken_path && !run.has_sound_path && !function.inherits_spec;
  });
}

void give_up(const FunctionInfo& function, Analysis& analysis, std::string reason) {
  analysis = {};
  analysis.unchecked = std::move(reason);
  analysis.returned = dynamic();
  analysis.summary.accepted.assign(function.name.arity, term());
  analysis.summary.arrows.push_back({analysis.summary.accepted, dynamic()});
  for (const Callee& callee : callees_of(function)) {
    if (callee.function != nullptr && has_known_callers(*callee.function)) {
      analysis.private_calls.push_back({callee.function, std::vector<Type>(callee.name.arity, dynamic())});
    }
  }
}

void analyse(const FunctionInfo& function, Level level, Cycle* cycle, Analysis& analysis,
             std::span<const FunctionInfo* const> distrusted = {}) try {
  const types::StepBudget budget(budget_for(function));
  Evaluator evaluator(function, {.level = level, .cycle = cycle, .distrusted = distrusted});
  Summary& summary = analysis.summary;
  // A built-in signature describes a function to its callers; its body answers to nothing.
  if (function.spec != nullptr && function.origin != Origin::builtin) {
    check_declared(function, level, evaluator, summary);
    if (function.origin == Origin::signature) summary.is_strong = is_strong(function, cycle);
  } else {
    const std::vector<Expectation> expectations = expectations_of(function, dynamic());
    Run run{.expectations = expectations, .records_arrows = function.spec == nullptr};
    evaluator.run(Types(function.name.arity, dynamic()), run);
    if (run.records_arrows) summarise(run, function.name.arity, summary);
    summary.is_specialisable = run.records_arrows && cycle == nullptr && function.name.arity > 0 &&
                               function.body->nodes.size() <= kSpecialisableNodes && is_vague(summary.result);
  }
  evaluator.conclude(analysis);
  summary.rests_on_specs = evaluator.rests_on_specs() || !function.body->records.empty();
  summary.has_faults =
      std::any_of(analysis.problems.begin(), analysis.problems.end(),
                  [](const Problem& problem) { return problem.is_certain && raises(problem); });
  if (!function.body->unsupported.empty())
    analysis.unchecked = "unknown construct: " + function.body->unsupported[0];
} catch (const types::BudgetExhausted&) {
  give_up(function, analysis, "its types grew too large to finish");
} catch (const std::exception& error) {
  give_up(function, analysis, std::string("internal error: ") + error.what());
}

class CycleSolver {
 public:
  explicit CycleSolver(std::span<const FunctionInfo* const> members)
      : members_(members), states_(members.size()) {
    std::size_t nodes = 0;
    for (const FunctionInfo* member : members) nodes += member->body->nodes.size();
    for (std::size_t index = 0; index < members.size(); ++index) {
      cycle_.results[members[index]] = nodes > kIteratedCycleNodes ? dynamic() : none();
      positions_[members[index]] = index;
    }
  }

  void solve() {
    for (int round = 1; analyse_members(round == 1) && !is_stable(round >= kRounds); ++round) {
    }
    const bool rests_on_specs = std::any_of(members_.begin(), members_.end(), [](const FunctionInfo* member) {
      return member->analysis->summary.rests_on_specs;
    });
    for (std::size_t index = 0; index < members_.size(); ++index) {
      Summary& summary = members_[index]->analysis->summary;
      summary.rests_on_specs = rests_on_specs;
      summary.result = states_[index].result;
      for (InferredArrow& arrow : summary.arrows) {
        if (arrow.loops) arrow.result = summary.result;
      }
    }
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
      *members_[index]->analysis = {};
      analyse(*members_[index], level_of(*members_[index]), &cycle_, *members_[index]->analysis);
      states_[index] = {cycle_.was_consulted, std::exchange(cycle_.tail_callees, {})};
      any_consults = any_consults || cycle_.was_consulted;
    }
    follow_tail_calls();
    return any_consults;
  }

  Type own_result(std::size_t index) const { return members_[index]->analysis->summary.result; }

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
      for (const FunctionInfo* member : members_) cycle_.results[member] = dynamic();
    }
    return stable;
  }

  std::span<const FunctionInfo* const> members_;
  std::vector<State> states_;
  std::unordered_map<const FunctionInfo*, std::size_t> positions_;
  Cycle cycle_;
};

std::vector<const FunctionInfo*> dependencies_of(const FunctionInfo* function) {
  std::vector<const FunctionInfo*> found;
  for (const Callee& callee : callees_of(*function)) {
    if (callee.function != nullptr && callee.function->is_typed_by_body()) found.push_back(callee.function);
  }
  return found;
}

/// A thread claims a cycle only once all below it are done, so waiting for a claimed one cannot deadlock.
bool is_done_or_awaited(const FunctionInfo* function) {
  if (function->progress == Progress::untouched) return false;
  function->progress.wait(Progress::claimed);
  return true;
}

void settle(std::span<const FunctionInfo*> members, bool is_cyclic) {
  std::unique_lock guard(members[0]->module->program->component_lock());
  if (members[0]->progress != Progress::untouched) {
    guard.unlock();
    for (const FunctionInfo* member : members) is_done_or_awaited(member);
    return;
  }
  for (const FunctionInfo* member : members) member->progress = Progress::claimed;
  guard.unlock();

  for (const FunctionInfo* member : members) member->analysis = std::make_unique<Analysis>();
  if (is_cyclic) {
    // The order must not depend on where the search came in.
    std::sort(members.begin(), members.end(), [](const FunctionInfo* left, const FunctionInfo* right) {
      return left->name.hash() < right->name.hash();
    });
    CycleSolver(members).solve();
  } else {
    analyse(*members[0], level_of(*members[0]), nullptr, *members[0]->analysis);
  }
  for (const FunctionInfo* member : members) {
    member->progress = Progress::done;
    member->progress.notify_all();
  }
}

const StrayFields& stray_fields_of(const ModuleInfo& module) {
  return module.stray_fields.get([&] {
    StrayFields fields;
    for (const FunctionInfo& function : module.functions) {
      if (function.body == nullptr || function.body->records.empty()) continue;
      for (const Problem& problem : analysis_of(function).problems) {
        if (const auto* field = problem.as<fault::Field>();
            field != nullptr && problem.level == Level::definite)
          fields[{field->record, field->position}] |= upper(problem.given);
      }
    }
    return fields;
  });
}

}  // namespace

const Analysis& analysis_of(const FunctionInfo& function) {
  if (!is_done_or_awaited(&function))
    settle_components(&function, dependencies_of, is_done_or_awaited, settle);
  return *function.analysis;
}

Level level_of(const FunctionInfo& function) {
  const Level level = function.module->level;
  return function.origin == Origin::signature ? std::max(level, Level::gradual) : level;
}

std::uint64_t budget_for(const FunctionInfo& function) {
  return 4'000'000 + 2'000 * function.body->nodes.size();
}

const Summary& heads_of(const FunctionInfo& function) {
  return function.heads.get([&] {
    Run run{.records_arrows = true};
    Evaluator(function, {.trust = Trust::nothing, .heads_only = true})
        .run(Types(function.name.arity, dynamic()), run);
    Summary summary;
    summarise(run, function.name.arity, summary);
    return summary;
  });
}

Analysis analyse_again(const FunctionInfo& function, Level level,
                       std::span<const FunctionInfo* const> distrusted) {
  Analysis analysis;
  analyse(function, level, nullptr, analysis, distrusted);
  return analysis;
}

Analysis analyse_sceptically(const FunctionInfo& function, Trust trust) {
  return analyse_for(function, Types(function.name.arity, dynamic()), {.trust = trust});
}

Analysis analyse_for(const FunctionInfo& function, std::span<const Type> parameters, RunOptions options,
                     Type wanted) {
  if (options.trust != Trust::everything && options.trust != Trust::nothing)
    options.stray_fields = &stray_fields_of(*function.module);
  Analysis analysis;
  try {
    const types::StepBudget budget(budget_for(function));
    Evaluator evaluator(function, options);
    const Expectation expectation{wanted, fault::UnwantedResult{}};
    Run run{.expectations = {&expectation, wanted == term() ? 0U : 1U}, .omits_failures = true};
    evaluator.run(parameters, run);
    if (options.known_results != nullptr) analysis.returned = join_types(run.results);
    evaluator.conclude(analysis);
  } catch (const types::BudgetExhausted&) {
    give_up(function, analysis, "its types grew too large to finish");
  }
  return analysis;
}

bool is_strong(const FunctionInfo& function, Cycle* cycle) {
  const Scheme& scheme = scheme_of(function, level_of(function) == Level::strict);
  Type codomain;
  for (std::size_t index = 0; index < scheme.arms.size(); ++index) {
    const Arm& arm = scheme.arms[index];
    codomain |= arm.infers_result() && arm.variables.empty()
                    ? upper(function.analysis->summary.deduced.at(index))
                    : arm.result.accepted;
  }
  const auto stays_within = [&](std::span<const Type> parameters) {
    Run run{.omits_failures = true};
    Evaluator(function, {.cycle = cycle, .judges_strength = true}).run(parameters, run);
    return std::all_of(run.results.begin(), run.results.end(),
                       [&](Type result) { return is_subtype(upper(result), codomain); });
  };
  Types parameters(function.name.arity, dynamic());
  // The complement of several arms is no product; all arguments cover it.
  if (scheme.arms.size() > 1 && parameters.size() > 1) return stays_within(parameters);
  for (std::size_t index = 0; index < parameters.size(); ++index) {
    const Temporarily outside(parameters[index], gradual(normalised(~scheme.accepted[index])));
    if (parameters[index] != none() && !stays_within(parameters)) return false;
  }
  return true;
}

}  // namespace beamty::checker

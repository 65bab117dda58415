#include "checker/summaries/analysis.hpp"

#include <algorithm>
#include <bit>

#include "checker/builtins/callee.hpp"
#include "checker/program/behaviours.hpp"
#include "checker/summaries/list_walks.hpp"
#include "checker/support/budget.hpp"
#include "checker/support/temporarily.hpp"
#include "checker/typing/environment.hpp"
#include "checker/typing/evaluator.hpp"

namespace beamty::checker {
namespace {

constexpr std::size_t kSpecialisableNodes = 100;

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

void expect_callback_results(const FunctionInfo& function, Level level,
                             std::vector<Expectation>& expectations) {
  for (const Callback& callback : callbacks_implemented_by(function, level == Level::strict)) {
    // With a spec of its own, it is the spec that must be a subtype.
    expectations.push_back({callback.result, fault::CallbackResult{callback.name}, function.spec != nullptr});
  }
}

/// The parameters under each arm. The arms of a spec are tried in order, so each lacks what earlier ones
/// take.
Types parameters_under(const Scheme& scheme, std::size_t arm_index, std::span<const Binding> rigid,
                       bool is_ordered) {
  Types parameters;
  for (const Arm::Part& parameter : scheme.arms[arm_index].parameters) {
    parameters.push_back(parameter.skeleton.form == Template::Form::ground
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
    std::vector<Expectation> expectations{{declared, fault::Result{static_cast<std::uint32_t>(index)}}};
    expect_callback_results(function, level, expectations);
    Run run{.expectations = expectations};
    evaluator.run(parameters, run);
    if (arm.infers_result())
      summary.deduced[index] = run.has_broken_path ? dynamic() : types::union_of(run.results);
    return run.has_broken_path && !run.has_sound_path && !function.inherits_spec;
  });
}

/// Sets up a run and its budget, lets `work` drive it, and gathers what it found.
template <typename Work>
Analysis analyse(const FunctionInfo& function, RunOptions options, const Work& work) try {
  const Budget budget(function.body->nodes.size());
  Reliance own;
  if (options.reliance == nullptr) options.reliance = &own;
  Analysis analysis;
  Evaluator evaluator(function, options);
  work(evaluator, Premises(*options.world, function, *options.reliance), analysis);
  evaluator.conclude(analysis);
  analysis.summary.rests_on_premises = options.reliance->is_any;
  analysis.summary.has_faults =
      std::any_of(analysis.problems.begin(), analysis.problems.end(),
                  [](const Problem& problem) { return problem.is_certain && raises(problem); });
  return analysis;
} catch (const std::exception& error) {
  return given_up(function, error);
}

/// A built-in signature describes a function to its callers; its body answers to nothing.
bool answers_to_spec(const FunctionInfo& function, const Premises& premises) {
  return function.spec != nullptr && function.origin != Origin::builtin &&
         premises.grants(parameters_of(function));
}

void infer_arrows(const FunctionInfo& function, const RunOptions& options,
                  std::span<const Expectation> expectations, Evaluator& evaluator, Summary& summary) {
  Run run{.expectations = expectations, .records_arrows = true};
  evaluator.run(Types(function.name.arity, dynamic()), run);
  if (options.cycle != nullptr) demand_whole_lists(function, run.arrows);
  summarise(std::move(run.arrows), function.name.arity, summary);
  const Cycle* cycle = options.cycle;
  const bool loops = cycle != nullptr && cycle->results.size() == 1 && !cycle->was_consulted;
  const bool depends_on_arguments = (cycle == nullptr || loops) && function.name.arity > 0 &&
                                    function.body->nodes.size() <= kSpecialisableNodes &&
                                    is_vague(summary.result);
  (loops ? summary.is_loop : summary.is_specialisable) = depends_on_arguments;
}

}  // namespace

Level level_of(const FunctionInfo& function) {
  const Level level = function.module->level;
  return function.origin == Origin::signature ? std::max(level, Level::gradual) : level;
}

std::string reason_for(const std::exception& error) {
  return dynamic_cast<const types::BudgetExhausted*>(&error) != nullptr
             ? "its types grew too large to finish"
             : std::string("internal error: ") + error.what();
}

std::string attempt(std::size_t nodes, FunctionRef<void()> work) try {
  const Budget budget(nodes);
  work();
  return {};
} catch (const std::exception& error) {
  return reason_for(error);
}

Analysis given_up(const FunctionInfo& function, const std::exception& error) {
  Analysis analysis{.summary = summary_of_anything(function.name.arity),
                    .returned = dynamic(),
                    .unchecked = reason_for(error)};
  for (const Callee& callee : callees_of(function)) {
    if (callee.function != nullptr && has_known_callers(*callee.function))
      analysis.private_calls.push_back({callee.function, ParameterTypes(callee.name.arity, dynamic())});
  }
  return analysis;
}

Analysis check_and_summarise(const FunctionInfo& function, const RunOptions& options) {
  return analyse(function, options, [&](Evaluator& evaluator, const Premises& premises, Analysis& analysis) {
    Summary& summary = analysis.summary;
    if (answers_to_spec(function, premises)) {
      check_declared(function, options.level, evaluator, summary);
      if (function.origin == Origin::signature)
        summary.is_strong = is_strong(function, summary.deduced, options);
      return;
    }
    std::vector<Expectation> expectations;
    expect_callback_results(function, options.level, expectations);
    infer_arrows(function, options, expectations, evaluator, summary);
  });
}

Analysis summarise_body(const FunctionInfo& function, const RunOptions& options) {
  Analysis whole = analyse(function, options, [&](Evaluator& evaluator, const Premises&, Analysis& analysis) {
    infer_arrows(function, options, {}, evaluator, analysis.summary);
  });
  return {.summary = std::move(whole.summary), .unchecked = std::move(whole.unchecked)};
}

Analysis check_function(const FunctionInfo& function, const RunOptions& options) {
  return analyse(function, options, [&](Evaluator& evaluator, const Premises& premises, Analysis& analysis) {
    if (answers_to_spec(function, premises))
      return check_declared(function, options.level, evaluator, analysis.summary);
    std::vector<Expectation> expectations;
    expect_callback_results(function, options.level, expectations);
    Run run{.expectations = expectations};
    evaluator.run(Types(function.name.arity, dynamic()), run);
  });
}

Analysis check_for(const FunctionInfo& function, std::span<const Type> parameters, const RunOptions& options,
                   const Expectation& wanted) {
  return analyse(function, options, [&](Evaluator& evaluator, const Premises&, Analysis& analysis) {
    Run run{.expectations = {&wanted, wanted.type == term() ? 0U : 1U}, .omits_failures = true};
    evaluator.run(parameters, run);
    if (options.known_results != nullptr) analysis.returned = join_types(run.results);
  });
}

bool is_strong(const FunctionInfo& function, std::span<const Type> deduced, const RunOptions& options) {
  const Scheme& scheme = scheme_of(function, options.level == Level::strict);
  Type codomain;
  for (std::size_t index = 0; index < scheme.arms.size(); ++index) {
    const Arm& arm = scheme.arms[index];
    codomain |= arm.infers_result() && arm.variables.empty()
                    ? upper(index < deduced.size() ? deduced[index] : dynamic())
                    : arm.result.accepted;
  }
  const auto stays_within = [&](std::span<const Type> parameters) {
    Run run{.omits_failures = true};
    Evaluator(function, {.world = options.world,
                         .reliance = options.reliance,
                         .cycle = options.cycle,
                         .judges_strength = true})
        .run(parameters, run);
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

#include "checker/verdicts/doubtful_specs.hpp"

#include <algorithm>

#include "checker/builtins/callee.hpp"
#include "checker/program/scheme.hpp"
#include "checker/summaries/analysis.hpp"
#include "checker/typing/evaluator.hpp"

namespace beamty::checker {
namespace {

constexpr int kEchoDepth = 3;

bool is_variable(const TypeSyntax& syntax, Atom name) {
  return syntax.form == TypeSyntax::Form::variable && syntax.name == name;
}

bool mentions(const TypeSyntax& syntax, Atom variable) {
  return is_variable(syntax, variable) ||
         std::any_of(syntax.children.begin(), syntax.children.end(),
                     [&](const TypeSyntax& child) { return mentions(child, variable); });
}

bool breaks_spec(const FunctionInfo& function) {
  const std::vector<Problem>& problems = analysis_of(function).problems;
  return std::any_of(problems.begin(), problems.end(), [](const Problem& problem) {
    return problem.is<fault::Result>() && problem.is_certain;
  });
}

bool may_echo(const FunctionInfo& function) {
  return function.origin == Origin::spec && function.spec != nullptr && function.body != nullptr &&
         !function.is_native && claims_to_echo(*function.spec);
}

/// Authors also write `(T) -> T` for "something of the same sort", as for the accumulator of a chain of
/// hooks.
bool is_seen_to_echo(const FunctionInfo& function, int depth = 0) try {
  if (!analysis_of(function).unchecked.empty()) return false;
  std::vector<const FunctionInfo*> doubtful;
  for (const Callee& callee : callees_of(function)) {
    const FunctionInfo* other = callee.function;
    if (other != nullptr && other != &function && may_echo(*other) &&
        (depth == kEchoDepth || !is_seen_to_echo(*other, depth + 1)))
      doubtful.push_back(other);
  }
  const types::StepBudget budget(budget_for(function));
  const Scheme& scheme = scheme_of(function, false);
  const Arm& arm = scheme.arms[0];
  const std::vector<Binding> rigid = rigid_bindings(arm);
  Types parameters;
  for (const Arm::Part& part : arm.parameters) parameters.push_back(scheme.resolve_with(part.syntax, rigid));
  Run run;
  Evaluator(function, {.distrusted = doubtful}).run(parameters, run);
  const Type promised = upper(scheme.resolve_with(arm.result.syntax, rigid));
  return std::all_of(run.results.begin(), run.results.end(),
                     [&](Type result) { return is_subtype(upper(result), promised); });
} catch (const types::BudgetExhausted&) {
  return false;
}

}  // namespace

bool claims_to_echo(const core::Spec& spec) {
  if (spec.arms.size() != 1) return false;
  const auto& [parameters, result, constraints] = spec.arms[0];
  const auto is_it = [name = result.name](const TypeSyntax& part) { return is_variable(part, name); };
  const auto has_it = [name = result.name](const TypeSyntax& part) { return mentions(part, name); };
  const auto bounds_it = [name = result.name](const core::Constraint& constraint) {
    return constraint.variable == name || mentions(constraint.type, name);
  };
  return is_it(result) && std::any_of(parameters.begin(), parameters.end(), is_it) &&
         std::count_if(parameters.begin(), parameters.end(), has_it) == 1 &&
         std::none_of(constraints.begin(), constraints.end(), bounds_it);
}

std::vector<const FunctionInfo*> doubtful_callees(const FunctionInfo& function) {
  std::vector<const FunctionInfo*> doubtful;
  for (const Callee& callee : callees_of(function)) {
    const FunctionInfo* other = callee.function;
    if (other == nullptr || other->spec == nullptr || other->body == nullptr || other == &function) continue;
    if ((other->module == function.module && breaks_spec(*other)) ||
        (may_echo(*other) && !is_seen_to_echo(*other)))
      doubtful.push_back(other);
  }
  return doubtful;
}

std::vector<const FunctionInfo*> unproven_appliers(const FunctionInfo& function) {
  std::vector<const FunctionInfo*> unproven;
  for (const Callee& callee : callees_of(function)) {
    const FunctionInfo* other = callee.function;
    const bool is_own = other != nullptr && other != &function && other->module == function.module;
    if (is_own && other->origin == Origin::spec && other->body != nullptr &&
        analysis_of(*other).applies_to_unknown)
      unproven.push_back(other);
  }
  return unproven;
}

}  // namespace beamty::checker

#include "checker/hints/experiment.hpp"

#include <algorithm>

#include "checker/program/scheme.hpp"
#include "checker/summaries/analysis.hpp"
#include "checker/summaries/worlds.hpp"

namespace beamty::checker {
namespace {

/// For one finding: this many typings, and fewer of a function so large that they would cover more nodes.
constexpr std::size_t kMostTrials = 16;
constexpr std::size_t kMostNodes = 40'000;

/// What the other functions of its module pass to a private one.
Types arguments_of(const FunctionInfo& function) {
  Types arguments(function.name.arity);
  for (const FunctionInfo& caller : function.module->functions()) {
    if (caller.body == nullptr || &caller == &function) continue;
    const std::vector<core::FunctionName>& callees = caller.body->callees;
    if (std::find(callees.begin(), callees.end(), function.name) == callees.end()) continue;
    for (const PrivateCall& call : analysis_of(caller).private_calls) {
      for (std::size_t index = 0; call.callee == &function && index < call.arguments.size(); ++index)
        arguments[index] |= gradual(call.arguments[index]);
    }
  }
  std::replace(arguments.begin(), arguments.end(), none(), dynamic());
  return arguments;
}

}  // namespace

const Types& Experiment::parameters() {
  if (parameters_) return *parameters_;
  if (judgement_.rests_on_callers) return parameters_.emplace(arguments_of(function_));
  if (function_.spec == nullptr || function_.origin == Origin::builtin)
    return parameters_.emplace(function_.name.arity, dynamic());
  const std::vector<Type>& declared = scheme_of(function_, false).required;
  return parameters_.emplace(declared.begin(), declared.end());
}

Experiment::Problems Experiment::problems_of(const FunctionInfo& function) {
  const Problem& problem = judgement_.problem;
  const RunOptions options{.world = &as_declared(), .level = problem.level};
  const Type wanted = problem.is<fault::UnwantedResult>() ? problem.expected : term();
  Analysis analysis = judgement_.rests_on_callers
                          ? check_for(function, parameters(), options, {wanted, fault::UnwantedResult{}})
                          : check_function(function, options);
  return analysis.unchecked.empty() ? Problems(std::move(analysis.problems)) : std::nullopt;
}

bool Experiment::is_in_its_place(const Problem& other) const {
  return other.node == judgement_.problem.node && (other.is_certain || !judgement_.problem.is_certain);
}

Experiment::Problems Experiment::problems_after(Change change) {
  if (trials_++ == 0) unchanged_ = problems_of(function_);
  const bool is_spent =
      trials_ > kMostTrials || (trials_ > 2 && trials_ * function_.body->nodes.size() > kMostNodes);
  if (is_spent || !unchanged_ || !has_counterpart(*unchanged_, judgement_.problem)) return std::nullopt;
  Rewrite rewrite(*function_.body);
  change(rewrite);
  FunctionInfo changed;
  changed.module = function_.module;
  changed.name = function_.name;
  changed.body = {&rewrite.body(), function_.question(Facet::code).key};
  changed.spec = function_.spec;
  changed.origin = function_.origin;
  changed.defaults_for = function_.defaults_for;
  changed.inherits_spec = function_.inherits_spec;
  changed.exported = function_.exported;
  return problems_of(changed);
}

bool Experiment::is_cured_by(Change change) {
  const Problems problems = problems_after(change);
  return problems && std::none_of(problems->begin(), problems->end(), [&](const Problem& other) {
           const bool counts = other.is_certain || !judgement_.problem.is_certain;
           return is_in_its_place(other) || (counts && !has_counterpart(*unchanged_, other));
         });
}

bool Experiment::survives(Change change) {
  const Problems problems = problems_after(change);
  return problems && std::any_of(problems->begin(), problems->end(),
                                 [&](const Problem& other) { return is_in_its_place(other); });
}

Type Experiment::type_at(NodeId node) {
  if (!evaluator_) {
    Run run;
    evaluator_.emplace(function_, RunOptions{.world = &as_declared()}).run(parameters(), run);
  }
  return upper(evaluator_->type_at(node));
}

}  // namespace beamty::checker

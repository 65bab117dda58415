// A clause that declarations rule out may be there on purpose, in case they are wrong. So a dead clause is
// `definite` only if it is still dead when the function is typed again without believing them.
#include "checker/verdicts/function_findings.hpp"

#include <algorithm>

#include "checker/builtins/callee.hpp"
#include "checker/messages/findings.hpp"
#include "checker/messages/messages.hpp"
#include "checker/summaries/analysis.hpp"
#include "checker/verdicts/defensive.hpp"
#include "checker/verdicts/doubtful_specs.hpp"

namespace beamty::checker {
namespace {

constexpr std::size_t kRepeatsOfOneCause = 3;

/// The function as typed with less trust, each way at most once.
class SecondOpinions {
 public:
  explicit SecondOpinions(const FunctionInfo& function) : function_(function) {}

  bool confirms(const Problem& problem, Trust trust) {
    return has_counterpart(problems_with(trust), problem);
  }

  const std::vector<Problem>& problems_with(Trust trust) {
    std::optional<Analysis>& known = trust == Trust::callees ? trusting_callees_ : trusting_nothing_;
    if (!known) known = analyse_sceptically(function_, trust);
    return known->problems;
  }

 private:
  const FunctionInfo& function_;
  std::optional<Analysis> trusting_callees_;
  std::optional<Analysis> trusting_nothing_;
};

/// One cause gives one finding: a caller that relies on what its callee really returns is not at fault.
std::vector<Problem> own_problems(const FunctionInfo& function) {
  std::vector<Problem> problems = analysis_of(function).problems;
  std::erase_if(problems, [&](const Problem& problem) { return problem.level > level_of(function); });
  const std::vector<const FunctionInfo*> doubtful =
      problems.empty() ? std::vector<const FunctionInfo*>() : doubtful_callees(function);
  if (doubtful.empty()) return problems;
  const Analysis again = analyse_again(function, level_of(function), doubtful);
  std::erase_if(problems, [&](const Problem& problem) {
    const bool is_about_argument = problem.is<fault::Argument, fault::Arguments>();
    const bool calls_doubtful = std::any_of(doubtful.begin(), doubtful.end(), [&](const FunctionInfo* other) {
      return other->name == callee_of(problem);
    });
    return !(is_about_argument && calls_doubtful) && !has_counterpart(again.problems, problem);
  });
  return problems;
}

/// Several places that disagree with one declaration most likely mean that the declaration is wrong.
bool have_one_cause(const Problem& left, const Problem& right) {
  if (left.fault.index() != right.fault.index() || left.level != right.level ||
      position_of(left) != position_of(right))
    return false;
  if (const auto* field = left.as<fault::Field>())
    return field->module == right.as<fault::Field>()->module &&
           field->record == right.as<fault::Field>()->record;
  const bool names_declaration =
      left.is<fault::Result, fault::CallbackResult, fault::UndefinedFunction>() ||
      (left.is<fault::Argument>() && left.as<fault::Argument>()->callee.module != kErlang);
  return names_declaration && callee_of(left) == callee_of(right);
}

std::vector<Finding> explain_all(const std::vector<Problem>& problems, const FunctionInfo& function) {
  std::vector<Finding> findings;
  std::vector<bool> is_told(problems.size());
  for (std::size_t first = 0; first < problems.size(); ++first) {
    if (is_told[first]) continue;
    findings.push_back(explain(problems[first], function));
    std::vector<std::size_t> others;
    for (std::size_t next = first + 1; next < problems.size(); ++next) {
      if (have_one_cause(problems[first], problems[next])) others.push_back(next);
    }
    if (others.size() + 1 < kRepeatsOfOneCause) continue;
    std::vector<std::uint32_t> lines;
    for (const std::size_t other : others) {
      is_told[other] = true;
      lines.push_back((*function.body)[problems[other].node].line);
    }
    add_repeats(findings.back(), std::move(lines));
  }
  return findings;
}

/// At `strict` a typespec's `term()` is the top type. What fails only for that reason belongs to `strict`.
void set_lowest_levels(const FunctionInfo& function, std::vector<Problem>& problems) {
  std::optional<Analysis> lenient;
  for (Problem& problem : problems) {
    if (problem.level == Level::strict) continue;
    if (!lenient) lenient = analyse_again(function, Level::gradual);
    if (!has_counterpart(lenient->problems, problem)) problem.level = Level::strict;
  }
}

bool contains(const core::Function& body, NodeId outer, NodeId node) {
  types::StepBudget::spend(1);
  const auto children = body.children(outer);
  return outer == node || std::any_of(children.begin(), children.end(),
                                      [&](NodeId child) { return contains(body, child, node); });
}

/// A clause that only the spec rules out is there for the callers that ignore the spec, and must work for
/// them.
void add_failures_inside(const FunctionInfo& function, NodeId clause, const std::vector<Problem>& found,
                         std::vector<Problem>& failures) {
  for (const Problem& problem : found) {
    const bool is_failure =
        problem.level == Level::definite && raises(problem) && !is_leftover(problem.given);
    // Breaking one more declaration only shows again that they are too narrow.
    const auto callee = callee_of(problem);
    const bool is_beyond_specs = !callee || (callee->module != function.module->name &&
                                             (kinds_of(problem.given) & kinds_of(problem.expected)) == 0);
    if (is_failure && is_beyond_specs && problem.node != clause &&
        contains(*function.body, clause, problem.node)) {
      // The spec is not where its values come from.
      failures.emplace_back(problem).operand = kNoNode;
    }
  }
}

/// A lambda that fails only on what a spec claims it is given may show that the claim is wrong.
void doubt_lambda_parameters(const FunctionInfo& function, std::vector<Problem>& problems) {
  const std::vector<const FunctionInfo*> unproven =
      problems.empty() ? std::vector<const FunctionInfo*>() : unproven_appliers(function);
  if (unproven.empty()) return;
  const core::Function& body = *function.body;
  const Analysis again = analyse_again(function, level_of(function), unproven);
  for (NodeId call = 0; call < body.nodes.size(); ++call) {
    const FunctionInfo* callee =
        body[call].kind == core::Kind::call ? callees_of(function)[body[call].value].function : nullptr;
    if (std::find(unproven.begin(), unproven.end(), callee) == unproven.end()) continue;
    for (Problem& problem : problems) {
      const bool is_inside = problem.node != call && contains(body, call, problem.node);
      if (is_inside && !problem.is<fault::FunctionOutput>() && !has_counterpart(again.problems, problem))
        problem.level = std::max(problem.level, Level::gradual);
    }
  }
}

std::vector<Finding> compute_findings(const FunctionInfo& function) {
  SecondOpinions opinions(function);
  std::vector<Problem> problems = own_problems(function);
  if (level_of(function) == Level::strict) set_lowest_levels(function, problems);
  doubt_lambda_parameters(function, problems);
  std::vector<Problem> more;
  for (Problem& problem : problems) {
    if (is_about_match_pattern(problem)) problem.level = Level::strict;
    const bool is_dead = problem.is<fault::DeadClause>();
    if (!is_dead && !is_defensive_comparison(problem)) continue;
    const bool is_guarding = is_dead && is_defensive_clause(function, problem);
    if (opinions.confirms(problem, is_guarding ? Trust::nothing : Trust::callees)) {
      problem.rests_on_declarations = !opinions.confirms(problem, Trust::nothing);
      continue;
    }
    problem.level = std::max(problem.level, Level::gradual);
    if (is_dead && !is_catch_all(*function.body, problem.node))
      add_failures_inside(function, problem.node, opinions.problems_with(Trust::callees), more);
  }
  problems.insert(problems.end(), more.begin(), more.end());
  std::erase_if(problems, [&](const Problem& problem) { return problem.level > level_of(function); });
  return explain_all(problems, function);
}

}  // namespace

const std::vector<Finding>& findings_of(const FunctionInfo& function) {
  return function.findings.get([&] { return compute_findings(function); });
}

}  // namespace beamty::checker

// A clause that declarations rule out may be there on purpose, in case they are wrong. So a dead clause is
// `definite` only if it is still dead when the function is typed again without believing them.
#include "checker/reports/function_findings.hpp"

#include <algorithm>

#include "checker/inference/analysis.hpp"
#include "checker/messages/messages.hpp"
#include "checker/reports/defensive.hpp"
#include "checker/reports/doubtful_specs.hpp"

namespace beamty::checker {
namespace {

constexpr std::size_t kRepeatsOfOneCause = 3;

/// The function as typed with less trust, each way at most once.
class SecondOpinions {
 public:
  explicit SecondOpinions(const FunctionInfo& function) : function_(function) {}

  bool confirms(const Problem& problem, Trust trust) {
    std::optional<Analysis>& known = trust == Trust::callees ? trusting_callees_ : trusting_nothing_;
    if (!known) known = analyse_sceptically(function_, trust);
    return has_counterpart(known->problems, problem);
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
    const bool is_about_argument = problem.reason == Reason::argument || problem.reason == Reason::arguments;
    const bool calls_doubtful = std::any_of(doubtful.begin(), doubtful.end(), [&](const FunctionInfo* other) {
      return other->name == problem.callee;
    });
    return !(is_about_argument && calls_doubtful) && !has_counterpart(again.problems, problem);
  });
  return problems;
}

/// Several places that disagree with one declaration most likely mean that the declaration is wrong.
bool have_one_cause(const Problem& left, const Problem& right) {
  const bool names_declaration = left.reason == Reason::result || left.reason == Reason::callback_result ||
                                 left.reason == Reason::field || left.reason == Reason::undefined_function ||
                                 (left.reason == Reason::argument && left.callee.module != kErlang);
  return names_declaration && left.reason == right.reason && left.level == right.level &&
         left.callee == right.callee && left.index == right.index;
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

std::vector<Finding> compute_findings(const FunctionInfo& function) {
  SecondOpinions opinions(function);
  std::vector<Problem> problems = own_problems(function);
  if (level_of(function) == Level::strict) set_lowest_levels(function, problems);
  for (Problem& problem : problems) {
    if (is_about_match_pattern(problem)) problem.level = Level::strict;
    if (!is_dead_clause(problem.reason) && !is_defensive_comparison(problem)) continue;
    const bool is_guarding = is_dead_clause(problem.reason) && is_defensive_clause(function, problem);
    if (!opinions.confirms(problem, is_guarding ? Trust::nothing : Trust::callees))
      problem.level = std::max(problem.level, Level::gradual);
  }
  std::erase_if(problems, [&](const Problem& problem) { return problem.level > level_of(function); });
  return explain_all(problems, function);
}

}  // namespace

const std::vector<Finding>& findings_of(const FunctionInfo& function) {
  return function.findings.get([&] { return compute_findings(function); });
}

}  // namespace beamty::checker

// A clause that declarations rule out may be there on purpose, in case they are wrong. So a dead clause is
// `definite` only if it is still dead when the function is typed again without believing them.
#include "checker/reports/function_findings.hpp"

#include <algorithm>

#include "checker/inference/analysis.hpp"
#include "checker/messages/messages.hpp"
#include "checker/reports/defensive.hpp"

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

/// The callees of the same module that return what their specs rule out.
std::vector<const FunctionInfo*> broken_callees(const FunctionInfo& function) {
  std::vector<const FunctionInfo*> broken;
  for (const Callee& callee : callees_of(function)) {
    const FunctionInfo* other = callee.function;
    if (other == nullptr || other->module != function.module || other->spec == nullptr ||
        other->body == nullptr || other == &function)
      continue;
    const std::vector<Problem>& problems = analysis_of(*other).problems;
    const auto breaks_spec = [](const Problem& problem) {
      return problem.reason == Reason::result && problem.is_certain;
    };
    if (std::any_of(problems.begin(), problems.end(), breaks_spec)) broken.push_back(other);
  }
  return broken;
}

/// One cause gives one finding: a caller that relies on what a broken function really returns is not at
/// fault.
std::vector<Problem> own_problems(const FunctionInfo& function) {
  std::vector<Problem> problems = analysis_of(function).problems;
  std::erase_if(problems, [&](const Problem& problem) { return problem.level > level_of(function); });
  const std::vector<const FunctionInfo*> broken =
      problems.empty() ? std::vector<const FunctionInfo*>() : broken_callees(function);
  if (broken.empty()) return problems;
  const Analysis again = analyse_distrusting(function, broken);
  std::erase_if(problems, [&](const Problem& problem) {
    const bool is_about_argument = problem.reason == Reason::argument || problem.reason == Reason::arguments;
    const bool calls_broken = std::any_of(broken.begin(), broken.end(), [&](const FunctionInfo* other) {
      return other->name == problem.callee;
    });
    return !(is_about_argument && calls_broken) && !has_counterpart(again.problems, problem);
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

std::vector<Finding> compute_findings(const FunctionInfo& function) {
  SecondOpinions opinions(function);
  std::vector<Problem> problems = own_problems(function);
  for (Problem& problem : problems) {
    if (!is_dead_clause(problem.reason) && !is_defensive_comparison(problem)) continue;
    const bool is_guarding = is_dead_clause(problem.reason) && is_defensive_clause(function, problem);
    if (!opinions.confirms(problem, is_guarding ? Trust::nothing : Trust::callees))
      problem.level = Level::gradual;
  }
  std::erase_if(problems, [&](const Problem& problem) { return problem.level > level_of(function); });
  return explain_all(problems, function);
}

}  // namespace

const std::vector<Finding>& findings_of(const FunctionInfo& function) {
  return function.findings.get([&] { return compute_findings(function); });
}

}  // namespace beamty::checker

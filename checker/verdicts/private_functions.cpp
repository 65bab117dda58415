// Which of the problems that only the callers bring out in a private function are findings.
#include "checker/verdicts/private_functions.hpp"

#include <algorithm>
#include <unordered_set>

#include "checker/builtins/callee.hpp"
#include "checker/flow/argument_flow.hpp"
#include "checker/messages/messages.hpp"
#include "checker/support/outlines.hpp"
#include "checker/support/similarity.hpp"
#include "checker/verdicts/defensive.hpp"

namespace beamty::checker {
namespace {

/// That today's callers never pass some atom is no fault, unless the atom looks misspelt.
bool is_telling_comparison(const Problem& problem) {
  if (!problem.is<fault::Comparison>()) return true;
  if (is_defensive_comparison(problem)) return false;
  const auto atom = single_atom(problem.expected);
  return (kinds_of(problem.given) & kinds_of(problem.expected)) == 0 ||
         (atom && closest_name(*atom, atoms_of(problem.given).value_or(std::vector<Atom>{})));
}

/// A call that passes on the result of another private function leaves the blame to that one.
bool is_botched_here(const FunctionInfo& function, const Problem& problem, const Demands& demands) {
  const core::Node& node = (*function.body)[problem.node];
  // The empty list may stand for "nothing", but not as one of all the lists that a call gives.
  const Type telling =
      may_be(problem.given, types::kCons) ? problem.given - types::empty_list() : problem.given;
  if (!node.is_written() || overlaps(telling, demands.at(&function).excused)) return false;
  if (node.kind != core::Kind::call) return true;
  const auto inner = demands.find(callees_of(function)[node.value].function);
  return inner == demands.end() || overlaps(problem.given, inner->second.taken | inner->second.excused);
}

std::vector<Problem> new_problems(const FunctionInfo& function, std::vector<Problem> problems,
                                  const Demands& demands) {
  std::vector<Problem> known = function.analysis->problems;
  std::erase_if(known, [](const Problem& problem) { return problem.level > Level::definite; });
  // Whatever lies beyond a failure was typed on made-up values.
  if (std::any_of(known.begin(), known.end(), [](const Problem& problem) { return raises(problem); }))
    return {};
  std::erase_if(problems, [&](const Problem& problem) {
    if (problem.level != Level::definite || has_counterpart(known, problem) ||
        !is_telling_comparison(problem))
      return true;
    if (problem.is<fault::UnwantedResult>()) return !is_botched_here(function, problem, demands);
    // A function from a header is written for all that include it.
    return problem.is<fault::DeadClause>() &&
           (function.body->file != 0 || is_defensive_clause(function, problem) ||
            is_for_completeness(*function.body, problem));
  });
  return problems;
}

/// The trust under which the problem must still be there. To call code unreachable takes more than its
/// callers' specs, which may be too narrow. Those of other modules may lack a value too, but seldom a shape.
Trust trust_for(const Problem& problem) {
  if (raises(problem) || problem.is<fault::UnwantedResult>()) return Trust::everything;
  const bool has_wrong_shape =
      problem.expected != none() && !overlaps(without_constants(problem.expected), problem.given);
  return has_wrong_shape ? Trust::callees : Trust::local;
}

/// One slip is not made in two places. A marker that several functions test for in vain is part of a
/// template, such as a generator applies to every field whether or not it can be absent.
void drop_shared_markers(ProblemsByFunction& found) {
  const auto marker_of = [](const Problem& problem) {
    const auto* dead = problem.as<fault::DeadClause>();
    return dead != nullptr && dead->is_guards_doing ? single_atom(problem.expected) : std::nullopt;
  };
  std::unordered_map<Atom, std::unordered_set<const FunctionInfo*>> testers;
  for (const auto& [function, problems] : found) {
    for (const Problem& problem : problems) {
      if (const auto marker = marker_of(problem)) testers[*marker].insert(function);
    }
  }
  for (auto& [function, problems] : found) {
    std::erase_if(problems, [&](const Problem& problem) {
      const auto marker = marker_of(problem);
      return marker && testers[*marker].size() > 1;
    });
  }
}

}  // namespace

std::vector<Finding> check_private_functions(const ModuleInfo& module) {
  const std::vector<Layer> layers = layers_of(module);
  const Demands demands = demands_in(layers);
  ProblemsByFunction trusting = follow_arguments(layers, demands, Trust::everything);
  for (auto& [function, problems] : trusting)
    problems = new_problems(*function, std::move(problems), demands);
  drop_shared_markers(trusting);
  Component wrong_in_shape;
  Component in_doubt;
  for (const auto& [function, problems] : trusting) {
    for (const Problem& problem : problems) {
      const Trust trust = trust_for(problem);
      if (trust == Trust::callees) wrong_in_shape.push_back(function);
      if (trust != Trust::everything) in_doubt.push_back(function);
    }
  }
  const auto follow = [&](const Component& targets, Trust trust) {
    return targets.empty() ? ProblemsByFunction() : follow_arguments(leading_to(layers, targets), {}, trust);
  };
  ProblemsByFunction trusting_callees = follow(wrong_in_shape, Trust::callees);
  ProblemsByFunction trusting_local = follow(in_doubt, Trust::local);
  std::vector<Finding> findings;
  for (const FunctionInfo& function : module.functions) {
    const auto found = trusting.find(&function);
    if (found == trusting.end()) continue;
    for (Problem& problem : found->second) {
      const Trust trust = trust_for(problem);
      const bool holds_locally = has_counterpart(trusting_local[&function], problem);
      if (trust == Trust::local && !holds_locally) continue;
      if (trust == Trust::callees && !has_counterpart(trusting_callees[&function], problem)) continue;
      problem.rests_on_declarations = trust == Trust::callees && !holds_locally;
      problem.rests_on_callers = !problem.is<fault::UnwantedResult>();
      findings.push_back(explain(problem, function));
    }
  }
  return findings;
}

}  // namespace beamty::checker

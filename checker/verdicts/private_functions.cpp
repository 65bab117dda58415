#include "checker/verdicts/private_functions.hpp"

#include <algorithm>

#include "checker/builtins/callee.hpp"
#include "checker/flow/argument_flow.hpp"
#include "checker/summaries/worlds.hpp"
#include "checker/verdicts/idioms.hpp"
#include "checker/verdicts/judge.hpp"

namespace beamty::checker {
namespace {

/// The nodes that the trials for one module may type: a fixed number, and its own so many times.
constexpr std::size_t kAllowance = 400'000;
constexpr std::size_t kTrials = 10;

std::size_t nodes_in(const std::vector<Layer>& layers) {
  std::size_t nodes = 0;
  for (const Layer& layer : layers) {
    for (const Component& component : layer) {
      for (const FunctionInfo* function : component) nodes += function->body->nodes.size();
    }
  }
  return nodes;
}

class CallersJudge {
 public:
  CallersJudge(const ModuleInfo& module, std::vector<Judgement>& judgements)
      : judgements_(judgements),
        layers_(layers_of(module)),
        demands_(demands_in(layers_)),
        flow_(follow_arguments(layers_, demands_, {.world = &as_declared()})),
        allowance_(kAllowance + kTrials * nodes_in(layers_)) {
    for (std::size_t index = 0; index < judgements.size(); ++index) {
      if (is_open(judgements[index])) open_[judgements[index].function].push_back(index);
    }
  }

  void decide(const FunctionInfo& function) {
    const std::vector<Problem> problems = new_problems(function);
    const auto open = open_.find(&function);
    if (problems.empty() && open == open_.end()) return;
    const auto reopened = open != open_.end() ? std::span(open->second) : std::span<std::size_t>();
    std::vector<NodeId> sites;
    sites.reserve(problems.size() + reopened.size());
    for (const Problem& problem : problems) sites.push_back(problem.node);
    for (const std::size_t index : reopened) sites.push_back(judgements_[index].problem.node);
    const std::vector<Layer> layers = leading_to(layers_, {&function});
    const auto typing = [&](const RunOptions& options) {
      Flow flow = follow_arguments(layers, demands_, options);
      return flow.unchecked.empty() ? std::optional(std::move(flow.problems[&function])) : std::nullopt;
    };
    Inquiry inquiry({typing, nodes_in(layers), Level::definite, {&function, sites}}, allowance_);
    for (const std::size_t index : reopened) confirm(judgements_[index], inquiry);
    for (const Problem& problem : problems) {
      if (auto judgement = judge(function, problem, inquiry, true)) add(std::move(*judgement));
    }
  }

  std::vector<std::pair<const FunctionInfo*, std::string>> unchecked() && {
    return std::move(flow_.unchecked);
  }

 private:
  /// It rests on a declaration, for which the arguments that are really passed may stand in.
  static bool is_open(const Judgement& judgement) {
    const Problem& problem = judgement.problem;
    return judgement.level == Level::definite && judgement.verdict == Verdict::disagrees &&
           has_known_callers(*judgement.function) &&
           (raises(problem) || problem.is<fault::DeadClause, fault::Comparison>());
  }

  static void confirm(Judgement& judgement, Inquiry& inquiry) {
    const Problem problem = judgement.problem;
    const auto is_same = [&](const Problem& other) {
      return !other.is_against_spec && shows(other, problem);
    };
    if (inquiry.find_by_code(is_same) == nullptr) return;
    const Effect effect = raises(problem) ? Effect::raises : Effect::is_dead;
    judgement = {.function = judgement.function,
                 .problem = problem,
                 .verdict = rule_on(effect, Grounds::Basis::code, Idiom::none).verdict,
                 .rests_on_callers = true};
  }

  std::vector<Problem> new_problems(const FunctionInfo& function) {
    const auto found = flow_.problems.find(&function);
    if (found == flow_.problems.end()) return {};
    std::vector<Problem> known = analysis_of(function).problems;
    std::erase_if(known, std::not_fn(is_definite));
    // Whatever lies beyond a failure was typed on made-up values.
    if (std::any_of(known.begin(), known.end(), raises)) return {};
    std::erase_if(found->second, [&](const Problem& problem) {
      return !is_definite(problem) || has_counterpart(known, problem) ||
             (problem.is<fault::UnwantedResult>() && !is_botched_here(function, problem, demands_));
    });
    return std::move(found->second);
  }

  /// It takes the place of a weaker judgement on the same operation.
  void add(Judgement judgement) {
    const auto weaker = std::find_if(judgements_.begin(), judgements_.end(), [&](const Judgement& other) {
      return other.function == judgement.function && has_counterpart({&other.problem, 1}, judgement.problem);
    });
    if (weaker == judgements_.end()) {
      judgements_.push_back(std::move(judgement));
    } else if (weaker->level != Level::definite) {
      *weaker = std::move(judgement);
    }
  }

  std::vector<Judgement>& judgements_;
  const std::vector<Layer> layers_;
  const Demands demands_;
  Flow flow_;
  std::size_t allowance_;
  std::unordered_map<const FunctionInfo*, std::vector<std::size_t>> open_;
};

}  // namespace

std::vector<std::pair<const FunctionInfo*, std::string>> judge_by_callers(
    const ModuleInfo& module, std::vector<Judgement>& judgements) {
  CallersJudge judge(module, judgements);
  for (const FunctionInfo& function : module.functions()) judge.decide(function);
  return std::move(judge).unchecked();
}

}  // namespace beamty::checker

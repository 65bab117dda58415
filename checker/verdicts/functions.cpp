#include "checker/verdicts/functions.hpp"

#include <algorithm>

#include "checker/summaries/analysis.hpp"
#include "checker/summaries/worlds.hpp"
#include "checker/support/budget.hpp"
#include "checker/verdicts/idioms.hpp"
#include "checker/verdicts/judge.hpp"

namespace beamty::checker {
namespace {

/// The nodes that the trials for one function may type: a fixed number, and its own so many times.
constexpr std::size_t kAllowance = 200'000;
constexpr std::size_t kTrials = 100;

bool contains(const core::Function& body, NodeId outer, NodeId node) {
  const auto children = body.children(outer);
  return outer == node || std::any_of(children.begin(), children.end(),
                                      [&](NodeId child) { return contains(body, child, node); });
}

class FunctionJudge {
 public:
  explicit FunctionJudge(const FunctionInfo& function)
      : function_(function),
        analysis_(analysis_of(function)),
        allowance_(kAllowance + kTrials * function.body->nodes.size()) {
    for (const Problem& problem : analysis_.problems) {
      if (raises(problem) && problem.is_certain) sites_.push_back(problem.node);
    }
  }

  Judgements decide() && {
    judgements_.unchecked = analysis_.unchecked;
    for (const Problem& problem : analysis_.problems) {
      add(problem);
      if (problem.is<fault::DeadClause>() && !is_catch_all(*function_.body, problem.node))
        look_inside(problem);
    }
    if (level_of(function_) == Level::strict) add_strict();
    if (!function_.body->unsupported.empty())
      judgements_.unchecked = "unknown construct: " + function_.body->unsupported[0];
    return std::move(judgements_);
  }

 private:
  Inquiry& inquiry_for(const Problem& problem) {
    // A result can break the spec only for the arguments that the spec allows.
    const bool is_pinned = problem.is<fault::Result>();
    std::optional<Inquiry>& inquiry = inquiries_.at((is_pinned ? 2 : 0) + (problem.is_certain ? 0 : 1));
    if (inquiry) return *inquiry;
    const auto typing = [this](const RunOptions& options) {
      Analysis analysis = check_function(function_, options);
      return analysis.unchecked.empty() ? std::optional(std::move(analysis.problems)) : std::nullopt;
    };
    return inquiry.emplace(
        Inquiry::Subject{typing,
                         function_.body->nodes.size(),
                         problem.is_certain ? Level::definite : Level::gradual,
                         {&function_, sites_},
                         is_pinned ? std::optional(parameters_of(function_)) : std::nullopt},
        allowance_);
  }

  void add(const Problem& problem) {
    if (auto judgement = judge(function_, problem, inquiry_for(problem)))
      judgements_.all.push_back(std::move(*judgement));
  }

  /// A clause that only declarations rule out may well run, and must work then.
  void look_inside(const Problem& dead) {
    Inquiry& inquiry = inquiry_for(dead);
    const auto is_same = [&](const Problem& other) { return shows(other, dead); };
    const auto add_inside = [&](const std::vector<Problem>* found, const auto& counts) {
      for (const Problem& problem : found != nullptr ? std::span(*found) : std::span<const Problem>()) {
        const bool is_inside = problem.node != dead.node && is_definite(problem) &&
                               contains(*function_.body, dead.node, problem.node);
        if (is_inside && counts(problem)) add(problem);
      }
    };
    const auto fails = [&](const Problem& problem) {
      const auto is_failure = [&](const Problem& other) {
        return !other.is_against_spec && shows(other, problem);
      };
      return raises(problem) && inquiry.find_by_code(is_failure) != nullptr;
    };
    const Doubt doubt = is_guarding_clause(function_, dead) ? Doubt::declarations : Doubt::parameters;
    // It is there for those who ignore a declaration, so breaking one more only shows that again.
    if (inquiry.holds_despite(doubt, is_same) == Answer::no)
      return add_inside(inquiry.problems_despite(doubt), fails);
    if (inquiry.find_by_code(is_same) != nullptr) return;
    if (!under_own_spec_) under_own_spec_ = check_under_own_spec(function_).problems;
    // The spec may name the very record whose field rules the clause out.
    const bool is_still_dead = has_counterpart(*under_own_spec_, dead) && function_.spec != nullptr;
    if (is_still_dead && !for_any_arguments_)
      for_any_arguments_ = check_for_any_arguments(function_).problems;
    add_inside(is_still_dead ? &*for_any_arguments_ : &*under_own_spec_, [&](const Problem& problem) {
      return problem.is<fault::Result, fault::CallbackResult>() || fails(problem);
    });
  }

  /// At `strict` a typespec's `term()` is the top type. What shows only then belongs to `strict`.
  void add_strict() {
    const Analysis strict = check_function(function_, {.world = &as_declared(), .level = Level::strict});
    if (!strict.unchecked.empty()) judgements_.unchecked = strict.unchecked;
    for (const Problem& problem : strict.problems) {
      if (!has_counterpart(analysis_.problems, problem))
        judgements_.all.push_back(judge_strict(function_, problem));
    }
  }

  const FunctionInfo& function_;
  const Analysis& analysis_;
  std::size_t allowance_;
  std::vector<NodeId> sites_;
  std::array<std::optional<Inquiry>, 4> inquiries_;
  std::optional<std::vector<Problem>> under_own_spec_;
  std::optional<std::vector<Problem>> for_any_arguments_;
  Judgements judgements_;
};

}  // namespace

const Judgements& judgements_of(const FunctionInfo& function) {
  return function.judgements.get(function.question(Facet::judgements), [&] {
    try {
      const Budget budget(function.body->nodes.size());
      return FunctionJudge(function).decide();
    } catch (const std::exception& error) {
      return Judgements{.unchecked = reason_for(error)};
    }
  });
}

}  // namespace beamty::checker

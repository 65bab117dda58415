#include "checker/typing/summary.hpp"

#include <algorithm>

#include "checker/support/budget.hpp"
#include "checker/typing/environment.hpp"
#include "checker/typing/evaluator.hpp"

namespace beamty::checker {
namespace {

constexpr std::size_t kArrowLimit = 48;
constexpr std::uint32_t kUnwidenedSize = 48;

class Ignorance final : public World {
  bool grants(const Premise&, const FunctionInfo&) const override { return false; }
  const Summary* summary_of(const FunctionInfo&) const override { return nullptr; }
};

/// Merges neighbours until few enough arrows remain.
void limit_arrows(std::vector<InferredArrow>& arrows) {
  if (arrows.size() <= kArrowLimit) return;
  const std::size_t group = (arrows.size() + kArrowLimit / 4 - 1) / (kArrowLimit / 4);
  std::vector<InferredArrow> merged;
  for (std::size_t first = 0; first < arrows.size(); first += group) {
    const auto members = std::span(arrows).subspan(first, std::min(group, arrows.size() - first));
    const auto join = [&](const auto& part_of) {
      Types parts;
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

}  // namespace

Type tidy(Type type) { return size_of(type) > kUnwidenedSize ? widen(type, {.depth = 6}) : type; }

Summary summary_of_anything(std::uint32_t arity) {
  const ParameterTypes anything(arity, term());
  return {.arrows = {{anything, dynamic()}}, .accepted = anything};
}

void summarise(std::vector<InferredArrow> arrows, std::uint32_t arity, Summary& summary) {
  summary.arrows = std::move(arrows);
  // A function none of whose paths could be followed says nothing.
  if (summary.arrows.empty()) summary.arrows.push_back({ParameterTypes(arity, term()), none()});
  limit_arrows(summary.arrows);
  summary.accepted.clear();
  for (std::uint32_t index = 0; index < arity; ++index) {
    Types accepted;
    for (const InferredArrow& arrow : summary.arrows) accepted.push_back(arrow.parameters[index]);
    // A catch-all comes last, after all the costly unions.
    const bool takes_all = std::find(accepted.begin(), accepted.end(), term()) != accepted.end();
    summary.accepted.push_back(takes_all ? term() : upper(join_types(accepted)));
  }
  Types results;
  for (InferredArrow& arrow : summary.arrows) results.push_back(arrow.result = gradual(tidy(arrow.result)));
  summary.result = gradual(tidy(join_types(results)));
}

const Summary& heads_of(const FunctionInfo& function) {
  return function.heads.get(function.question(Facet::heads), [&] {
    try {
      const Budget budget(function.body->nodes.size());
      const Ignorance world;
      Run run{.records_arrows = true};
      Evaluator(function, {.world = &world, .heads_only = true})
          .run(Types(function.name.arity, dynamic()), run);
      Summary summary;
      summarise(std::move(run.arrows), function.name.arity, summary);
      return summary;
    } catch (const types::BudgetExhausted&) {
      // Its whole body takes more still, so the function is listed as unchecked.
      return summary_of_anything(function.name.arity);
    }
  });
}

}  // namespace beamty::checker

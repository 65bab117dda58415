#include "checker/typing/inferred_calls.hpp"

#include <algorithm>

#include "checker/typing/calls.hpp"
#include "checker/typing/checks.hpp"
#include "checker/typing/evaluator.hpp"
#include "checker/typing/narrowing.hpp"
#include "checker/typing/specialisations.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

constexpr std::uint32_t kSpecialisationDepth = 3;
/// The nodes of callees that one function may have typed again, per node of its own.
constexpr std::size_t kSpecialisationFactor = 8;
constexpr std::size_t kSpecialisationAllowance = 400;
/// The same two limits for a call in focus.
constexpr std::uint32_t kFocusDepth = 4;
constexpr std::size_t kFocusAllowance = 3000;

bool suits(std::span<const Type> arguments, std::span<const Type> parameters) {
  return std::equal(arguments.begin(), arguments.end(), parameters.begin(), types::overlaps);
}

/// What the function takes at `index`, beside the other arguments.
Type accepted_beside(const Summary& summary, std::span<const Type> arguments, std::size_t index) {
  Types others(arguments.begin(), arguments.end());
  others[index] = term();
  Types accepted;
  for (const InferredArrow& arrow : summary.arrows) {
    if (suits(others, arrow.parameters)) accepted.push_back(arrow.parameters[index]);
  }
  return accepted.size() == summary.arrows.size() ? summary.accepted[index] : types::union_of(accepted);
}

bool are_all_dynamic(std::span<const Type> arguments) {
  return std::all_of(arguments.begin(), arguments.end(), [](Type type) { return type == dynamic(); });
}

/// Whether the argument is, or directly holds, what a function's earlier clauses have left of a dynamic
/// value.
bool has_leftover(Type type) {
  const auto is_left = [](Type part) { return is_leftover(part) && part != dynamic(); };
  if (is_gradual(type)) return is_left(type);
  const std::vector<types::TupleShape> shapes = tuple_shapes(type);
  return is_left(list_head(type)) || std::any_of(shapes.begin(), shapes.end(), [&](const auto& shape) {
           return std::any_of(shape.elements.begin(), shape.elements.end(), is_left);
         });
}

}  // namespace

bool InferredCalls::check_summary(NodeId site, const Callee& callee, const Summary& summary,
                                  std::span<Operand> arguments) {
  const Types given = types_of(arguments);
  if (are_all_dynamic(given) && !is_strict()) return true;
  Problem problem{.node = site};
  const bool has_arrow =
      arguments.size() == 1
          ? overlaps(given[0], summary.accepted[0])
          : std::any_of(summary.arrows.begin(), summary.arrows.end(),
                        [&](const InferredArrow& arrow) { return suits(given, arrow.parameters); });
  // A catch-all that hands its leftovers to a helper which rejects them is a way to fail on purpose.
  const auto level_for = [&](std::span<const Type> rejected) {
    return !has_arrow && std::any_of(rejected.begin(), rejected.end(), has_leftover) ? Level::gradual
                                                                                     : Level::definite;
  };
  for (std::uint32_t index = 0; index < arguments.size(); ++index) {
    if (has_arrow && arguments[index].value.paths == 0) continue;
    problem.fault = fault::Argument{callee.name, index};
    problem.level = level_for({&given[index], 1});
    // What the body goes on to need is no static demand: only the heads give the domain.
    const Type accepted =
        has_arrow && given.size() > 1 ? accepted_beside(summary, given, index) : summary.accepted[index];
    if (!checks().require_overlap(arguments[index], accepted, problem)) return false;
  }
  problem.fault = fault::Arguments{callee.name};
  problem.level = level_for(given);
  if (!has_arrow) {
    problem.given = types::tuple(given);
    for (const InferredArrow& arrow : summary.arrows) problem.expected |= types::tuple(arrow.parameters);
    checks().fail({}, problem);
    return false;
  }
  if (options_.level == Level::definite || callee.function->spec != nullptr) return true;
  Types rows;
  for (const InferredArrow& head : heads_of(*callee.function).arrows)
    rows.push_back(types::tuple(head.parameters));
  if (const Type domain = types::union_of(rows); arguments.size() == 1) {
    problem.fault = fault::Argument{callee.name, 0};
    problem.operand = arguments[0].node;
    checks().check_statically(given[0], tuple_element(domain, 0), problem);
  } else {
    checks().check_statically(types::tuple(given), domain, problem);
  }
  return true;
}

Type InferredCalls::call_inferred(NodeId site, const Callee& callee, const Summary& summary,
                                  std::span<Operand> arguments) {
  if (!check_summary(site, callee, summary, arguments)) return dynamic();
  const Types given = types_of(arguments);
  Type result = summary.result;

  if (!are_all_dynamic(given)) {
    Types results;
    for (const InferredArrow& arrow : summary.arrows) {
      if (suits(given, arrow.parameters)) results.push_back(arrow.result);
    }
    if (results.size() < summary.arrows.size()) result = gradual(join_types(results));
    const bool is_in_focus = calls().is_in_focus(site) && summary.result != none();
    if (is_in_focus || (summary.is_specialisable && result != none()))
      result = specialise(site, callee, &summary, arguments, result);
  }
  if (options_.known_results != nullptr) {
    const auto known = options_.known_results->find(callee.function);
    if (known != options_.known_results->end()) result = normalised(result & upper(known->second));
  }
  return assume_arguments(site, callee, arguments, summary.accepted) ? result : dynamic();
}

bool InferredCalls::assume_arguments(NodeId site, const Callee& callee, std::span<const Operand> arguments,
                                     std::span<const Type> accepted) {
  for (std::uint32_t index = 0; index < arguments.size(); ++index) {
    const NodeId node = arguments[index].node;
    if (node == kNoNode || narrowing().narrow(node, accepted[index]) || kind_of(node) != Kind::variable)
      continue;
    const bool is_conflict = overlaps(arguments[index].value.type, accepted[index]);
    const Problem problem{fault::Argument{callee.name, index}, site};
    if (is_conflict &&
        !checks().require_overlap({node, {narrowing().current_type(node)}}, accepted[index], problem))
      return false;
  }
  return true;
}

std::optional<RunOptions> InferredCalls::options_for(const Callee& callee, bool is_in_focus) {
  std::size_t& spent = is_in_focus ? followed_nodes_ : specialised_nodes_;
  spent += callee.function->body->nodes.size();
  const std::size_t allowance =
      is_in_focus ? kFocusAllowance * (options_.call_depth > 0 ? 1 : options_.focus.sites.size()) >>
                        options_.call_depth
      : options_.call_depth > 0 ? kSpecialisationAllowance / 2
                                : kSpecialisationAllowance + kSpecialisationFactor * body_.nodes.size();
  if (options_.call_depth >= (is_in_focus ? kFocusDepth : kSpecialisationDepth) || spent > allowance)
    return std::nullopt;
  return RunOptions{.world = options_.world,
                    .reliance = &context_.reliance,
                    .is_unordered = calls().is_unordered(),
                    .is_under_focus = is_in_focus,
                    .call_depth = options_.call_depth + 1};
}

Type InferredCalls::result_for(const Callee& callee, std::span<const Operand> arguments) {
  const std::optional<RunOptions> options = options_for(callee, false);
  return options ? specialise_for(*callee.function, types_of(arguments), *options).result : dynamic();
}

Type InferredCalls::specialise(NodeId site, const Callee& callee, const Summary* summary,
                               std::span<const Operand> arguments, Type general) {
  const bool is_in_focus = summary != nullptr && calls().is_in_focus(site);
  const std::optional<RunOptions> options = options_for(callee, is_in_focus);
  if (!options) return general;
  const FunctionInfo& function = *callee.function;
  const Types given = types_of(arguments);
  const Specialisation run = specialise_for(function, given, *options);
  const auto is_callers_fault = [&] {
    if (summary != nullptr) return !summary->has_faults;
    Run alone;
    Evaluator(function, {.world = options_.world, .is_unordered = true, .call_depth = kSpecialisationDepth})
        .run(Types(given.size(), dynamic()), alone);
    return !alone.has_broken_path;
  };
  const Problem* failure = run.failure.get();
  // To raise on purpose is no finding. But if the call has one already, it shows that the call fails.
  const bool fails = is_in_focus
                         ? run.has_broken_path || run.may_raise
                         : run.has_broken_path && !run.may_raise && failure != nullptr && is_callers_fault();
  if (run.has_sound_path || !fails) return run.result;
  fault::FailsInside inside{callee.name};
  if (failure != nullptr) {
    inside.line = function.body->nodes[failure->node].line;
    if (failure->is_against_spec && failure->is<fault::Argument>())
      inside.refuser = callee_of(*failure)->name;
  }
  checks().fail({}, {.fault = inside,
                     .node = site,
                     .expected = failure != nullptr ? failure->expected : none(),
                     .given = types::tuple(given)});
  return dynamic();
}

}  // namespace beamty::checker

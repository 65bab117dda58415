#include "checker/typing/inferred_calls.hpp"

#include <algorithm>

#include "checker/typing/calls.hpp"
#include "checker/typing/checks.hpp"
#include "checker/typing/evaluator.hpp"
#include "checker/typing/narrowing.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

constexpr std::uint32_t kSpecialisationDepth = 3;
/// The nodes of callees that one function may have typed again, per node of its own.
constexpr std::size_t kSpecialisationFactor = 8;
constexpr std::size_t kSpecialisationAllowance = 400;

bool suits(std::span<const Type> arguments, std::span<const Type> parameters) {
  return std::equal(arguments.begin(), arguments.end(), parameters.begin(), types::overlaps);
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
    if (!checks().require_overlap(arguments[index], summary.accepted[index], problem)) return false;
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

Type InferredCalls::call_inferred(NodeId site, const Callee& callee, std::span<Operand> arguments) {
  const Summary& summary = callee.function->analysis->summary;
  if (summary.rests_on_specs && !context_.believes_summaries())
    return specialise(site, callee, arguments, dynamic());
  context_.rests_on_specs = context_.rests_on_specs || summary.rests_on_specs;
  if (!check_summary(site, callee, summary, arguments)) return dynamic();
  const Types given = types_of(arguments);
  Type result = summary.result;
  const bool is_specialised = summary.is_specialisable && !are_all_dynamic(given);
  if (!are_all_dynamic(given)) {
    Types results;
    for (const InferredArrow& arrow : summary.arrows) {
      if (suits(given, arrow.parameters)) results.push_back(arrow.result);
    }
    if (results.size() < summary.arrows.size()) result = gradual(join_types(results));
    if (is_specialised && result != none()) result = specialise(site, callee, arguments, result);
  }
  if (options_.known_results != nullptr) {
    const auto known = options_.known_results->find(callee.function);
    if (known != options_.known_results->end()) result = normalised(result & upper(known->second));
  }
  if (options_.trust != Trust::everything && summary.rests_on_specs) {
    // The summary took its arguments to suit the specs that they are passed to.
    return is_specialised ? result : specialise(site, callee, arguments, result);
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

Type InferredCalls::specialise(NodeId site, const Callee& callee, std::span<const Operand> arguments,
                               Type general) {
  specialised_nodes_ += callee.function->body->nodes.size();
  const std::size_t allowance = options_.call_depth > 0
                                    ? kSpecialisationAllowance / 2
                                    : kSpecialisationAllowance + kSpecialisationFactor * body_.nodes.size();
  if (options_.call_depth >= kSpecialisationDepth || specialised_nodes_ > allowance) return general;
  const Types given = types_of(arguments);
  Evaluator inner(*callee.function,
                  {.trust = options_.trust,
                   .call_depth = options_.call_depth + 1,
                   .stray_fields = callee.function->module == &module_ ? options_.stray_fields : nullptr});
  Run run;
  inner.run(given, run);
  const auto is_callers_fault = [&] {
    if (callee.function->spec != nullptr) return false;
    if (!calls().is_in_dynamic_call()) return !callee.function->analysis->summary.has_faults;
    Run alone;
    Evaluator(*callee.function, {.call_depth = kSpecialisationDepth})
        .run(Types(given.size(), dynamic()), alone);
    return !alone.has_broken_path;
  };
  const auto found = inner.problems();
  const auto failure = std::find_if(found.begin(), found.end(), [](const Problem& problem) {
    return problem.level == Level::definite && raises(problem);
  });
  if (run.has_broken_path && !run.has_sound_path && !run.may_raise && failure != found.end() &&
      is_callers_fault()) {
    const auto* argument = failure->as<fault::Argument>();
    const FunctionInfo* refuser = argument != nullptr && argument->callee.module != Atom{}
                                      ? find_callee(argument->callee, *callee.function->module).function
                                      : nullptr;
    const bool breaks_spec = refuser != nullptr && refuser->origin == Origin::spec;
    checks().fail(
        {}, {.fault = fault::FailsInside{callee.name, callee.function->body->nodes[failure->node].line,
                                         breaks_spec ? std::optional(argument->callee.name) : std::nullopt},
             .node = site,
             .expected = failure->expected,
             .given = types::tuple(given)});
    return dynamic();
  }
  return run.results.empty() ? none() : gradual(join_types(run.results));
}

}  // namespace beamty::checker

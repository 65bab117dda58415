#include "checker/typing/functions.hpp"

#include <algorithm>

#include "checker/program/behaviours.hpp"
#include "checker/program/scheme.hpp"
#include "checker/typing/bodies.hpp"
#include "checker/typing/calls.hpp"
#include "checker/typing/checks.hpp"
#include "checker/typing/expressions.hpp"
#include "checker/typing/narrowing.hpp"
#include "checker/typing/private_calls.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

std::uint32_t arity_of_lambda(const core::Function& function, NodeId lambda) {
  return static_cast<std::uint32_t>(function.patterns(function.child(lambda, 0)).size());
}

/// One arrow that holds for all of them.
Type merged_arrow(std::span<const InferredArrow> arrows, std::uint32_t arity) {
  if (arrows.empty()) return gradual(types::function_of_arity(arity));
  Types parameters;
  for (std::uint32_t index = 0; index < arity; ++index) {
    Types accepted;
    for (const InferredArrow& arrow : arrows) accepted.push_back(arrow.parameters[index]);
    parameters.push_back(upper(join_types(accepted)));
  }
  Types results;
  for (const InferredArrow& arrow : arrows) results.push_back(arrow.result);
  return gradual(arrow(parameters, gradual(join_types(results))));
}

Type declared_arrows(const Scheme& scheme, bool is_intersection) {
  Type all = kAnyFunction;
  std::vector<InferredArrow> arrows;
  for (const Arm& arm : scheme.arms) {
    InferredArrow& each = arrows.emplace_back(InferredArrow{{}, arm.result.declared});
    for (const Arm::Part& parameter : arm.parameters) each.parameters.push_back(parameter.declared);
    all &= arrow(each.parameters, each.result);
  }
  // The arms of a spec may overlap and disagree, which the arrows of an intersection must not.
  return is_intersection || arrows.size() == 1
             ? all
             : merged_arrow(arrows, static_cast<std::uint32_t>(scheme.accepted.size()));
}

}  // namespace

/// Whether a returned lambda is called as its expected type says.
bool Functions::believes(const Expectation& expectation) const {
  if (std::holds_alternative<fault::UnwantedResult>(expectation.fault)) return false;
  return !std::holds_alternative<fault::CallbackResult>(expectation.fault) ||
         context_.premises.grants(callbacks_implemented_by(context_.info).front().premise);
}

Type Functions::evaluate_lambda(NodeId node, Position position) {
  const std::uint32_t arity = arity_of_lambda(body_, node);
  const auto expectations = bodies().expectations();
  if (position == Position::tail && !expectations.empty()) {
    // A returned lambda is checked against the arrows that it is declared to have.
    const auto shapes = function_shapes(expectations[0].type, arity);
    if (shapes.size() == 1 && !shapes[0].arrows.empty() && believes(expectations[0])) {
      for (const types::Arrow& arrow : shapes[0].arrows) {
        Expectation inner = expectations[0];
        inner.type = arrow.result;
        Run run{.expectations = {&inner, 1}};
        if (!is_empty(types::tuple(arrow.parameters)))
          bodies().run_clauses(node, arrow.parameters, run, false);
      }
      return gradual(types::function_of_arity(arity));
    }
  }
  Run run{.records_arrows = true};
  bodies().run_clauses(node, Types(arity, dynamic()), run, false);
  return merged_arrow(run.arrows, arity);
}

Type Functions::evaluate_reference(NodeId node) {
  if (kind_of(node) == Kind::dynamic_reference) {
    Operands parts;
    if (!expressions().evaluate_operands(body_.children(node), parts)) return none();
    checks().require_and_assume(parts[0], kAnyAtom, {fault::NotAModule{}, node});
    const std::optional<Integer> arity = single_integer(parts[2].value.type);
    const bool is_known = arity && *arity >= 0 && *arity <= 255;
    return gradual(is_known ? types::function_of_arity(static_cast<std::uint32_t>(arity->small()))
                            : kAnyFunction);
  }
  const Callee& callee = callee_at(node);
  calls().check_defined(node, callee);
  private_calls().note_private_call(node, callee, {});
  if (callee.builtin != nullptr && callee.builtin->role == Builtin::Role::predicate &&
      callee.name.arity == 1) {
    const auto arrow_to = [&](Type outcome) {
      return arrow(narrowing().arguments_giving(callee, std::array{term()}, outcome), outcome);
    };
    return arrow_to(common().yes) & arrow_to(common().no);
  }
  const FunctionInfo* function = callee.function;
  const Summary* summary = nullptr;
  if (function == nullptr || function->spec == nullptr) {
    summary = calls().summary_if_ordered(callee);
  } else if (!context_.premises.grants(result_of(*function))) {
    summary = calls().summary_despite_spec(callee);
  } else if (context_.premises.grants(parameters_of(*function))) {
    return declared_arrows(scheme_of(*function, is_strict()), function->origin == Origin::signature);
  }
  return merged_arrow(summary != nullptr ? summary->arrows : std::span<const InferredArrow>(),
                      callee.name.arity);
}

Type Functions::force(Operand& operand) {
  if (operand.closure != nullptr && !operand.closure->was_invoked) {
    operand.closure = nullptr;
    operand.value = expressions().evaluate(operand.node);
  }
  return operand.value.type;
}

/// Runs a lambda argument. Its problems replace those of the previous round.
Type Functions::run_closure(Operand& function, std::span<const Type> arguments, Run& run) {
  Closure& closure = *function.closure;
  const std::size_t earlier = checks().count();
  expressions().mark_evaluated(function.node);
  bodies().run_clauses(function.node, arguments, run, false);
  closure.problems.resize(closure.settled);
  const auto found = checks().since(earlier);
  closure.problems.insert(closure.problems.end(), found.begin(), found.end());
  checks().drop_since(earlier);
  closure.was_invoked = closure.ran_since_settled = true;
  closure.last_arguments.assign(arguments.begin(), arguments.end());
  closure.last_result = run.results.empty() ? none() : join_types(run.results);
  return closure.last_result;
}

Type Functions::invoke(Operand& function, std::span<const Type> arguments, const Expectation& expected,
                       NodeId site) {
  if (std::find(arguments.begin(), arguments.end(), none()) != arguments.end()) return none();
  const auto arity = static_cast<std::uint32_t>(arguments.size());
  const auto& output = std::get<fault::FunctionOutput>(expected.fault);
  const Problem about_argument{fault::Argument{output.callee, output.index}, site};
  if (!checks().require(function, types::function_of_arity(arity), about_argument)) return dynamic();
  Closure* closure = function.closure;
  Type result;
  if (closure != nullptr && kind_of(function.node) == Kind::lambda) {
    const bool is_repeat = closure->was_invoked &&
                           std::equal(arguments.begin(), arguments.end(), closure->last_arguments.begin());
    Run run{.expectations = {&expected, 1}};
    result = is_repeat ? closure->last_result : run_closure(function, arguments, run);
  } else {
    // The function may never be called, so its failing does not break this path.
    const Environment::Mark mark = environment_.mark();
    Operands inputs;
    for (const Type argument : arguments) inputs.push_back({kNoNode, {argument}});
    if (closure != nullptr) {
      closure->was_invoked = true;
      expressions().mark_evaluated(function.node);
      result = calls().call(function.node, callee_at(function.node), inputs, Position::inner);
    } else {
      result =
          apply_value(function.value.type, inputs, {fault::FunctionInput{output.callee, output.index}, site});
    }
    if (result != none()) {
      checks().require({kNoNode, {result}}, expected.type,
                       {output, function.node != kNoNode ? function.node : site});
    }
    environment_.roll_back(mark);
  }
  return result == none() || overlaps(result, expected.type) ? result : dynamic();
}

Type Functions::passing(Operand& function, Type element, Type wanted, const Expectation& expected,
                        NodeId site) {
  const bool is_unary = overlaps(function.value.type, types::function_of_arity(1));
  if (element == none() || function.closure == nullptr || !is_unary) {
    invoke(function, {&element, 1}, expected, site);
    return normalised(element - inputs_not_giving(function.value.type, wanted));
  }
  Type kept;
  if (kind_of(function.node) == Kind::lambda) {
    Run run{.expectations = {&expected, 1}, .records_arrows = true, .tested = wanted};
    run_closure(function, {&element, 1}, run);
    for (const InferredArrow& arrow : run.arrows) kept |= arrow.parameters[0];
  } else {
    invoke(function, {&element, 1}, expected, site);
    kept = narrowing().arguments_giving(callee_at(function.node), std::array{upper(element)}, wanted)[0];
  }
  return is_subtype(upper(element), kept) ? element : normalised(element & kept);
}

void Functions::finish_closure(Operand& operand) {
  force(operand);
  if (operand.closure == nullptr) return;
  Closure& closure = *operand.closure;
  // Runs for different arms are alternatives, of which perhaps only one is taken.
  const bool has_alternatives = closure.distinct_runs + (closure.ran_since_settled ? 1 : 0) > 1;
  // The rounds after a certain failure ran on made-up types.
  const bool has_failed =
      std::any_of(closure.problems.begin(), closure.problems.end(),
                  [](const Problem& problem) { return problem.is_certain && raises(problem); });
  for (Problem& problem : closure.problems) {
    if (has_failed && !problem.is_certain) continue;
    if (has_alternatives && !problem.is<fault::DeadClause>()) weaken(problem);
    checks().add(problem);
  }
}

Type Functions::evaluate_apply(NodeId node) {
  Operands operands;
  if (!expressions().evaluate_operands(body_.children(node), operands)) return none();
  const auto arity = static_cast<std::uint32_t>(operands.size() - 1);
  const Type function = checks().require_and_assume(operands[0], types::function_of_arity(arity),
                                                    {fault::NotAFunction{arity}, node});
  const Type result =
      apply_value(function, std::span<Operand>(operands).subspan(1), {fault::Arguments{}, node});
  if (result == none()) bodies().record_arrow(none());
  return result;
}

/// (s -> t)(s') has type t if s' ≤ s, and `t and dynamic()` if that takes precision.
Type Functions::apply_value(Type function, std::span<Operand> arguments, Problem problem) {
  if (function == dynamic()) return dynamic();
  Types given;
  for (const Operand& argument : arguments) given.push_back(argument.value.type);
  const Type row = types::tuple(given);
  const auto shapes = function_shapes(function, static_cast<std::uint32_t>(arguments.size()));
  Type result;
  Type all_domains;
  bool may_apply = shapes.empty();
  for (const types::FunctionShape& shape : shapes) {
    Type domain;
    bool is_vague = shape.is_gradual;
    for (const types::Arrow& arrow : shape.arrows) {
      domain |= types::tuple(arrow.parameters);
      is_vague = is_vague || (shape.arrows.size() > 1 && has_dynamic(arrow.result));
    }
    all_domains |= domain;
    // An arrow with an empty domain is only an arity, and promises nothing.
    const bool is_unknown = is_empty(domain);
    if (!is_unknown && !overlaps(row, domain)) {
      if (shapes.size() > 1 && !shape.is_gradual && options_.level > Level::definite)
        checks().check_statically(row, domain, problem);
      continue;
    }
    may_apply = true;
    if (!shape.is_gradual && options_.level > Level::definite)
      checks().check_statically(row, domain, problem);
    const Type yielded = is_unknown                 ? dynamic()
                         : shape.arrows.size() == 1 ? shape.arrows[0].result
                                                    : types::apply(shape.arrows, given);
    result |= is_vague || !is_subtype(upper(row), upper(domain)) ? gradual(yielded) : yielded;
  }
  if (may_apply) return shapes.empty() ? dynamic() : normalised(result);
  problem.expected = all_domains;
  problem.given = row;
  checks().fail({}, problem);
  return dynamic();
}

}  // namespace beamty::checker

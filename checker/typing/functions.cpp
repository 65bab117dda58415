#include "checker/typing/functions.hpp"

#include <algorithm>

#include "checker/program/behaviours.hpp"
#include "checker/program/scheme.hpp"
#include "checker/signatures/roles.hpp"
#include "checker/typing/any_arity.hpp"
#include "checker/typing/bodies.hpp"
#include "checker/typing/calls.hpp"
#include "checker/typing/checks.hpp"
#include "checker/typing/declared_calls.hpp"
#include "checker/typing/expressions.hpp"
#include "checker/typing/folds.hpp"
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

Type Functions::evaluate_dynamic_reference(NodeId node) {
  Operands parts;
  if (!expressions().evaluate_operands(body_.children(node), parts)) return none();
  checks().require_and_assume(parts[0], kAnyAtom, {fault::NotAModule{}, node});
  checks().require_and_assume(parts[1], kAnyAtom, {fault::NotAFunctionName{}, node});
  checks().require_overlap(parts[2], common().byte, {fault::NotAnArity{}, node});
  const std::optional<Integer> arity = single_integer(parts[2].value.type);
  const bool is_known = arity && *arity >= 0 && *arity <= 255;
  return gradual(is_known ? types::function_of_arity(static_cast<std::uint32_t>(arity->small()))
                          : kAnyFunction);
}

/// As a value, a generic function has `dynamic()` for its variables. Called as its expected type says, it has
/// not:
///   -spec keep({A, B}) -> {A, B}.
///   -spec swapper() -> fun(({atom(), binary()}) -> {binary(), atom()}).      `fun keep/1` is not one
void Functions::check_returned_reference(NodeId node, const Callee& callee) {
  const auto expectations = bodies().expectations();
  if (options_.level == Level::definite || expectations.empty() || expectations[0].definite_only) return;
  const std::vector<Arm>& arms = scheme_of(*callee.function, is_strict()).arms;
  if (arms.size() != 1 || arms[0].variables.empty() || !believes(expectations[0])) return;
  const auto shapes = function_shapes(expectations[0].type, callee.name.arity);
  if (shapes.size() != 1) return;
  for (const types::Arrow& arrow : shapes[0].arrows) {
    Operands inputs;
    for (const Type parameter : arrow.parameters) inputs.push_back({kNoNode, {parameter}});
    if (!declared_calls().suits_some_arm(callee, inputs)) continue;
    const Environment::Mark mark = environment_.mark();
    const std::size_t earlier_problems = checks().count();
    const Type result = declared_calls().call_for_result(node, callee, inputs);
    checks().drop_since(earlier_problems);
    environment_.roll_back(mark);
    checks().check_statically(result, arrow.result,
                              {.fault = expectations[0].fault, .node = node, .operand = node});
  }
}

Type Functions::evaluate_reference(NodeId node, Position position) {
  if (kind_of(node) == Kind::dynamic_reference) return evaluate_dynamic_reference(node);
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
  } else if (!has_role(callee.name, FunctionRole::unlisted_arguments) &&
             context_.premises.grants(parameters_of(*function))) {
    if (position == Position::tail) check_returned_reference(node, callee);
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
  run.walked = closure.walked;
  const bool is_noted = closure.is_folding || closure.notes_taken;
  run.records_arrows = run.records_arrows || is_noted;
  bodies().run_clauses(function.node, arguments, run, false);
  if (is_noted) {
    closure.last_taken = parameters_taken(run.arrows, arguments.size());
    closure.last_results = run.results;
  }
  closure.problems.resize(closure.settled);
  const auto found = checks().since(earlier);
  closure.problems.insert(closure.problems.end(), found.begin(), found.end());
  checks().drop_since(earlier);
  closure.was_invoked = closure.ran_since_settled = true;
  closure.last_arguments = Types(arguments);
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

Type Functions::passing(Operand& function, std::span<const Type> arguments, Type wanted,
                        const Expectation& expected, NodeId site) {
  const Type element = arguments.back();
  const bool has_arity =
      overlaps(function.value.type, types::function_of_arity(static_cast<std::uint32_t>(arguments.size())));
  if (element == none() || function.closure == nullptr || !has_arity) {
    invoke(function, arguments, expected, site);
    return arguments.size() == 1 ? normalised(element - inputs_not_giving(function.value.type, wanted))
                                 : element;
  }
  Type kept;
  if (kind_of(function.node) == Kind::lambda) {
    Run run{.expectations = {&expected, 1}, .records_arrows = true, .tested = wanted};
    run_closure(function, arguments, run);
    for (const InferredArrow& arrow : run.arrows) kept |= arrow.parameters.back();
  } else {
    invoke(function, arguments, expected, site);
    Types bounds;
    for (const Type argument : arguments) bounds.push_back(upper(argument));
    kept = narrowing().arguments_giving(callee_at(function.node), bounds, wanted).back();
  }
  return is_subtype(upper(element), kept) ? element : normalised(element & kept);
}

void Functions::finish_closure(Operand& operand) {
  force(operand);
  if (operand.closure == nullptr) return;
  Closure& closure = *operand.closure;
  if (kind_of(operand.node) == Kind::lambda && closure.last_arguments.empty())
    context_.values[operand.node] = {gradual(types::arrow({}, closure.last_result))};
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
  const auto arguments = std::span<Operand>(operands).subspan(1);
  const std::size_t earlier_problems = checks().count();
  const Type result = apply_value(function, arguments, {fault::Arguments{}, node});
  if (checks().count() == earlier_problems || !checks().last().is_certain)
    check_paths(operands[0], arguments, node);
  if (result == none()) bodies().record_arrow(none());
  return result == dynamic() ? result_of_declared_parameter(context_, operands[0].node) : result;
}

void Functions::check_paths(const Operand& function, std::span<const Operand> arguments, NodeId site) {
  if (function.value.paths == 0) return;
  const Type row = types::tuple(types_of(arguments));
  // The paths are read as they were made: narrowing one by their union would give it the others' arrows.
  const Value whole{kAnyFunction, function.value.paths};
  checks().for_each_path(function.node, whole, false, [&](NodeId last, Type type, bool is_guess) {
    Type domain;
    for (const types::FunctionShape& shape :
         function_shapes(type, static_cast<std::uint32_t>(arguments.size()))) {
      if (shape.arrows.empty()) return;
      for (const types::Arrow& arrow : shape.arrows) domain |= types::tuple(arrow.parameters);
    }
    if (is_guess || is_empty(domain) || overlaps(row, domain)) return;
    checks().report(
        {.fault = fault::Arguments{}, .node = site, .path = last, .expected = domain, .given = row});
  });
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

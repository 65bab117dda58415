#include "checker/typing/declared_calls.hpp"

#include <algorithm>

#include "checker/program/instantiation.hpp"
#include "checker/program/scheme.hpp"
#include "checker/signatures/roles.hpp"
#include "checker/support/temporarily.hpp"
#include "checker/typing/any_arity.hpp"
#include "checker/typing/calls.hpp"
#include "checker/typing/checks.hpp"
#include "checker/typing/folds.hpp"
#include "checker/typing/functions.hpp"
#include "checker/typing/inferred_calls.hpp"

namespace beamty::checker {
namespace {

constexpr int kAccumulatorRounds = 3;

/// In `(a and b -> true) and (a and not b -> false)`, the `b` that only the predicate can tell.
const Template* tested_variable(const Template& skeleton, const Arm& arm) {
  if (skeleton.form != Template::Form::intersection) return nullptr;
  for (const Template& arrow : skeleton.children) {
    if (arrow.form != Template::Form::arrow || arrow.children.size() != 2 ||
        arrow.children[1].accepted != common().yes)
      continue;
    for (const Template& part : arrow.children[0].children) {
      const bool is_free = part.form == Template::Form::variable && !arm.variables[part.variable].has_source;
      if (is_free && arrow.children[0].form == Template::Form::intersection) return &arrow.children[0];
    }
  }
  return nullptr;
}

Type domain_of(const Scheme& scheme) {
  Type domain;
  for (const Arm& arm : scheme.arms) {
    Types row;
    for (const Arm::Part& parameter : arm.parameters) row.push_back(parameter.required);
    domain |= types::tuple(row);
  }
  return domain;
}

bool suits(std::span<const Type> arguments, const Arm& arm) {
  return std::equal(
      arguments.begin(), arguments.end(), arm.parameters.begin(),
      [](Type argument, const Arm::Part& parameter) { return overlaps(argument, parameter.accepted); });
}

}  // namespace

Type DeclaredCalls::call_declared(NodeId site, const Callee& callee, std::span<Operand> arguments) {
  const FunctionInfo& function = *callee.function;
  const Scheme& scheme = scheme_of(function, is_strict());
  if (scheme.arms.empty()) return dynamic();
  const bool is_signature = function.origin == Origin::signature;
  const Summary* summary = calls().summary_if_ordered(callee);
  const bool is_strong =
      !is_signature || &function == &context_.info || (summary != nullptr && summary->is_strong);
  const bool tolerates_others =
      options_.judges_strength
          ? !is_strong || (function.origin == Origin::spec && function.module == &module_)
          : has_role(callee.name, FunctionRole::unlisted_arguments);
  const auto is_listed = [](const Operand& argument, Type accepted) {
    return overlaps(argument.value.type, accepted);
  };
  if (tolerates_others &&
      !std::equal(arguments.begin(), arguments.end(), scheme.accepted.begin(), is_listed)) {
    context_.gave_up_on_call = true;
    return dynamic();
  }
  // A spec may promise more than the clauses take.
  const bool has_own_clauses = function.module == &module_ && function.body != nullptr &&
                               !function.is_native && function.origin != Origin::builtin;
  if (!check_arguments(site, callee, scheme, arguments) ||
      (has_own_clauses && !inferred_calls().check_summary(site, callee, heads_of(function), arguments)))
    return dynamic();
  const Type result = apply_arms(site, callee, arguments, is_strong);
  const bool rejects_others = is_strong && !tolerates_others;
  return !rejects_others || inferred_calls().assume_arguments(site, callee, arguments, scheme.accepted)
             ? result
             : dynamic();
}

bool DeclaredCalls::hold_to_parameters(NodeId site, const Callee& callee, std::span<Operand> arguments) {
  const Scheme& scheme = scheme_of(*callee.function, is_strict());
  return scheme.arms.empty() || (check_arguments(site, callee, scheme, arguments) &&
                                 inferred_calls().assume_arguments(site, callee, arguments, scheme.accepted));
}

void DeclaredCalls::compare_with_parameters(NodeId site, const Callee& callee, std::span<Operand> arguments) {
  const Scheme& scheme = scheme_of(*callee.function, is_strict());
  const Environment::Mark mark = environment_.mark();
  if (!scheme.arms.empty()) check_arguments(site, callee, scheme, arguments);
  environment_.roll_back(mark);
}

bool DeclaredCalls::suits_some_arm(const Callee& callee, std::span<const Operand> arguments) const {
  const std::vector<Arm>& arms = scheme_of(*callee.function, is_strict()).arms;
  const Types given = types_of(arguments);
  return std::any_of(arms.begin(), arms.end(), [&](const Arm& arm) { return suits(given, arm); });
}

Type DeclaredCalls::call_for_result(NodeId site, const Callee& callee, std::span<Operand> arguments) {
  const FunctionInfo& function = *callee.function;
  if (function.has_code() && !inferred_calls().check_summary(site, callee, heads_of(function), arguments))
    return dynamic();
  const Type result = apply_arms(site, callee, arguments, true);
  const bool returns = !function.has_code() || inferred_calls().assume_arguments(site, callee, arguments,
                                                                                 heads_of(function).accepted);
  return returns ? result : dynamic();
}

Type DeclaredCalls::output_of(const Callee& callee, Type declared) const {
  return context_.is_granted(parameters_of(*callee.function)) ? declared : term();
}

Type DeclaredCalls::apply_arms(NodeId site, const Callee& callee, std::span<Operand> arguments,
                               bool is_strong) {
  const FunctionInfo& function = *callee.function;
  const Scheme& scheme = scheme_of(function, is_strict());
  const bool is_signature = function.origin == Origin::signature;
  Types remaining;
  bool has_dynamic_argument = false;
  bool needs_precision = false;
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const Type type = arguments[index].value.type;
    remaining.push_back(type);
    if (arguments[index].closure != nullptr) continue;
    has_dynamic_argument = has_dynamic_argument || is_gradual(type);
    if (is_signature || !has_dynamic_argument) {
      needs_precision =
          needs_precision || (has_dynamic(type) && !is_subtype(upper(type), scheme.accepted[index]));
    }
  }
  const Types given = remaining;
  Type result;
  std::size_t arm = 0;
  for (; arm < scheme.arms.size(); ++arm) {
    if (!suits(remaining, scheme.arms[arm])) continue;
    result |= apply_arm(site, callee, arm, arguments, remaining);
    const bool is_last = arm + 1 == scheme.arms.size();
    if (!is_last && !function.inherits_spec && subtract_arm(scheme.arms[arm], function.origin, remaining))
      break;
  }
  // The arrows of a signature all hold at once.
  for (++arm; is_signature && arm < scheme.arms.size(); ++arm) {
    Types whole = given;
    if (subtract_arm(scheme.arms[arm], function.origin, whole))
      result &= apply_arm(site, callee, arm, arguments, given);
  }

  if (function.origin == Origin::spec && function.module == &module_)
    result = refine_bounded(callee, arguments, result);

  result |= gradual(options_.world->amendment(result_of(function)));
  if (needs_precision && !is_strong) return dynamic();
  return needs_precision || (has_dynamic_argument && !is_signature) ? gradual(result) : result;
}

bool DeclaredCalls::check_arguments(NodeId site, const Callee& callee, const Scheme& scheme,
                                    std::span<Operand> arguments) {
  const std::size_t earlier_problems = checks().count();
  const bool is_spec = !counts_as_code(parameters_of(*callee.function), context_.info);
  Types given;
  for (std::uint32_t index = 0; index < arguments.size(); ++index) {
    Problem problem{.fault = fault::Argument{callee.name, index}, .node = site, .is_against_spec = is_spec};
    const Arm::Part& parameter = scheme.arms.back().parameters[index];
    if (parameter.protocol != Atom{})
      problem.fault = fault::NoImplementation{parameter.protocol, callee.name, index};
    if (!checks().require(arguments[index], scheme.required[index], problem)) return false;
    given.push_back(arguments[index].value.type);
  }
  if (scheme.arms.size() > 1 && arguments.size() > 1) {
    Problem problem{.fault = fault::Arguments{callee.name},
                    .node = site,
                    .given = types::tuple(given),
                    .is_against_spec = is_spec};
    if (std::none_of(scheme.arms.begin(), scheme.arms.end(),
                     [&](const Arm& arm) { return suits(given, arm); })) {
      problem.expected = domain_of(scheme);
      checks().fail({}, problem);
      return false;
    }
    if (options_.level > Level::definite && checks().count() == earlier_problems &&
        !callee.function->inherits_spec) {
      checks().check_statically(problem.given, domain_of(scheme), problem);
    }
  }
  return true;
}

Type DeclaredCalls::apply_arm(NodeId site, const Callee& callee, std::size_t arm_index,
                              std::span<Operand> arguments, std::span<const Type> types) {
  const FunctionInfo& function = *callee.function;
  const Scheme& scheme = scheme_of(function, is_strict());
  const Arm& arm = scheme.arms[arm_index];
  Instantiation instantiation(scheme, arm, function.origin == Origin::builtin && !function.inherits_spec);
  bool has_polymorphic_function = false;
  std::optional<std::size_t> predicate;
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const Arm::Part& parameter = arm.parameters[index];
    if (parameter.skeleton.form == Template::Form::arrow) {
      has_polymorphic_function = true;
    } else if (tested_variable(parameter.skeleton, arm) != nullptr) {
      predicate = index;
    } else if (parameter.skeleton.form != Template::Form::ground) {
      instantiation.learn(parameter.skeleton, arguments[index].closure != nullptr
                                                  ? functions().force(arguments[index])
                                                  : types[index]);
    } else if (parameter.required != parameter.declared && may_be(types[index], types::kFunction)) {
      apply_ground_function(site, callee, index, parameter.declared, arguments[index]);
    } else if (const auto result = result_at_any_arity(scheme, parameter)) {
      for (const std::uint32_t arity : function_arities(types[index]).value_or(std::vector<std::uint32_t>{}))
        apply_ground_function(site, callee, index, arrow(Types(arity, dynamic()), *result), arguments[index]);
    }
  }
  if (predicate) apply_predicate(site, callee, arm, *predicate, arguments[*predicate], instantiation);
  if (has_polymorphic_function) apply_function_arguments(site, callee, arm, arguments, instantiation);
  for (Operand& argument : arguments) {
    if (argument.closure != nullptr) argument.closure->settle();
  }
  if (!arm.infers_result()) return instantiation.result();
  const Summary* summary = calls().summary_if_ordered(callee);
  if (summary == nullptr || arm_index >= summary->deduced.size()) return dynamic();
  return arm.variables.empty() ? summary->deduced[arm_index] : inferred_calls().result_for(callee, arguments);
}

/// Types the function arguments from the variables known so far, and again while their results raise those.
void DeclaredCalls::apply_function_arguments(NodeId site, const Callee& callee, const Arm& arm,
                                             std::span<Operand> arguments, Instantiation& instantiation) {
  const Temporarily nested(context_.loop_depth, context_.loop_depth + 1);
  const auto inputs_of = [&](const Arm::Part& parameter) {
    Types inputs;
    const std::vector<TypeSyntax>& parts = parameter.syntax.children;
    for (const TypeSyntax& input : std::span(parts).first(parts.size() - 1))
      inputs.push_back(normalised(instantiation.apply(input)));
    return inputs;
  };
  const Types from_values = instantiation.snapshot();
  std::vector<Types> used(arguments.size());
  Types outputs(arguments.size());
  // A spec's `(State -> State)` does not say that the function is called again.
  const bool may_fold = callee.function->origin == Origin::builtin && options_.call_depth == 0;
  for (std::size_t index = 0; may_fold && index < arguments.size(); ++index) {
    if (Closure* closure = arguments[index].closure)
      closure->is_folding = threading_in(arm.parameters[index]).has_value();
  }
  for (int round = 0;; ++round) {
    const Types before = instantiation.snapshot();
    bool has_run = false;
    for (std::uint32_t index = 0; index < arguments.size(); ++index) {
      const Arm::Part& parameter = arm.parameters[index];
      if (parameter.skeleton.form != Template::Form::arrow) continue;
      const Types inputs = inputs_of(parameter);
      const auto is_covered = [](Type now, Type then) { return is_subtype(upper(now), upper(then)); };
      if (round > 0 && std::equal(inputs.begin(), inputs.end(), used[index].begin(), is_covered)) continue;
      used[index] = inputs;
      has_run = true;
      const Template& output = parameter.skeleton.children.back();
      const Expectation expected{output_of(callee, output.accepted),
                                 fault::FunctionOutput{callee.name, index}};
      outputs[index] = functions().invoke(arguments[index], inputs, expected, site);
      instantiation.learn(output, outputs[index]);
    }
    if (!has_run || !instantiation.has_grown_since(before)) break;
    const bool gives_up = round + 1 >= kAccumulatorRounds || context_.loop_depth > kLoopDepthLimit;
    context_.gave_up_on_accumulator |= instantiation.accelerate(before, gives_up) && gives_up;
  }
  // However far the inputs were widened, a value is one that was given or one that a function returned.
  instantiation.restore(from_values);
  for (std::uint32_t index = 0; index < arguments.size(); ++index) {
    if (outputs[index] == none()) continue;
    instantiation.learn(arm.parameters[index].skeleton.children.back(), outputs[index]);
    if (arguments[index].closure != nullptr && arguments[index].closure->is_folding)
      check_library_fold(context_, callee, arm, index, arguments[index], used[index], outputs[index]);
  }
}

void DeclaredCalls::apply_predicate(NodeId site, const Callee& callee, const Arm& arm, std::size_t index,
                                    Operand& argument, Instantiation& instantiation) {
  const Template& tested = *tested_variable(arm.parameters[index].skeleton, arm);
  Types instances = instantiation.snapshot();
  Type element = term();
  for (const Template& part : tested.children) {
    const bool is_variable = part.form == Template::Form::variable;
    if (!is_variable || arm.variables[part.variable].has_source)
      element &= is_variable ? instances[part.variable] : part.accepted;
  }
  const Expectation expected{common().boolean,
                             fault::FunctionOutput{callee.name, static_cast<std::uint32_t>(index)}};
  const Type kept = functions().passing(argument, {&element, 1}, common().yes, expected, site);
  for (const Template& part : tested.children) {
    if (part.form == Template::Form::variable && !arm.variables[part.variable].has_source)
      instances[part.variable] = kept;
  }
  instantiation.restore(instances);
}

/// A typespec's bounded variable may be a mere name, so it promises little; the body, where it is at hand,
/// tells.
Type DeclaredCalls::refine_bounded(const Callee& callee, std::span<const Operand> arguments, Type result) {
  const FunctionInfo& function = *callee.function;
  const std::vector<TypeVariable>& variables = scheme_of(function, is_strict()).arms[0].variables;
  const bool is_bounded = std::any_of(variables.begin(), variables.end(),
                                      [](const TypeVariable& each) { return each.bound != term(); });
  if (!is_bounded || function.body == nullptr || function.is_native || &function == &context_.info ||
      !is_self_contained(function))
    return result;
  const Type refined = normalised(result & upper(inferred_calls().result_for(callee, arguments)));
  return refined == none() ? result : refined;
}

void DeclaredCalls::apply_ground_function(NodeId site, const Callee& callee, std::size_t index, Type declared,
                                          Operand& argument) {
  const auto arities = function_arities(argument.value.type);
  if (!arities || arities->size() != 1 || !is_only(argument.value.type, types::kFunction)) return;
  const auto shapes = function_shapes(declared, arities->front());
  if (shapes.size() != 1) return;
  for (const types::Arrow& arrow : shapes[0].arrows) {
    functions().invoke(argument, arrow.parameters,
                       {output_of(callee, arrow.result),
                        fault::FunctionOutput{callee.name, static_cast<std::uint32_t>(index)}},
                       site);
    if (argument.closure != nullptr) argument.closure->settle();
  }
}

}  // namespace beamty::checker

// Functions as definitions and as values: running their clauses, lambdas, references, and applying them.
#include <algorithm>

#include "checker/typing/evaluator.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

/// A clause with more distinct paths than this has the rest merged into its last arrow.
constexpr std::size_t kArrowsPerClause = 6;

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

void Evaluator::run_clauses(NodeId clauses, std::span<const Type> parameters, Run& run, bool is_outermost) {
  Frame frame{&run, kNoNode, 0, is_outermost};
  const Temporarily<Frame*> inside(frame_, &frame);
  const Temporarily outer_epoch(epoch_, epoch_);
  const Environment::Mark mark = environment_.mark();
  environment_.set(broken_slot_, none());
  if (kind_of(clauses) == Kind::lambda && body_[clauses].value != 0) {
    environment_.define(static_cast<Slot>(body_[clauses].value - 1),
                        gradual(types::function_of_arity(static_cast<std::uint32_t>(parameters.size()))), {});
  }
  Operands subjects;
  for (const Type parameter : parameters) subjects.push_back({kNoNode, {parameter}});
  const auto all = body_.children(clauses);
  const NodeId site = is_outermost && !all.empty() ? all[0] : clauses;
  if (alternatives_ > 1) visit_log_.push_back(site);
  dispatch(site, subjects, all, Mismatch::raises, [&](NodeId clause) {
    frame.clause = clause;
    frame.first_arrow = run.arrows.size();
    if (options_.heads_only) return record_arrow(dynamic());
    Fork branches = fork(Position::tail);
    take_branch(branches, clause, body_.body(clause));
  });
  if (frame.clause == kNoNode) {
    if (!run.omits_failures) run.results.push_back(dynamic());
    run.has_broken_path = is_broken();
    run.arrows.push_back({std::vector<Type>(parameters.size(), term()), dynamic()});
  }
  environment_.roll_back(mark);
}

void Evaluator::finish_path(NodeId node, Value value, bool is_speculative) {
  if (value.type == none()) return;
  Run& run = *frame_->run;
  const bool is_sound = check_result(node, value, is_speculative) && !is_broken();
  (is_sound ? run.has_sound_path : run.has_broken_path) = true;
  if (!is_broken() || !run.omits_failures) run.results.push_back(value.type);
  if (!run.records_arrows) return;
  const auto record_part = [&](Type part) {
    const Environment::Mark mark = environment_.mark();
    if (overlaps(value.type, part) && narrow(node, part)) record_arrow(value.type & part);
    environment_.roll_back(mark);
  };
  if (run.tested != none()) return record_part(run.tested);
  // A test as the result makes the function a predicate.
  if (!frame_->is_outermost || upper(value.type) != common().boolean || !is_refinable(node))
    return record_arrow(value.type);
  record_part(common().yes);
  record_part(common().no);
}

bool Evaluator::check_result(NodeId node, Value value, bool is_speculative) {
  bool passes = true;
  for (const Expectation& expectation : frame_->run->expectations) {
    if (expectation.type == term() || expectation.type == dynamic() || !passes) continue;
    for_each_path(node, value, is_speculative, [&](NodeId last, Type type, bool is_guess) {
      Problem problem{.reason = expectation.reason,
                      .node = last,
                      .index = expectation.index,
                      .callee = expectation.callee,
                      .operand = last,
                      .expected = expectation.type,
                      .given = type};
      // A call about which little is known may well never return.
      if (expectation.type == none() && is_gradual(type)) return;
      if (!is_guess && !overlaps(type, expectation.type)) {
        passes = false;
        report(problem);
      } else if (options_.level > Level::definite && !expectation.definite_only && !body_.generated) {
        check_statically(type, expectation.type, problem);
      }
    });
  }
  return passes;
}

/// Records that the arguments, as far as they are known here, may lead to `result`.
void Evaluator::record_arrow(Type result, bool loops) {
  Run& run = *frame_->run;
  run.may_raise = run.may_raise || (result == none() && !is_broken());
  if (!run.records_arrows || (run.tested != none() && result == none())) return;
  Types parameters;
  for (const NodeId pattern : body_.patterns(frame_->clause)) {
    parameters.push_back(upper(values_[pattern].type) & refinement_of(pattern));
  }
  const auto own = std::span(run.arrows).subspan(frame_->first_arrow);
  auto same = std::find_if(own.begin(), own.end(), [&](const InferredArrow& arrow) {
    return std::equal(parameters.begin(), parameters.end(), arrow.parameters.begin());
  });
  if (same == own.end() && own.size() < kArrowsPerClause) {
    run.arrows.push_back({{parameters.begin(), parameters.end()}, result, loops});
    return;
  }
  if (same == own.end()) --same;
  for (std::size_t index = 0; index < parameters.size(); ++index) {
    same->parameters[index] = upper(join_types(std::array{same->parameters[index], parameters[index]}));
  }
  same->result = join_types(std::array{same->result, result});
  same->loops = same->loops || loops;
}

Type Evaluator::evaluate_lambda(NodeId node, Position position) {
  const std::uint32_t arity = arity_of_lambda(body_, node);
  const auto expectations = frame_->run->expectations;
  if (position == Position::tail && !expectations.empty()) {
    // A returned lambda is checked against the arrows that it is declared to have.
    const auto shapes = function_shapes(expectations[0].type, arity);
    if (shapes.size() == 1 && !shapes[0].arrows.empty()) {
      for (const types::Arrow& arrow : shapes[0].arrows) {
        Expectation inner = expectations[0];
        inner.type = arrow.result;
        Run run{.expectations = {&inner, 1}};
        if (!is_empty(types::tuple(arrow.parameters))) run_clauses(node, arrow.parameters, run, false);
      }
      return gradual(types::function_of_arity(arity));
    }
  }
  Run run{.records_arrows = true};
  run_clauses(node, Types(arity, dynamic()), run, false);
  return merged_arrow(run.arrows, arity);
}

Type Evaluator::evaluate_reference(NodeId node) {
  if (kind_of(node) == Kind::dynamic_reference) {
    Operands parts;
    if (!evaluate_operands(body_.children(node), parts)) return none();
    require_and_assume(parts[0], kAnyAtom, {Reason::not_a_module, node});
    const std::optional<Integer> arity = single_integer(parts[2].value.type);
    const bool is_known = arity && *arity >= 0 && *arity <= 255;
    return gradual(is_known ? types::function_of_arity(static_cast<std::uint32_t>(arity->small()))
                            : kAnyFunction);
  }
  const Callee& callee = callee_of(node);
  check_defined(node, callee);
  note_private_call(node, callee, {});
  if (callee.builtin != nullptr && callee.builtin->role == Builtin::Role::predicate &&
      callee.name.arity == 1) {
    const auto arrow_to = [&](Type outcome) {
      return arrow(arguments_giving(callee, std::array{term()}, outcome), outcome);
    };
    return arrow_to(common().yes) & arrow_to(common().no);
  }
  if (callee.function != nullptr && callee.function->spec != nullptr && believes_spec_of(*callee.function)) {
    rests_on_specs_ = true;
    return declared_arrows(scheme_of(*callee.function, is_strict()),
                           callee.function->origin == Origin::signature);
  }
  const Summary* summary = believes_summaries() ? summary_if_ordered(callee) : nullptr;
  rests_on_specs_ = rests_on_specs_ || (summary != nullptr && summary->rests_on_specs);
  return merged_arrow(summary != nullptr ? summary->arrows : std::span<const InferredArrow>(),
                      callee.name.arity);
}

/// Types an argument that was waiting for its parameters as an ordinary value.
Type Evaluator::force(Operand& operand) {
  if (operand.closure != nullptr && !operand.closure->was_invoked) {
    operand.closure = nullptr;
    operand.value = evaluate(operand.node);
  }
  return operand.value.type;
}

/// Runs a lambda argument. Its problems replace those of the previous round.
Type Evaluator::run_closure(Operand& function, std::span<const Type> arguments, Run& run) {
  Closure& closure = *function.closure;
  const std::size_t earlier = problems_.size();
  marks_[function.node] |= kEvaluated;
  if (alternatives_ > 1) visit_log_.push_back(function.node);
  run_clauses(function.node, arguments, run, false);
  closure.problems.resize(closure.settled);
  closure.problems.insert(closure.problems.end(), problems_.begin() + static_cast<std::ptrdiff_t>(earlier),
                          problems_.end());
  problems_.resize(earlier);
  closure.was_invoked = closure.ran_since_settled = true;
  closure.last_arguments.assign(arguments.begin(), arguments.end());
  closure.last_result = run.results.empty() ? none() : join_types(run.results);
  return closure.last_result;
}

Type Evaluator::invoke(Operand& function, std::span<const Type> arguments, const Expectation& expected,
                       NodeId site) {
  if (std::find(arguments.begin(), arguments.end(), none()) != arguments.end()) return none();
  const auto arity = static_cast<std::uint32_t>(arguments.size());
  const Problem about_argument{Reason::argument, site, expected.index, none(), expected.callee};
  if (!require(function, types::function_of_arity(arity), about_argument)) return dynamic();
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
      marks_[function.node] |= kEvaluated;
      if (alternatives_ > 1) visit_log_.push_back(function.node);
      result = call(function.node, callee_of(function.node), inputs, Position::inner);
    } else {
      result = apply_value(function.value.type, inputs,
                           {Reason::function_input, site, expected.index, none(), expected.callee});
    }
    if (result != none()) {
      require({kNoNode, {result}}, expected.type,
              {Reason::function_output, function.node != kNoNode ? function.node : site, expected.index,
               none(), expected.callee});
    }
    environment_.roll_back(mark);
  }
  return result == none() || overlaps(result, expected.type) ? result : dynamic();
}

Type Evaluator::passing(Operand& function, Type element, Type wanted, const Expectation& expected,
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
    kept = arguments_giving(callee_of(function.node), std::array{upper(element)}, wanted)[0];
  }
  return is_subtype(upper(element), kept) ? element : normalised(element & kept);
}

void Evaluator::finish_closure(Operand& operand) {
  force(operand);
  if (operand.closure == nullptr) return;
  Closure& closure = *operand.closure;
  // Runs for different arms are alternatives, of which perhaps only one is taken.
  const bool has_alternatives = closure.distinct_runs + (closure.ran_since_settled ? 1 : 0) > 1;
  // The rounds after a certain failure ran on made-up types.
  const bool has_failed =
      std::any_of(closure.problems.begin(), closure.problems.end(),
                  [](const Problem& problem) { return problem.is_certain && raises(problem.reason); });
  for (Problem& problem : closure.problems) {
    if (has_failed && !problem.is_certain) continue;
    if (has_alternatives && !is_dead_clause(problem.reason)) weaken(problem);
    problems_.push_back(problem);
  }
}

Type Evaluator::evaluate_apply(NodeId node) {
  Operands operands;
  if (!evaluate_operands(body_.children(node), operands)) return none();
  const auto arity = static_cast<std::uint32_t>(operands.size() - 1);
  const Type function =
      require_and_assume(operands[0], types::function_of_arity(arity), {Reason::not_a_function, node, arity});
  const Type result =
      apply_value(function, std::span<Operand>(operands).subspan(1), {Reason::arguments, node});
  if (result == none()) record_arrow(none());
  return result;
}

/// (s -> t)(s') has type t if s' ≤ s, and `t and dynamic()` if that takes precision.
Type Evaluator::apply_value(Type function, std::span<Operand> arguments, Problem problem) {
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
        check_statically(row, domain, problem);
      continue;
    }
    may_apply = true;
    for (std::size_t index = 0; !shape.is_gradual && !is_unknown && index < given.size(); ++index) {
      if (is_leftover(given[index]) && upper(tuple_element(domain, index)) != term())
        applies_to_unknown_ = true;
    }
    if (!shape.is_gradual && options_.level > Level::definite) check_statically(row, domain, problem);
    const Type yielded = is_unknown                 ? dynamic()
                         : shape.arrows.size() == 1 ? shape.arrows[0].result
                                                    : types::apply(shape.arrows, given);
    result |= is_vague || !is_subtype(upper(row), upper(domain)) ? gradual(yielded) : yielded;
  }
  if (may_apply) return shapes.empty() ? dynamic() : normalised(result);
  problem.expected = all_domains;
  problem.given = row;
  fail({}, problem);
  return dynamic();
}

}  // namespace beamty::checker

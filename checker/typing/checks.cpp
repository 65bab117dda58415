// Holding a value against a type. Each failure is classed once: disjoint is `definite`, not a (consistent)
// subtype is `gradual`, and a subtype only by the grace of `dynamic()` is `strict`.
#include "checker/program/protocols.hpp"
#include "checker/typing/evaluator.hpp"
#include "checker/typing/opacity.hpp"

namespace beamty::checker {

/// Whether a disjoint type still proves nothing.
bool Evaluator::is_beyond_judgement(Type given, const Problem& problem) const {
  // A call about which little is known may well never return.
  if (problem.expected == none()) return is_gradual(given);
  // A struct whose module is out of sight may have its implementations there too.
  const auto structs = problem.reason == Reason::no_implementation && is_only(given, types::kMap)
                           ? struct_names(given)
                           : std::nullopt;
  return structs && std::any_of(structs->begin(), structs->end(),
                                [&](Atom name) { return module_.program->module(name).core == nullptr; });
}

bool Evaluator::require(const Operand& operand, Type expected, Problem problem) {
  const std::size_t earlier_problems = problems_.size();
  if (!require_overlap(operand, expected, problem)) return false;
  if (options_.level > Level::definite && problems_.size() == earlier_problems) {
    problem.operand = operand.node;
    check_statically(operand.value.type, expected, problem);
  }
  return true;
}

/// The `definite` part of the check. False if it fails on every path.
bool Evaluator::require_overlap(const Operand& operand, Type expected, Problem problem) {
  if (expected == term() || expected == dynamic()) return true;
  const Type given = operand.value.type;
  problem.operand = operand.node;
  problem.expected = expected;
  problem.given = given;
  if (!overlaps(given, expected)) {
    if (is_beyond_judgement(given, problem)) return true;
    fail(operand, problem);
    return false;
  }
  if (operand.value.paths != 0) {
    for_each_path(operand.node, operand.value, false, [&](NodeId node, Type type, bool is_speculative) {
      if (is_speculative || problem.path != kNoNode || overlaps(type, expected)) return;
      problem.path = node;
      problem.given = type;
    });
  }
  if (problem.path != kNoNode) report(problem);
  return true;
}

Type Evaluator::require_and_assume(Operand& operand, Type expected, const Problem& problem) {
  if (!require(operand, expected, problem)) {
    operand.value = {gradual(expected)};
    return operand.value.type;
  }
  const Type known =
      problem.reason == Reason::no_implementation ? with_any_struct(upper(expected)) : upper(expected);
  if (const Type narrowed = operand.value.type & known; narrowed != operand.value.type) {
    operand.value.type = narrowed;
    if (operand.node != kNoNode) narrow(operand.node, known);
  }
  return operand.value.type;
}

void Evaluator::check_statically(Type given, Type expected, Problem problem) {
  if (expected == term() || expected == dynamic()) return;
  problem.expected = expected;
  problem.given = given;
  weaken(problem);
  const bool is_dispatch = problem.reason == Reason::no_implementation;
  if (is_dispatch) given = without_plain_maps(given);
  if (!fits(given, expected)) return report(problem);
  const bool is_struct_literal = problem.operand != kNoNode && kind_of(problem.operand) == core::Kind::map &&
                                 body_[problem.operand].has(core::struct_syntax);
  if (const auto fault = is_dispatch || problem.reason == Reason::generator_source
                             ? std::nullopt
                             : find_brand_fault(given, expected, module_.name, is_struct_literal)) {
    problem.reason = fault->reason;
    problem.key = types::atom(fault->brand);
    return report(problem);
  }
  if (is_strict() && has_dynamic(given) && !is_subtype(upper(given), upper(expected))) {
    problem.level = Level::strict;
    problem.leans_on_dynamic = true;
    report(problem);
  }
}

void Evaluator::report(Problem problem) {
  const core::Node& node = body_[problem.node];
  const bool is_result = problem.reason == Reason::result || problem.reason == Reason::callback_result ||
                         problem.reason == Reason::function_output ||
                         problem.reason == Reason::unwanted_result;
  if (!is_result) {
    // What a macro does with a value that the user gave it is still the user's concern, if it surely fails.
    const bool blames_user = problem.operand != kNoNode && body_[problem.operand].is_written();
    const bool is_sure_failure =
        problem.is_certain && (raises(problem.reason) || problem.reason == Reason::field);
    if (!node.is_written() && !blames_user && (node.has(core::generated) || !is_sure_failure)) return;
    if (!node.is_written() &&
        (code_of(problem) == Code::bad_comparison || problem.reason == Reason::non_exhaustive))
      return;
  }
  if (problem.level == Level::definite && is_handled(problem)) {
    problem.is_caught = true;
    problem.level = Level::gradual;
  }
  problems_.push_back(problem);
}

void Evaluator::fail(const Operand& operand, const Problem& problem) {
  report(problem);
  if (raises(problem.reason)) environment_.set(broken_slot_, common().yes);
  // Further uses of the same variable would only repeat the finding.
  if (operand.node != kNoNode && kind_of(operand.node) == core::Kind::variable) {
    environment_.define(static_cast<Slot>(body_[operand.node].value), dynamic(), {});
  }
}

void Evaluator::for_each_path(NodeId node, Value value, bool is_speculative,
                              FunctionRef<void(NodeId, Type, bool)> each) {
  if (value.paths == 0) return each(node, value.type, is_speculative);
  for (std::size_t index = 0; index < environment_.outcome_count(value.paths); ++index) {
    types::StepBudget::spend(1);
    const Environment::Outcome outcome = environment_.outcome(value.paths, index);
    const Type type = normalised(outcome.value.type & upper(value.type));
    if (type == none() || !is_feasible(outcome)) continue;
    for_each_path(outcome.node, {type, outcome.value.paths}, is_speculative || outcome.is_speculative, each);
  }
}

bool Evaluator::is_feasible(const Environment::Outcome& outcome) const {
  const auto facts = environment_.facts(outcome.facts);
  return std::all_of(facts.begin(), facts.end(), [&](const Environment::Fact& fact) {
    const Type now = environment_.type(fact.slot);
    return now == none() || overlaps(now, fact.type);
  });
}

}  // namespace beamty::checker

#include "checker/typing/comprehensions.hpp"

#include <algorithm>

#include "checker/builtins/collections.hpp"
#include "checker/patterns/literals.hpp"
#include "checker/program/protocols.hpp"
#include "checker/support/temporarily.hpp"
#include "checker/typing/branches.hpp"
#include "checker/typing/checks.hpp"
#include "checker/typing/clauses.hpp"
#include "checker/typing/expressions.hpp"
#include "checker/typing/folds.hpp"
#include "checker/typing/matching.hpp"
#include "checker/typing/narrowing.hpp"

namespace beamty::checker {
namespace {

using core::Collector;
using core::Kind;
using core::Source;

constexpr int kReductionRounds = 3;

}  // namespace

Type Comprehensions::evaluate_comprehension(NodeId node) {
  const auto collector = body_[node].as<Collector>();
  const auto qualifiers = body_.children(node).first(body_[node].child_count - 1);
  auto templates = body_.children(body_.children(node).back());
  Type start = collector == Collector::list  ? types::empty_list()
               : collector == Collector::map ? common().empty_map
                                             : types::bitstring(0, 0);
  if (collector == Collector::into || collector == Collector::reduce) {
    const Operand target = expressions().operand(templates[0]);
    start = target.value.type;
    constexpr Atom kCollectable = "Elixir.Collectable"_atom;
    if (collector == Collector::into && start != none() &&
        !checks().require(target, implementations_of(kCollectable, module_),
                          {fault::NoImplementation{kCollectable}, node}))
      start = dynamic();
    templates = templates.subspan(1);
  }
  // The first source is evaluated whatever happens, so what it must be is known afterwards.
  const bool starts_with_generator = !qualifiers.empty() && kind_of(qualifiers[0]) == Kind::generator;
  const Operand first = starts_with_generator ? evaluate_source(qualifiers[0]) : Operand{kNoNode, {term()}};
  if (start == none() || first.value.type == none()) return none();

  const Environment::Mark mark = environment_.mark();
  const Temporarily inside(context_.epoch, context_.fresh_epoch());
  bool always_yields = true;
  const bool may_yield =
      (!starts_with_generator || evaluate_generator(qualifiers[0], first, always_yields)) &&
      std::all_of(qualifiers.begin() + (starts_with_generator ? 1 : 0), qualifiers.end(),
                  [&](NodeId qualifier) { return evaluate_qualifier(qualifier, always_yields); });
  Type result = start;
  if (may_yield && collector == Collector::reduce) {
    result = evaluate_reduction(templates[0], start);
  } else if (const Type elements = may_yield ? evaluate_templates(templates, start) : none();
             elements != none()) {
    result = collected_into(start, elements);
    if (always_yields && is_only(result, types::kList)) result -= types::empty_list();
  }
  environment_.roll_back(mark);
  return as_gradual_as(first.value.type, result);
}

Type Comprehensions::evaluate_templates(std::span<const NodeId> templates, Type target) {
  Type elements;
  for (const NodeId each : templates) {
    if (kind_of(each) == Kind::pair) {
      const Type key = expressions().evaluate(body_.child(each, 0)).type;
      elements |= normalised(tuple({key, expressions().evaluate(body_.child(each, 1)).type}));
    } else if (Operand element = expressions().operand(each); element.value.type != none()) {
      elements |= checks().require_and_assume(element, collectable_elements(target),
                                              {fault::CollectedElement{}, each});
    }
  }
  return elements;
}

bool Comprehensions::evaluate_qualifier(NodeId qualifier, bool& always_yields) {
  const auto children = body_.children(qualifier);
  if (kind_of(qualifier) == Kind::generator) {
    const Operand source = evaluate_source(qualifier);
    return source.value.type != none() && evaluate_generator(qualifier, source, always_yields);
  }
  if (kind_of(qualifier) == Kind::zip) {
    return std::all_of(children.begin(), children.end(),
                       [&](NodeId each) { return evaluate_qualifier(each, always_yields); });
  }
  if (kind_of(qualifier) != Kind::filter) return expressions().evaluate(qualifier).type != none();
  always_yields = false;
  const auto filter = body_[qualifier].as<core::Filter>();
  if (filter == core::Filter::guard) {
    const Alternatives guards = analyse_guards(context_, children);
    if (guards.empty()) return false;
    const Conjunction hull = hull_of(guards);
    return std::all_of(hull.constraints.begin(), hull.constraints.end(), [&](const Constraint& each) {
      const Type now = environment_.type(each.slot);
      return now == none() || narrowing().narrow_variable(each.slot, now & each.bounds.possible, 0);
    });
  }
  const Operand test = expressions().operand(children[0]);
  if (test.value.type == none()) return false;
  if (filter == core::Filter::boolean &&
      !checks().require(test, common().boolean, {fault::BooleanOperand{}, qualifier}))
    return true;
  const Type passes = filter == core::Filter::boolean ? common().yes : common().truthy;
  context_.epoch = context_.fresh_epoch();
  return overlaps(test.value.type, passes) && narrowing().narrow(test.node, passes);
}

Operand Comprehensions::evaluate_source(NodeId generator) {
  Operand source = expressions().operand(body_.child(generator, 0));
  if (source.value.type == none()) return source;
  Problem problem{fault::GeneratorSource{}, generator};
  Type expected = common().proper_list;
  switch (body_[generator].as<Source>()) {
    case Source::list: break;
    case Source::bitstring: expected = kAnyBitstring; break;
    case Source::map:
      expected = kAnyMap | gradual(kAnyTuple | kAnyCons | types::atom("none"_atom));
      break;  // or an iterator
    case Source::enumerable:
      problem.fault = fault::NoImplementation{"Elixir.Enumerable"_atom};
      expected = implementations_of("Elixir.Enumerable"_atom, module_);
      break;
  }
  checks().require_and_assume(source, expected, problem);
  return source;
}

bool Comprehensions::evaluate_generator(NodeId generator, Operand source, bool& always_yields) {
  const Type whole = source.value.type;
  const auto kind = body_[generator].as<Source>();
  Operands items;
  if (kind == Source::map) {
    const Type iterated = is_only(whole, types::kMap) ? none() : dynamic();
    items = {{kNoNode, {map_keys(whole) | iterated}}, {kNoNode, {map_values(whole) | iterated}}};
  } else if (kind == Source::bitstring) {
    items = {{kNoNode, {as_gradual_as(whole, kAnyBitstring)}}};
  } else {
    items = {{kNoNode, {kind == Source::list ? list_elements(whole) : enumerated_elements(whole)}}};
  }
  if (items[0].value.type == none() || items.back().value.type == none()) return false;
  const NodeId clause = body_.child(generator, 1);
  const Scrutiny scrutiny = matching().scrutinise(items, {&clause, 1});
  const Ways ways = matching().ways_into(scrutiny, clause);
  const bool always_matches = ways.size() == 1 && is_subtype(upper(scrutiny.row), ways[0].row.sure);
  always_yields = always_yields && always_matches && is_only(whole, types::kCons);
  if (body_[generator].has(core::strict) && ways.size() == 1 && kind != Source::bitstring &&
      !always_matches) {
    Problem problem{.fault = fault::NoMatch{},
                    .node = generator,
                    .expected = ways[0].row.possible,
                    .given = scrutiny.row};
    if (!overlaps(problem.given, problem.expected)) {
      checks().fail({}, problem);
      return true;
    }
    problem.level = Level::strict;
    problem.is_certain = false;
    if (is_strict()) checks().report(problem);
  }
  return clauses().enter_only_clause(scrutiny, clause, ways);
}

/// `for ..., reduce: initial`: the least type that holds the initial value and is closed under the clauses.
Type Comprehensions::evaluate_reduction(NodeId clauses, Type initial) {
  const Temporarily nested(context_.loop_depth, context_.loop_depth + 1);
  const std::size_t earlier_problems = checks().count();
  Type accumulator = initial;
  for (int round = 0;; ++round) {
    if (round == kReductionRounds || context_.loop_depth > kLoopDepthLimit) {
      accumulator = dynamic();
      context_.gave_up_on_accumulator = true;
    }
    checks().drop_since(earlier_problems);
    const Operand subject{kNoNode, {accumulator}};
    Fork forked = branches().fork(Position::inner);
    branches().take_clauses(forked, clauses, {&subject, 1}, body_.children(clauses), Mismatch::raises);
    const Type next = branches().join(forked).type;
    if (is_subtype(upper(next), upper(accumulator))) {
      if (options_.call_depth == 0) check_reduction(context_, clauses, accumulator);
      return accumulator == dynamic() ? initial | gradual(next) : accumulator | next;
    }
    accumulator = widen_for_fixed_point(accumulator | next);
  }
}

}  // namespace beamty::checker

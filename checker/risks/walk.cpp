#include "checker/risks/walk.hpp"

#include <algorithm>

#include "checker/risks/library.hpp"
#include "checker/risks/misses.hpp"
#include "checker/risks/origins.hpp"
#include "checker/risks/path.hpp"
#include "checker/signatures/roles.hpp"

namespace beamty::checker {
namespace {

using core::Kind;
using Event = RiskStep::Event;
using Form = Term::Form;

constexpr std::int64_t kStepsPerWalk = 2000;

TermId make_literal(Path& path, NodeId node) {
  const TermId value = evaluate_data(path, node, true);
  if (value == kNoTerm) return kNoTerm;
  if (const NodeId parent = path.frame->way[1];
      path[node].kind == Kind::atom && path[parent].kind == Kind::call)
    path.offered_to = {&path.frame->function, parent};
  path.is_inside = path.terms[value].carries && !path.terms[value].is_made;
  return path.terms[value].carries ? value : path.terms.as_made(value);
}

TermId make_miss(Path& path, const Callee& callee, std::span<const TermId> arguments) {
  // A glance does not know where the arguments come from.
  if (!path.is_glance && outcome_of(callee, path.terms, arguments).source == Term::Source::settled)
    return kNoTerm;
  const auto is_endless = [&](TermId each) { return path.terms[each].type == types::atom("infinity"_atom); };
  if (has_role(callee.name, FunctionRole::misses_by_timeout) &&
      std::any_of(arguments.begin(), arguments.end(), is_endless))
    return kNoTerm;
  path.take_chance(path.terms.next_id(), true);
  const TermId value = build_miss(path.terms, miss_of(callee.name)->text);
  path.is_inside = !path.terms[value].is_made;
  return value;
}

/// A caller only supplies the arguments. What it does with a failure does not undo that.
TermId lead_in(Path& path, NodeId call) {
  const std::span<const Site> rest = path.frame->route.subspan(1);
  if (TermIds arguments; evaluate_all(path, path.children(call), arguments)) {
    path.handlers = 0;
    enter(path, call, *rest[0].function, arguments, rest);
  }
  path.is_done = true;
  return kNoTerm;
}

TermId get_from_call(Path& path, NodeId node, std::span<const Site> rest) {
  if (path.given != nullptr) return path.terms.add(*path.given);
  const Callee& callee = callees_of(path.frame->function)[path[node].value];
  TermIds arguments;
  if (path[node].kind == Kind::function_reference) {
    arguments = path.inner_values(callee.name.arity);
  } else if (!evaluate_all(path, path.children(node), arguments) || path.assumptions.were_tested(arguments)) {
    return kNoTerm;
  }
  const TermId value = rest.empty() ? make_miss(path, callee, arguments)
                                    : enter(path, node, *rest[0].function, arguments, rest);
  for (const TermId argument : arguments) {
    if (path.terms[argument].form != Form::constant) path.related.push_back(path.terms[argument].identity);
  }
  return value;
}

/// At the first site of the frame's route.
TermId arrive(Path& path, NodeId node) {
  if (path.frame->lead_in > 0) return lead_in(path, node);
  const std::span<const Site> rest = path.frame->route.subspan(1);
  const TermId value = is_data(path[node].kind) ? make_literal(path, node) : get_from_call(path, node, rest);
  if (value == kNoTerm || !path.terms[value].carries ||
      (rest.empty() && path.given == nullptr && !path.has_reason_to_make()))
    return kNoTerm;
  path.has_value = true;
  path.add_step(rest.empty() ? Event::makes : Event::gets, node);
  return path[node].kind == Kind::function_reference ? path.terms.closure(value) : value;
}

/// A call of a function value, or of a module in a variable.
TermId evaluate_application(Path& path, NodeId node) {
  const auto parts = path.children(node);
  TermIds operands;
  if (path[node].kind == Kind::apply && path[parts[0]].kind == Kind::lambda &&
      path.frame->body.patterns(path.children(parts[0])[0]).size() + 1 == parts.size()) {
    if (!evaluate_all(path, parts.subspan(1), operands)) return kNoTerm;
    return dispatch(path, parts[0], operands, path.children(parts[0]), true);
  }
  if (!evaluate_all(path, parts, operands)) return kNoTerm;
  const Term called = path.terms[operands[0]];
  if (called.form == Form::closure && path[node].kind == Kind::apply) {
    path.reach_closure();
    return path.terms.part(operands[0], 0);
  }
  const bool may_be_module =
      path[node].kind == Kind::dynamic_call && (!called.is_atom() || !stands_for_nothing(Atom{called.value}));
  if (called.is_made && !may_be_module) return path.fail(node, operands[0]);
  const bool is_veiled = std::any_of(operands.begin(), operands.end(), [&](TermId each) {
    return path.terms[each].carries || path.terms[each].is_veiled;
  });
  return path.terms.add({.source = Term::Source::event, .is_veiled = is_veiled}, operands);
}

TermId evaluate_kind(Path& path, NodeId node) {
  switch (const Kind kind = path[node].kind) {
    case Kind::variable: return path.read(static_cast<Slot>(path[node].value));
    case Kind::call: return evaluate_call(path, node);
    case Kind::apply:
    case Kind::dynamic_call: return evaluate_application(path, node);
    case Kind::dot:
    case Kind::record_access:
    case Kind::bitstring: return evaluate_data(path, node);
    default: return is_data(kind) ? evaluate_data(path, node) : evaluate_control(path, node);
  }
}

enum class Purpose : std::uint8_t { result, state, failure, proof, handover };

/// Lends the thread's store of terms. A walk never starts inside another.
template <typename Conclude>
auto walk(const Start& start, const Outline* given, Purpose purpose, std::int64_t& allowance,
          const Conclude& conclude) {
  thread_local Terms terms;
  terms.clear();
  const std::int64_t steps = std::min(allowance, kStepsPerWalk);
  const bool is_glance = purpose < Purpose::proof;
  Path path(terms, steps, is_glance);
  path.is_for_callers = purpose == Purpose::result;
  path.handlers = purpose == Purpose::handover ? 1 : 0;  // a failure before it is that function's own risk
  path.given = given;
  path.lead_in = start.lead_in;
  const FunctionInfo& first = *start.route[0].function;
  TermIds parameters;
  for (std::uint32_t index = 0; index < first.name.arity; ++index)
    parameters.push_back(terms.add({.source = start.source}));
  const TermId result = steps > 0 ? enter(path, kNoNode, first, parameters, start.route) : kNoTerm;
  auto conclusion = conclude(path, result);
  allowance -= steps - path.steps_left;
  return conclusion;
}

}  // namespace

TermId evaluate(Path& path, NodeId node) {
  --path.steps_left;
  if (path.is_over()) return kNoTerm;
  const bool is_origin = !path.has_value && !path.frame->route.empty() && path.frame->route[0].node == node;
  const TermId value = is_origin ? arrive(path, node) : evaluate_kind(path, node);
  if (path.is_guard && path.terms[value].is_made) path.seen_in_guard = value;
  return value;
}

bool evaluate_all(Path& path, std::span<const NodeId> nodes, TermIds& results) {
  return std::all_of(nodes.begin(), nodes.end(),
                     [&](NodeId node) { return results.push_back(evaluate(path, node)) != kNoTerm; });
}

std::optional<Outline> glance_at_result(Site site, const Outline* given, bool is_callback,
                                        std::int64_t& allowance) {
  return walk({{&site, 1}}, given, is_callback ? Purpose::state : Purpose::result, allowance,
              [](Path& path, TermId result) {
                const bool is_returned =
                    !path.is_over() && !path.is_far_fetched() && path.terms[result].carries;
                return is_returned ? std::optional(path.terms.outline_of(result)) : std::nullopt;
              });
}

bool may_fail_at_a_glance(Site site, const Outline* given, std::int64_t& allowance) {
  return walk({{&site, 1}}, given, Purpose::failure, allowance,
              [](Path& path, TermId) { return path.risk.has_value(); });
}

std::optional<Risk> follow(const Start& start, std::int64_t& allowance) {
  return walk(start, nullptr, Purpose::proof, allowance,
              [](Path& path, TermId) { return std::move(path.risk); });
}

std::optional<Risk> follow_into(std::span<const Site> route, const FunctionInfo& next, Handover hand_over,
                                std::int64_t& allowance) {
  return walk({route, 0, Term::Source::handed}, nullptr, Purpose::handover, allowance,
              [&](Path& path, TermId result) {
                TermIds arguments = path.inner_values(next.name.arity);
                if (path.terms[result].carries && !path.is_far_fetched() &&
                    hand_over(path.terms, result, arguments)) {
                  path.handlers = 0;
                  path.related.clear();
                  path.add_step({Event::inherits, {&next, next.body->root}});
                  enter(path, kNoNode, next, arguments, {});
                }
                return std::move(path.risk);
              });
}

}  // namespace beamty::checker

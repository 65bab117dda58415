#include "checker/risks/walk.hpp"

#include <algorithm>

#include "checker/program/behaviours.hpp"
#include "checker/risks/library.hpp"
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
  path.is_inside = path.terms[value].carries && !path.terms[value].is_made;
  return path.terms[value].carries ? value : path.terms.as_made(value);
}

TermId make_miss(Path& path, const Callee& callee, std::span<const TermId> arguments) {
  // A glance does not know where the arguments come from.
  if (!path.is_glance && outcome_of(callee, path.terms, arguments).source == Term::Source::settled)
    return kNoTerm;
  path.take_chance(path.terms.next_id(), true);
  return path.terms.as_made(path.terms.atom(intern(miss_of(callee.name)->text)));
}

/// At the first site of the frame's route.
TermId arrive(Path& path, NodeId node) {
  const std::span<const Site> rest = path.frame->route.subspan(1);
  TermId value = kNoTerm;
  if (path[node].kind != Kind::call) {
    value = make_literal(path, node);
  } else if (path.given != nullptr) {
    value = path.terms.add(*path.given);
  } else if (TermIds arguments; evaluate_all(path, path.children(node), arguments)) {
    if (path.assumptions.were_tested(arguments)) return kNoTerm;
    value = rest.empty() ? make_miss(path, callees_of(path.frame->function)[path[node].value], arguments)
                         : enter(path, node, *rest[0].function, arguments, rest);
    for (const TermId argument : arguments) {
      if (path.terms[argument].form != Form::constant) path.related.push_back(path.terms[argument].identity);
    }
  }
  if (value == kNoTerm || !path.terms[value].carries ||
      (rest.empty() && path.given == nullptr && !path.has_reason_to_make()))
    return kNoTerm;
  path.has_value = true;
  path.add_step(rest.empty() ? Event::makes : Event::gets, node);
  return value;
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

enum class Purpose : std::uint8_t { result, failure, proof };

/// Lends the thread's store of terms. A walk never starts inside another.
template <typename Conclude>
auto walk(std::span<const Site> route, const Outline* given, Purpose purpose, std::int64_t& allowance,
          const Conclude& conclude) {
  thread_local Terms terms;
  terms.clear();
  const std::int64_t steps = std::min(allowance, kStepsPerWalk);
  const bool is_glance = purpose != Purpose::proof;
  Path path(terms, steps, is_glance);
  path.is_for_callers = purpose == Purpose::result;
  path.given = given;
  // A callback is given what its own module has put away.
  const bool is_public = is_glance || (route[0].function->exported &&
                                       callbacks_implemented_by(*route[0].function, false).empty());
  const Term::Source source = is_public ? Term::Source::argument : Term::Source::inner;
  TermIds parameters;
  for (std::uint32_t index = 0; index < route[0].function->name.arity; ++index)
    parameters.push_back(terms.add({.source = source}));
  const TermId result = steps > 0 ? enter(path, kNoNode, *route[0].function, parameters, route) : kNoTerm;
  allowance -= steps - path.steps_left;
  return conclude(path, result);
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
                     [&](NodeId node) { return results.emplace_back(evaluate(path, node)) != kNoTerm; });
}

std::optional<Outline> glance_at_result(Site site, const Outline* given, std::int64_t& allowance) {
  return walk({&site, 1}, given, Purpose::result, allowance, [](Path& path, TermId result) {
    const bool is_returned = !path.is_over() && !path.is_far_fetched() && path.terms[result].carries;
    return is_returned ? std::optional(path.terms.outline_of(result)) : std::nullopt;
  });
}

bool may_fail_at_a_glance(Site site, const Outline* given, std::int64_t& allowance) {
  return walk({&site, 1}, given, Purpose::failure, allowance,
              [](Path& path, TermId) { return path.risk.has_value(); });
}

std::optional<Risk> follow(std::span<const Site> route, std::int64_t& allowance) {
  return walk(route, nullptr, Purpose::proof, allowance,
              [](Path& path, TermId) { return std::move(path.risk); });
}

}  // namespace beamty::checker

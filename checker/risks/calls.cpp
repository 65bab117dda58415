// The part of a walk that makes calls.
#include <algorithm>

#include "checker/risks/library.hpp"
#include "checker/risks/origins.hpp"
#include "checker/risks/path.hpp"
#include "checker/signatures/roles.hpp"
#include "checker/support/temporarily.hpp"

namespace beamty::checker {
namespace {

using Event = RiskStep::Event;
using Form = Term::Form;
using Role = Builtin::Role;

/// The value is passed on through this many nested calls at most.
constexpr std::size_t kDeepestCall = 5;

/// `andalso` and `orelse` in a guard.
TermId evaluate_connective(Path& path, NodeId node, bool decisive) {
  TermId open = kNoTerm;
  for (const NodeId operand : path.children(node)) {
    const TermId value = evaluate(path, operand);
    if (value == kNoTerm) return open == kNoTerm ? kNoTerm : open;
    const Term next = path.terms[value];
    if (next.form != Form::unknown) {
      if ((next.type == common().yes) == decisive) return path.terms.boolean(decisive);
    } else if (open == kNoTerm) {
      open = value;
    } else {
      const Term both = path.terms[open];
      open = path.terms.add({.is_veiled = both.is_veiled || next.is_veiled,
                             .type = common().boolean,
                             .subject = both.subject == next.subject ? both.subject : kNoTerm,
                             .wanted = decisive ? both.wanted | next.wanted : both.wanted & next.wanted,
                             .birth = std::min(both.birth, next.birth)},
                            std::array{open, value});
    }
  }
  return open != kNoTerm ? open : path.terms.boolean(!decisive);
}

/// The built-ins whose answers terms can express; else `kNoTerm`.
TermId evaluate_known(Path& path, const Callee& callee, std::span<const TermId> arguments) {
  Terms& terms = path.terms;
  const Builtin& builtin = *callee.builtin;
  const auto argument = [&](std::size_t index) { return arguments[builtin.order.at(index)]; };
  if (builtin.role == Role::predicate && arguments.size() == 1 && builtin.parameter != none())
    return path.assumptions.test_within(arguments[0], builtin.parameter);
  if (callee.name == core::FunctionName{kErlang, "is_function"_atom, 2} &&
      terms[arguments[0]].form == Form::closure)
    return terms.boolean(true);
  if (has_role(callee.name, FunctionRole::equality))
    return path.assumptions.test_same(arguments[0], arguments[1]);
  if (has_role(callee.name, FunctionRole::inequality))
    return path.assumptions.test_within(path.assumptions.test_same(arguments[0], arguments[1]), common().no);
  if (callee.name == core::FunctionName{kErlang, "not"_atom, 1} && !terms[arguments[0]].is_made)
    return path.assumptions.test_within(arguments[0], common().no);
  if (arguments.size() < 2 || terms[argument(0)].is_made) return kNoTerm;
  if (callee.name.name == "put"_atom && has_role(callee.name, FunctionRole::adds_key))
    return terms.with_entry(argument(0), argument(1), argument(2));
  if (builtin.role != Role::selector && callee.name.name != "get"_atom) return kNoTerm;
  if (callee.name.name != "element"_atom) return terms.value_at(argument(0), argument(1));
  const std::optional<Integer> position = single_integer(terms[arguments[0]].type);
  const Term whole = terms[arguments[1]];
  const bool is_there = whole.form == Form::tuple && position && *position > 0 && *position <= whole.count;
  return is_there ? terms.part(arguments[1], static_cast<std::size_t>(position->small() - 1)) : kNoTerm;
}

bool is_related(const Path& path, TermId id) {
  return std::find(path.related.begin(), path.related.end(), path.terms[id].identity) != path.related.end();
}

TermId call_unseen(Path& path, const Callee& callee, std::span<const TermId> arguments) {
  const Type bound = path.is_glance ? term() : result_bound_of(callee);
  if (bound == none() || has_role(callee.name, FunctionRole::raises)) return kNoTerm;
  const bool is_veiled =
      path.has_value && std::any_of(arguments.begin(), arguments.end(), [&](TermId each) {
        return path.terms[each].carries || path.terms[each].is_veiled || is_related(path, each);
      });
  std::uint64_t question = hash_combine(callee.name.hash(), is_veiled ? 1 : 0);
  for (const TermId argument : arguments) question = hash_combine(question, path.terms.key_of(argument));
  for (const auto& [earlier, answer] : path.answers) {
    if (earlier == question) return answer;
  }
  Term result = outcome_of(callee, path.terms, arguments);
  result.is_veiled = is_veiled;
  result.type = bound;
  const TermId answer = path.terms.add(result, arguments);
  if (!path.is_glance && !arguments.empty()) path.answers.emplace_back(question, answer);
  return answer;
}

TermId call_library(Path& path, NodeId node, const Callee& callee, std::span<const TermId> arguments) {
  const LibraryAnswer answer =
      ask_library(callee, path.frame->function, path.terms, arguments, path.is_glance);
  if (answer.rejected)
    return path.fail(node, path.terms.made_in(arguments[*answer.rejected]), answer.expected,
                     *answer.rejected);
  if (answer.result == none()) return kNoTerm;
  if (const TermId list = rearrange(path, callee, arguments); list != kNoTerm) return list;
  const std::optional<Atom> atom = single_atom(answer.result);
  if (!atom) return call_unseen(path, callee, arguments);
  // `nil[:key]`
  const bool is_handed_on = stands_for_nothing(*atom) && path.terms[arguments[0]].type == types::atom(*atom);
  return is_handed_on ? arguments[0] : path.terms.atom(*atom);
}

TermId pass_to(Path& path, NodeId node, const Callee& callee, std::span<const TermId> arguments) {
  std::size_t depth = 0;
  std::size_t repeats = 0;
  for (const Frame* frame = path.frame; frame != nullptr; frame = frame->caller) {
    depth += frame->route.empty() ? 1 : 0;
    repeats += &frame->function == callee.function ? 1 : 0;
  }
  if (depth == kDeepestCall || repeats > 1) return call_unseen(path, callee, arguments);
  const std::uint32_t before = path.last_step();
  path.add_step(Event::passes, node);
  const TermId result = enter(path, node, *callee.function, arguments, {});
  if (result != kNoTerm && !path.terms[result].carries) path.go_back_to_step(before);
  return result;
}

}  // namespace

TermId enter(Path& path, NodeId call, const FunctionInfo& function, std::span<const TermId> arguments,
             std::span<const Site> route) {
  const core::Function& body = *function.body;
  Frame frame{
      function, body, path.frame, call, path.terms.add_cells(body.variables.size()), path.terms.next_id(),
      route};
  if (!route.empty()) {
    frame.lead_in = path.frame == nullptr ? path.lead_in : std::max<std::size_t>(path.frame->lead_in, 1) - 1;
    frame.way = way_up_from(function, route[0].node);
  }
  const Temporarily inside(path.frame, &frame);
  const TermId result = dispatch(path, body.root, arguments, body.children(body.root), true);
  if (route.empty() && result != kNoTerm && path.terms[result].carries)
    path.add_step(Event::returns, body.root);
  return result;
}

TermId evaluate_call(Path& path, NodeId node) {
  const Callee& callee = callees_of(path.frame->function)[path[node].value];
  const Role role = callee.builtin != nullptr ? callee.builtin->role : Role::operation;
  if (role == Role::and_also || role == Role::or_else)
    return evaluate_connective(path, node, role == Role::or_else);
  if (const RoleDetails* visit = visit_of(callee.name)) return evaluate_visit(path, node, *visit);
  TermIds arguments;
  if (!evaluate_all(path, path.children(node), arguments)) return kNoTerm;
  const bool is_offer = path.offered_to == Site{&path.frame->function, node} && !path.frame->route.empty();
  const TermId result = make_call(path, node, arguments);
  if (!is_offer) return result;
  path.offered_to = {};
  return path.terms[result].is_made && !path.has_reason_to_make() ? kNoTerm : result;
}

TermId make_call(Path& path, NodeId node, std::span<const TermId> arguments) {
  const Callee& callee = callees_of(path.frame->function)[path[node].value];
  if (const TermId known = callee.has_rule() ? evaluate_known(path, callee, arguments) : kNoTerm;
      known != kNoTerm)
    return known;
  const bool carries =
      std::any_of(arguments.begin(), arguments.end(), [&](TermId each) { return path.terms[each].carries; });
  // With nothing unknown in its arguments, a call cannot be taken to give anything.
  const bool is_decided = path.has_value && !path.is_glance && !arguments.empty() &&
                          std::none_of(arguments.begin(), arguments.end(),
                                       [&](TermId each) { return path.terms[each].form == Form::unknown; });
  if ((carries || is_decided) && is_entered(callee, *path.frame->function.module))
    return pass_to(path, node, callee, arguments);
  return carries ? call_library(path, node, callee, arguments) : call_unseen(path, callee, arguments);
}

}  // namespace beamty::checker

// The constructs that fork: `case`, `receive`, `try` and `with`.
//
// In tail position each branch ends its own path, so nothing is joined. Elsewhere the branches' values and
// environments are joined, and are kept apart as well, as the paths of the resulting value.
#include <algorithm>

#include "checker/typing/evaluator.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

NodeId last_expression(const core::Function& function, NodeId node) {
  while (function[node].kind == Kind::block) node = function.children(node).back();
  return node;
}

bool names_undefined_function(const core::Function& function, NodeId node) {
  const auto children = function.children(node);
  const Atom name = function[node].kind == Kind::atom ? function[node].atom() : Atom{};
  return name == "undef"_atom || name == "Elixir.UndefinedFunctionError"_atom ||
         std::any_of(children.begin(), children.end(),
                     [&](NodeId child) { return names_undefined_function(function, child); });
}

bool is_one_call(const core::Function& function, NodeId body) {
  while (function[body].kind == Kind::match) body = function.child(body, 1);
  return function[body].kind == Kind::call;
}

}  // namespace

Evaluator::Fork Evaluator::fork(Position position) { return {position, environment_.mark(), epoch_}; }

/// `owner` is the node whose flags say whether a person wrote this branch.
void Evaluator::take_branch(Fork& fork, NodeId owner, NodeId body) {
  const Temporarily written(in_written_branch_, body_[owner].is_written());
  epoch_ = ++last_epoch_;
  const Value value = evaluate(body, fork.position);
  if (fork.position == Position::tail) return;
  const NodeId last = last_expression(body_, body);
  add_outcome(fork, last, value, !in_written_branch_ && !body_[last].is_written());
}

void Evaluator::add_outcome(Fork& fork, NodeId node, Value value, bool is_speculative) {
  if (fork.position == Position::tail) return finish_path(node, value, is_speculative);
  if (value.type == none()) {
    fork.has_dead_end = true;
    return;
  }
  fork.outcomes.push_back(
      {node, value, environment_.facts_since(fork.mark), is_speculative, alternatives_ == 1});
}

Value Evaluator::join(Fork& fork) {
  environment_.roll_back(fork.mark);
  // If a branch may raise, getting past the fork is a test in itself.
  epoch_ = fork.has_dead_end ? ++last_epoch_ : fork.epoch;
  if (fork.outcomes.empty()) return {};
  Types values;
  SmallVector<Environment::Facts, 4> facts;
  for (const Environment::Outcome& outcome : fork.outcomes) {
    values.push_back(outcome.value.type);
    facts.push_back(outcome.facts);
  }
  environment_.join(facts);
  return {join_types(values), environment_.add_paths(fork.outcomes)};
}

/// Tries the clauses as branches of `fork`. If none can match, that is reported and one dynamic path remains.
void Evaluator::take_clauses(Fork& fork, NodeId site, std::span<const Operand> subjects,
                             std::span<const NodeId> clauses, Mismatch mismatch) {
  const bool is_scaffolding = kind_of(site) == Kind::case_of && mismatch == Mismatch::is_skipped;
  bool was_entered = false;
  dispatch(site, subjects, clauses, mismatch, [&](NodeId clause) {
    was_entered = true;
    take_branch(fork, is_scaffolding || !body_[site].is_written() ? site : clause, body_.body(clause));
  });
  if (!was_entered && mismatch == Mismatch::raises) add_outcome(fork, site, {dynamic()}, true);
}

Value Evaluator::evaluate_case(NodeId node, Position position) {
  const auto children = body_.children(node);
  const auto first_clause = std::find_if(children.begin(), children.end(),
                                         [&](NodeId child) { return kind_of(child) == Kind::clause; });
  Operands subjects;
  if (!evaluate_operands({children.begin(), first_clause}, subjects)) return {};
  const auto origin = body_[node].as<core::CaseOrigin>();
  if (origin == core::CaseOrigin::boolean &&
      !require(subjects[0], common().boolean, {Reason::boolean_operand, node})) {
    subjects[0] = {kNoNode, {dynamic()}};
  }
  const bool is_written = origin == core::CaseOrigin::written || origin == core::CaseOrigin::erlang_if;
  Fork branches = fork(position);
  take_clauses(branches, node, subjects, {first_clause, children.end()},
               is_written ? Mismatch::raises : Mismatch::is_skipped);
  return join(branches);
}

Value Evaluator::evaluate_receive(NodeId node, Position position) {
  const auto children = body_.children(node);
  const auto clauses = body_.children(children[0]);
  bool may_time_out = children.size() > 1;
  if (may_time_out) {
    Operand timeout = operand(children[1]);
    if (timeout.value.type == none()) return {};
    // With clauses, a waiting message is taken before the timeout is looked at, so nothing is learnt of it.
    require(timeout, common().timeout, {Reason::timeout, node});
    may_time_out = upper(timeout.value.type) != types::atom("infinity"_atom);
  }
  Fork branches = fork(position);
  const Operand message{kNoNode, {dynamic()}};
  if (!clauses.empty()) {
    dispatch(node, {&message, 1}, clauses, Mismatch::is_skipped, [&](NodeId clause) {
      received_.push_back(upper(values_[body_.patterns(clause)[0]].type));
      take_branch(branches, clause, body_.body(clause));
    });
  }
  if (may_time_out) take_branch(branches, node, children[2]);
  // Waiting for ever is deliberate, like raising.
  if (clauses.empty() && !may_time_out) record_arrow(none());
  return join(branches);
}

Value Evaluator::evaluate_try(NodeId node, Position position) {
  const auto children = body_.children(node);
  const auto successes = body_.children(children[1]);
  const auto handlers = body_.children(children[2]);
  Fork branches = fork(position);
  Operand attempt;
  {
    const Temporarily caught(handled_errors_, handled_errors_ | errors_handled_by(children[2]));
    const Probe probe = names_undefined_function(body_, children[2]) ? Probe::surely
                        : is_one_call(body_, children[0])            ? Probe::perhaps
                                                                     : Probe::no;
    const Temporarily probing(probe_, std::max(probe_, probe));
    if (successes.empty()) {
      take_branch(branches, node, children[0]);
    } else {
      attempt = operand(children[0]);
    }
  }
  if (attempt.value.type != none()) take_clauses(branches, node, {&attempt, 1}, successes, Mismatch::raises);
  environment_.roll_back(branches.mark);
  if (!handlers.empty()) {
    static const Type classes =
        gradual(types::atom("error"_atom) | types::atom("exit"_atom) | types::atom("throw"_atom));
    const std::array<Operand, 3> caught{
        {{kNoNode, {classes}}, {kNoNode, {dynamic()}}, {kNoNode, {common().stacktrace}}}};
    take_clauses(branches, node, caught, handlers, Mismatch::is_skipped);
  }
  if (children.size() > 3) evaluate(children[3]);
  return join(branches);
}

/// Goes on with what the step matches. The rest leaves the `with`, or goes to `leaks` if it has an `else`.
bool Evaluator::evaluate_step(NodeId step, Fork& branches, Types* leaks) {
  const Operand subject = operand(body_.child(step, 0));
  if (subject.value.type == none()) return false;
  const NodeId clause = body_.child(step, 1);
  const Scrutiny scrutiny = scrutinise({&subject, 1}, {&clause, 1});
  const Ways ways = ways_into(scrutiny, clause);
  Type rest = scrutiny.row;
  for (const Way& way : ways) rest -= way.row.sure;
  if (!is_empty(rest)) {
    Type leaked = subject.value.type;
    if (!scrutiny.columns.empty() && scrutiny.columns[0].subject == 0) {
      leaked = scrutiny.columns.size() == 1 ? rest : tuple_element(rest, 0);
    }
    const Environment::Mark mark = environment_.mark();
    if (leaks != nullptr) {
      leaks->push_back(leaked);
    } else if (narrow(subject.node, upper(leaked))) {
      // Of a value about which nothing is known, it is only a guess that it ever fails to match.
      add_outcome(branches, subject.node, {leaked}, is_leftover(leaked) || !body_[step].is_written());
    }
    environment_.roll_back(mark);
  }
  epoch_ = ++last_epoch_;
  return enter_only_clause(scrutiny, clause, ways);
}

/// Enters a clause that has no siblings and stays there; reports it if no value can.
bool Evaluator::enter_only_clause(const Scrutiny& scrutiny, NodeId clause, const Ways& ways) {
  Type possible;
  Alternatives guards;
  for (const Way& way : ways) {
    possible |= way.row.possible;
    guards.push_back(way.guard);
  }
  const Type row = normalised(scrutiny.row & possible);
  const Entry entry = row == none() ? Entry::mismatch : enter(scrutiny, clause, row, hull_of(guards));
  if (entry != Entry::mismatch) {
    marks_[clause] |= kReached;
  } else if (const NodeId subject = scrutiny.subjects[0].node;
             body_[clause].is_written() && !is_setting(subject)) {
    problems_.push_back({.reason = Reason::impossible_clause,
                         .node = clause,
                         .index = static_cast<std::uint32_t>(scrutiny.columns.size()),
                         .operand = subject,
                         .expected = possible,
                         .given = scrutiny.row});
  }
  return entry == Entry::entered;
}

Value Evaluator::evaluate_with(NodeId node, Position position) {
  const auto children = body_.children(node);
  const auto otherwise = body_.children(children.back());
  Fork branches = fork(position);
  Types leaks;
  const auto steps = children.first(children.size() - 2);
  const bool reaches_body = std::all_of(steps.begin(), steps.end(), [&](NodeId step) {
    if (kind_of(step) != Kind::step) return evaluate(step).type != none();
    return evaluate_step(step, branches, otherwise.empty() ? nullptr : &leaks);
  });
  if (reaches_body) take_branch(branches, node, children[children.size() - 2]);
  environment_.roll_back(branches.mark);
  if (!leaks.empty()) {
    const Operand leaked{kNoNode, {join_types(leaks)}};
    take_clauses(branches, node, {&leaked, 1}, otherwise, Mismatch::raises);
  }
  return join(branches);
}

}  // namespace beamty::checker

#include "checker/typing/clauses.hpp"

#include <algorithm>

#include "checker/patterns/coverage.hpp"
#include "checker/patterns/literals.hpp"
#include "checker/patterns/patterns.hpp"
#include "checker/patterns/subsumption.hpp"
#include "checker/support/outlines.hpp"
#include "checker/typing/checks.hpp"
#include "checker/typing/matching.hpp"
#include "checker/typing/opacity.hpp"
#include "checker/typing/private_calls.hpp"
#include "checker/typing/repetitions.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

/// A body is typed once for each alternative of its guard, up to this many times in all.
constexpr std::uint32_t kRepetitionLimit = 16;

/// A clause is compared by syntax with this many of the inexact ones before it.
constexpr std::size_t kComparedClauses = 48;

/// `%MapSet{}` names a struct without looking inside it.
bool looks_inside(const core::Function& function, NodeId pattern) {
  const core::Node& node = function[pattern];
  if (node.kind == Kind::both) {
    return looks_inside(function, function.child(pattern, 0)) ||
           looks_inside(function, function.child(pattern, 1));
  }
  if (node.kind == Kind::map) return node.child_count > (node.has(core::struct_syntax) ? 1U : 0U);
  return node.kind == Kind::tuple || node.kind == Kind::list || node.kind == Kind::record ||
         node.kind == Kind::bitstring;
}

/// Whether the subject has a known alternative, such as `{error, _}`, for which there is no clause at all.
bool leaves_alternative_out(Type subject, Type patterns) {
  return atoms_of(upper(subject | tuple_element(subject, 0))) && !is_leftover(subject) &&
         !is_subtype(outline_of(subject) & (kAnyAtom | kAnyTuple), outline_of(patterns));
}

}  // namespace

void Clauses::dispatch(NodeId site, std::span<const Operand> subjects, std::span<const NodeId> clauses,
                       Mismatch mismatch, FunctionRef<void(NodeId)> each) {
  const Scrutiny scrutiny = matching().scrutinise(subjects, clauses);
  const std::vector<Coverage::Key> keys = clause_keys(body_, clauses);
  Coverage coverage(scrutiny.row, !keys.empty());
  const bool checks_coverage =
      mismatch == Mismatch::raises &&
      (options_.level > Level::definite || (subjects.size() == 1 && subjects[0].value.paths != 0));
  const bool decides_on_call = mismatch == Mismatch::raises && subjects.size() == 1 &&
                               body_[site].is_written() &&
                               private_calls().private_call_at(subjects[0].node) != nullptr;
  const std::size_t calls_so_far = private_calls().count();
  Types all_possible;
  SmallVector<Problem, 1> dead;
  SmallVector<NodeId, 8> inexact;
  for (std::size_t index = 0; index < clauses.size(); ++index) {
    const NodeId clause = clauses[index];
    const Coverage::Key key = keys.empty() ? Coverage::kNoKey : keys[index];
    const Ways ways = matching().ways_into(scrutiny, clause);
    const bool is_repeat =
        std::any_of(inexact.end() - static_cast<std::ptrdiff_t>(std::min(inexact.size(), kComparedClauses)),
                    inexact.end(), [&](NodeId earlier) { return subsumes(body_, earlier, clause); });
    if (ways.size() == 1 && ways[0].row.sure != ways[0].row.possible) inexact.push_back(clause);
    Types rows;
    for (const Way& way : ways) {
      rows.push_back(is_repeat ? none() : coverage.reaching(way.row.possible, key));
      all_possible.push_back(way.row.possible);
    }
    if (try_clause(scrutiny, clause, ways, rows, each) == Entry::mismatch) {
      const Type possible = types::union_of(std::span<const Type>(all_possible).last(ways.size()));
      const bool is_covered = std::all_of(rows.begin(), rows.end(), [](Type row) { return row == none(); }) &&
                              overlaps(scrutiny.row, possible);
      const bool is_guards_doing =
          !is_repeat && !body_.guards(clause).empty() &&
          coverage.reaching(matching().way_into(scrutiny, clause, {}).row.possible, key) != none();
      dead.push_back({.fault = fault::DeadClause{scrutiny.width(), is_covered, is_guards_doing},
                      .node = clause,
                      .operand = subjects.size() == 1 ? subjects[0].node : kNoNode,
                      .expected = possible,
                      .given = scrutiny.row});
    } else {
      context_.marks[clause] |= kReached;
    }
    if (index + 1 == clauses.size() && !is_strict()) break;
    for (const Way& way : ways) coverage.take(way.row.sure, key);
  }
  if (dead.size() == clauses.size() && mismatch == Mismatch::raises) {
    checks().fail({}, {.fault = fault::NoMatch{scrutiny.width()},
                       .node = site,
                       .operand = dead[0].operand,
                       .expected = types::union_of(all_possible),
                       .given = scrutiny.row});
    return;
  }
  const bool tests_one_subject = scrutiny.columns.size() == 1 && scrutiny.columns[0].subject == 0;
  if (decides_on_call && tests_one_subject) {
    PrivateCall& call = private_calls().numbered(calls_so_far - 1);
    call.wanted = upper(types::union_of(all_possible));
    call.is_asserted = clauses.size() == 1;
  }
  const bool is_switch = subjects.size() == 1 && is_setting(subjects[0].node);
  const bool leaves_tag_out = !dead.empty() && tests_one_subject && mismatch == Mismatch::raises &&
                              leaves_alternative_out(scrutiny.row, types::union_of(all_possible));
  for (Problem& problem : dead) {
    problem.as<fault::DeadClause>()->leaves_tag_out = leaves_tag_out;
    if (body_[site].is_written() && body_[problem.node].is_written() && !is_switch) checks().add(problem);
  }
  if (checks_coverage) {
    check_coverage(site, scrutiny, clauses.size(), types::union_of(all_possible),
                   is_strict() ? coverage.remaining() : none());
  }
}

Entry Clauses::try_clause(const Scrutiny& scrutiny, NodeId clause, const Ways& ways,
                          std::span<const Type> rows, FunctionRef<void(NodeId)> each) {
  SmallVector<std::size_t, 2> open;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (rows[index] != none()) open.push_back(index);
  }
  Entry best = Entry::mismatch;
  const auto attempt = [&](Type row, const Conjunction& guard) {
    const Environment::Mark mark = environment_.mark();
    const Entry entry = matching().enter(scrutiny, clause, row, guard);
    if (entry != Entry::mismatch && best != Entry::entered) best = entry;
    if (entry == Entry::entered) each(clause);
    environment_.roll_back(mark);
  };
  if (open.empty()) return best;
  for (std::size_t index = 0; options_.level > Level::definite && index < scrutiny.subjects.size(); ++index) {
    check_opacity(scrutiny.subjects[index].value.type, body_.patterns(clause)[index]);
  }
  if (open.size() * repetitions().count() <= kRepetitionLimit || open.size() == 1) {
    repetitions().run_alternatives(open.size(), [&](std::size_t index) {
      attempt(rows[open[index]], ways[open[index]].guard);
      return false;
    });
  } else {
    Alternatives guards;
    for (const std::size_t index : open) guards.push_back(ways[index].guard);
    attempt(types::union_of(rows), hull_of(guards));
  }
  return best;
}

void Clauses::check_coverage(NodeId site, const Scrutiny& scrutiny, std::size_t clauses, Type possible,
                             Type remaining) {
  if (!body_[site].is_written()) return;
  Problem problem{.fault = fault::NoMatch{scrutiny.width()},
                  .node = site,
                  .operand = scrutiny.subjects.size() == 1 ? scrutiny.subjects[0].node : kNoNode,
                  .expected = possible};
  // A `case` of one clause is an assertion.
  if (scrutiny.subjects.size() == 1 && scrutiny.columns.size() == 1 && scrutiny.columns[0].subject == 0 &&
      clauses > 1) {
    checks().for_each_path(problem.operand, scrutiny.subjects[0].value, false,
                           [&](NodeId node, Type type, bool is_speculative) {
                             if (is_speculative || overlaps(type, possible)) return;
                             problem.path = node;
                             problem.given = type;
                           });
    if (problem.path != kNoNode) return checks().report(problem);
  }
  if (options_.level == Level::definite) return;
  problem.fault = fault::NonExhaustive{scrutiny.width()};
  weaken(problem);
  if (!fits(scrutiny.row, possible)) {
    problem.given = misfit(scrutiny.row, possible);
    checks().report(problem);
  } else if (!is_empty(remaining)) {
    problem.level = Level::strict;
    problem.given = remaining;
    problem.leans_on_dynamic = !is_subtype(upper(scrutiny.row), possible);
    checks().report(problem);
  }
}

bool Clauses::is_setting(NodeId node) const {
  if (node == kNoNode || kind_of(node) != Kind::call) return node != kNoNode && is_literal(body_, node);
  const FunctionInfo* callee = callee_at(node).function;
  if (callee == nullptr || !callee->is_typed_by_body()) return false;
  const auto clauses = callee->body->children(callee->body->root);
  return clauses.size() == 1 && (*callee->body)[callee->body->body(clauses[0])].kind == Kind::atom;
}

void Clauses::check_opacity(Type subject, NodeId pattern) {
  if (looks_inside(body_, pattern) && !branded_parts(subject).empty()) {
    check_inspection(pattern, subject, pattern_bounds(context_, pattern, {}).possible);
  }
}

void Clauses::check_inspection(NodeId node, Type subject, Type structure) {
  if (const auto brand = inspected_brand(subject, structure, module_.name)) {
    Problem problem{.fault = fault::OpaqueInspected{*brand}, .node = node, .given = subject};
    weaken(problem);
    checks().report(problem);
  }
}

bool Clauses::enter_only_clause(const Scrutiny& scrutiny, NodeId clause, const Ways& ways) {
  Type possible;
  Alternatives guards;
  for (const Way& way : ways) {
    possible |= way.row.possible;
    guards.push_back(way.guard);
  }
  const Type row = normalised(scrutiny.row & possible);
  const Entry entry =
      row == none() ? Entry::mismatch : matching().enter(scrutiny, clause, row, hull_of(guards));
  if (entry != Entry::mismatch) {
    context_.marks[clause] |= kReached;
  } else if (const NodeId subject = scrutiny.subjects[0].node;
             body_[clause].is_written() && !is_setting(subject)) {
    checks().add({.fault = fault::DeadClause{scrutiny.width()},
                  .node = clause,
                  .operand = subject,
                  .expected = possible,
                  .given = scrutiny.row});
  }
  return entry == Entry::entered;
}

}  // namespace beamty::checker

// Trying a series of clauses on some subjects: reachability and exhaustivity (§4.2 of the paper).
#include <algorithm>

#include "checker/patterns/coverage.hpp"
#include "checker/patterns/literals.hpp"
#include "checker/patterns/subsumption.hpp"
#include "checker/support/outlines.hpp"
#include "checker/typing/evaluator.hpp"
#include "checker/typing/opacity.hpp"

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

void Evaluator::dispatch(NodeId site, std::span<const Operand> subjects, std::span<const NodeId> clauses,
                         Mismatch mismatch, FunctionRef<void(NodeId)> each) {
  const Scrutiny scrutiny = scrutinise(subjects, clauses);
  const std::vector<Coverage::Key> keys = clause_keys(body_, clauses);
  Coverage coverage(scrutiny.row, !keys.empty());
  const bool checks_coverage =
      mismatch == Mismatch::raises &&
      (options_.level > Level::definite || (subjects.size() == 1 && subjects[0].value.paths != 0));
  const bool decides_on_call = mismatch == Mismatch::raises && subjects.size() == 1 &&
                               body_[site].is_written() && private_call_at(subjects[0].node) != nullptr;
  const std::size_t calls_so_far = private_calls_.size();
  Types all_possible;
  SmallVector<Problem, 1> dead;
  SmallVector<NodeId, 8> inexact;
  for (std::size_t index = 0; index < clauses.size(); ++index) {
    const NodeId clause = clauses[index];
    const Coverage::Key key = keys.empty() ? Coverage::kNoKey : keys[index];
    const Ways ways = ways_into(scrutiny, clause);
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
      dead.push_back(
          {.reason = is_covered ? Reason::covered_clause : Reason::impossible_clause,
           .node = clause,
           .index = static_cast<std::uint32_t>(scrutiny.columns.size()),
           .operand = subjects.size() == 1 ? subjects[0].node : kNoNode,
           .expected = possible,
           .given = scrutiny.row,
           .is_guards_doing = !is_repeat && !body_.guards(clause).empty() &&
                              coverage.reaching(way_into(scrutiny, clause, {}).row.possible, key) != none()});
    } else {
      marks_[clause] |= kReached;
    }
    if (index + 1 == clauses.size() && !is_strict()) break;
    for (const Way& way : ways) coverage.take(way.row.sure, key);
  }
  if (dead.size() == clauses.size() && mismatch == Mismatch::raises) {
    fail({}, {.reason = Reason::no_match,
              .node = site,
              .index = dead[0].index,
              .operand = dead[0].operand,
              .expected = types::union_of(all_possible),
              .given = scrutiny.row});
    return;
  }
  const bool tests_one_subject = scrutiny.columns.size() == 1 && scrutiny.columns[0].subject == 0;
  if (decides_on_call && tests_one_subject) {
    private_calls_[calls_so_far - 1].wanted = upper(types::union_of(all_possible));
    private_calls_[calls_so_far - 1].is_asserted = clauses.size() == 1;
  }
  const bool is_switch = subjects.size() == 1 && is_setting(subjects[0].node);
  const bool leaves_tag_out = !dead.empty() && tests_one_subject && mismatch == Mismatch::raises &&
                              leaves_alternative_out(scrutiny.row, types::union_of(all_possible));
  for (Problem& problem : dead) {
    problem.leaves_tag_out = leaves_tag_out;
    if (body_[site].is_written() && body_[problem.node].is_written() && !is_switch)
      problems_.push_back(problem);
  }
  if (checks_coverage) {
    check_coverage(site, scrutiny, clauses.size(), types::union_of(all_possible),
                   is_strict() ? coverage.remaining() : none());
  }
}

Evaluator::Entry Evaluator::try_clause(const Scrutiny& scrutiny, NodeId clause, const Ways& ways,
                                       std::span<const Type> rows, FunctionRef<void(NodeId)> each) {
  SmallVector<std::size_t, 2> open;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (rows[index] != none()) open.push_back(index);
  }
  Entry best = Entry::mismatch;
  const auto attempt = [&](Type row, const Conjunction& guard) {
    const Environment::Mark mark = environment_.mark();
    const Entry entry = enter(scrutiny, clause, row, guard);
    if (entry != Entry::mismatch && best != Entry::entered) best = entry;
    if (entry == Entry::entered) each(clause);
    environment_.roll_back(mark);
  };
  if (open.empty()) return best;
  for (std::size_t index = 0; options_.level > Level::definite && index < scrutiny.subjects.size(); ++index) {
    check_opacity(scrutiny.subjects[index].value.type, body_.patterns(clause)[index]);
  }
  if (open.size() * alternatives_ <= kRepetitionLimit || open.size() == 1) {
    run_alternatives(open.size(), [&](std::size_t index) {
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

void Evaluator::check_coverage(NodeId site, const Scrutiny& scrutiny, std::size_t clauses, Type possible,
                               Type remaining) {
  if (!body_[site].is_written()) return;
  Problem problem{.reason = Reason::no_match,
                  .node = site,
                  .index = static_cast<std::uint32_t>(scrutiny.columns.size()),
                  .operand = scrutiny.subjects.size() == 1 ? scrutiny.subjects[0].node : kNoNode,
                  .expected = possible};
  // A `case` of one clause is an assertion.
  if (scrutiny.subjects.size() == 1 && scrutiny.columns.size() == 1 && scrutiny.columns[0].subject == 0 &&
      clauses > 1) {
    for_each_path(problem.operand, scrutiny.subjects[0].value, false,
                  [&](NodeId node, Type type, bool is_speculative) {
                    if (is_speculative || overlaps(type, possible)) return;
                    problem.path = node;
                    problem.given = type;
                  });
    if (problem.path != kNoNode) return report(problem);
  }
  if (options_.level == Level::definite) return;
  problem.reason = Reason::non_exhaustive;
  weaken(problem);
  if (!fits(scrutiny.row, possible)) {
    problem.given = misfit(scrutiny.row, possible);
    report(problem);
  } else if (!is_empty(remaining)) {
    problem.level = Level::strict;
    problem.given = remaining;
    problem.leans_on_dynamic = !is_subtype(upper(scrutiny.row), possible);
    report(problem);
  }
}

/// A literal, or a call to a function that is one, is a switch that a macro or a build option has set.
bool Evaluator::is_setting(NodeId node) const {
  if (node == kNoNode || kind_of(node) != Kind::call) return node != kNoNode && is_literal(body_, node);
  const FunctionInfo* callee = callee_of(node).function;
  if (callee == nullptr || !callee->is_typed_by_body()) return false;
  const auto clauses = callee->body->children(callee->body->root);
  return clauses.size() == 1 && (*callee->body)[callee->body->body(clauses[0])].kind == Kind::atom;
}

void Evaluator::check_opacity(Type subject, NodeId pattern) {
  if (looks_inside(body_, pattern) && !branded_parts(subject).empty()) {
    check_inspection(pattern, subject, pattern_bounds(*this, pattern, {}).possible);
  }
}

void Evaluator::check_inspection(NodeId node, Type subject, Type structure) {
  if (const auto brand = inspected_brand(subject, structure, module_.name)) {
    Problem problem{
        .reason = Reason::opaque_inspected, .node = node, .key = types::atom(*brand), .given = subject};
    weaken(problem);
    report(problem);
  }
}

}  // namespace beamty::checker

#include "checker/verdicts/defensive.hpp"

#include <algorithm>

#include "checker/builtins/callee.hpp"
#include "checker/patterns/literals.hpp"
#include "checker/patterns/patterns.hpp"
#include "checker/program/scheme.hpp"
#include "checker/summaries/analysis.hpp"
#include "checker/support/match_patterns.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

bool holds_only_match_variables(Type type) {
  const auto atoms = is_only(type, types::kAtom) ? atoms_of(type) : std::nullopt;
  return atoms && !atoms->empty() && std::all_of(atoms->begin(), atoms->end(), is_match_variable);
}

bool always_raises(const FunctionInfo& function, NodeId node) {
  const core::Function& body = *function.body;
  const auto children = body.children(node);
  if (body[node].kind == Kind::block) {
    return std::any_of(children.begin(), children.end(),
                       [&](NodeId step) { return always_raises(function, step); });
  }
  if (body[node].kind != Kind::call) return false;
  const Callee& callee = callees_of(function)[body[node].value];
  if (callee.function == nullptr) {
    const Atom name = callee.name.module == kErlang ? callee.name.name : Atom{};
    return name == "error"_atom || name == "throw"_atom || name == "exit"_atom || name == "raise"_atom;
  }
  if (callee.function->spec == nullptr) {
    return callee.function->is_typed_by_body() && callee.function->analysis->summary.result == none();
  }
  const std::vector<Arm>& arms = scheme_of(*callee.function, false).arms;
  return std::all_of(arms.begin(), arms.end(), [](const Arm& arm) { return arm.result.declared == none(); });
}

/// Whether the guard singles out a value, as `X =:= a` does.
bool names_a_value(const core::Function& body, NodeId guard) {
  const auto children = body.children(guard);
  if (body[guard].kind != Kind::call) return false;
  const Atom name = body.callees[body[guard].value].name;
  if (name == "=:="_atom || name == "=="_atom)
    return is_literal(body, children[0]) || is_literal(body, children[1]);
  return (name == "andalso"_atom || name == "orelse"_atom) &&
         std::any_of(children.begin(), children.end(),
                     [&](NodeId child) { return names_a_value(body, child); });
}

bool has_constant(const core::Function& body, NodeId pattern) {
  const auto parts = body.children(pattern);
  const Kind kind = body[pattern].kind;
  return kind < Kind::list || kind == Kind::record || kind == Kind::pin ||
         std::any_of(parts.begin(), parts.end(), [&](NodeId part) { return has_constant(body, part); });
}

}  // namespace

bool is_catch_all(const core::Function& body, NodeId clause) {
  const auto patterns = body.patterns(clause);
  return body.guards(clause).empty() && std::all_of(patterns.begin(), patterns.end(), [&](NodeId pattern) {
           return is_irrefutable(body[pattern]);
         });
}

bool is_defensive_clause(const FunctionInfo& function, const Problem& problem) {
  const NodeId clause = problem.node;
  const fault::DeadClause& dead = *problem.as<fault::DeadClause>();
  const core::Function& body = *function.body;
  const auto patterns = body.patterns(clause);
  const auto guards = body.guards(clause);
  // `[_ | Rest]` after `[{Key, Value} | Rest]` is a catch-all too.
  const bool takes_any_shape = std::all_of(patterns.begin(), patterns.end(), [&](NodeId pattern) {
    return dead.is_covered ? !has_constant(body, pattern) : is_irrefutable(body[pattern]);
  });
  return ((takes_any_shape || dead.is_guards_doing) &&
          std::none_of(guards.begin(), guards.end(),
                       [&](NodeId guard) { return names_a_value(body, guard); })) ||
         (!dead.leaves_tag_out && always_raises(function, body.body(clause)));
}

bool is_defensive_comparison(const Problem& problem) {
  return problem.is<fault::Comparison>() &&
         is_subtype(upper(problem.expected),
                    common().falsy | common().undefined | types::empty_list() | types::atom("null"_atom));
}

bool is_about_match_pattern(const Problem& problem) {
  if (!problem.is<fault::Argument, fault::Field>()) return false;
  const Type given = problem.is_certain ? problem.given : misfit(problem.given, problem.expected);
  if (problem.is<fault::Argument>() && is_only(given, types::kTuple) &&
      overlaps(tuple_element(given, 0), tuple_element(problem.expected, 0))) {
    const std::vector<types::TupleShape> shapes = tuple_shapes(given);
    return !shapes.empty() &&
           std::any_of(shapes[0].elements.begin(), shapes[0].elements.end(), holds_only_match_variables);
  }
  return holds_only_match_variables(given);
}

bool is_for_completeness(const core::Function& body, const Problem& problem) {
  const auto is_base = [&](NodeId pattern) {
    const core::Node& node = body[pattern];
    if (node.kind == Kind::atom)
      return overlaps(types::atom(node.atom()), common().boolean | common().nil | common().undefined);
    if (node.kind == Kind::binary) return body.texts[node.value].empty();
    return (node.kind == Kind::list || node.kind == Kind::bitstring) && node.child_count == 0;
  };
  const auto patterns = body.patterns(problem.node);
  const std::uint32_t columns = problem.as<fault::DeadClause>()->columns;
  for (std::uint32_t column = 0; column < columns; ++column) {
    const auto part_of = [&](Type row) { return columns == 1 ? row : tuple_element(row, column); };
    const Type wanted = part_of(problem.expected);
    const Type given = part_of(problem.given);
    if (wanted != none() && ((is_only(wanted, types::kList) && is_only(given, types::kBitstring)) ||
                             (is_only(wanted, types::kBitstring) && is_only(given, types::kList))))
      return false;
  }
  return std::any_of(patterns.begin(), patterns.end(), is_base);
}

}  // namespace beamty::checker

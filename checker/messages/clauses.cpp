#include "checker/messages/clauses.hpp"

#include <fmt/core.h>

#include "checker/messages/comparisons.hpp"
#include "checker/messages/findings.hpp"
#include "checker/messages/string_patterns.hpp"
#include "checker/patterns/earlier_clauses.hpp"

namespace beamty::checker {
namespace {

/// A problem has types only for the values that some clause tests. These have one for each pattern.
struct Rows {
  Type expected;
  Type given;
  std::size_t width = 0;
  bool has_every_pattern = false;  // if not, guards test outer variables too, and the rows are the problem's
};

Rows rows_of(const Problem& problem, const core::Function& body) {
  const core::Kind kind = body[problem.node].kind;
  if (kind == core::Kind::match || kind == core::Kind::generator) return {problem.expected, problem.given, 1};
  const std::uint32_t columns = position_of(problem);
  const std::vector<NodeId> clauses = clauses_at(body, problem.node);
  const std::vector<std::uint32_t> tested = tested_positions(body, clauses);
  if (clauses.empty() || tested.size() != columns || body.patterns(clauses[0]).size() == 1)
    return {problem.expected, problem.given, columns, !clauses.empty() && tested.size() == columns};
  const std::size_t width = body.patterns(clauses[0]).size();
  const auto widened = [&](Type narrow) {
    Type rows;
    for (const types::TupleShape& shape : tuple_shapes(columns == 1 ? tuple({narrow}) : narrow)) {
      Types row(width, term());
      for (std::size_t column = 0; column < columns; ++column)
        row[tested[column]] = shape.elements.at(column);
      rows |= tuple(row);
    }
    return rows;
  };
  return {widened(problem.expected), widened(problem.given), width, true};
}

void add_earlier_clauses(Finding& finding, const Problem& problem, const Rows& rows,
                         const FunctionInfo& function) {
  const core::Function& body = *function.body;
  const std::size_t width = body.patterns(problem.node).size();
  const Type given = !rows.has_every_pattern ? term() : width == 1 ? tuple({rows.given}) : rows.given;
  std::vector<std::uint32_t> lines;
  for (const NodeId clause : clauses_covering(function, problem.node, given))
    lines.push_back(body[clause].line);
  if (!lines.empty())
    add_detail(finding, "taken by",
               fmt::format("the clause{} on {}", lines.size() == 1 ? "" : "s", lines_text(lines)));
}

/// Erlang has no mark for a variable that a pattern compares with.
std::string note_on_bound_variable(const core::Function& body, NodeId pattern) {
  const auto parts =
      body[pattern].kind == core::Kind::clause ? body.patterns(pattern) : body.children(pattern);
  if (body[pattern].kind == core::Kind::pin && body[parts[0]].kind == core::Kind::variable) {
    const Atom name = body.variables[body[parts[0]].value];
    if (name == Atom{}) return {};
    return fmt::format("{} is bound already, so the pattern compares with it", name_of(name));
  }
  for (const NodeId part : body[pattern].kind == core::Kind::match ? parts.first(1) : parts) {
    if (std::string note = note_on_bound_variable(body, part); !note.empty()) return note;
  }
  return {};
}

}  // namespace

void add_patterns(Finding& finding, std::string label, const Problem& problem, const FunctionInfo& function,
                  const TypeText& text) {
  const core::Function& body = *function.body;
  const Rows rows = rows_of(problem, body);
  const auto* dead = problem.as<fault::DeadClause>();
  if (dead != nullptr && dead->is_covered) {
    const auto show = [&](Type type, Look look) {
      return rows.width > 1 ? text.row(type, look) : text.brief(type, look);
    };
    if (rows.has_every_pattern && rows.width > 0 && problem.expected != none()) {
      add_detail(finding, std::move(label), show(rows.expected, {types::Manner::pattern}));
      const Type anything = rows.width > 1 ? tuple(Types(rows.width, term())) : term();
      if (!is_subtype(anything, upper(rows.given))) add_detail(finding, "given", show(rows.given, {}));
    }
    return add_earlier_clauses(finding, problem, rows, function);
  }
  if (problem.expected == none() || rows.width == 0) {
    if (dead == nullptr && rows.width == 1) add_detail(finding, "given", text.brief(problem.given));
    return;
  }
  const std::string_view column = rows.width == 1 ? "" : rows.has_every_pattern ? "argument" : "value";
  Comparison({rows.expected, rows.given, problem.is_certain, true, column}, text)
      .add_to(finding, std::move(label));
  if (!function.module->is_elixir() && (dead != nullptr || body[problem.node].kind == core::Kind::match))
    add_detail(finding, "note", note_on_bound_variable(body, problem.node));
  if (dead != nullptr)
    add_detail(finding, "note", string_pattern_note(body, problem.node, rows.given, text.syntax()));
}

std::string missing_values(const Problem& problem, const FunctionInfo& function, const TypeText& text) {
  const Rows rows = rows_of(problem, *function.body);
  Look look =
      look_for(find_difference(rows.given, rows.expected, true, text, rows.width > 1 ? "argument" : ""));
  look.manner = types::Manner::detailed;
  return rows.width > 1 ? text.row(rows.given, look) : text.brief(rows.given, look);
}

}  // namespace beamty::checker

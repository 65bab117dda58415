// Macros leave no mark, but they do disturb positions. The preprocessor gives each token of a macro's
// body the position of the call, or of the last token of the argument before it. In written text the
// positions of a construct's parts increase strictly, and leave room for the tokens between them.
#include <algorithm>
#include <array>

#include "core_erlang/erlang/syntax.hpp"

namespace beamty::core::erlang {
namespace {

Place position(const Term& node) { return read_annotation(node[1]); }

/// Whether written text cannot have `second` after `first`.
bool out_of_order(Place first, Place second) {
  if (first.line == 0 || second.line == 0) return false;
  if (first.line != second.line) return first.line > second.line;
  return first.column != 0 && second.column != 0 && first.column >= second.column;
}

bool starts_out_of_order(Place opening, const Term& nodes) {
  return !nodes.list().empty() && out_of_order(opening, position(nodes[0]));
}

/// Without columns, the only hint is a clause on the line of what precedes it.
bool shares_line(Place first, Place second) { return second.column == 0 && first.line == second.line; }

/// In `?IF(f(X), A, B)`, the pattern `true` stands at the `)`, too close to `A` for `true ->` to fit.
bool lacks_room(const Term& pattern, Place body) {
  constexpr int kGapBetweenArguments = 3;
  const Place at = position(pattern);
  const int room = body.column - at.column;
  if (at.line != body.line || at.column == 0 || room > kGapBetweenArguments) return false;
  if (!is_atom_node(pattern) && !pattern.is_tagged("var"_atom, 3)) return false;
  return room < static_cast<int>(name_of(pattern[2].atom()).size() + std::string_view("->").size());
}

bool are_expanded(Place opening, const Term& clauses) {
  if (starts_out_of_order(opening, clauses)) return true;
  const Term* previous = nullptr;
  for (const Term& clause : clauses.list()) {
    if (is_expanded_clause(clause, previous)) return true;
    previous = &clause;
  }
  return false;
}

/// For `case`, `if` and the like, whose first clause people put on a line of its own.
bool are_expanded_branches(Place opening, const Term& clauses) {
  return are_expanded(opening, clauses) || (clauses.count > 0 && shares_line(opening, position(clauses[0])));
}

/// In `?IS_ID(X)` there is no room for `is_integer(` before `X`. Only type tests are measured: a constant
/// one is what would draw a finding.
bool is_cramped_test(const Term& callee, Place argument) {
  static constexpr auto kTests = [] {
    constexpr std::string_view kNames[] = {"is_atom",   "is_binary",    "is_bitstring", "is_boolean",
                                           "is_float",  "is_function",  "is_integer",   "is_list",
                                           "is_map",    "is_number",    "is_pid",       "is_port",
                                           "is_record", "is_reference", "is_tuple"};
    std::array<std::pair<Atom, std::size_t>, std::size(kNames)> tests;
    for (std::size_t index = 0; index < tests.size(); ++index) {
      tests[index] = {Atom{hash_text(kNames[index])}, kNames[index].size()};
    }
    return tests;
  }();
  const Place at = position(callee);
  if (!is_atom_node(callee) || at.column == 0 || at.line != argument.line) return false;
  return std::any_of(kTests.begin(), kTests.end(), [&](const auto& test) {
    return callee[2].is(test.first) && argument.column <= at.column + test.second;
  });
}

bool is_expanded_call(const Term& node) {
  const bool is_remote = node[2].is_tagged("remote"_atom, 4);
  const Term& name = is_remote ? node[2][3] : node[2];
  if (is_remote && out_of_order(position(node[2][2]), position(name))) return true;
  const Terms arguments = node[3].list();
  if (arguments.empty()) return false;
  const Place first = position(arguments.front());
  return out_of_order(position(name), first) || is_cramped_test(name, first) ||
         (arguments.size() > 1 && out_of_order(first, position(arguments.back())));
}

bool is_expanded_operator(const Term& node) {
  const Place at = position(node);
  if (node.count == 4) return out_of_order(at, position(node[3]));
  return out_of_order(position(node[3]), at) || out_of_order(at, position(node[4]));
}

}  // namespace

bool is_expanded_clause(const Term& clause, const Term* previous) {
  const Place at = position(clause);
  const Place body = position(clause[4][0]);
  if (out_of_order(at, body)) return true;
  if (clause[2].count == 1 && lacks_room(clause[2][0], body)) return true;
  if (clause[3].count > 0 && clause[3][0].count > 0 && out_of_order(position(clause[3][0][0]), body))
    return true;
  if (previous == nullptr) return false;
  return out_of_order(position((*previous)[4].list().back()), at) || shares_line(position(*previous), at);
}

bool is_expansion(const Term& node) {
  switch (node[0].atom()) {
    case "op"_atom: return is_expanded_operator(node);
    case "call"_atom: return is_expanded_call(node);
    case "match"_atom:
    case "maybe_match"_atom: return out_of_order(position(node[2]), position(node[3]));
    case "tuple"_atom:
    case "block"_atom:
    case "maybe"_atom: return starts_out_of_order(position(node), node[2]);
    case "catch"_atom: return out_of_order(position(node), position(node[2]));
    case "case"_atom:
      return out_of_order(position(node), position(node[2])) ||
             are_expanded_branches(position(node[2]), node[3]);
    case "if"_atom:
    case "else"_atom:
    case "receive"_atom: return are_expanded_branches(position(node), node[2]);
    case "try"_atom:
      return starts_out_of_order(position(node), node[2]) || are_expanded_branches(position(node), node[3]) ||
             are_expanded_branches(position(node), node[4]);
    case "fun"_atom: return node[2].is_tagged("clauses"_atom, 2) && are_expanded(position(node), node[2][1]);
    case "named_fun"_atom: return are_expanded(position(node), node[3]);
    case "generate"_atom:
    case "generate_strict"_atom:
      return out_of_order(position(node[2]), position(node)) ||
             out_of_order(position(node), position(node[3]));
    default: return false;
  }
}

}  // namespace beamty::core::erlang

#include "core_erlang/elixir/syntax.hpp"

namespace beamty::core::elixir {
namespace {

bool is_comparison_with(const Term& test, Atom value) {
  return is_erlang_call(test, "=:="_atom, 2) && is_macro_variable(test[2][0]) && test[2][1].is(value);
}

/// `x when x === false or x === nil`, as a macro writes it.
bool accepts_falsy(const Head& head) {
  if (head.guard == nullptr || head.patterns.size() != 1 || !is_macro_variable(head.patterns[0]) ||
      !head.patterns[0][0].is("x"_atom) || !is_erlang_call(*head.guard, "orelse"_atom, 2)) {
    return false;
  }
  const Term& tests = (*head.guard)[2];
  return (is_comparison_with(tests[0], "false"_atom) && is_comparison_with(tests[1], "nil"_atom)) ||
         (is_comparison_with(tests[0], "nil"_atom) && is_comparison_with(tests[1], "false"_atom));
}

/// The clause's pattern if it has one and no guard, and otherwise its head as a whole.
const Term& only_pattern(const Term& clause) {
  return clause[2][0].count == 1 ? clause[2][0][0] : clause[2][0];
}

}  // namespace

Metadata::Metadata(const Term& list) {
  for (const Term& entry : list.list()) {
    if (!entry.is_tuple(2) || !entry[0].is_atom()) continue;
    const Term& value = entry[1];
    switch (entry[0].atom()) {
      case "line"_atom:
        if (position.line == 0) position.line = position_number<std::uint32_t>(value);
        break;
      case "column"_atom: position.column = position_number<std::uint16_t>(value); break;
      // `defguard` expands its variables twice, and the first entry is the one that counts.
      case "version"_atom:
        if (!version && value.is_integer()) version = value.integer().hash();
        break;
      case "generated"_atom: position = position.with_if(value.is("true"_atom), generated); break;
      // `elixir_def` is the context of the arities that default arguments make.
      case "context"_atom: from_quote |= !value.is("elixir_def"_atom) && !value.is("nil"_atom); break;
      case "keep"_atom: from_quote = true; break;
      case "counter"_atom: has_counter = true; break;
      case "no_parens"_atom: no_parentheses = value.is("true"_atom); break;
      case "optimize_boolean"_atom:
      case "type_check"_atom: is_boolean_case = true; break;
      default: break;
    }
  }
}

Head::Head(Terms parameters) : patterns(parameters) {
  if (parameters.size() != 1 || !is_form(parameters[0], "when"_atom) || parameters[0][2].count == 0) return;
  const Terms parts = parameters[0][2].list();
  patterns = parts.first(parts.size() - 1);
  guard = &parts.back();
}

CaseOrigin origin_of_case(const Term& node, Terms clauses) {
  if (clauses.size() != 2 && clauses.size() != 3) return CaseOrigin::written;
  const Term& second = only_pattern(clauses[1]);
  if (clauses.size() == 2 && is_macro_variable(second) && accepts_falsy(Head(clauses[0][2][0].list()))) {
    return CaseOrigin::condition;
  }
  if (!only_pattern(clauses[0]).is("false"_atom) || !second.is("true"_atom) ||
      !Metadata(node[1]).is_boolean_case) {
    return CaseOrigin::written;
  }
  if (clauses.size() == 3) {
    return is_erlang_call(clauses[2][2][1], "error"_atom, 1) ? CaseOrigin::boolean : CaseOrigin::written;
  }
  // With a test that is known to be a boolean, `a and b` is the same as `if a, do: b, else: false`.
  const bool stops_at_false = clauses[0][2][1].is("false"_atom);
  const bool stops_at_true = clauses[1][2][1].is("true"_atom);
  return stops_at_false != stops_at_true ? CaseOrigin::boolean : CaseOrigin::condition;
}

Atom macro_name(Atom name) { return intern("MACRO-" + std::string(name_of(name))); }

}  // namespace beamty::core::elixir

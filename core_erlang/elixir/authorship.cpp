#include "core_erlang/elixir/authorship.hpp"

#include <algorithm>

namespace beamty::core::elixir {
namespace {

/// Up to Elixir 1.16 the parameters of `&(&1 + 1)` have a context, though a person wrote them.
bool is_from_macro(const Term& node) { return is_macro_variable(node) && !node[2].is("elixir_fn"_atom); }

/// The calls that `#{}`, `in`, `raise`, `..` and `x[key]` expand to.
bool is_syntax_call(const Term& module, const Term& name) {
  switch (name.is_atom() ? name.atom() : Atom{}) {
    case "to_string"_atom: return module.is("Elixir.String.Chars"_atom);
    case "to_charlist"_atom: return module.is("Elixir.List"_atom) || module.is("Elixir.List.Chars"_atom);
    case "member?"_atom:
    case "__in__"_atom: return module.is("Elixir.Enum"_atom);
    case "member"_atom: return module.is("lists"_atom);
    case "error"_atom: return module.is("erlang"_atom);
    case "raise"_atom: return module.is("Elixir.Kernel.Utils"_atom);
    case "exception"_atom: return true;
    case "new"_atom: return module.is("Elixir.Range"_atom);
    case "get"_atom: return module.is("Elixir.Access"_atom);
    default: return false;
  }
}

/// Whether Elixir's own syntax makes such a node without a column.
bool may_be_syntax(const Term& node) {
  if (is_remote_call(node)) return is_syntax_call(node[0][2][0], node[0][2][1]);
  if (is_variable(node)) return !is_from_macro(node);
  switch (node[0].is_atom() ? node[0].atom() : Atom{}) {
    case "<<>>"_atom:
    case "::"_atom:
    case "%{}"_atom:
    case "%"_atom:
    case "{}"_atom:
    case "__block__"_atom: return true;
    default: return false;
  }
}

bool are_on_line(const Term* clauses, std::uint32_t line) {
  if (clauses == nullptr || !clauses->is_list() || clauses->count == 0) return false;
  return std::all_of(clauses->list().begin(), clauses->list().end(), [&](const Term& clause) {
    return is_form(clause, "->"_atom) && Metadata(clause[1]).position.line == line;
  });
}

/// `in` and `defguard` leave no mark on the tests that they make, so every such test is suspect.
bool may_be_membership_test(const Term& node) {
  if (is_erlang_call(node, "=:="_atom, 2)) return !node[2][1].is_tuple(3);
  return is_erlang_call(node, "orelse"_atom, 2) || is_erlang_call(node, "andalso"_atom, 2);
}

bool seems_quoted_without_columns(const Term& node, const Metadata& metadata) {
  if (metadata.from_quote || metadata.has_counter || is_from_macro(node)) return true;
  if (!node[2].is_list() || node[2].count == 0) return false;
  const Terms parts = node[2].list();
  const std::uint32_t line = metadata.position.line;
  switch (node[0].is_atom() ? node[0].atom() : Atom{}) {
    case "case"_atom:
    case "cond"_atom:
    case "receive"_atom: return parts.back().is_list() && are_on_line(parts.back().find("do"_atom), line);
    case "with"_atom:
    case "try"_atom: return parts.back().is_list() && are_on_line(parts.back().find("else"_atom), line);
    case "fn"_atom: return parts.size() > 1 && are_on_line(&node[2], line);
    case "->"_atom: return parts[0].is_list() && parts[0].count > 0 && is_from_macro(parts[0][0]);
    default: return may_be_membership_test(node) || std::any_of(parts.begin(), parts.end(), is_from_macro);
  }
}

}  // namespace

Place Authorship::locate_syntax(const Metadata& metadata, Place parent) const {
  const Place own = metadata.position.with_if(repeated, expanded);
  if (own.line == 0) return parent.with(own.flags);
  if (own.column != 0) return own;
  if (foreign) return parent.with(generated);
  if (quoted && own.line == line) return own.with(generated);
  // What is not marked `generated` within a node that is may be the macro's argument.
  return own.with_if(own.line == parent.line && parent.flags != 0 && !own.has(generated), expanded);
}

Place Authorship::locate(const Term& node, const Metadata& metadata, Place parent) const {
  const Place at = locate_syntax(metadata, parent);
  if (metadata.position.column != 0 || at.flags != 0 || may_be_syntax(node)) return at;
  return at.with_if(has_columns || seems_quoted_without_columns(node, metadata), expanded);
}

}  // namespace beamty::core::elixir

// The shapes of Elixir's expanded syntax.
#pragma once

#include <optional>

#include "core_erlang/builder.hpp"

namespace beamty::core::elixir {

/// The keys of a node's metadata that lowering uses, read in one pass.
struct Metadata {
  explicit Metadata(const Term& list);

  Place position;  // with `generated` if it is marked so
  bool from_quote = false;
  bool has_counter = false;
  bool no_parentheses = false;
  bool is_boolean_case = false;  // the compiler marks the `case` that `if`, `and` and the like expand to
  std::optional<std::uint64_t> version;
};

inline bool is_variable(const Term& node) {
  return node.is_tuple(3) && node[0].is_atom() && node[2].is_atom();
}
inline bool is_form(const Term& node, Atom name) { return node.is_tagged(name, 3) && node[2].is_list(); }
inline bool is_form(const Term& node, Atom name, std::size_t arity) {
  return is_form(node, name) && node[2].count == arity;
}
inline bool is_number(const Term& node) { return node.is_integer() || node.kind == Term::Kind::floating; }

/// A variable that a macro introduced.
inline bool is_macro_variable(const Term& node) { return is_variable(node) && !node[2].is("nil"_atom); }

/// `left.name(...)`, whatever `left` is.
inline bool is_remote_call(const Term& node) {
  return node.is_tuple(3) && is_form(node[0], "."_atom, 2) && node[2].is_list();
}

inline bool is_erlang_call(const Term& node, Atom name, std::size_t arity) {
  return is_remote_call(node) && node[0][2][0].is("erlang"_atom) && node[0][2][1].is(name) &&
         node[2].count == arity;
}

/// The left of `->` or `<-`.
struct Head {
  explicit Head(Terms parameters);

  Terms patterns;
  const Term* guard = nullptr;  // further alternatives nest in it as `when`
};

/// What a `case` is if it is the expansion of `if`, `&&`, `and` or the like.
CaseOrigin origin_of_case(const Term& node, Terms clauses);

/// The name that a `defmacro` is compiled under.
Atom macro_name(Atom name);

inline bool is_macro_kind(const Term& kind) { return kind.is("defmacro"_atom) || kind.is("defmacrop"_atom); }

}  // namespace beamty::core::elixir

// Tells the code that a person wrote from the code that macros made.
//
// A quoted node takes the line of the macro's call and, from Elixir 1.16, is the only kind that has no
// column. Before that, the evidence is in contexts, counters and clauses that share a line.
#pragma once

#include "core_erlang/elixir/syntax.hpp"

namespace beamty::core::elixir {

/// What is known about one clause of a definition.
struct Authorship {
  bool has_columns = false;  // the module does, where it was written
  bool quoted = false;       // the definition comes from a `quote`
  bool foreign = false;      // with `location: :keep`, so its lines are those of the macro's file
  bool repeated = false;     // a loop made several clauses from the same text
  std::uint32_t line = 0;

  /// The place of a node of the form `{_, Metadata, _}`.
  Place locate(const Term& node, const Metadata& metadata, Place parent) const;
  Place locate(const Term& node, Place parent) const { return locate(node, Metadata(node[1]), parent); }
  /// The same for a node that lacks a column even where it was written, such as the `case` of an `if`.
  Place locate_syntax(const Metadata& metadata, Place parent) const;
};

}  // namespace beamty::core::elixir

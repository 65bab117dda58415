// Data written as Erlang or Elixir source, as in `.app` files and `.dialyzer_ignore.exs`. It is read, never
// run.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace beamty::beam {

struct Literal {
  enum class Kind : std::uint8_t {
    word,  // an atom, a number or an operator
    string,
    sigil,
    tuple,
    list,
    other,  // brackets of another kind, or an expression of several parts
  };

  Kind kind = Kind::other;
  std::string text;
  std::vector<Literal> items;
  std::uint32_t line = 0;

  /// The value of the first `{key, Value}` among the items, or null.
  const Literal* find(std::string_view key) const;
};

enum class Dialect : std::uint8_t { erlang, elixir };

/// The first literal in `text`. Throws `FormatError` with a line number.
Literal parse_literal(std::string_view text, Dialect dialect);

}  // namespace beamty::beam

// How to tell, in a source text, the expression that a finding is about.
//
// Compilers record no ends, Elixir before 1.16 no columns, and no Elixir a position for an atom, a number, a
// string, a list or a pair. So the checker says what stands there, and whoever has the source looks for it:
//
//   4  def size(x) do
//   5    if x, do: :big, else: :small      :small is an atom labelled `small`, last in its body,
//   6  end                                 placed on line 5, in the definition on line 4
#pragma once

#include "checker/finding.hpp"
#include "common/hash.hpp"

namespace beamty::checker {

/// What both the compiled code and the text can say of an expression.
enum class Construct : std::uint8_t {
  declaration,  // the attribute or definition that starts on the finding's line
  type,         // a type's name and arguments
  head,         // a clause's patterns and guards
  operation,    // labelled by its function, operator, keyword or field
  variable,
  atom,
  number,
  binary,
  list,
  tuple,
  map,
  record,
  macro,  // only in the text: `?LIMIT`, `@limit`, a sigil, a `quote`
  other,
};

/// A hash of a name. It has only to tell apart what shares a line.
using Label = std::uint16_t;

/// Without a final `?`, which Erlang's name for an inlined function lacks.
constexpr Label label_of(std::string_view name) {
  return static_cast<Label>(hash_text(name.substr(0, name.size() - (name.ends_with('?') ? 1 : 0))));
}
/// `tag` is the label of the first element, if that is an atom.
constexpr Label tuple_label(std::size_t size, Label tag) {
  return static_cast<Label>(hash_combine(size, tag));
}

/// For a call of a function value.
inline constexpr Label kApplication = label_of("()");
/// For all that compiles to a test of truth: `if`, `cond`, `&&`, `andalso`...
inline constexpr Label kCondition = label_of("if");

}  // namespace beamty::checker

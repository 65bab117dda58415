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

struct Landmark {
  Construct construct = Construct::declaration;
  std::uint32_t definition_line = 0;  // of the function's clause that holds it
  std::uint32_t line = 0;             // its own, or else that of the nearest enclosing node that has one
  std::uint16_t column = 0;           // likewise; 0 when unknown
  Label label = 0;
  Label compiled_label = 0;  // differs for a call that Elixir inlines: `Map.fetch` is `:maps.find`
  bool is_last = false;      // in a body or a branch, whose value it gives
  /// It is number `rank` of the `count` on its line that fit this description, operands before operations.
  std::uint8_t rank = 0;
  std::uint8_t count = 0;

  static constexpr std::uint8_t kMostCounted = 127;

  constexpr Extent pack() const {
    return {construct, definition_line, label | std::uint32_t{compiled_label} << 16U, line,
            column | std::uint32_t{rank} << 16U | std::uint32_t{count} << 24U | (is_last ? 1U << 31U : 0U)};
  }
  static constexpr Landmark unpack(const Extent& extent) {
    return {extent.construct,
            extent.first_line,
            extent.last_line,
            static_cast<std::uint16_t>(extent.last_column),
            static_cast<Label>(extent.first_column),
            static_cast<Label>(extent.first_column >> 16U),
            extent.last_column >> 31U != 0,
            static_cast<std::uint8_t>(extent.last_column >> 16U),
            static_cast<std::uint8_t>(extent.last_column >> 24U & kMostCounted)};
  }
};

}  // namespace beamty::checker

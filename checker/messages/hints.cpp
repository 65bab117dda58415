#include "checker/messages/hints.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/messages/names.hpp"

namespace beamty::checker {
namespace {

using fmt::format;
using Remedy = Hint::Kind;

std::string advice(const Hint& hint, const Problem& problem, types::Syntax syntax) {
  const bool is_elixir = syntax == types::Syntax::elixir;
  const std::string_view result = is_elixir ? "{:ok, value}" : "{ok, Value}";
  switch (hint.kind) {
    case Remedy::rename: return format("did you mean {}?", print_atom(hint.atom, syntax));
    case Remedy::call: return format("did you mean {}?", written_name(hint.function, Atom{}, syntax).text);
    case Remedy::swap: {
      const WrittenName callee = written_name(*callee_of(problem), Atom{}, syntax);
      const std::uint32_t first = callee.position_of(hint.positions[0]) + 1;
      const std::uint32_t second = callee.position_of(hint.positions[1]) + 1;
      return format("arguments {} and {} fit once they are swapped: are they in the wrong order?",
                    std::min(first, second), std::max(first, second));
    }
    case Remedy::wrap: return format("wrap it: {}", result);
    case Remedy::unwrap: return format("match {} first, and use the value inside", result);
    case Remedy::rule_out: return format("handle {} first", print_atom(hint.atom, syntax));
    case Remedy::to_binary:
      return is_elixir ? "convert the charlist with to_string/1"
                       : "convert the list of characters with unicode:characters_to_binary/1";
    case Remedy::to_characters:
      return format("convert the binary with {}", is_elixir ? "String.to_charlist/1" : "binary_to_list/1");
    case Remedy::round: return "make it an integer with round/1 or trunc/1";
    case Remedy::divide_integers: return "use div: / always gives a float";
    case Remedy::to_string: return "convert it with to_string/1, or interpolate it";
    case Remedy::inspect: return "turn it into a string with inspect/1";
    case Remedy::binary_segment:
      return format("add {}: a segment is an integer unless it says otherwise",
                    is_elixir ? "::binary" : "/binary");
    case Remedy::put_key:
      return is_elixir ? "to add the key, use Map.put/3; the update syntax only replaces one"
                       : "to add the key, use =>; := only replaces one";
    case Remedy::read_field: return format("read the field with .{}", plain_name(hint.atom, syntax));
    case Remedy::read_keyword: return format("read a keyword list with [{}]", print_atom(hint.atom, syntax));
    case Remedy::compare: break;
  }
  return format("use {}", written_name(hint.function, Atom{}, syntax).text);
}

}  // namespace

std::string phrase_for(const Hint& hint, const Judgement& judgement) {
  const bool is_elixir = judgement.function->module->is_elixir();
  const std::string text =
      advice(hint, judgement.problem, is_elixir ? types::Syntax::elixir : types::Syntax::erlang);
  // The change cures the disagreement, but so might one to the declaration.
  const bool is_one_side = judgement.verdict == Verdict::disagrees && !text.ends_with('?');
  return is_one_side ? "if the declaration is right, " + text : text;
}

}  // namespace beamty::checker

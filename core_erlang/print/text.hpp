// The pieces that the printers of modules, functions and types share.
#pragma once

#include <string>
#include <string_view>

#include "core_erlang/module.hpp"

namespace beamty::core::printing {

/// In quotes, with control characters and invalid UTF-8 escaped.
std::string in_quotes(std::string_view text, char quote = '"');
/// As Erlang writes it, whatever the module's language.
std::string atom_text(Atom atom);
/// A variable's name, quoted only if it holds odd characters.
std::string variable_text(Atom name);
std::string type_text(const TypeSyntax& type);
/// The clauses of a function that has a body, one level in.
std::string body_text(const Function& function, Atom module);

template <typename Range, typename Callable>
std::string joined(const Range& elements, std::string_view separator, Callable text_of) {
  std::string text;
  std::string_view before;
  for (const auto& element : elements) {
    text.append(before).append(text_of(element));
    before = separator;
  }
  return text;
}

}  // namespace beamty::core::printing

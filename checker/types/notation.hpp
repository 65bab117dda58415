// How each syntax writes atoms, integers, bitstrings and the connectives.
#pragma once

#include "checker/types/print.hpp"
#include "checker/types/scalars.hpp"

namespace beamty::types::detail {

/// How tightly a text holds together, loosest first.
enum class Binding : std::uint8_t { alternatives, conjunction, closed };

struct Text {
  std::string text;
  Binding binding = Binding::closed;
};
using Texts = std::vector<Text>;

std::string join(const std::vector<std::string>& items, std::string_view separator = ", ");
std::string enclosed(const Text& text, Binding needed);
Text any_of(const Texts& members, Syntax syntax);
Text all_of(const Texts& members);
Text negated(const Text& text);

/// Alphabetical, with runs of digits compared as numbers.
bool reads_before(std::string_view left, std::string_view right);
/// Control characters are escaped.
std::string plain_name(Atom name);

/// The members of a slot of atoms, integers or bitstrings, in reading order.
Texts scalar_members(Type slot, const PrintOptions& options);
std::string kind_name(Kinds kind, Syntax syntax);

/// The module of a map product that is an Elixir struct; otherwise `Atom{}`.
Atom struct_name(Type product);

}  // namespace beamty::types::detail

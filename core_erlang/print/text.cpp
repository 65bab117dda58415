#include "core_erlang/print/text.hpp"

#include <fmt/core.h>

#include "common/unicode.hpp"

namespace beamty::core::printing {
namespace {

constexpr std::string_view kNameCharacters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_@?!";

bool is_plain_name(std::string_view name) {
  return !name.empty() && name.find_first_not_of(kNameCharacters) == std::string_view::npos;
}

/// Control characters, and those that reorder or break a line.
bool disturbs_terminals(char32_t character) {
  return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
         (character >= 0x2028 && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
}

}  // namespace

std::string in_quotes(std::string_view text, char quote) {
  std::string result(1, quote);
  while (!text.empty()) {
    const char first = text.front();
    const auto character = take_code_point(text);
    if (!character) {
      result += fmt::format("\\x{:02X}", static_cast<std::uint8_t>(first));
    } else if (first == '\n') {
      result += "\\n";
    } else if (disturbs_terminals(*character)) {
      result += fmt::format("\\x{{{:X}}}", static_cast<std::uint32_t>(*character));
    } else {
      if (first == quote || first == '\\') result += '\\';
      append_utf8(result, *character);
    }
  }
  return result + quote;
}

std::string atom_text(Atom atom) {
  const std::string_view name = name_of(atom);
  return is_plain_name(name) && name.front() >= 'a' ? std::string(name) : in_quotes(name, '\'');
}

std::string variable_text(Atom name) {
  return is_plain_name(name_of(name)) ? std::string(name_of(name)) : in_quotes(name_of(name), '`');
}

}  // namespace beamty::core::printing

// UTF-8, and the other encodings that text files arrive in.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace beamty {

inline constexpr char32_t kReplacementCharacter = 0xFFFD;

constexpr bool is_scalar_value(char32_t code) {
  return code < 0xD800 || (code >= 0xE000 && code <= 0x10FFFF);
}

/// What is not a Unicode scalar value becomes U+FFFD.
void append_utf8(std::string& text, char32_t code_point);
/// Removes the first character of a non-empty `text`. If that is malformed, removes one byte and gives
/// nothing.
std::optional<char32_t> take_code_point(std::string_view& text);
bool is_utf8(std::string_view text);
std::string from_latin1(std::string_view text);

/// The contents of a text file (UTF-8, UTF-16 or Latin-1) as UTF-8, with no byte order mark and LF for CRLF.
std::string decode_text(std::string_view bytes);

}  // namespace beamty

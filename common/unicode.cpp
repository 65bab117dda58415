#include "common/unicode.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace beamty {
namespace {

std::string from_utf16(std::string_view bytes, std::endian order) {
  const auto unit_at = [&](std::size_t index) {
    const char32_t first = static_cast<std::uint8_t>(bytes[index]);
    const char32_t second = static_cast<std::uint8_t>(bytes[index + 1]);
    return static_cast<char32_t>(order == std::endian::big ? first << 8U | second : second << 8U | first);
  };
  std::string text;
  for (std::size_t index = 0; index + 1 < bytes.size(); index += 2) {
    char32_t code = unit_at(index);
    if ((code & 0xFC00U) == 0xD800 && index + 3 < bytes.size() && (unit_at(index + 2) & 0xFC00U) == 0xDC00) {
      index += 2;
      code = 0x10000 + ((code & 0x3FFU) << 10U | (unit_at(index) & 0x3FFU));
    }
    append_utf8(text, code);
  }
  return text;
}

std::string to_utf8(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return from_utf16(bytes.substr(2), std::endian::little);
  if (bytes.starts_with("\xFE\xFF")) return from_utf16(bytes.substr(2), std::endian::big);
  // Unmarked UTF-16 shows in its first character, which is ASCII in every format read here.
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
    return from_utf16(bytes, bytes[0] == 0 ? std::endian::big : std::endian::little);
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  return is_utf8(bytes) ? std::string(bytes) : from_latin1(bytes);
}

}  // namespace

void append_utf8(std::string& text, char32_t code_point) {
  const std::uint32_t code = is_scalar_value(code_point) ? code_point : kReplacementCharacter;
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  unsigned following = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  text += static_cast<char>(0xFF80U >> following | code >> (6 * following));
  while (following-- > 0) text += static_cast<char>(0x80U | (code >> (6 * following) & 0x3FU));
}

std::optional<char32_t> take_code_point(std::string_view& text) {
  static constexpr std::array<char32_t, 4> kSmallest = {0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<std::uint8_t>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const auto following = static_cast<unsigned>(std::countl_one(lead) - 1);
  if (following == 0 || following > 3 || following > text.size()) return std::nullopt;
  char32_t code = lead & (0x3FU >> following);
  for (const char next : text.substr(0, following)) {
    const auto byte = static_cast<std::uint8_t>(next);
    if ((byte & 0xC0U) != 0x80) return std::nullopt;
    code = code << 6U | (byte & 0x3FU);
  }
  if (code < kSmallest.at(following) || !is_scalar_value(code)) return std::nullopt;
  text.remove_prefix(following);
  return code;
}

bool is_utf8(std::string_view text) {
  const auto is_ascii = [](char byte) { return static_cast<std::uint8_t>(byte) < 0x80; };
  for (;;) {
    text.remove_prefix(
        static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_ascii) - text.begin()));
    if (text.empty()) return true;
    if (!take_code_point(text)) return false;
  }
}

std::string from_latin1(std::string_view text) {
  std::string converted;
  for (const char byte : text) append_utf8(converted, static_cast<std::uint8_t>(byte));
  return converted;
}

std::string decode_text(std::string_view bytes) {
  std::string text = to_utf8(bytes);
  std::size_t kept = std::min(text.find('\r'), text.size());
  for (std::size_t index = kept; index < text.size(); ++index) {
    if (text[index] != '\r' || text[index + 1] != '\n') text[kept++] = text[index];
  }
  text.resize(kept);
  return text;
}

}  // namespace beamty

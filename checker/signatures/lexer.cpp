#include "checker/signatures/lexer.hpp"
#include "common/unicode.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <span>
#include <utility>

namespace beamty::checker::signatures {
namespace {

using Kind = Token::Kind;

/// Reading a number takes quadratic time. This is above the 4,096 bits that `Integer` computes with.
constexpr std::size_t kMaxDigits = 1300;

// In both tables a longer spelling comes before its prefixes.
constexpr auto kSymbols =
    std::to_array<std::string_view>({"...", "..", "->", "=>", "<<", ">>", "::", "(", ")", "{", "}",
                                     "[",   "]",  ",",  ".",  ":",  "%",  "=",  "*", "/", "-", "|"});
constexpr auto kOperatorAtoms = std::to_array<std::string_view>(
    {"===", "!==", "==", "!=", "=~", "<=", ">=", "<>", "++", "--", "**", "&&", "||",
     "|>",  "+",   "-",  "*",  "/",  "<",  ">",  "=",  "!",  "^",  "&",  "|",  "@"});

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
bool is_capital(char byte) { return byte >= 'A' && byte <= 'Z'; }
bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }
bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; }
bool is_quote(char byte) { return byte == '"' || byte == '\''; }
bool starts_name(char byte) {
  return (byte >= 'a' && byte <= 'z') || is_capital(byte) || byte == '_' || !is_ascii(byte);
}
bool continues_name(char byte) { return starts_name(byte) || is_digit(byte) || byte == '@'; }
class Lexer {
 public:
  explicit Lexer(std::string_view text) : rest_(text) {}

  std::vector<Token> run() {
    std::vector<Token> tokens;
    for (bool spaced = skip_blanks(); !rest_.empty(); spaced = skip_blanks()) {
      // In `key:value` the colon belongs to the key.
      const bool after_name = !spaced && !tokens.empty() && tokens.back().kind != Kind::symbol;
      const std::uint32_t column = column_;
      Token token = next(after_name);
      if (!std::all_of(token.text.begin(), token.text.end(), is_ascii) && !is_utf8(token.text)) {
        token = fault("this text is not UTF-8; save the file as UTF-8");
      }
      token.line = line_;
      token.column = column;
      token.end_column = column_;
      tokens.push_back(std::move(token));
    }
    return tokens;
  }

 private:
  static Token make(Kind kind, std::string_view text) { return {.kind = kind, .text = std::string(text)}; }
  static Token fault(std::string_view cause) { return make(Kind::fault, cause); }

  char peek(std::size_t ahead = 0) const { return ahead < rest_.size() ? rest_[ahead] : '\0'; }

  /// Within one line.
  std::string_view take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    for (const char byte : taken) column_ += is_continuation(byte) ? 0 : 1;
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view take_one_of(std::span<const std::string_view> spellings) {
    for (const std::string_view spelling : spellings) {
      if (rest_.starts_with(spelling)) return take(spelling.size());
    }
    return {};
  }

  bool skip_blanks() {
    const std::size_t before = rest_.size();
    for (;;) {
      if (peek() == '\n' || (peek() == '\r' && peek(1) != '\n')) {
        take(1);
        ++line_;
        column_ = 1;
      } else if (peek() == ' ' || peek() == '\t' || peek() == '\r') {
        take(1);
      } else if (peek() == '#') {
        take(rest_.find_first_of("\r\n"));
      } else {
        return rest_.size() != before;
      }
    }
  }

  Token next(bool after_name) {
    const char first = peek();
    if (is_capital(first)) return alias();
    if (starts_name(first)) return make(Kind::word, name());
    if (is_digit(first) || (first == '-' && is_digit(peek(1)))) return integer();
    if (is_quote(first)) return quoted(Kind::quoted);
    if (first == ':' && peek(1) != ':' && !after_name) return atom_or_colon();
    if (const std::string_view symbol = take_one_of(kSymbols); !symbol.empty()) {
      return make(Kind::symbol, symbol);
    }
    take(1);
    return fault(first > ' ' && first <= '~'
                     ? fmt::format("unexpected character `{}`", first)
                     : fmt::format("unexpected control character U+{:04X}", static_cast<int>(first)));
  }

  std::string_view name() {
    std::size_t size = 0;
    while (continues_name(peek(size))) ++size;
    if (peek(size) == '?' || peek(size) == '!') ++size;
    return take(size);
  }

  Token alias() {
    Token token = make(Kind::alias, name());
    while (peek() == '.' && is_capital(peek(1))) {
      token.text += take(1);
      token.text += name();
    }
    return token;
  }

  Token integer() {
    Token token = make(Kind::integer, take(1));
    while (is_digit(peek()) || (peek() == '_' && is_digit(peek(1)))) {
      if (const char digit = take(1).front(); digit != '_') token.text += digit;
    }
    if (peek() == '.' && is_digit(peek(1))) return fault("a float is not a type; write `float()`");
    if (continues_name(peek())) return fault("integers are written in decimal");
    if (token.text.size() > kMaxDigits) {
      return fault(fmt::format("this integer has more than {} digits", kMaxDigits));
    }
    return token;
  }

  Token atom_or_colon() {
    take(1);
    if (is_quote(peek())) return quoted(Kind::atom);
    const std::string_view text = starts_name(peek()) ? name() : take_one_of(kOperatorAtoms);
    return text.empty() ? make(Kind::symbol, ":") : make(Kind::atom, text);
  }

  bool at_line_end() const { return rest_.empty() || peek() == '\n' || peek() == '\r'; }

  Token quoted(Kind kind) {
    const char quote = take(1).front();
    Token token = make(kind, "");
    bool escapes_valid = true;
    while (peek() != quote) {
      if (at_line_end()) return fault("this quote is not closed on its line");
      const char byte = take(1).front();
      if (byte != '\\') {
        token.text += byte;
      } else if (!at_line_end() && !escape(token.text)) {
        escapes_valid = false;
      }
    }
    take(1);
    return escapes_valid ? token : fault(R"(a code point is escaped as `\xHH`, `\uHHHH` or `\u{H...}`)");
  }

  bool escape(std::string& text) {
    constexpr std::string_view kLetters = "0abtnvfresd";
    constexpr std::string_view kMeanings{"\0\a\b\t\n\v\f\r\x1B \x7F", kLetters.size()};
    const char letter = take(1).front();
    if (letter == 'x' || letter == 'u') return code_point(text, letter == 'x' ? 2 : 4);
    const std::size_t index = kLetters.find(letter);
    text += index == std::string_view::npos ? letter : kMeanings[index];
    return true;
  }

  bool code_point(std::string& text, std::size_t width) {
    constexpr std::size_t kWidestBraced = 6;
    const bool braced = peek() == '{';
    const std::string_view digits = braced ? rest_.substr(1, kWidestBraced) : rest_.substr(0, width);
    std::uint32_t point = 0;
    const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), point, 16);
    const auto size = static_cast<std::size_t>(read.ptr - digits.data());
    const bool complete = braced ? size > 0 && peek(size + 1) == '}' : size == width;
    if (!complete || !is_scalar_value(point)) return false;
    take(braced ? size + 2 : size);
    append_utf8(text, point);
    return true;
  }

  std::string_view rest_;
  std::uint32_t line_ = 1;
  std::uint32_t column_ = 1;
};

}  // namespace

std::vector<Token> tokenize(std::string_view text) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  if (text.starts_with(kByteOrderMark)) text.remove_prefix(kByteOrderMark.size());
  if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF") ||
      text.substr(0, 2).find('\0') != std::string_view::npos) {
    return {{.kind = Kind::fault, .text = "this text looks like UTF-16; save the file as UTF-8"}};
  }
  return Lexer(text).run();
}

}  // namespace beamty::checker::signatures

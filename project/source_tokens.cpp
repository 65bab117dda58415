#include "project/source_tokens.hpp"

#include <algorithm>

namespace beamty::project {
namespace {

using Kind = Token::Kind;

/// The longer first.
constexpr std::string_view kLongSymbols[] = {"...", "=:=", "=/=", "..", "::", "->", "=>",
                                             ":=",  "<<",  ">>",  "||", "|>", "=<", ">="};

bool is_space(char character) { return character == ' ' || (character >= '\t' && character <= '\r'); }
bool is_digit(char character) { return character >= '0' && character <= '9'; }
bool is_upper(char character) { return character >= 'A' && character <= 'Z'; }
bool is_beyond_ascii(char character) { return static_cast<unsigned char>(character) >= 0x80; }
bool is_letter(char character) {
  return (character >= 'a' && character <= 'z') || is_upper(character) || character == '_' ||
         is_beyond_ascii(character);
}

}  // namespace

Tokens::Tokens(std::string_view source, std::size_t offset, bool is_elixir)
    : source_(source), is_elixir_(is_elixir), position_(offset) {
  scan();
}

Token Tokens::after_next() const {
  Tokens ahead = *this;
  ahead.take();
  return ahead.next();
}

Token Tokens::take() {
  const Token taken = next_;
  if (taken.kind != Kind::end) {
    position_ = taken.end();
    scan();
  }
  return taken;
}

bool Tokens::accept(std::string_view written) {
  if (!next_.is(written)) return false;
  take();
  return true;
}

void Tokens::scan() {
  next_ = {};
  std::size_t offset = position_;
  for (const char comment = is_elixir_ ? '#' : '%'; is_space(at(offset)) || at(offset) == comment;) {
    if (at(offset) == '\n') next_.starts_line = true;
    offset = at(offset) == comment ? std::min(source_.find('\n', offset), source_.size()) : offset + 1;
  }
  next_.begin = offset;
  if (offset >= source_.size()) return;
  next_.kind = is_elixir_ ? scan_elixir(offset) : scan_erlang(offset);
  if (next_.kind != Kind::end) next_.text = source_.substr(next_.begin, offset - next_.begin);
  if (next_.kind == Kind::word) next_.name = next_.text;
}

void Tokens::skip_name(std::size_t& offset) const {
  while (is_letter(at(offset)) || is_digit(at(offset)) || at(offset) == '@') ++offset;
  if (is_elixir_ && (at(offset) == '?' || at(offset) == '!')) ++offset;
}

/// `$a`, `$\n`, `$\^A`, `?é`. Further digits of an escape read as a number, which does no harm.
void Tokens::skip_character(std::size_t& offset) const {
  ++offset;
  if (at(offset) == '\\') offset += !is_elixir_ && at(offset + 1) == '^' ? 2 : 1;
  ++offset;
  while ((static_cast<unsigned char>(at(offset)) & 0xC0U) == 0x80) ++offset;
}

/// Fails at what would need the whole language to find its end: triple quotes and interpolation.
bool Tokens::skip_quoted(std::size_t& offset) {
  const char quote = at(offset);
  if (at(offset + 1) == quote && at(offset + 2) == quote) return false;
  const std::size_t first = ++offset;
  for (; at(offset) != quote; offset += at(offset) == '\\' ? 2 : 1) {
    if (offset >= source_.size() || (is_elixir_ && source_.substr(offset, 2) == "#{")) return false;
  }
  const std::string_view inside = source_.substr(first, offset++ - first);
  if (inside.find('\\') == std::string_view::npos) next_.name = inside;
  return true;
}

Kind Tokens::scan_erlang(std::size_t& offset) {
  const char first = at(offset);
  if (first == '\'' || first == '"')
    return !skip_quoted(offset) ? Kind::end : first == '"' ? Kind::literal : Kind::atom;
  if (first == '$') {
    skip_character(offset);
    return Kind::literal;
  }
  // Of the sigils, only those that end as a string does.
  if (first == '~' && at(offset + 1) != '"') return Kind::end;
  if (first == '.' && (is_space(at(offset + 1)) || at(offset + 1) == '%' || offset + 1 == source_.size())) {
    ++offset;
    return Kind::full_stop;
  }
  if (!is_letter(first)) return scan_common(offset);
  skip_name(offset);
  return is_upper(first) || first == '_' ? Kind::capital : Kind::word;
}

Kind Tokens::scan_elixir(std::size_t& offset) {
  const char first = at(offset);
  const char second = at(offset + 1);
  const auto or_key = [&](Kind kind) {
    if (at(offset) != ':' || !is_space(at(offset + 1))) return kind;
    ++offset;
    return Kind::key;
  };
  if (first == '"' || first == '\'') return skip_quoted(offset) ? or_key(Kind::literal) : Kind::end;
  if (first == '~') return Kind::end;
  if (first == '?') {
    skip_character(offset);
    return Kind::literal;
  }
  if (is_letter(first)) {
    skip_name(offset);
    next_.name = source_.substr(next_.begin, offset - next_.begin);
    return or_key(is_upper(first) ? Kind::capital : Kind::word);
  }
  if (first != ':' || (second == ':' && at(offset + 2) != ':')) return scan_common(offset);
  ++offset;
  if (second == '"' || second == '\'') return skip_quoted(offset) ? Kind::atom : Kind::end;
  if (is_letter(second)) {
    skip_name(offset);
  } else if (const std::size_t close = source_.substr(offset, 3).find("{}");
             close == 0 || (close == 1 && second == '%')) {
    offset += close + 2;
  } else {
    offset = std::min(source_.find_first_not_of("+-*/=<>|&^~!.@%\\:", offset), source_.size());
  }
  next_.name = source_.substr(next_.begin + 1, offset - next_.begin - 1);
  return Kind::atom;
}

Kind Tokens::scan_common(std::size_t& offset) {
  if (is_digit(at(offset))) {
    // `16#FF`, `1_000`, `1.5`; but `1..5` is a range.
    while (is_digit(at(offset)) || is_letter(at(offset)) || (!is_elixir_ && at(offset) == '#') ||
           (at(offset) == '.' && is_digit(at(offset + 1))))
      ++offset;
    return Kind::literal;
  }
  const auto* const symbol =
      std::find_if(std::begin(kLongSymbols), std::end(kLongSymbols),
                   [&](std::string_view each) { return source_.substr(offset).starts_with(each); });
  offset += symbol == std::end(kLongSymbols) ? 1 : symbol->size();
  return Kind::symbol;
}

}  // namespace beamty::project

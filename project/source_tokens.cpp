#include "project/source_tokens.hpp"

#include <algorithm>
#include <span>

namespace beamty::project {
namespace {

using Kind = Token::Kind;

// The longer first.
constexpr std::string_view kErlangSymbols[] = {
    "...", "=:=", "=/=", "<:-", "<:=", "..", "::", "->", "=>", ":=", "<<", ">>",
    "||",  "&&",  "=<",  ">=",  "==",  "/=", "<-", "<=", "++", "--", "?="};
constexpr std::string_view kElixirSymbols[] = {"...", "===", "!==", "&&&", "|||", "<<<", ">>>", "<<~",
                                               "~>>", "<~>", "<|>", "^^^", "~~~", "+++", "---", "..",
                                               "::",  "->",  "=>",  "<<",  ">>",  "||",  "&&",  "|>",
                                               "<=",  ">=",  "==",  "!=",  "=~",  "<-",  "<>",  "<~",
                                               "~>",  "++",  "--",  "**",  "//",  "\\\\"};
/// Of strings within interpolations.
constexpr int kDeepestNesting = 20;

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
    : Tokens(source, offset, is_elixir, 0) {}

Tokens::Tokens(std::string_view source, std::size_t offset, bool is_elixir, int nesting)
    : source_(source), is_elixir_(is_elixir), position_(offset), nesting_(nesting) {
  scan();
}

std::vector<std::size_t> Tokens::interpolations() const {
  std::vector<std::size_t> found;
  if (next_.text.find("#{") == std::string_view::npos) return found;
  Tokens again = *this;
  again.interpolations_ = &found;
  again.scan();
  return found;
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
  for (const char comment = is_elixir_ ? '#' : '%';;) {
    if (is_elixir_ ? at(offset) == '\\' && at(offset + 1) == '\n' : is_no_break_space(offset)) {
      offset += 2;
      continue;
    }
    if (!is_space(at(offset)) && at(offset) != comment) break;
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
  while ((is_letter(at(offset)) || is_digit(at(offset)) || at(offset) == '@') &&
         (is_elixir_ || !is_no_break_space(offset)))
    ++offset;
  if (is_elixir_ && (at(offset) == '?' || at(offset) == '!')) ++offset;
}

/// `$a`, `$\n`, `$\^A`, `?é`. `$\x{1F600}`.
void Tokens::skip_character(std::size_t& offset) const {
  const bool is_escape = at(++offset) == '\\';
  if (is_escape) offset += !is_elixir_ && at(offset + 1) == '^' ? 2 : 1;
  const char first = at(offset++);
  while ((static_cast<unsigned char>(at(offset)) & 0xC0U) == 0x80) ++offset;
  if (is_escape && !is_elixir_ && (first == 'x' || is_digit(first))) {
    const bool has_braces = first == 'x' && at(offset) == '{';
    const std::string_view digits = first == 'x' ? "0123456789abcdefABCDEF" : "01234567";
    const std::size_t last =
        std::min(source_.find_first_not_of(digits, offset + (has_braces ? 1 : 0)), source_.size());
    offset = has_braces ? last + 1 : std::min(last, offset + 2);
  }
  offset = std::min(offset, source_.size());
}

/// `16#FF`, `1_000`, `1.5e-3`; but `1..5` is a range.
void Tokens::skip_number(std::size_t& offset) const {
  for (bool has_fraction = false;; ++offset) {
    const char here = at(offset);
    const bool is_exponents_sign =
        has_fraction && (here == '-' || here == '+') && (at(offset - 1) == 'e' || at(offset - 1) == 'E');
    if (here == '.' && is_digit(at(offset + 1))) {
      has_fraction = true;
    } else if (!is_digit(here) && !is_letter(here) && !is_exponents_sign && (is_elixir_ || here != '#')) {
      return;
    }
  }
}

/// Three quotes or more that end their line open a text of several lines, which as many close.
std::string_view Tokens::closing_delimiter(std::size_t offset) const {
  constexpr std::string_view kPairs = "()[]{}<>";
  const char opening = at(offset);
  if (const std::size_t pair = kPairs.find(opening); pair != std::string_view::npos && pair % 2 == 0)
    return kPairs.substr(pair + 1, 1);
  std::size_t count = 1;
  while ((opening == '"' || (is_elixir_ && opening == '\'')) && at(offset + count) == opening) ++count;
  const bool is_long = count >= 3 && at(source_.find_first_not_of(" \t\r", offset + count)) == '\n';
  return source_.substr(offset, is_long ? count : 1);
}

bool Tokens::skip_quoted(std::size_t& offset, Quoting quoting) {
  const std::string_view closing = closing_delimiter(offset);
  const bool is_long = closing.size() > 1;
  if (is_long && !is_elixir_) quoting = Quoting::verbatim;
  const std::size_t first = offset += closing.size();
  bool is_plain = !is_long;
  for (bool starts_line = false; offset < source_.size();) {
    const char here = at(offset);
    if (here == closing[0] && (!is_long || (starts_line && source_.substr(offset).starts_with(closing)))) {
      if (is_plain) next_.name = source_.substr(first, offset - first);
      offset += closing.size();
      return true;
    }
    starts_line = here == '\n' || (starts_line && is_space(here));
    ++offset;
    if (here == '\\' && quoting != Quoting::verbatim) {
      is_plain = false;
      if (at(offset) != '\n') ++offset;
    } else if (here == '#' && at(offset) == '{' && quoting == Quoting::interpolations) {
      is_plain = false;
      if (!skip_interpolation(++offset)) return false;
    }
  }
  return false;
}

bool Tokens::skip_interpolation(std::size_t& offset) const {
  if (nesting_ == kDeepestNesting) return false;
  if (interpolations_ != nullptr) interpolations_->push_back(offset);
  std::size_t open = 1;
  for (Tokens inner(source_, offset, true, nesting_ + 1); inner.next_.kind != Kind::end; inner.take()) {
    if (inner.next_.is("{")) ++open;
    // What follows the last brace is no code, and must not be scanned.
    if (inner.next_.is("}") && --open == 0) {
      offset = inner.next_.end();
      return true;
    }
  }
  return false;
}

bool Tokens::skip_sigil(std::size_t& offset) {
  const bool is_raw = is_upper(at(++offset));
  while (is_letter(at(offset)) || is_digit(at(offset))) ++offset;
  if (offset >= source_.size()) return false;
  // In Elixir a backslash hides the delimiter even from a raw sigil.
  const Quoting quoting = is_elixir_ ? (is_raw ? Quoting::escapes : Quoting::interpolations)
                                     : (is_raw ? Quoting::verbatim : Quoting::escapes);
  if (!skip_quoted(offset, quoting)) return false;
  while (is_letter(at(offset)) || is_digit(at(offset))) ++offset;
  return true;
}

Kind Tokens::scan_erlang(std::size_t& offset) {
  const char first = at(offset);
  if (first == '\'' || first == '"')
    return !skip_quoted(offset, Quoting::escapes) ? Kind::end : first == '"' ? Kind::literal : Kind::atom;
  if (first == '$') {
    skip_character(offset);
    return Kind::literal;
  }
  if (first == '~') return skip_sigil(offset) ? Kind::literal : Kind::end;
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
  if (first == '"' || first == '\'')
    return skip_quoted(offset, Quoting::interpolations) ? or_key(Kind::literal) : Kind::end;
  if (first == '~' && is_letter(second)) return skip_sigil(offset) ? Kind::literal : Kind::end;
  if (first == '?') {
    skip_character(offset);
    return Kind::literal;
  }
  if (is_letter(first)) {
    skip_name(offset);
    next_.name = source_.substr(next_.begin, offset - next_.begin);
    return or_key(is_upper(first) ? Kind::capital : Kind::word);
  }
  if (first != ':' || (second == ':' && at(offset + 2) != ':')) {
    const Kind kind = scan_common(offset);
    // An operator may be a key, as in `only: [+: 2]`. A brace may close an interpolation.
    return kind == Kind::symbol && first != '}' ? or_key(kind) : kind;
  }
  ++offset;
  if (second == '"' || second == '\'')
    return skip_quoted(offset, Quoting::interpolations) ? Kind::atom : Kind::end;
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
    skip_number(offset);
    return Kind::literal;
  }
  using Symbols = std::span<const std::string_view>;
  const Symbols symbols = is_elixir_ ? Symbols(kElixirSymbols) : Symbols(kErlangSymbols);
  const auto symbol = std::find_if(symbols.begin(), symbols.end(), [&](std::string_view each) {
    return each[0] == at(offset) && source_.substr(offset).starts_with(each);
  });
  offset += symbol == symbols.end() ? 1 : symbol->size();
  return Kind::symbol;
}

}  // namespace beamty::project

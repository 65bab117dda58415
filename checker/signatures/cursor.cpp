#include "checker/signatures/cursor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace beamty::checker::signatures {
namespace {

std::string describe(const Token& token) {
  switch (token.kind) {
    case Token::Kind::end: return "the end of the declaration";
    case Token::Kind::atom: return "an atom";
    case Token::Kind::quoted: return "quoted text";
    case Token::Kind::integer: return "an integer";
    default: return fmt::format("`{}`", token.text);
  }
}

/// A closing bracket may stand in the first column, as formatters leave it.
bool starts_declaration(const Token& token) {
  const bool closes =
      token.kind == Token::Kind::symbol && (token.text == ")" || token.text == "]" || token.text == "}");
  return token.column == 1 && !closes;
}

}  // namespace

Cursor::Cursor(std::span<const Token> tokens) : rest_(tokens) {
  if (tokens.empty()) return;
  end_.line = tokens.back().line;
  end_.column = tokens.back().end_column;
}

const Token& Cursor::take() {
  const Token& token = peek();
  if (!rest_.empty()) rest_ = rest_.subspan(1);
  return token;
}

bool Cursor::at(std::string_view spelling, std::size_t ahead) const {
  const Token& token = peek(ahead);
  return (token.kind == Token::Kind::symbol || token.kind == Token::Kind::word) && token.text == spelling;
}

bool Cursor::accept(std::string_view spelling) {
  const bool found = at(spelling);
  if (found) take();
  return found;
}

void Cursor::expect(std::string_view spelling) {
  if (!accept(spelling)) unexpected(fmt::format("`{}`", spelling));
}

void Cursor::expect_end() const {
  if (!rest_.empty()) unexpected("the end of the declaration");
}

bool Cursor::at_key() const {
  const Token::Kind kind = peek().kind;
  return (kind == Token::Kind::word || kind == Token::Kind::alias || kind == Token::Kind::quoted) &&
         at(":", 1);
}

void Cursor::unexpected(std::string_view wanted) const {
  const Token& found = peek();
  if (found.kind == Token::Kind::fault) fail(found, found.text);
  if (at("|")) fail(found, "a union is written with `or`, not `|`");
  fail(found, fmt::format("expected {}, found {}", wanted, describe(found)));
}

Atom read_name(Cursor& cursor, std::string_view wanted) {
  const Token::Kind kind = cursor.peek().kind;
  if (kind != Token::Kind::word && kind != Token::Kind::quoted && kind != Token::Kind::alias)
    cursor.unexpected(wanted);
  return intern(cursor.take().text);
}

std::uint32_t read_arity(Cursor& cursor) {
  const std::string& digits = cursor.peek().text;
  std::uint8_t arity = 0;
  if (cursor.peek().kind != Token::Kind::integer ||
      std::from_chars(digits.data(), digits.data() + digits.size(), arity).ec != std::errc{}) {
    cursor.unexpected("an arity from 0 to 255");
  }
  cursor.take();
  return arity;
}

std::vector<std::span<const Token>> split_declarations(std::span<const Token> tokens) {
  std::vector<std::span<const Token>> declarations;
  for (auto start = tokens.begin(); start != tokens.end();) {
    const auto end = std::find_if(start + 1, tokens.end(), starts_declaration);
    declarations.emplace_back(start, end);
    start = end;
  }
  return declarations;
}

}  // namespace beamty::checker::signatures

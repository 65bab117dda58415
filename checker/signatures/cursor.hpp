// A position in the tokens of one declaration. What does not fit is thrown as a `Fault`.
#pragma once

#include <exception>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "checker/signatures/lexer.hpp"
#include "checker/signatures/parser.hpp"

namespace beamty::checker::signatures {

struct Fault : std::exception {
  explicit Fault(SyntaxError found) : error(std::move(found)) {}
  const char* what() const noexcept override { return error.cause.c_str(); }

  SyntaxError error;
};

/// `place` is a token or a type.
template <typename Place>
[[noreturn]] void fail(const Place& place, std::string_view cause) {
  throw Fault({.line = place.line, .column = place.column, .cause = std::string(cause)});
}

class Cursor {
 public:
  explicit Cursor(std::span<const Token> tokens);

  /// An `end` token past the last one.
  const Token& peek(std::size_t ahead = 0) const { return ahead < rest_.size() ? rest_[ahead] : end_; }
  const Token& take();
  std::size_t remaining() const { return rest_.size(); }

  /// `spelling` is a symbol or a word.
  bool at(std::string_view spelling, std::size_t ahead = 0) const;
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling);
  void expect_end() const;
  /// Whether the next tokens are `name:`.
  bool at_key() const;

  /// Fails with "expected `wanted`, found" the next token.
  [[noreturn]] void unexpected(std::string_view wanted) const;

 private:
  std::span<const Token> rest_;
  Token end_;
};

/// `wanted` is for the error.
Atom read_name(Cursor& cursor, std::string_view wanted);
std::uint32_t read_arity(Cursor& cursor);

/// Each starts in the first column.
std::vector<std::span<const Token>> split_declarations(std::span<const Token> tokens);

}  // namespace beamty::checker::signatures

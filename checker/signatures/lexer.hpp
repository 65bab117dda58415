// Signature text to tokens.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace beamty::checker::signatures {

struct Token {
  enum class Kind : std::uint8_t {
    word,     // a name that does not start with a capital; keywords too
    alias,    // `Shop.Cart`
    atom,     // `:ok`, `:"a b"`; the text is the name alone
    quoted,   // `"a b"`; the text has its escapes resolved
    integer,  // decimal digits, with their sign
    symbol,
    fault,  // the text is the cause
    end,
  };

  Kind kind = Kind::end;
  std::uint32_t line = 1;
  std::uint32_t column = 1;      // from 1, in code points
  std::uint32_t end_column = 1;  // just past the token
  std::string text;
};

/// Never fails: what cannot be read becomes a `fault` token, so that it spoils one declaration only.
/// The result holds no `end` token.
std::vector<Token> tokenize(std::string_view text);

}  // namespace beamty::checker::signatures

// The tokens of Erlang and Elixir source.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace beamty::project {

/// Thrown by whoever reads tokens, at text that cannot be read for certain.
struct Unreadable {};

struct Token {
  enum class Kind : std::uint8_t {
    end,       // of the text, or of what can be read
    word,      // a bare name: `integer`, `when`, and in Erlang `ok`
    capital,   // an Erlang variable, or one segment of an Elixir alias
    atom,      // `'a b'`, `:ok`
    key,       // `ok:` in Elixir
    literal,   // a number, character, string or sigil
    symbol,    // punctuation
    full_stop  // ends an Erlang form
  };

  Kind kind = Kind::end;
  std::string_view text;
  std::string_view name;  // of a word, atom or key, without quotes or colon; empty if it has escapes
  std::size_t begin = 0;
  bool starts_line = false;

  std::size_t end() const { return begin + text.size(); }
  bool is(std::string_view written) const { return text == written; }
  bool is_any(std::initializer_list<std::string_view> written) const {
    return std::find(written.begin(), written.end(), text) != written.end();
  }
};

/// A position in a text. A copy looks ahead.
class Tokens {
 public:
  Tokens(std::string_view source, std::size_t offset, bool is_elixir);

  const Token& next() const { return next_; }
  Token after_next() const;
  Token take();
  /// Takes the next token if it is this one.
  bool accept(std::string_view written);
  /// Where the last token taken ends.
  std::size_t position() const { return position_; }
  bool is_elixir() const { return is_elixir_; }
  /// Where the code of each `#{...}` in the next token starts.
  std::vector<std::size_t> interpolations() const;

 private:
  /// How the text between two delimiters is written.
  enum class Quoting : std::uint8_t { verbatim, escapes, interpolations };

  Tokens(std::string_view source, std::size_t offset, bool is_elixir, int nesting);
  char at(std::size_t offset) const { return offset < source_.size() ? source_[offset] : '\0'; }
  /// Erlang takes it for white space.
  bool is_no_break_space(std::size_t offset) const {
    return at(offset) == '\xC2' && at(offset + 1) == '\xA0';
  }
  void scan();
  Token::Kind scan_erlang(std::size_t& offset);
  Token::Kind scan_elixir(std::size_t& offset);
  Token::Kind scan_common(std::size_t& offset);
  void skip_name(std::size_t& offset) const;
  void skip_character(std::size_t& offset) const;
  void skip_number(std::size_t& offset) const;
  // These fail at the end of the text.
  bool skip_quoted(std::size_t& offset, Quoting quoting);
  bool skip_interpolation(std::size_t& offset) const;
  bool skip_sigil(std::size_t& offset);
  std::string_view closing_delimiter(std::size_t offset) const;

  std::string_view source_;
  bool is_elixir_;
  std::size_t position_;
  Token next_;
  int nesting_;                                         // of interpolations
  std::vector<std::size_t>* interpolations_ = nullptr;  // to note them in
};

}  // namespace beamty::project

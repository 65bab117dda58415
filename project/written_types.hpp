// Types as they stand in a source text, read only as far as a correction's path can lead into them.
#pragma once

#include <vector>

#include "project/source_tokens.hpp"

namespace beamty::project {

/// Parentheses and `Name ::` leave no trace, and nested unions are one.
struct WrittenType {
  enum class Form : std::uint8_t {
    other,
    macro,     // `?NAME`, `unquote(...)`, `@name`: it may stand for anything
    atom,      // `name`
    union_of,  // children
    tuple,     // children; also `key: t` in a keyword list
    named,     // `name(children)`, without its module; `[t]` is list(t)
    map,       // children: entries. Also a struct
    entry,     // children: key, value. `name` if the key is an atom
    record,    // children: fields
    field,     // `name`; one child
  };

  Form form = Form::other;
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string_view name;
  std::vector<WrittenType> children;
  /// An entry written `key: t`, or the elements of a list whose alternatives are set apart by commas.
  bool is_keyword = false;
  bool lacks_brackets = false;  // the list in `f(key: t)`
  std::size_t arrow = 0;        // of an entry: where its `=>`, `:=` or colon ends
};

class TypeReader {
 public:
  explicit TypeReader(const Tokens& tokens) : tokens_(tokens) {}

  Tokens& tokens() { return tokens_; }
  void expect(std::string_view written);
  WrittenType type();
  /// What follows an opening bracket, up to and with `close`.
  std::vector<WrittenType> items(std::string_view close);
  /// One token, or a bracket with all that it holds.
  void skip();

 private:
  WrittenType member();
  WrittenType primary();
  WrittenType name();
  WrittenType parenthesised();
  WrittenType list();
  WrittenType keyword_pair();
  WrittenType entry();
  WrittenType map_or_record();
  bool is_at_type_end() const;
  void skip_to(std::string_view close);

  Tokens tokens_;
  std::size_t depth_ = 0;
};

}  // namespace beamty::project

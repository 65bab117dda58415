// The expressions of one definition, as far as it takes to say where each starts and ends.
//
// The text has been through the real compiler, so the readers check little, and let pass what macros may make
// right. They label and order what they read as the compiled code would have it (checker/landmark.hpp).
#pragma once

#include <utility>
#include <vector>

#include "checker/landmark.hpp"
#include "checker/support/temporarily.hpp"
#include "project/source_tokens.hpp"

namespace beamty::project {

/// Offsets into a text. The end is exclusive.
struct Stretch {
  std::size_t begin = 0;
  std::size_t end = 0;

  bool is_empty() const { return begin == end; }
  bool contains(std::size_t offset) const { return begin <= offset && offset < end; }
  bool overlaps(Stretch other) const { return begin < other.end && other.begin < end; }
};

inline Stretch stretch_of(const Token& token) { return {token.begin, token.end()}; }

struct Expression {
  using Id = std::uint32_t;

  checker::Construct construct = checker::Construct::other;
  checker::Label label = 0;
  Stretch whole;
  Stretch point;             // the tokens that a compiler may give as its position; empty if it records none
  std::vector<Id> children;  // a clause has its head last, and the head's parts beside it
  bool is_last = false;      // in a body or a branch
};

/// The root comes last.
using Expressions = std::vector<Expression>;

// These read the definitions that start on `line`, and throw `Unreadable`.
Expressions read_erlang_clauses(std::string_view text, Stretch line);
Expressions read_elixir_definitions(std::string_view text, Stretch line);
/// The attribute that starts the line, or what precedes the `do` of a definition.
Stretch read_elixir_heading(std::string_view text, Stretch line);

/// What the readers of the two languages share.
class ExpressionReader {
 protected:
  using Construct = checker::Construct;
  using Id = Expression::Id;
  using Ids = std::vector<Id>;

  struct Operator {
    std::string_view text;
    int precedence = 0;  // the higher binds the tighter
    bool groups_right = false;
    std::string_view name;  // in the compiled code, if that differs

    int right_precedence() const { return groups_right ? precedence : precedence + 1; }
    checker::Label label() const { return checker::label_of(name.empty() ? text : name); }
  };

  ExpressionReader(std::string_view text, std::size_t offset, bool is_elixir)
      : text_(text), tokens_(text, offset, is_elixir) {}

  /// To be held by every recursive step, so that nesting is limited.
  [[nodiscard]] checker::Temporarily<int> descend() {
    if (depth_ == kDeepest) throw Unreadable{};
    return {depth_, depth_ + 1};
  }

  const Token& next() const { return tokens_.next(); }
  /// Whether the next token touches the one before.
  bool is_adjacent() const { return next().begin == tokens_.position(); }
  void expect(std::string_view written) {
    if (!tokens_.accept(written)) throw Unreadable{};
  }
  /// Up to the end of the last token taken.
  Stretch since(std::size_t begin) const { return {begin, tokens_.position()}; }

  Id add(Construct construct, checker::Label label, Stretch whole, Stretch point, Ids children = {}) {
    all_.push_back({construct, label, whole, point, std::move(children)});
    return static_cast<Id>(all_.size() - 1);
  }
  Id add_last(Construct construct, std::string_view name, Stretch whole) {
    const Id added = add(construct, checker::label_of(name), whole, {});
    all_[added].is_last = true;
    return added;
  }
  checker::Label tuple_label(const Ids& elements) const {
    const bool has_tag = !elements.empty() && all_[elements[0]].construct == Construct::atom;
    return checker::tuple_label(elements.size(), has_tag ? all_[elements[0]].label : 0);
  }
  static void append(Ids& ids, const Ids& more) { ids.insert(ids.end(), more.begin(), more.end()); }

  std::string_view text_;
  Tokens tokens_;
  Expressions all_;

 private:
  static constexpr int kDeepest = 500;

  int depth_ = 0;
};

}  // namespace beamty::project

// Reads Elixir definitions. Kernel's macros get the shape that they expand to.
#include <algorithm>
#include <optional>

#include "project/ranges/expressions.hpp"

namespace beamty::project {
namespace {

using checker::kApplication;
using checker::kCondition;
using checker::Label;
using checker::label_of;
using Kind = Token::Kind;

class ElixirReader : ExpressionReader {
 public:
  ElixirReader(std::string_view text, std::size_t offset) : ExpressionReader(text, offset, true) {}

  Expressions definitions(Stretch line) && {
    Ids found;
    do {
      found.push_back(expression());
    } while (tokens_.accept(";") && next().begin < line.end && !is_at_closer());
    add(Construct::declaration, 0, since(line.begin), {}, std::move(found));
    return std::move(all_);
  }

  Stretch heading() && {
    leaves_block_ = true;
    const Expression& statement = all_[expression()];
    const bool has_head = statement.construct == Construct::declaration &&
                          all_[statement.children.back()].construct == Construct::head;
    return has_head ? all_[statement.children.back()].whole : statement.whole;
  }

 private:
  static constexpr int kCaptured = 6;
  static constexpr int kPrefix = 20;
  static constexpr Label kStringMakers[] = {label_of("inspect"), label_of("join"), label_of("map_join")};
  static constexpr Operator kOperators[] = {
      // clang-format off
      {"<-", 1}, {"\\\\", 1}, {"when", 2, true}, {"::", 3, true}, {"|", 4, true}, {"=>", 5, true},
      {"=", kCaptured, true},
      {"||", 7, false, "if"}, {"or", 7, false, "if"}, {"|||", 7, false, "bor"},
      {"&&", 8, false, "if"}, {"and", 8, false, "if"}, {"&&&", 8, false, "band"},
      {"==", 9}, {"!=", 9}, {"=~", 9}, {"===", 9}, {"!==", 9},
      {"<", 10}, {">", 10}, {"<=", 10}, {">=", 10},
      {"|>", 11}, {"<<<", 11, false, "bsl"}, {">>>", 11, false, "bsr"},
      {"<<~", 11}, {"~>>", 11}, {"<~", 11}, {"~>", 11}, {"<~>", 11}, {"<|>", 11},
      {"in", 12}, {"not", 12, false, "in"}, {"^^^", 13, false, "bxor"}, {"//", 14, true, "new"},
      {"++", 15, true}, {"--", 15, true}, {"+++", 15, true}, {"---", 15, true}, {"<>", 15, true},
      {"..", 15, true, "new"},
      {"+", 16}, {"-", 16}, {"*", 17}, {"/", 17}, {"**", 18},
      // clang-format on
  };

  const Operator* next_operator() const {
    if (next().kind != Kind::symbol && next().kind != Kind::word) return nullptr;
    if (next().starts_line && next().is_any({"+", "-"})) return nullptr;
    if (next().is("not") && !tokens_.after_next().is("in")) return nullptr;
    const auto* found = std::find_if(std::begin(kOperators), std::end(kOperators),
                                     [&](const Operator& each) { return next().is(each.text); });
    return found == std::end(kOperators) ? nullptr : found;
  }

  bool is_at_section() const { return next().is_any({"do", "else", "rescue", "catch", "after"}); }
  bool is_at_closer() const {
    return next().kind == Kind::end || next().is_any({"end", ")", "]", "}", ">>"}) || is_at_section();
  }

  /// `f -1` is a call, but `f - 1` is not.
  bool is_at_bare_argument() const {
    if (next().starts_line || is_at_closer()) return false;
    if (next().is_any({"+", "-"})) return !is_adjacent() && tokens_.after_next().begin == next().end();
    if (next().kind != Kind::symbol) return next_operator() == nullptr;
    return !is_adjacent() && next().is_any({"(", "[", "{", "<<", "%", "@", "&", "!", "^", "~~~"});
  }

  Id expression(int lowest = 0) {
    const auto step = descend();
    const std::size_t begin = next().begin;
    Id left = operand();
    for (const Operator* joint = nullptr;
         (joint = next_operator()) != nullptr && joint->precedence >= lowest;) {
      const Stretch left_side = since(begin);
      const Token sign = tokens_.take();
      if (sign.is("not")) tokens_.take();
      const Id right = expression(joint->right_precedence());
      left = sign.is("|>") ? pipe(begin, left, right) : join(left_side, left, sign, joint->label(), right);
    }
    return left;
  }

  Id join(Stretch left_side, Id left, const Token& sign, Label label, Id right) {
    const Stretch whole = since(left_side.begin);
    const Stretch point = stretch_of(sign);
    if (sign.is("<-")) {
      const Id head = add(Construct::head, 0, left_side, point);
      return add(Construct::other, 0, whole, point, {right, left, head});
    }
    if (sign.is_any({"when", "|", "=>", "\\\\", "::"}))
      return add(Construct::other, 0, whole, {}, {left, right});
    if (sign.is("<>")) return add(Construct::binary, 0, whole, point, {left, right});
    if (label != kCondition) return add(Construct::operation, label, whole, point, {left, right});
    // The branch that stops early gives the left side's value.
    const Id early = sign.is_any({"&&", "||"})
                         ? add_last(Construct::variable, "", left_side)
                         : add_last(Construct::atom, sign.is("or") ? "true" : "false", whole);
    all_[right].is_last = true;
    return add(Construct::operation, label, whole, point, {left, early, right});
  }

  /// A stage covers what is piped into it only if that is on its line: a long pipeline would hide it.
  Id pipe(std::size_t begin, Id left, Id stage) {
    Expression& call = all_[stage];
    call.children.insert(call.children.begin(), left);
    if (call.construct == Construct::variable) call.construct = Construct::operation;
    if (text_.substr(begin, call.whole.begin - begin).find('\n') == std::string_view::npos)
      call.whole.begin = begin;
    return stage;
  }

  Id operand() {
    if (next().kind == Kind::key) return keyword();
    const bool is_prefix = next().is_any({"+", "-", "!", "^", "not", "~~~", "&"});
    if (!is_prefix || tokens_.after_next().is("/")) return with_suffixes(next().begin, std::nullopt);
    const Token sign = tokens_.take();
    if (sign.is("&")) return capture(sign);
    const Id inner = expression(kPrefix);
    const Stretch whole = since(sign.begin);
    if (all_[inner].construct == Construct::number) return add(Construct::number, 0, whole, stretch_of(sign));
    if (!sign.is("!"))
      return add(Construct::operation, label_of(sign.text), whole, stretch_of(sign), {inner});
    return add(Construct::operation, kCondition, whole, stretch_of(sign),
               {inner, add_last(Construct::atom, "true", whole), add_last(Construct::atom, "false", whole)});
  }

  Id capture(const Token& sign) {
    if (is_adjacent() && next().kind == Kind::literal && next().text[0] >= '0' && next().text[0] <= '9') {
      tokens_.take();
      return with_suffixes(sign.begin, add(Construct::variable, 0, since(sign.begin), since(sign.begin)));
    }
    const bool has_parentheses = next().is("(");
    const Id inner = expression(kCaptured);
    const Stretch whole = since(sign.begin);
    if (all_[inner].label == label_of("/") && !has_parentheses && !all_[inner].children.empty())
      return add(Construct::operation, all_[all_[inner].children[0]].label, whole, whole);
    all_[inner].is_last = true;
    return add(Construct::operation, label_of("fn"), whole, stretch_of(sign), {inner});
  }

  /// `key: value`.
  Id keyword() {
    const Token key = tokens_.take();
    const Label label = label_of(key.name);
    const Id atom = add(Construct::atom, label, {key.begin, key.end() - 1}, {});
    const Id value = expression();
    all_[value].is_last = key.name == "do" || key.name == "else";
    return add(Construct::other, label, since(key.begin), {}, {atom, value});
  }

  Id with_suffixes(std::size_t begin, std::optional<Id> first) {
    for (Id value = first ? *first : primary();;) {
      const Token token = next();
      if (tokens_.accept(".")) {
        value = after_dot(begin, value, token);
      } else if (is_adjacent() && tokens_.accept("[")) {
        Ids parts{value};
        append(parts, items("]"));
        value = add(Construct::operation, label_of("get"), since(begin), {token.begin, tokens_.position()},
                    parts);
      } else if (is_adjacent() && token.is("(")) {
        value = call(begin, kApplication, stretch_of(token), {value});
      } else {
        return value;
      }
    }
  }

  Id after_dot(std::size_t begin, Id left, const Token& dot) {
    if (next().is("(")) return call(begin, kApplication, {dot.begin, next().end()}, {left});
    if (next().is("{")) return add(Construct::other, 0, since(begin), {}, {left, primary()});
    const Token name = tokens_.take();
    if (name.kind == Kind::capital) return add(Construct::atom, label_of(name.text), since(begin), {});
    return call(begin, label_of(name.name.empty() ? name.text : name.name), since(dot.begin), {left});
  }

  /// Adds to `parts` whatever arguments follow a name, and says whether there were any. `first` becomes the
  /// stretch of the first.
  bool read_arguments(Ids& parts, Stretch* first = nullptr) {
    const std::size_t before = tokens_.position();
    if (is_adjacent() && tokens_.accept("(")) {
      append(parts, items(")", first));
    } else if (is_at_bare_argument()) {
      const checker::Temporarily nesting(leaves_block_, true);
      do {
        parts.push_back(item(std::exchange(first, nullptr)));
      } while (tokens_.accept(","));
    }
    if (!leaves_block_ && next().is("do")) {
      while (!tokens_.accept("end")) parts.push_back(section());
    }
    return tokens_.position() != before;
  }

  Id call(std::size_t begin, Label label, Stretch point, Ids parts) {
    read_arguments(parts);
    return add(Construct::operation, label, since(begin), point, std::move(parts));
  }

  Id section() {
    if (!is_at_section()) throw Unreadable{};
    const Token keyword = tokens_.take();
    const Ids parts = body();
    return add(Construct::other, label_of(keyword.text), since(keyword.begin), {}, parts);
  }

  Id local_call(const Token& name) {
    Ids parts;
    Stretch first;
    const bool is_call = read_arguments(parts, &first);
    const Stretch whole = since(name.begin);
    if (!is_call && name.text.starts_with("__") && name.text.ends_with("__"))
      return add(Construct::macro, 0, whole, {});
    if (!is_call) return add(Construct::variable, label_of(name.text), whole, whole);
    if (name.is_any({"def", "defp", "defmacro", "defmacrop", "defguard", "defguardp"}) && !first.is_empty())
      return definition(name, first, std::move(parts));
    if (name.is_any({"defmodule", "defimpl", "defprotocol"}) && !parts.empty())
      return add(Construct::declaration, 0, whole, stretch_of(name), std::move(parts));
    if (name.is("quote")) return add(Construct::macro, 0, whole, {}, std::move(parts));
    if (name.is_any({"if", "unless"})) order_branches(name, parts);
    const Label label = name.is_any({"unless", "cond"}) ? kCondition : label_of(name.text);
    return add(Construct::operation, label, whole, stretch_of(name), std::move(parts));
  }

  Id definition(const Token& keyword, Stretch head, Ids parts) {
    Id name = parts[0];
    while (all_[name].construct == Construct::other && !all_[name].children.empty())
      name = all_[name].children[0];
    all_[name].construct = Construct::other;
    const Stretch point{keyword.begin, std::max(keyword.end(), all_[name].point.end)};
    parts.push_back(add(Construct::head, 0, head, point));
    return add(Construct::declaration, 0, since(keyword.begin), point, std::move(parts));
  }

  /// The branch for a false condition is compiled first. Without an `else`, the whole gives `nil`.
  void order_branches(const Token& keyword, Ids& parts) {
    const auto section_named = [&](std::string_view name) {
      return std::find_if(parts.begin(), parts.end(), [&](Id part) {
        return all_[part].construct == Construct::other && all_[part].label == label_of(name);
      });
    };
    if (section_named("do") == parts.end()) return;
    if (section_named("else") == parts.end()) {
      const Id nothing = add_last(Construct::atom, "nil", since(keyword.begin));
      parts.push_back(add(Construct::other, label_of("else"), {}, {}, {nothing}));
    }
    const auto written = section_named("do");
    const auto otherwise = section_named("else");
    if ((written < otherwise) == keyword.is("if")) std::iter_swap(written, otherwise);
  }

  Id item(Stretch* whole) {
    const std::size_t begin = next().begin;
    const Id found = expression();
    if (whole != nullptr) *whole = since(begin);
    return found;
  }

  /// Up to and with `close`.
  Ids items(std::string_view close, Stretch* first = nullptr) {
    const checker::Temporarily nesting(leaves_block_, false);
    Ids found;
    while (!tokens_.accept(close)) {
      if (!tokens_.accept(",")) found.push_back(item(std::exchange(first, nullptr)));
    }
    return found;
  }

  /// Statements or clauses, up to what closes them. Only its arrow shows that a head was no statement.
  Ids body() {
    const checker::Temporarily nesting(leaves_block_, false);
    Ids found;
    std::optional<Id> clause;
    Ids statements;
    const auto close_clause = [&] {
      if (!statements.empty()) all_[statements.back()].is_last = true;
      Ids& owner = clause ? all_[*clause].children : found;
      owner.insert(owner.end() - (clause ? 1 : 0), statements.begin(), statements.end());
      statements.clear();
    };
    while (!is_at_closer()) {
      if (tokens_.accept(";")) continue;
      const std::size_t begin = next().begin;
      Ids row;
      for (bool has_more = !next().is("->"); has_more; has_more = tokens_.accept(","))
        row.push_back(expression());
      if (!next().is("->")) {
        append(statements, row);
        continue;
      }
      close_clause();
      const Stretch arrow = stretch_of(next());
      row.push_back(add(Construct::head, 0, row.empty() ? arrow : since(begin), arrow));
      tokens_.take();
      found.push_back(clause.emplace(add(Construct::other, 0, since(begin), arrow, std::move(row))));
    }
    close_clause();
    return found;
  }

  /// Each `#{...}` is a call of `to_string`, unless it is known to give a string.
  Ids interpolations() {
    Ids found;
    const Tokens outer = tokens_;
    for (const std::size_t inside : outer.interpolations()) {
      tokens_ = Tokens(text_, inside, true);
      const std::size_t begin = next().begin;
      const Ids parts = body();
      if (parts.empty()) continue;
      Expression& value = all_[parts.back()];
      value.is_last = false;
      if (value.construct == Construct::operation &&
          std::count(std::begin(kStringMakers), std::end(kStringMakers), value.label) > 0) {
        append(found, parts);
        continue;
      }
      found.push_back(
          add(Construct::operation, label_of("to_string"), since(begin), {inside - 2, inside}, parts));
    }
    tokens_ = outer;
    return found;
  }

  Id literal() {
    const Ids parts = interpolations();
    const Token token = tokens_.take();
    const Stretch whole = stretch_of(token);
    const Stretch point = parts.empty() ? Stretch{} : Stretch{token.begin, token.begin + 1};
    switch (token.text[0]) {
      case '~': return add(Construct::macro, 0, whole, {}, parts);
      case '"': return add(Construct::binary, 0, whole, point, parts);
      case '\'': return add(Construct::list, 0, whole, point, parts);
      case ':':
        return parts.empty() ? add(Construct::atom, label_of(token.name), whole, {})
                             : add(Construct::operation, label_of("to_atom"), whole, point, parts);
      default: return add(Construct::number, 0, whole, {});
    }
  }

  Id bracketed(const Token& opening) {
    if (opening.is("(") || opening.is("fn")) {
      const Ids parts = body();
      expect(opening.is("(") ? ")" : "end");
      if (opening.is("fn"))
        return add(Construct::operation, label_of("fn"), since(opening.begin), stretch_of(opening), parts);
      if (parts.size() != 1) return add(Construct::other, 0, since(opening.begin), {}, parts);
      all_[parts[0]].is_last = false;
      return parts[0];
    }
    Ids parts;
    if (opening.is("%")) {
      if (!next().is("{")) parts.push_back(operand());
      expect("{");
    }
    const Stretch point = since(opening.begin);
    append(parts, items(opening.is("[") ? "]" : opening.is("<<") ? ">>" : "}"));
    const Stretch whole = since(opening.begin);
    if (opening.is("[")) return add(Construct::list, 0, whole, {}, parts);
    if (opening.is("{"))
      return add(Construct::tuple, tuple_label(parts), whole, parts.size() == 2 ? Stretch{} : point, parts);
    return add(opening.is("%") ? Construct::map : Construct::binary, 0, whole, point, parts);
  }

  Id primary() {
    const auto step = descend();
    if (next().kind == Kind::literal || next().kind == Kind::atom) return literal();
    if (is_at_closer()) throw Unreadable{};
    const Token token = tokens_.take();
    const Stretch own = stretch_of(token);
    if (token.is_any({"(", "fn", "[", "{", "<<", "%"})) return bracketed(token);
    if (token.is("@")) {
      const Id attribute = primary();
      return add(Construct::macro, 0, since(token.begin), {}, all_[attribute].children);
    }
    if (token.kind == Kind::capital || token.is_any({"true", "false", "nil"}))
      return add(Construct::atom, label_of(token.text), own, {});
    if (token.kind == Kind::word) return local_call(token);
    // An operator by itself: `&+/2`, or the range `..`.
    if (!next().is("/") && !token.is_any({"..", "..."})) throw Unreadable{};
    return add(Construct::other, label_of(token.text), own, own);
  }

  /// A `do` block belongs to the outermost call without parentheses: in `if valid? x do`, to `if`.
  bool leaves_block_ = false;
};

}  // namespace

Expressions read_elixir_definitions(std::string_view text, Stretch line) {
  return ElixirReader(text, line.begin).definitions(line);
}

Stretch read_elixir_heading(std::string_view text, Stretch line) {
  return ElixirReader(text, line.begin).heading();
}

}  // namespace beamty::project

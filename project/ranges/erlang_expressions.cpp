// Reads Erlang functions, with their macros unexpanded.
#include <algorithm>

#include "project/ranges/expressions.hpp"

namespace beamty::project {
namespace {

using checker::kApplication;
using checker::kCondition;
using checker::Label;
using checker::label_of;
using Kind = Token::Kind;

class ErlangReader : ExpressionReader {
 public:
  ErlangReader(std::string_view text, std::size_t offset) : ExpressionReader(text, offset, false) {}

  Expressions definitions(Stretch line) && {
    Ids found;
    while (next().kind != Kind::end && next().begin < line.end) {
      found.push_back(clause(true));
      if (!tokens_.accept(";") && !tokens_.accept(".")) break;
    }
    add(Construct::declaration, 0, since(line.begin), {}, std::move(found));
    return std::move(all_);
  }

 private:
  static constexpr int kGenerator = 1;
  static constexpr int kMatch = 3;
  static constexpr int kPrefix = 10;
  // The type of a segment reads as arithmetic, which does no harm: `X:8/integer-unit:1`.
  static constexpr Operator kOperators[] = {
      // clang-format off
      {"<-", kGenerator}, {"<=", kGenerator}, {"<:-", kGenerator}, {"<:=", kGenerator}, {"?=", kGenerator},
      {"=>", 2}, {":=", 2},
      {"=", kMatch, true}, {"!", kMatch, true, "send"},
      {"orelse", 4, true, "if"}, {"andalso", 5, true, "if"},
      {"==", 6}, {"/=", 6}, {"=<", 6}, {"<", 6}, {">=", 6}, {">", 6}, {"=:=", 6}, {"=/=", 6},
      {"++", 7, true}, {"--", 7, true},
      {"+", 8}, {"-", 8}, {"bor", 8}, {"bxor", 8}, {"bsl", 8}, {"bsr", 8}, {"or", 8}, {"xor", 8},
      {"*", 9}, {"/", 9}, {"div", 9}, {"rem", 9}, {"band", 9}, {"and", 9},
      // clang-format on
  };

  const Operator* next_operator() const {
    if (next().kind != Kind::symbol && next().kind != Kind::word) return nullptr;
    const auto* found = std::find_if(std::begin(kOperators), std::end(kOperators),
                                     [&](const Operator& each) { return next().is(each.text); });
    return found == std::end(kOperators) ? nullptr : found;
  }

  bool is_at_closer() const {
    return next().kind == Kind::end || next().kind == Kind::full_stop ||
           next().is_any({"end", "of", "after", ";", ",", "->", ")", "]", "}", ">>", "|", "||", "when"});
  }
  bool is_at_string() const { return next().text.starts_with('"'); }

  Id expression(int lowest = 0) {
    const auto step = descend();
    const std::size_t begin = next().begin;
    Id left = operand();
    for (const Operator* joint = nullptr;
         (joint = next_operator()) != nullptr && joint->precedence >= lowest;) {
      const Stretch left_side = since(begin);
      const Token sign = tokens_.take();
      const Id right = expression(joint->right_precedence());
      const Stretch through_sign{begin, sign.end()};
      if (joint->precedence == kGenerator) {
        const Id head = add(Construct::head, 0, left_side, through_sign);
        left = add(Construct::other, 0, since(begin), {}, {right, left, head});
      } else {
        all_[right].is_last = joint->label() == kCondition;
        left = add(sign.is_any({"=>", ":="}) ? Construct::other : Construct::operation, joint->label(),
                   since(begin), sign.is("=") ? through_sign : stretch_of(sign), {left, right});
      }
    }
    return left;
  }

  Id operand() {
    if (!next().is_any({"catch", "+", "-", "not", "bnot"})) return with_suffixes();
    const Token sign = tokens_.take();
    const Id inner = expression(sign.is("catch") ? kMatch : kPrefix);
    all_[inner].is_last = sign.is("catch");
    const bool is_number = !sign.is("catch") && all_[inner].construct == Construct::number;
    if (is_number) return add(Construct::number, 0, since(sign.begin), stretch_of(sign));
    return add(Construct::operation, label_of(sign.is("catch") ? "try" : sign.text), since(sign.begin),
               stretch_of(sign), {inner});
  }

  Label name_in(Id callee) const {
    return all_[callee].construct == Construct::atom ? all_[callee].label : kApplication;
  }

  Id with_suffixes() {
    const std::size_t begin = next().begin;
    Id value = primary();
    for (Label name = name_in(value);;) {
      if (tokens_.accept(":")) {
        const Id right = next().is("-") ? operand() : primary();
        name = name_in(right);
        value = add(Construct::other, 0, since(begin), {}, {value, right});
      } else if (tokens_.accept("(")) {
        const Stretch point = since(begin);
        Ids parts{value};
        append(parts, items(")"));
        value = add(Construct::operation, std::exchange(name, kApplication), since(begin), point, parts);
      } else if (next().is("#")) {
        value = map_or_record(begin, {value});
        name = kApplication;
      } else {
        return value;
      }
    }
  }

  /// Up to and with `close`. A macro's argument may be a pattern with a guard.
  Ids items(std::string_view close, bool* is_comprehension = nullptr) {
    Ids found;
    std::ptrdiff_t templates = 0;
    while (!tokens_.accept(close)) {
      if (next().is("||")) templates = std::ssize(found);
      if (next().is_any({",", "|", "||", "&&", "when", ";", "->"})) {
        tokens_.take();
      } else {
        found.push_back(expression());
      }
    }
    if (templates > 0) all_[found[0]].is_last = true;
    if (is_comprehension != nullptr) *is_comprehension = templates > 0;
    std::rotate(found.begin(), found.begin() + templates, found.end());
    return found;
  }

  Id collection(Construct construct, std::size_t begin, std::string_view close, Ids parts = {}) {
    const Stretch point = since(begin);
    bool is_comprehension = false;
    append(parts, items(close, &is_comprehension));
    if (is_comprehension) return add(Construct::operation, label_of("for"), since(begin), point, parts);
    return add(construct, construct == Construct::tuple ? tuple_label(parts) : 0, since(begin), point, parts);
  }

  /// A name that may be a macro.
  Token name() {
    tokens_.accept("?");
    return tokens_.take();
  }

  Id map_or_record(std::size_t begin, Ids base) {
    expect("#");
    if (tokens_.accept("{")) return collection(Construct::map, begin, "}", std::move(base));
    do {
      name();
    } while (tokens_.accept(":"));
    if (tokens_.accept("{")) return collection(Construct::record, begin, "}", std::move(base));
    expect(".");
    const Label field = label_of(name().name);
    if (base.empty()) return add(Construct::number, 0, since(begin), since(begin));
    return add(Construct::operation, field, since(begin), {all_[base[0]].whole.end, tokens_.position()},
               base);
  }

  /// Strings that follow each other are one, and so are macros between them: `?PREFIX "name"`.
  Id macro_or_string() {
    const std::size_t begin = next().begin;
    Ids parts;
    std::size_t pieces = 0;
    bool has_string = false;
    for (; is_at_string() || (next().is("?") && (pieces == 0 || has_string)); ++pieces) {
      has_string = has_string || is_at_string();
      if (!tokens_.take().is("?")) continue;
      tokens_.take();
      if (tokens_.accept("(")) append(parts, items(")"));
    }
    return add(has_string ? Construct::list : Construct::macro, 0, since(begin),
               has_string ? since(begin) : Stretch{}, parts);
  }

  Id primary() {
    const auto step = descend();
    if (next().is("?") || is_at_string()) return macro_or_string();
    if (next().is("#")) return map_or_record(next().begin, {});
    if (is_at_closer()) throw Unreadable{};
    const Token token = tokens_.take();
    const Stretch own = stretch_of(token);
    if (token.is("[")) return collection(Construct::list, token.begin, "]");
    if (token.is("{")) return collection(Construct::tuple, token.begin, "}");
    if (token.is("<<")) return collection(Construct::binary, token.begin, ">>");
    if (token.is("(")) {
      const Ids inner = items(")");
      return inner.size() == 1 ? inner[0] : add(Construct::other, 0, since(token.begin), {}, inner);
    }
    if (token.is("fun")) return function(token);
    if (token.is_any({"case", "if", "receive", "try", "begin"}) || (token.is("maybe") && opens_maybe()))
      return block(token);
    switch (token.kind) {
      case Kind::word:
      case Kind::atom: return add(Construct::atom, label_of(token.name), own, own);
      case Kind::capital: return add(Construct::variable, label_of(token.text), own, own);
      case Kind::literal:
        return add(token.text[0] == '~' ? Construct::binary : Construct::number, 0, own, own);
      default: throw Unreadable{};
    }
  }

  /// Before OTP 27 it may be an atom, or the name of a function.
  bool opens_maybe() const {
    return !is_at_closer() && next_operator() == nullptr && !(is_adjacent() && next().is_any({"(", ":"}));
  }

  Id function(const Token& keyword) {
    if (next().is("(") || (next().kind == Kind::capital && tokens_.after_next().is("("))) {
      const Ids parts = clauses(true);
      expect("end");
      return add(Construct::operation, label_of("fn"), since(keyword.begin), stretch_of(keyword), parts);
    }
    Id target = primary();
    if (tokens_.accept(":")) target = primary();
    if (tokens_.accept("/")) primary();
    return add(Construct::operation, name_in(target), since(keyword.begin), since(keyword.begin));
  }

  Id block(const Token& keyword) {
    Ids parts = keyword.is_any({"if", "receive"}) ? clauses() : body();
    if (keyword.is("case")) all_[parts.back()].is_last = false;
    while (!tokens_.accept("end")) {
      const Token section = tokens_.take();
      if (!section.is_any({"of", "catch", "else", "after"})) throw Unreadable{};
      if (section.is("after") && keyword.is("receive")) {
        parts.push_back(expression());
        expect("->");
      }
      append(parts, section.is("after") ? body() : clauses());
    }
    return add(Construct::operation, label_of(keyword.is("maybe") ? "with" : keyword.text),
               since(keyword.begin), stretch_of(keyword), parts);
  }

  Ids body() {
    Ids found;
    do {
      found.push_back(expression());
    } while (tokens_.accept(","));
    all_[found.back()].is_last = true;
    return found;
  }

  Ids clauses(bool is_function = false) {
    Ids found;
    if (next().is("after")) return found;
    do {
      found.push_back(clause(is_function));
    } while (tokens_.accept(";"));
    return found;
  }

  Id clause(bool is_function) {
    const std::size_t begin = next().begin;
    Ids parts{expression()};
    const bool is_macro = all_[parts[0]].construct == Construct::macro;
    // A macro may stand for a whole clause, or for a head with its arrow.
    if (is_macro && !next().is_any({"->", "when", ","})) {
      if (!is_at_closer() && !next().is("catch")) append(parts, body());
      return add(Construct::other, 0, since(begin), {}, parts);
    }
    if (is_function && all_[parts[0]].construct == Construct::operation &&
        all_[parts[0]].whole.begin == begin)
      all_[parts[0]].construct = Construct::other;
    while (tokens_.accept("when") || tokens_.accept(",") || tokens_.accept(";"))
      parts.push_back(expression());
    const Stretch head = since(begin);
    expect("->");
    append(parts, body());
    parts.push_back(add(Construct::head, 0, head, head));
    return add(Construct::other, 0, since(begin), {}, parts);
  }
};

}  // namespace

Expressions read_erlang_clauses(std::string_view text, Stretch line) {
  return ErlangReader(text, line.begin).definitions(line);
}

}  // namespace beamty::project

#include "project/written_types.hpp"

#include <algorithm>

namespace beamty::project {
namespace {

using Form = WrittenType::Form;
using Kind = Token::Kind;

constexpr std::size_t kDeepest = 100;
constexpr std::string_view kDelimiters[] = {",", "|", ")", "]", "}", ";", "=>", ":=", "::", "->", "when"};

std::string_view closing_of(const Token& token) {
  return token.is("(") ? ")" : token.is("[") ? "]" : token.is("{") ? "}" : token.is("<<") ? ">>" : "";
}

/// `[a: t, b: u]` is compiled as `[{:a, t} | {:b, u}]`.
WrittenType keyword_elements(std::vector<WrittenType> pairs) {
  WrittenType elements{Form::union_of, pairs.front().begin, pairs.back().end};
  if (pairs.size() == 1) {
    elements = std::move(pairs.front());
  } else {
    elements.children = std::move(pairs);
  }
  elements.is_keyword = true;
  return elements;
}

}  // namespace

void TypeReader::expect(std::string_view written) {
  if (!tokens_.accept(written)) throw Unreadable{};
}

void TypeReader::skip() {
  const Token token = tokens_.take();
  if (token.kind == Kind::end || token.kind == Kind::full_stop) throw Unreadable{};
  if (const std::string_view close = closing_of(token); !close.empty()) skip_to(close);
}

void TypeReader::skip_to(std::string_view close) {
  if (++depth_ > kDeepest) throw Unreadable{};
  while (!tokens_.accept(close)) skip();
  --depth_;
}

bool TypeReader::is_at_type_end() const {
  const Token& next = tokens_.next();
  return next.kind == Kind::end || next.kind == Kind::full_stop ||
         (tokens_.is_elixir() && (next.starts_line || next.is("end"))) ||
         std::find(std::begin(kDelimiters), std::end(kDelimiters), next.text) != std::end(kDelimiters);
}

WrittenType TypeReader::type() {
  if (++depth_ > kDeepest) throw Unreadable{};
  WrittenType all{Form::union_of, tokens_.next().begin};
  do {
    // In Elixir `::` binds less tightly than `|`, so only the whole can have a name.
    const bool may_have_name = tokens_.is_elixir() ? tokens_.next().kind == Kind::word && all.children.empty()
                                                   : tokens_.next().kind == Kind::capital;
    if (may_have_name && tokens_.after_next().is("::")) {
      tokens_.take();
      tokens_.take();
    }
    WrittenType next = member();
    if (next.form == Form::union_of) {
      std::move(next.children.begin(), next.children.end(), std::back_inserter(all.children));
    } else {
      all.children.push_back(std::move(next));
    }
  } while (tokens_.accept("|"));
  --depth_;
  all.end = tokens_.position();
  return all.children.size() == 1 ? std::move(all.children.front()) : std::move(all);
}

/// What goes on after a type that can be looked into, as `1` does in `1..9`, makes it one that cannot.
WrittenType TypeReader::member() {
  const std::size_t begin = tokens_.next().begin;
  WrittenType found = primary();
  while (!is_at_type_end()) {
    const bool needs_operand = tokens_.next().is("..") || tokens_.next().is(".");
    skip();
    if (needs_operand) skip();
    found = {found.form == Form::macro ? Form::macro : Form::other, begin, tokens_.position()};
  }
  return found;
}

WrittenType TypeReader::primary() {
  const Token first = tokens_.next();
  const bool is_elixir = tokens_.is_elixir();
  if (first.is("unquote_splicing") || first.kind == Kind::key) throw Unreadable{};
  if (first.is("(")) return parenthesised();
  WrittenType found;
  if (tokens_.accept("{")) {
    found = {.form = Form::tuple, .children = items("}")};
  } else if (first.is("[")) {
    found = list();
  } else if (first.is(is_elixir ? "%" : "#")) {
    found = map_or_record();
  } else if (is_elixir ? first.is("@") || first.is("unquote")
                       : first.is("?") && !tokens_.after_next().is("MODULE")) {
    tokens_.take();
    skip();
    found.form = Form::macro;
  } else if (first.kind == Kind::word || first.kind == Kind::atom || first.kind == Kind::capital ||
             first.is("?")) {
    found = name();
  } else {
    skip();
  }
  found.begin = first.begin;
  found.end = tokens_.position();
  return found;
}

/// An atom, a variable, or a type's name with its module and arguments.
WrittenType TypeReader::name() {
  const bool is_elixir = tokens_.is_elixir();
  Token last;
  do {
    tokens_.accept("?");
    last = tokens_.take();
  } while (tokens_.accept(is_elixir ? "." : ":"));
  const bool has_arguments = tokens_.next().is("(") && (!is_elixir || tokens_.next().begin == last.end());
  if (has_arguments && !is_elixir && last.is("fun")) {
    skip();
    return {};
  }
  if (has_arguments) {
    tokens_.take();
    return {.form = Form::named, .name = last.name, .children = items(")")};
  }
  if (last.kind == Kind::capital) return {};
  const bool is_atom =
      !is_elixir || last.kind == Kind::atom || last.is("nil") || last.is("true") || last.is("false");
  return {.form = is_atom ? Form::atom : Form::named, .name = last.name};
}

/// In Elixir, parentheses also enclose a function type.
WrittenType TypeReader::parenthesised() {
  const std::size_t begin = tokens_.take().begin;
  if (!tokens_.next().is("->") && !tokens_.next().is(")") && tokens_.next().kind != Kind::key) {
    WrittenType inner = type();
    if (tokens_.accept(")")) return inner;
  }
  skip_to(")");
  return {Form::other, begin, tokens_.position()};
}

WrittenType TypeReader::keyword_pair() {
  const Token key = tokens_.take();
  WrittenType pair{Form::tuple, key.begin};
  pair.children.push_back({Form::atom, key.begin, key.end(), key.name});
  pair.children.push_back(type());
  pair.end = tokens_.position();
  return pair;
}

std::vector<WrittenType> TypeReader::items(std::string_view close) {
  std::vector<WrittenType> found;
  std::vector<WrittenType> pairs;
  while (!tokens_.accept(close)) {
    if (tokens_.next().kind == Kind::key) {
      pairs.push_back(keyword_pair());
    } else {
      found.push_back(type());
    }
    // `f(a -> b)` takes a function, and which items are its parameters cannot be told from here.
    if (!tokens_.next().is(close)) expect(",");
  }
  if (!pairs.empty()) {
    WrittenType& keywords =
        found.emplace_back(WrittenType{Form::named, pairs.front().begin, pairs.back().end, "list"});
    keywords.children.push_back(keyword_elements(std::move(pairs)));
    keywords.lacks_brackets = true;
  }
  return found;
}

WrittenType TypeReader::list() {
  expect("[");
  WrittenType found{.form = Form::named, .name = "list"};
  std::vector<WrittenType> elements;
  bool has_keys = false;
  while (!tokens_.accept("]")) {
    if (tokens_.accept("...")) {
      found.name = "nonempty_list";
    } else {
      has_keys = tokens_.next().kind == Kind::key;
      elements.push_back(has_keys ? keyword_pair() : type());
    }
    if (!tokens_.next().is("]")) expect(",");
  }
  if (has_keys || elements.size() > 1) {
    found.children.push_back(keyword_elements(std::move(elements)));
  } else {
    found.children = std::move(elements);
  }
  return found;
}

WrittenType TypeReader::entry() {
  WrittenType found{Form::entry, tokens_.next().begin};
  if (tokens_.next().kind == Kind::key) {
    found = keyword_pair();
    found.form = Form::entry;
    found.is_keyword = true;
    found.arrow = found.children[0].end;
  } else {
    found.children.push_back(type());
    if (!tokens_.accept(":=")) expect("=>");
    found.arrow = tokens_.position();
    found.children.push_back(type());
    found.end = tokens_.position();
  }
  const WrittenType* key = found.children.data();
  if (tokens_.is_elixir() && key->children.size() == 1 &&
      (key->name == "required" || key->name == "optional"))
    key = key->children.data();
  if (key->form == Form::atom) found.name = key->name;
  return found;
}

WrittenType TypeReader::map_or_record() {
  tokens_.take();
  const bool is_record = !tokens_.is_elixir() && !tokens_.next().is("{");
  while (!tokens_.accept("{")) skip();
  WrittenType found{is_record ? Form::record : Form::map};
  while (!tokens_.accept("}")) {
    if (is_record) {
      WrittenType& field =
          found.children.emplace_back(WrittenType{.form = Form::field, .name = tokens_.take().name});
      expect("::");
      field.children.push_back(type());
    } else {
      found.children.push_back(entry());
    }
    if (!tokens_.next().is("}")) expect(",");
  }
  return found;
}

}  // namespace beamty::project

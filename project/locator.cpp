#include "project/locator.hpp"

#include <algorithm>

namespace beamty::project {

using checker::Correction;
using Declaration = Correction::Declaration;
using Form = WrittenType::Form;
using Kind = Token::Kind;
using Step = Correction::Step;

/// One arm of a spec, a type's definition, or a record.
struct Locator::Parts {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::vector<WrittenType> parameters;
  WrittenType body;
  WrittenType constraints{Form::record};  // named as its fields are

  static std::vector<Parts> read(TypeReader& reader, const Declaration& declaration);
  static Parts read_arm(TypeReader& reader, const Declaration& declaration);
};

namespace {

bool opens(const Declaration& declaration, const Token& attribute) {
  switch (declaration.kind) {
    case Declaration::Kind::spec: return attribute.is("spec");
    case Declaration::Kind::callback: return attribute.is("callback") || attribute.is("macrocallback");
    case Declaration::Kind::record: return attribute.is("record");
    case Declaration::Kind::type:
      return attribute.is("type") || attribute.is("typep") || attribute.is("opaque") ||
             attribute.is("nominal");
  }
  return false;
}

/// `name`, `module:name` or `?MODULE`.
void expect_name(Tokens& tokens, const Declaration& declaration) {
  std::string_view name;
  do {
    const bool is_macro = tokens.accept("?");
    const Token token = tokens.take();
    name = !is_macro ? token.name : token.is("MODULE") ? name_of(declaration.module) : "";
  } while (!declaration.is_elixir && tokens.accept(":"));
  if (name.empty() || name != name_of(declaration.name)) throw Unreadable{};
}

/// A field's default may hold commas outside any bracket: `fun() -> a, b end`.
void skip_default(TypeReader& reader) {
  constexpr std::string_view kBlocks[] = {"begin", "case", "if", "receive", "try"};
  Tokens& tokens = reader.tokens();
  for (int blocks = 0;
       blocks > 0 || !(tokens.next().is(",") || tokens.next().is("}") || tokens.next().is("::"));) {
    const Token word = tokens.next();
    reader.skip();
    const bool has_clauses =
        tokens.next().is("(") || (tokens.next().kind == Kind::capital && tokens.after_next().is("("));
    if ((word.is("fun") && has_clauses) || std::count(std::begin(kBlocks), std::end(kBlocks), word.text) > 0)
      ++blocks;
    if (word.is("end") && --blocks < 0) throw Unreadable{};
  }
}

WrittenType read_fields(TypeReader& reader) {
  Tokens& tokens = reader.tokens();
  WrittenType record{Form::record};
  tokens.accept(",");
  reader.expect("{");
  while (!tokens.accept("}")) {
    WrittenType field{.form = Form::field, .name = tokens.next().name};
    skip_default(reader);
    if (tokens.accept("::")) {
      field.children.push_back(reader.type());
      record.children.push_back(std::move(field));
    }
    if (!tokens.next().is("}")) reader.expect(",");
  }
  return record;
}

const WrittenType* child_at(const std::vector<WrittenType>& children, const Step& step) {
  return children.size() == step.count && step.index < step.count ? &children[step.index] : nullptr;
}

/// The type in the field or entry of that name.
const WrittenType* child_named(const WrittenType& parent, const Step& step) {
  const auto found = std::find_if(
      parent.children.begin(), parent.children.end(),
      [&](const WrittenType& child) { return !child.name.empty() && child.name == name_of(step.name); });
  return found == parent.children.end() ? nullptr : &found->children.back();
}

const WrittenType* follow(const WrittenType& type, const Step& step) {
  switch (step.kind) {
    case Step::Kind::member: return type.form == Form::union_of ? child_at(type.children, step) : nullptr;
    case Step::Kind::element: {
      if (type.form != Form::tuple || type.children.empty()) return nullptr;
      const WrittenType& tag = type.children.front();
      const bool has_other_tag =
          tag.form == Form::atom && !tag.name.empty() && tag.name != name_of(step.name);
      return has_other_tag ? nullptr : child_at(type.children, step);
    }
    case Step::Kind::argument:
      return type.form == Form::named && type.name == name_of(step.name) ? child_at(type.children, step)
                                                                         : nullptr;
    case Step::Kind::key: return type.form == Form::map ? child_named(type, step) : nullptr;
    case Step::Kind::entry: {
      const WrittenType* entry = type.form == Form::map ? child_at(type.children, step) : nullptr;
      return entry != nullptr ? &entry->children.back() : nullptr;
    }
    case Step::Kind::field: return type.form == Form::record ? child_named(type, step) : nullptr;
    default: return nullptr;
  }
}

}  // namespace

Locator::Parts Locator::Parts::read_arm(TypeReader& reader, const Declaration& declaration) {
  Tokens& tokens = reader.tokens();
  Parts parts{tokens.position()};
  if (tokens.accept("(")) parts.parameters = reader.items(")");
  if (parts.parameters.size() != declaration.arity) throw Unreadable{};
  reader.expect(declaration.is_elixir || declaration.kind == Declaration::Kind::type ? "::" : "->");
  parts.body = reader.type();
  for (bool has_more = tokens.accept("when"); has_more; has_more = tokens.accept(",")) {
    const Token variable = tokens.take();
    if (variable.kind != (declaration.is_elixir ? Kind::key : Kind::capital)) throw Unreadable{};
    if (!declaration.is_elixir) reader.expect("::");
    WrittenType constraint{.form = Form::field,
                           .name = declaration.is_elixir ? variable.name : variable.text};
    constraint.children.push_back(reader.type());
    parts.constraints.children.push_back(std::move(constraint));
  }
  parts.end = tokens.position();
  return parts;
}

/// From after the attribute's name to its end.
std::vector<Locator::Parts> Locator::Parts::read(TypeReader& reader, const Declaration& declaration) {
  Tokens& tokens = reader.tokens();
  const bool has_parentheses = tokens.accept("(");
  const bool is_record = declaration.kind == Declaration::Kind::record;
  if (is_record) tokens.accept("#");
  expect_name(tokens, declaration);
  std::vector<Parts> arms;
  do {
    arms.push_back(is_record ? Parts{.body = read_fields(reader)} : read_arm(reader, declaration));
  } while (!declaration.is_elixir && tokens.accept(";"));
  if (has_parentheses) reader.expect(")");
  const Token& next = tokens.next();
  const bool has_ended = declaration.is_elixir ? next.starts_line || next.is(";") || next.is("end")
                                               : next.kind == Kind::full_stop;
  if (!has_ended) throw Unreadable{};
  return arms;
}

/// The arms of that declaration which start on the line.
std::vector<Locator::Parts> Locator::read_line(const Declaration& declaration, std::size_t line) const {
  std::vector<Parts> arms;
  if (!has_line(line)) return arms;
  const std::size_t end = line_end(line);
  for (Tokens tokens(text(), line_start(line), declaration.is_elixir);
       tokens.next().kind != Kind::end && tokens.next().begin < end;) {
    if (!tokens.take().is(declaration.is_elixir ? "@" : "-") || !opens(declaration, tokens.next())) continue;
    tokens.take();
    try {
      TypeReader reader(tokens);
      for (Parts& arm : Parts::read(reader, declaration)) arms.push_back(std::move(arm));
    } catch (const Unreadable&) {
      continue;  // it may be another declaration
    }
  }
  return arms;
}

/// In Elixir each arm is an attribute of its own, and only the first one's line is known for sure.
std::optional<Locator::Parts> Locator::find_arm(const Declaration& declaration, const Step& arm) const {
  std::vector<Parts> arms = read_line(declaration, declaration.line);
  if (arms.empty()) return std::nullopt;
  const bool looks_further = declaration.is_elixir && arm.index >= arms.size();
  for (std::size_t line = declaration.line + 1; looks_further && has_line(line); ++line) {
    for (Parts& next : read_line(declaration, line)) arms.push_back(std::move(next));
  }
  // Those of a later module in the file may follow.
  const bool may_differ = declaration.is_elixir && arm.count > 1 && (!looks_further || arm.line != 0);
  if (arm.index >= arms.size() || (arms.size() != arm.count && !may_differ)) return std::nullopt;
  Parts& found = arms[arm.index];
  const bool is_elsewhere = arm.line != 0 && (arm.line < line_and_column(found.begin).first ||
                                              arm.line > line_and_column(found.end).first);
  return is_elsewhere ? std::nullopt : std::optional(std::move(found));
}

std::optional<WrittenType> Locator::find(const Correction& correction) const {
  std::span<const Step> path = correction.path;
  const bool has_arm = !path.empty() && path.front().kind == Step::Kind::arm;
  const std::optional<Parts> parts =
      find_arm(correction.declaration, has_arm ? path.front() : Step{.count = 1});
  if (!parts) return std::nullopt;
  const WrittenType* type = &parts->body;
  if (has_arm) {
    if (path.size() < 2) return std::nullopt;
    if (path[1].kind == Step::Kind::parameter) type = child_at(parts->parameters, path[1]);
    if (path[1].kind == Step::Kind::constraint) type = child_named(parts->constraints, path[1]);
    path = path.subspan(2);
  }
  if (correction.operation == Correction::Operation::add_key ||
      correction.operation == Correction::Operation::make_optional) {
    if (path.empty()) return std::nullopt;
    path = path.first(path.size() - 1);
  }
  for (const Step& step : path) type = type != nullptr ? follow(*type, step) : nullptr;
  return type == nullptr || type->form == Form::macro ? std::nullopt : std::optional(*type);
}

std::set<std::string_view> Locator::aliases() const {
  std::set<std::string_view> names;
  for (std::size_t line = 1; has_line(line); ++line) {
    const std::size_t start = line_start(line);
    Tokens tokens(text(), start, true);
    const Token first = tokens.take();
    const bool is_nested = (first.is("defmodule") || first.is("defprotocol")) && first.begin > start;
    if (first.starts_line) continue;
    if (is_nested) names.insert(tokens.next().text);
    if (!first.is("alias") && !first.is("require")) continue;
    // `alias A.B`, `alias A.{B, C.D}` and `require A, as: B`: each last segment.
    for (bool goes_on = true; tokens.next().kind != Kind::end && (goes_on || !tokens.next().starts_line);) {
      const Token token = tokens.take();
      if (token.kind == Kind::capital && !tokens.next().is(".")) names.insert(token.text);
      goes_on = token.is(",") || token.is("{") || token.is(".") || token.kind == Kind::key;
    }
  }
  return names;
}

}  // namespace beamty::project

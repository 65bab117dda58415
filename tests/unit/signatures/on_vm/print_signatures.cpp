// Prints the built-in signatures as Erlang terms, for check.exs.
#include <fmt/core.h>

#include <string>

#include "checker/signatures/parser.hpp"

namespace {

using beamty::Atom;
using beamty::core::TypeSyntax;
using Form = TypeSyntax::Form;

std::string term(Atom atom) { return fmt::format("'{}'", name_of(atom)); }
std::string term(const TypeSyntax& type);
std::string term(const beamty::core::Constraint& bound) {
  return fmt::format("{{{}, {}}}", term(bound.variable), term(bound.type));
}

template <typename Element>
std::string term(const std::vector<Element>& elements) {
  std::string text;
  for (const Element& element : elements) text += (text.empty() ? "" : ", ") + term(element);
  return "[" + text + "]";
}

std::string term(const TypeSyntax& type) {
  const auto tagged = [&](std::string_view tag) {
    return fmt::format("{{{}, {}}}", tag, term(type.children));
  };
  const std::string bounds = type.low.to_string() + ", " + type.high.to_string();
  switch (type.form) {
    case Form::atom: return fmt::format("{{atom, {}}}", term(type.name));
    case Form::variable: return fmt::format("{{variable, {}}}", term(type.name));
    case Form::range: return fmt::format("{{range, {}}}", bounds);
    case Form::bitstring: return fmt::format("{{bits, {}}}", bounds);
    case Form::named: return tagged(fmt::format("named, {}, {}", term(type.module), term(type.name)));
    case Form::structure: return tagged("struct, " + term(type.module));
    case Form::union_of: return tagged("union");
    case Form::intersection: return tagged("intersection");
    case Form::negation: return tagged("negation");
    case Form::tuple: return tagged("tuple");
    case Form::map: return tagged("map");
    case Form::required: return tagged("required");
    case Form::optional: return tagged("optional");
    case Form::arrow: return tagged("arrow");
    default: return tagged("unsupported");
  }
}

}  // namespace

int main() {
  using namespace beamty::checker;
  for (const Atom module : modules_with_builtin_signatures()) {
    if (builtin_signature_text(module).empty()) continue;
    const ModuleSignatures parsed = builtin_signatures(module).modules.at(0);
    for (const auto& type : parsed.types) {
      fmt::print("{{type, {}, {}, {}, {}}}.\n", term(module), term(type.name), term(type.parameters),
                 term(type.body));
    }
    for (const auto& function : parsed.functions) {
      for (const auto& arm : function.arms) {
        fmt::print("{{arm, {}, {}, {}, {}, {}, {}}}.\n", term(module), term(function.name), arm.result.line,
                   term(arm.parameters), term(arm.result), term(arm.constraints));
      }
    }
  }
}

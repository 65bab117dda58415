// Prints a module's declarations.
#include <fmt/core.h>

#include "core_erlang/lower.hpp"
#include "core_erlang/print/text.hpp"

namespace beamty::core {
namespace printing {
namespace {

using Form = TypeSyntax::Form;

std::string types_text(std::span<const TypeSyntax> types, std::string_view separator = ", ") {
  return joined(types, separator, type_text);
}

std::string qualified(Atom module, Atom name) {
  return module == Atom{} ? atom_text(name) : atom_text(module) + ":" + atom_text(name);
}

std::string arm_text(const SpecArm& arm) {
  const std::string constraints = joined(arm.constraints, ", ", [](const Constraint& constraint) {
    return variable_text(constraint.variable) + " :: " + type_text(constraint.type);
  });
  return fmt::format("({}) -> {}{}{}", types_text(arm.parameters), type_text(arm.result),
                     constraints.empty() ? "" : " when ", constraints);
}

std::string spec_line(std::string_view keyword, const Spec& spec) {
  return fmt::format("{}{} {}{}\n", spec.optional ? "optional " : "", keyword, atom_text(spec.name),
                     joined(spec.arms, ";\n    ", arm_text));
}

std::string type_line(const TypeDefinition& type) {
  static constexpr std::string_view kKeywords[] = {"type", "opaque", "nominal"};
  return fmt::format("{}{} {}({}) :: {}\n", type.exported ? "exported " : "",
                     kKeywords[static_cast<std::size_t>(type.visibility)], atom_text(type.name),
                     joined(type.parameters, ", ", variable_text), type_text(type.body));
}

std::string record_line(const RecordDefinition& record) {
  const std::string fields = joined(record.fields, ", ", [](const RecordField& field) {
    return atom_text(field.name) + (field.has_default ? " = ..." : "") +
           (field.type ? " :: " + type_text(*field.type) : "");
  });
  return fmt::format("{}record #{}{{{}}}\n", record.native ? "native " : "", atom_text(record.name), fields);
}

std::string names_line(std::string_view label, const std::vector<FunctionName>& functions, Atom module) {
  if (functions.empty()) return "";
  const std::string names = joined(functions, ", ", [&](const FunctionName& function) {
    if (function.name == Atom{}) return atom_text(function.module);
    return fmt::format("{}/{}",
                       qualified(function.module == module ? Atom{} : function.module, function.name),
                       function.arity);
  });
  return fmt::format("{} {}\n", label, names);
}

std::string attribute_lines(const Module& module) {
  std::string text;
  for (const Behaviour& behaviour : module.behaviours)
    text += "behaviour " + atom_text(behaviour.module) + "\n";
  if (module.is_protocol) text += module.falls_back_to_any ? "protocol, falling back to Any\n" : "protocol\n";
  if (module.implements_protocol != Atom{}) {
    text += fmt::format("implements {} for {}\n", atom_text(module.implements_protocol),
                        atom_text(module.implements_for));
  }
  if (module.struct_fields) text += "struct {" + joined(*module.struct_fields, ", ", atom_text) + "}\n";
  for (const SignatureText& signature : module.signatures)
    text += "signature " + in_quotes(signature.text) + "\n";
  for (const DialyzerOption& option : module.dialyzer_options) {
    text += "dialyzer " + atom_text(option.option);
    text += option.function == Atom{} ? "\n"
                                      : fmt::format(" for {}/{}\n", atom_text(option.function), option.arity);
  }
  return text + names_line("entry points", module.entry_points, module.name) +
         names_line("native", module.native_functions, module.name) +
         names_line("optional calls", module.optional_calls, module.name);
}

std::string unsupported_lines(const std::vector<std::string>& constructs) {
  return joined(constructs, "",
                [](const std::string& construct) { return "% unsupported: " + in_quotes(construct) + "\n"; });
}

std::string function_text(const Function& function, const Module& module) {
  std::string text =
      fmt::format("\n{}{}function {}/{}", function.exported ? "exported " : "",
                  function.generated ? "generated " : "", atom_text(function.name), function.arity);
  if (function.defaults_for != 0) text += fmt::format(", defaults for /{}", function.defaults_for);
  if (function.file != 0) text += " in " + in_quotes(module.files[function.file]);
  if (function.has_body()) text += body_text(function, module.name);
  return text + "\n" + unsupported_lines(function.unsupported);
}

}  // namespace

std::string type_text(const TypeSyntax& type) {
  const std::span<const TypeSyntax> parts = type.children;
  switch (type.form) {
    case Form::atom: return atom_text(type.name);
    case Form::range:
      return type.low.to_string() + (type.low == type.high ? "" : ".." + type.high.to_string());
    case Form::bitstring: return fmt::format("<<_:{}, _:_*{}>>", type.low.to_string(), type.high.to_string());
    case Form::variable: return variable_text(type.name);
    case Form::inferred: return "_";
    case Form::named:
    case Form::local: return qualified(type.module, type.name) + "(" + types_text(parts) + ")";
    case Form::union_of: return types_text(parts, " | ");
    case Form::intersection: return "(" + types_text(parts, ") and (") + ")";
    case Form::negation: return "not (" + types_text(parts) + ")";
    case Form::tuple: return "{" + types_text(parts) + "}";
    case Form::map: return "#{" + types_text(parts) + "}";
    case Form::required: return types_text(parts, " := ");
    case Form::optional: return types_text(parts, " => ");
    case Form::structure: return "%" + atom_text(type.module) + "{" + types_text(parts) + "}";
    case Form::record: return "#" + qualified(type.module, type.name) + "{" + types_text(parts) + "}";
    case Form::field: return atom_text(type.name) + " :: " + types_text(parts);
    case Form::arrow:
      return "fun((" + types_text(parts.first(parts.size() - 1)) + ") -> " + type_text(parts.back()) + ")";
    case Form::any_arity: return "fun((...) -> " + types_text(parts) + ")";
  }
  return "";
}

}  // namespace printing

std::string print(const Module& module) {
  using namespace printing;
  std::string text = fmt::format("{} module {}", module.language == Language::erlang ? "Erlang" : "Elixir",
                                 atom_text(module.name));
  text += module.files.empty() ? "\n" : " in " + in_quotes(module.files.front()) + "\n";
  if (!module.missing_debug_info.empty()) {
    text += "% no debug info: " + in_quotes(module.missing_debug_info) + "\n";
    text += names_line("exports", module.exports, module.name) +
            names_line("imports", module.imports, module.name);
  }
  text += attribute_lines(module) + unsupported_lines(module.unsupported);
  text += joined(module.records, "", record_line) + joined(module.types, "", type_line);
  for (const Spec& callback : module.callbacks) text += spec_line("callback", callback);
  for (const Spec& spec : module.specs) text += spec_line("spec", spec);
  for (const Function& function : module.functions) text += function_text(function, module);
  return text;
}

}  // namespace beamty::core

#include "checker/messages/type_text.hpp"

#include <algorithm>

#include "checker/messages/names.hpp"
#include "checker/program/builtin_types.hpp"

namespace beamty::checker {
namespace {

using types::Syntax;

constexpr std::size_t kWidth = 160;
constexpr std::size_t kExactWidth = 2000;
/// `id() :: integer()` must not rename every integer.
constexpr std::size_t kNamedFromLength = 24;

}  // namespace

TypeText::TypeText(const ModuleInfo& module, Syntax syntax, bool strict)
    : module_(module), syntax_(syntax), strict_(strict) {
  for (const TypeAlias& alias : module.aliases()) {
    if (alias.record == nullptr) {
      add_name(alias, names_);
    } else if (!alias.record->native) {
      types::RecordLayout& layout =
          records_.emplace_back(types::RecordLayout{alias.name(), {}, fields_of(alias, strict).declared});
      for (const core::RecordField& field : alias.record->fields) layout.fields.push_back(field.name);
    }
  }
  if (module.is_elixir()) names_.push_back({common().module, "module()"});
  names_.push_back({*builtin_type("iodata"_atom, {}, term()), "iodata()"});
  names_.push_back({*builtin_type("iolist"_atom, {}, term()), "iolist()"});
}

void TypeText::add_name(const TypeAlias& alias, std::vector<types::NamedType>& names) const {
  if (alias.definition == nullptr || !alias.definition->parameters.empty()) return;
  const Type type = resolve_alias(alias, strict_);
  const bool is_abstract = alias.definition->visibility != core::TypeDefinition::Visibility::transparent;
  const auto is_long = [&] {
    return atoms_of(type).value_or(std::vector<Atom>{}).size() > 4 ||
           print(resolve_alias(alias, false),
                 {.syntax = Syntax::erlang, .show_dynamic = false, .width = kWidth})
                   .size() >= kNamedFromLength;
  };
  const auto is_worth_naming = [&] {
    const Type plain = resolve_alias(alias, false);
    return size_of(plain) > 8 || has_recursion(plain) || (is_abstract && size_of(plain) > 3) || is_long();
  };
  if (alias.is_worth_naming.get(alias.question(), is_worth_naming)) {
    names.push_back(
        {type, written_type_name(alias.module->name, alias.name(), module_.name, syntax_) + "()"});
  }
}

void TypeText::collect_names(const TypeSyntax& syntax, const ModuleInfo& owner, int depth,
                             std::vector<types::NamedType>& names) {
  const TypeAlias* alias = find_alias(syntax, owner);
  if (alias != nullptr && alias->definition != nullptr && collected_.insert(alias).second) {
    add_name(*alias, names);
    if (depth > 0) collect_names(alias->definition->body, *alias->module, depth - 1, names);
  }
  for (const TypeSyntax& child : syntax.children) collect_names(child, owner, depth, names);
}

void TypeText::add_names_from(const FunctionInfo& function) {
  if (function.spec != nullptr) add_names_from(*function.spec, {function.module});
}

void TypeText::add_names_from(const core::Spec& spec, const Scope& scope) {
  std::vector<types::NamedType> found;
  for (const core::SpecArm& arm : spec.arms) {
    for (const TypeSyntax& parameter : arm.parameters) collect_names(parameter, *scope.module, 1, found);
    collect_names(arm.result, *scope.module, 1, found);
    for (const core::Constraint& constraint : arm.constraints)
      collect_names(constraint.type, *scope.module, 1, found);
  }
  names_.insert(names_.begin(), found.begin(), found.end());
}

void TypeText::keep_compilable_names() {
  std::vector<types::NamedType> kept(names_.end() - 2, names_.end());
  for (const TypeAlias& alias : module_.aliases()) {
    if (alias.origin == Origin::spec) add_name(alias, kept);
  }
  names_ = std::move(kept);
}

std::string TypeText::brief(Type type, bool shows_sizes) const {
  return print(type, {.syntax = syntax_,
                      .names = names_,
                      .records = records_,
                      .show_dynamic = false,
                      .width = kWidth,
                      .show_sizes = shows_sizes,
                      .module = module_.name});
}

std::string TypeText::row(Type tuples, bool shows_sizes) const {
  constexpr std::size_t kRowLimit = 4;
  std::vector<std::string> rows;
  for (const types::TupleShape& shape : tuple_shapes(tuples)) {
    std::string text;
    for (const Type element : shape.elements)
      text += (text.empty() ? "" : ", ") + brief(element, shows_sizes);
    rows.push_back("(" + text + ")");
  }
  std::sort(rows.begin(), rows.end());
  std::string all;
  for (std::size_t index = 0; index < rows.size() && index <= kRowLimit; ++index) {
    all += (index == 0 ? "" : " or ") + (index == kRowLimit ? "..." : rows[index]);
  }
  return all;
}

std::string TypeText::exact(Type type) const {
  return print(type, {.syntax = syntax_, .names = names_, .width = kExactWidth, .module = module_.name});
}

std::string TypeText::typespec(Type type) const {
  return print(
      type,
      {.syntax = syntax_, .names = names_, .show_dynamic = false, .as_typespec = true, .show_sizes = false});
}

}  // namespace beamty::checker

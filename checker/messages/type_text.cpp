#include "checker/messages/type_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/messages/names.hpp"
#include "checker/program/builtin_types.hpp"
#include "checker/program/protocols.hpp"

namespace beamty::checker {
namespace {

using types::Syntax;

constexpr std::size_t kWidth = 160;
/// `id() :: integer()` must not rename every integer.
constexpr std::size_t kNamedFromLength = 24;
constexpr std::size_t kRowLimit = 4;
/// A longer text says enough without what its names stand for.
constexpr std::size_t kLongestDefined = 72;

/// The built-in names that say more than the types that they stand for.
constexpr std::array kTellingNames{"module"_atom, "node"_atom,       "timeout"_atom, "mfa"_atom,
                                   "arity"_atom,  "identifier"_atom, "struct"_atom,  "string"_atom};

bool is_name(const TypeSyntax& syntax) {
  return syntax.form == TypeSyntax::Form::named || syntax.form == TypeSyntax::Form::local;
}

/// Those inside come first.
void collect_parts(const TypeSyntax& syntax, std::vector<const TypeSyntax*>& parts) {
  for (const TypeSyntax& child : syntax.children) collect_parts(child, parts);
  if (is_name(syntax)) parts.push_back(&syntax);
}

}  // namespace

TypeText::TypeText(const ModuleInfo& module, Syntax syntax, bool strict)
    : module_(module), syntax_(syntax), strict_(strict) {
  for (const TypeAlias& alias : module.aliases()) {
    if (alias.record == nullptr) {
      add_name(alias, aliases_);
    } else if (!alias.record->native) {
      types::RecordLayout& layout =
          records_.emplace_back(types::RecordLayout{alias.name(), {}, fields_of(alias, strict).declared});
      for (const core::RecordField& field : alias.record->fields) layout.fields.push_back(field.name);
    }
  }
  if (module.is_elixir()) aliases_.push_back({common().module, "module()"});
  aliases_.push_back({*builtin_type("iodata"_atom, {}, term()), "iodata()"});
  aliases_.push_back({*builtin_type("iolist"_atom, {}, term()), "iolist()"});
  if (!module.is_elixir()) return;
  for (const Atom protocol :
       {"Elixir.Enumerable"_atom, "Elixir.Collectable"_atom, "Elixir.String.Chars"_atom})
    add_protocol(protocol);
}

void TypeText::add_protocol(Atom protocol) {
  const Type all = upper(implementations_of(protocol, module_));
  const std::string name = type_name(protocol, "t"_atom) + "()";
  const auto is_known = [&](const types::NamedType& named) { return named.name == name; };
  if (all == term() || std::any_of(protocols_.begin(), protocols_.end(), is_known)) return;
  protocols_.push_back({all, name, size_of(all) > 8});
  // What has been dispatched on may also be a struct that is out of sight.
  if (all != common().structure && !is_only(all, types::kMap))
    protocols_.push_back({with_any_struct(all), name, false});
  if (protocol == "Elixir.Enumerable"_atom) protocols_.push_back({upper(enumerable_of(all, term())), name});
}

std::string TypeText::type_name(Atom module, Atom name) const {
  if (syntax_ != Syntax::signature) return written_type_name(module, name, module_.name, syntax_);
  return (module == Atom{} ? "" : atom(module) + ".") + signature_name(name);
}

std::string TypeText::name_of_type(const types::TypeLabel& label) const {
  if (label.module == Atom{}) return plain_name(label.name, syntax_) + "()";
  if (label.is_record || (must_compile_ && label.module != module_.name)) return {};
  for (const TypeAlias& alias : module_.program->module(label.module).aliases()) {
    if (alias.definition == nullptr || alias.name() != label.name) continue;
    if (alias.origin == Origin::builtin || (must_compile_ && alias.origin != Origin::spec)) break;
    std::string arguments;
    for (std::size_t count = alias.definition->parameters.size(); count > 0; --count)
      arguments += count > 1 ? "term(), " : "term()";
    return fmt::format("{}({})", type_name(label.module, label.name), arguments);
  }
  return {};
}

bool TypeText::has_struct(Atom module) const {
  const core::Module* definition = module_.program->module(module).core;
  return definition != nullptr && definition->struct_fields;
}

void TypeText::add_name(const TypeAlias& alias, Names& names) {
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
    names.push_back({type, type_name(alias.module->name, alias.name()) + "()"});
    if (alias.origin == Origin::builtin) internal_.insert(names.back().name);
  }
}

std::optional<types::NamedType> TypeText::name_at(const TypeSyntax& syntax, const Scope& scope) const {
  const ModuleInfo* owner = find_protocol(syntax, *scope.module);
  const TypeAlias* alias = find_alias(syntax, *scope.module);
  if (alias != nullptr && alias->origin != Origin::builtin) owner = alias->module;
  const bool is_telling = is_builtin_name(syntax) && std::find(kTellingNames.begin(), kTellingNames.end(),
                                                               syntax.name) != kTellingNames.end();
  if (owner == nullptr && !is_telling) return std::nullopt;
  std::string arguments;
  for (const TypeSyntax& child : syntax.children) {
    const Type argument = resolve(child, scope);
    arguments += (arguments.empty() ? "" : ", ") +
                 (syntax_ == Syntax::signature ? signature(argument, 0, true) : declared(argument));
  }
  return types::NamedType{
      resolve(syntax, scope),
      fmt::format("{}({})", type_name(owner != nullptr ? owner->name : Atom{}, syntax.name), arguments)};
}

void TypeText::add_declared(const TypeSyntax& syntax, const Scope& scope) {
  std::vector<const TypeSyntax*> parts;
  collect_parts(syntax, parts);
  Types meanings;
  for (const TypeSyntax* part : parts) meanings.push_back(upper(resolve(*part, scope)));
  for (std::size_t index = 0; index < parts.size(); ++index) {
    // In `{id(), integer()}`, neither name is right for both.
    bool is_ambiguous = false;
    for (std::size_t other = 0; other < parts.size(); ++other) {
      is_ambiguous |= meanings[other] == meanings[index] && (parts[other]->name != parts[index]->name ||
                                                             parts[other]->module != parts[index]->module);
    }
    if (auto named = is_ambiguous ? std::nullopt : name_at(*parts[index], scope))
      declared_.push_back(std::move(*named));
  }
}

void TypeText::collect_names(const TypeSyntax& syntax, const ModuleInfo& owner, int depth, Names& names) {
  const TypeAlias* alias = find_alias(syntax, owner);
  if (alias != nullptr && alias->definition != nullptr && collected_.insert(alias).second) {
    add_name(*alias, names);
    if (depth > 0) collect_names(alias->definition->body, *alias->module, depth - 1, names);
  }
  if (const ModuleInfo* protocol = find_protocol(syntax, owner)) add_protocol(protocol->name);
  if (is_name(syntax) && !syntax.children.empty() && depth > 0) {
    auto named = name_at(syntax, {&owner, Origin::spec, strict_});
    if (named && (size_of(named->type) > 8 || has_recursion(named->type)))
      instances_.push_back(std::move(*named));
  }
  for (const TypeSyntax& child : syntax.children) collect_names(child, owner, depth, names);
}

void TypeText::add_names_from(const FunctionInfo& function) {
  if (function.spec != nullptr) add_names_from(*function.spec, {function.module});
}

void TypeText::add_names_from(const core::Spec& spec, const Scope& scope) {
  Names found;
  for (const core::SpecArm& arm : spec.arms) {
    for (const TypeSyntax& parameter : arm.parameters) collect_names(parameter, *scope.module, 1, found);
    collect_names(arm.result, *scope.module, 1, found);
    for (const core::Constraint& constraint : arm.constraints)
      collect_names(constraint.type, *scope.module, 1, found);
  }
  aliases_.insert(aliases_.begin(), found.begin(), found.end());
}

void TypeText::keep_compilable_names() {
  Names kept(aliases_.end() - 2, aliases_.end());
  for (const TypeAlias& alias : module_.aliases()) {
    if (alias.origin == Origin::spec) add_name(alias, kept);
  }
  aliases_ = std::move(kept);
  must_compile_ = true;
}

TypeText::Names TypeText::usable_names(bool with_declared) const {
  Names names;
  for (const Names* group : {&declared_, &protocols_, &aliases_, &instances_}) {
    if (group == &declared_ && !with_declared) continue;
    for (const types::NamedType& named : *group) {
      if (internal_.contains(named.name)) continue;
      const Type bound = upper(named.type);
      if (bound != named.type && (keeps_dynamic_ || syntax_ == Syntax::signature)) names.push_back(named);
      names.push_back({bound, named.name, named.names_members});
    }
  }
  return names;
}

std::string TypeText::for_reading(Type type, Look look, bool with_declared, bool unfolds) const {
  const bool shows_dynamic = keeps_dynamic_ && look.manner != types::Manner::pattern;
  const Names names = usable_names(with_declared);
  return print(shows_dynamic ? type : upper(type), {.syntax = syntax_,
                                                    .names = names,
                                                    .records = records_,
                                                    .show_dynamic = false,
                                                    .width = look.width != 0 ? look.width : kWidth,
                                                    .show_sizes = look.shows_sizes,
                                                    .module = module_.name,
                                                    .manner = look.manner,
                                                    .unfolds = unfolds,
                                                    .dynamic_is_term = !shows_dynamic});
}

std::string TypeText::brief(Type type, Look look) const { return for_reading(type, look, false, false); }

std::string TypeText::declared(Type type, Look look) const { return for_reading(type, look, true, false); }

std::string TypeText::definition(const std::string& text, Type type, Look look) const {
  const auto is_used = [&](const types::NamedType& named) {
    return text.find(named.name.substr(0, named.name.size() - 1)) != std::string::npos;
  };
  if (text.size() > kLongestDefined || text.starts_with("iodata()") || text.starts_with("iolist()") ||
      std::any_of(protocols_.begin(), protocols_.end(), is_used))
    return {};
  const std::string unfolded = for_reading(type, look, text != brief(type, look), true);
  const bool is_reordered = std::is_permutation(text.begin(), text.end(), unfolded.begin(), unfolded.end());
  // `Date.t()` is `%Date{}`, of course.
  const bool is_own_struct =
      text.ends_with(".t()") && unfolded.starts_with("%" + text.substr(0, text.size() - 4) + "{");
  return is_reordered || is_own_struct ? "" : unfolded;
}

std::string TypeText::with_definition(const std::string& text, Type type, Look look) const {
  const std::string unfolded = definition(text, type, look);
  return unfolded.empty() ? text : text + ", which is " + unfolded;
}

std::string TypeText::row(Type tuples, Look look) const {
  std::vector<std::string> rows;
  for (const types::TupleShape& shape : tuple_shapes(tuples)) {
    std::string text;
    for (const Type element : shape.elements)
      text += (text.empty() ? "" : ", ") + (upper(element) == term() ? "_" : brief(element, look));
    rows.push_back("(" + text + ")");
  }
  std::sort(rows.begin(), rows.end());
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  std::string all;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (index == kRowLimit || all.size() > kWidth) return all + " or ...";
    all += (index == 0 ? "" : " or ") + rows[index];
  }
  return all;
}

std::string TypeText::signature(Type type, std::size_t width, bool shows_sizes) const {
  const Names names = usable_names(true);
  return print(type, {.syntax = syntax_,
                      .names = names,
                      .width = width,
                      .show_sizes = shows_sizes,
                      .manner = types::Manner::plain,
                      .declarations = this});
}

std::string TypeText::typespec(Type type, std::size_t width) const {
  const Names names = usable_names(false);
  return print(upper(type), {.syntax = syntax_,
                             .names = names,
                             .records = records_,
                             .show_dynamic = false,
                             .as_typespec = true,
                             .width = width,
                             .show_sizes = false,
                             .manner = types::Manner::plain,
                             .declarations = this});
}

std::string TypeText::in_format_1(Type type, bool shows_sizes) const {
  return print(type, {.syntax = syntax_,
                      .names = aliases_,
                      .records = records_,
                      .show_dynamic = false,
                      .width = kWidth,
                      .show_sizes = shows_sizes,
                      .module = module_.name});
}

}  // namespace beamty::checker

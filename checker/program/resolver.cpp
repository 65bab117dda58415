// Recursion. An alias that can reach itself becomes a lazy `types::recursive` node. Inside its
// definition, a field such as `t() | nil` would have to unfold `t()` at once, so each such field becomes
// a lazy node too. Which aliases are recursive is a fact of the reference graph, so the result does not
// depend on which alias was asked for first.
#include "checker/program/resolver.hpp"

#include <algorithm>
#include <string>

#include "checker/program/builtin_types.hpp"
#include "checker/program/implementers.hpp"
#include "checker/program/protocols.hpp"
#include "checker/program/rows.hpp"
#include "checker/support/components.hpp"
#include "checker/support/function_ref.hpp"
#include "checker/types/fields.hpp"

namespace beamty::checker {
namespace {

using Form = TypeSyntax::Form;
using Bindings = SmallVector<Binding, 4>;

/// The instances of `t(a) = {t({a})}` never repeat. One whose argument was wrapped this often is given up on.
constexpr std::uint32_t kMostWrappings = 6;
constexpr std::uint64_t kBitSizeLimit = std::uint64_t{1} << 40U;

const ModuleInfo* visible_module(Atom name, const ModuleInfo& user) {
  return name == Atom{} || name == user.name ? &user : &user.program->module(name);
}

bool is_other_release(const ModuleInfo& module, const ModuleInfo& user) {
  return &module != &user && user.program->is_other_release(module.name, user.name);
}

void collect_references(const TypeSyntax& syntax, const ModuleInfo& user,
                        std::vector<const TypeAlias*>& found) {
  if (const TypeAlias* alias = find_alias(syntax, user)) {
    Reader::note(alias->question().key);
    found.push_back(alias);
  } else if (const ModuleInfo* protocol = find_protocol(syntax, user)) {
    Reader::note(protocol->question(Facet::implementations).key);
  } else if (syntax.form == Form::structure) {
    visible_module(syntax.module, user);
  }
  for (const TypeSyntax& child : syntax.children) collect_references(child, user, found);
}

/// A recursive type unfolds inside the algebra, once, for whoever is first. So all that it may read then is
/// noted here.
std::vector<const TypeAlias*> references_of(const TypeAlias* alias) {
  const Reader reader(alias->question());
  std::vector<const TypeAlias*> found;
  if (alias->record == nullptr) {
    collect_references(alias->definition->body, *alias->module, found);
    return found;
  }
  for (const core::RecordField& field : alias->record->fields) {
    if (field.type) collect_references(*field.type, *alias->module, found);
  }
  return found;
}

bool is_recursive(const TypeAlias& alias) {
  using Recursion = TypeAlias::Recursion;
  Reader::note(alias.question().key);
  const auto is_settled = [](const TypeAlias* other) { return other->recursion != Recursion::unknown; };
  if (!is_settled(&alias)) {
    settle_components(&alias, references_of, is_settled, [&](auto members, bool is_cyclic) {
      const std::lock_guard guard(alias.module->program->component_lock());
      if (is_settled(members.front())) return;
      for (const TypeAlias* member : members) member->recursion = is_cyclic ? Recursion::yes : Recursion::no;
    });
  }
  return alias.recursion == Recursion::yes;
}

/// Whether a wanted part can be reached from `syntax` without passing a constructor.
bool has_unguarded(const TypeSyntax& syntax, const ModuleInfo& user,
                   FunctionRef<bool(const TypeSyntax&, const ModuleInfo&)> is_wanted,
                   std::vector<const TypeAlias*>& seen) {
  if (is_wanted(syntax, user)) return true;
  const auto is_in = [&](const TypeSyntax& child) { return has_unguarded(child, user, is_wanted, seen); };
  if (syntax.form == Form::union_of || syntax.form == Form::intersection || syntax.form == Form::negation) {
    return std::any_of(syntax.children.begin(), syntax.children.end(), is_in);
  }
  const TypeAlias* alias = find_alias(syntax, user);
  if (alias == nullptr || alias->definition == nullptr) return false;
  // An argument is unguarded if the parameter that it stands for is.
  for (std::size_t index = 0; index < syntax.children.size(); ++index) {
    const auto is_parameter = [&](const TypeSyntax& part, const ModuleInfo&) {
      return part.form == Form::variable && part.name == alias->definition->parameters[index];
    };
    std::vector<const TypeAlias*> own{alias};
    if (is_in(syntax.children[index]) &&
        has_unguarded(alias->definition->body, *alias->module, is_parameter, own))
      return true;
  }
  if (std::find(seen.begin(), seen.end(), alias) != seen.end()) return false;
  seen.push_back(alias);
  return has_unguarded(alias->definition->body, *alias->module, is_wanted, seen);
}

const Binding* find_binding(Atom variable, const Scope& scope) {
  const auto found = std::find_if(scope.bindings.begin(), scope.bindings.end(),
                                  [&](const Binding& binding) { return binding.variable == variable; });
  return found == scope.bindings.end() ? nullptr : &*found;
}

/// Whether the type may be, or have to unfold, a recursive type that is being defined.
bool is_unfinished(const TypeSyntax& syntax, const Scope& scope) {
  if (!scope.in_recursive_definition) return false;
  const auto any_child = [&] {
    return std::any_of(syntax.children.begin(), syntax.children.end(),
                       [&](const TypeSyntax& child) { return is_unfinished(child, scope); });
  };
  switch (syntax.form) {
    case Form::variable: {
      const Binding* binding = find_binding(syntax.name, scope);
      return binding != nullptr && binding->is_unfinished;
    }
    case Form::union_of:
    case Form::intersection:
    case Form::negation: return any_child();
    case Form::named:
    case Form::local:
    case Form::record: {
      if (is_builtin_name(syntax) && is_list_name(syntax.name)) return false;
      const TypeAlias* alias = find_alias(syntax, *scope.module);
      return (alias != nullptr && is_recursive(*alias)) || any_child();
    }
    default: return false;
  }
}

/// For an argument in a recursive definition; nothing if it holds no parameter.
std::optional<std::uint32_t> wrappings_of(const TypeSyntax& syntax, const Scope& scope) {
  if (!scope.in_recursive_definition) return std::nullopt;
  if (syntax.form == Form::variable) {
    const Binding* binding = find_binding(syntax.name, scope);
    return binding != nullptr ? std::optional(binding->wrappings) : std::nullopt;
  }
  std::optional<std::uint32_t> most;
  for (const TypeSyntax& child : syntax.children) most = std::max(most, wrappings_of(child, scope));
  // `t(a | nil)` soon repeats.
  return most && syntax.form != Form::union_of ? *most + 1 : most;
}

std::uint64_t hash_of_syntax(const TypeSyntax& syntax) {
  std::uint64_t hash = hash_combine(static_cast<std::uint64_t>(syntax.form), hash_of(syntax.module));
  hash = hash_combine(hash_combine(hash_combine(hash, hash_of(syntax.name)), syntax.low.hash()),
                      syntax.high.hash());
  for (const TypeSyntax& child : syntax.children) hash = hash_combine(hash, hash_of_syntax(child));
  return hash_combine(hash, syntax.children.size());
}

/// The one lazy node for `subject` in this scope.
Type lazy_node(std::uint64_t subject, const Scope& scope, const std::function<Type(const Scope&)>& define,
               types::TypeLabel label = {}) {
  std::uint64_t identity = hash_combine(subject, hash_of(scope.module->name));
  identity = hash_combine(identity, static_cast<std::uint64_t>(scope.origin) * 2 + (scope.strict ? 1 : 0));
  for (const Binding& binding : scope.bindings) {
    identity = hash_combine(hash_combine(identity, hash_of(binding.variable) + 2 * binding.wrappings +
                                                       (binding.is_unfinished ? 1 : 0)),
                            hash_of(binding.type));
  }
  return scope.module->program->unique_instance(identity, [&] {
    const std::vector<Binding> bindings(scope.bindings.begin(), scope.bindings.end());
    const auto unfold = [scope, bindings, define](Type) {
      return define({scope.module, scope.origin, scope.strict, bindings, true});
    };
    return types::recursive(identity, unfold, label);
  });
}

/// A type directly under a constructor.
Type resolve_field(const TypeSyntax& syntax, const Scope& scope) {
  if (syntax.children.empty() || !is_unfinished(syntax, scope)) return resolve(syntax, scope);
  return lazy_node(hash_of_syntax(syntax), scope,
                   [&syntax](const Scope& later) { return resolve(syntax, later); });
}

/// A map's key or a list's terminator, which constructors look into at once.
Type resolve_eagerly(const TypeSyntax& syntax, const Scope& scope) {
  return is_unfinished(syntax, scope) ? dynamic() : resolve(syntax, scope);
}

Types resolve_fields(std::span<const TypeSyntax> children, const Scope& scope) {
  Types resolved;
  for (const TypeSyntax& child : children) resolved.push_back(resolve_field(child, scope));
  return resolved;
}

Type resolve_record(const TypeAlias& alias, std::span<const TypeSyntax> overrides, const Scope& user) {
  const Scope scope{alias.module, Origin::spec, user.strict, {}, is_recursive(alias)};
  Types fields;
  for (const core::RecordField& field : alias.record->fields) {
    const auto override = std::find_if(overrides.begin(), overrides.end(),
                                       [&](const TypeSyntax& given) { return given.name == field.name; });
    if (override != overrides.end()) {
      fields.push_back(resolve_field(override->children.at(0), user));
    } else {
      fields.push_back(field.type ? resolve_field(*field.type, scope) : scope.anything());
    }
  }
  return record_type(alias, fields);
}

Atom brand_of(const TypeAlias& alias) {
  const bool is_opaque = alias.definition->visibility == core::TypeDefinition::Visibility::opaque;
  return intern((is_opaque ? "o" : "n") + std::string(name_of(alias.module->name)) + '\0' +
                std::string(name_of(alias.name())));
}

Type resolve_definition(const TypeAlias& alias, const Scope& scope) {
  types::StepBudget::spend(1);
  if (alias.record != nullptr) return resolve_record(alias, {}, scope);
  const Type body = resolve(alias.definition->body, scope);
  const bool is_transparent = alias.definition->visibility == core::TypeDefinition::Visibility::transparent;
  return is_transparent ? body : branded(brand_of(alias), body);
}

Type instantiate(const TypeAlias& alias, const Bindings& bindings, bool strict) {
  const bool recursive = is_recursive(alias);
  bool has_unfinished = false;
  for (const Binding& binding : bindings) {
    has_unfinished = has_unfinished || binding.is_unfinished;
    if (!recursive) continue;
    if (binding.wrappings > kMostWrappings) throw types::BudgetExhausted();
  }
  const Scope scope{alias.module, alias.origin, strict, bindings, has_unfinished};
  if (!recursive) return resolve_definition(alias, scope);
  if (is_ill_founded(alias)) return dynamic();
  return lazy_node(hash_of(alias.name()) + (alias.record != nullptr ? 1 : 0), scope,
                   [&alias](const Scope& later) { return resolve_definition(alias, later); },
                   {alias.module->name, alias.name(), alias.record != nullptr});
}

Type resolve_builtin(const TypeSyntax& syntax, const Scope& scope) {
  Types arguments;
  for (const TypeSyntax& child : syntax.children) {
    arguments.push_back(arguments.empty() ? resolve_field(child, scope) : resolve_eagerly(child, scope));
  }
  return builtin_type(syntax.name, arguments, scope.anything()).value_or(dynamic());
}

/// Not inside a recursive type, which unfolds where nothing notes what it reads.
Type resolve_implementation(const TypeSyntax& syntax, const Scope& scope) {
  const ModuleInfo* behaviour =
      scope.origin != Origin::spec ? find_implemented(syntax, *scope.module) : nullptr;
  if (behaviour == nullptr) return dynamic();
  if (scope.in_recursive_definition) return gradual(kAnyAtom);
  return implementers_of(*behaviour, resolve_fields(syntax.children, scope));
}

Type resolve_name(const TypeSyntax& syntax, const Scope& scope) {
  if (is_builtin_name(syntax)) return resolve_builtin(syntax, scope);
  if (const ModuleInfo* protocol = find_protocol(syntax, *scope.module)) {
    const Type all = implementations_of(*protocol);
    const bool has_elements = protocol->name == "Elixir.Enumerable"_atom && syntax.children.size() == 1;
    if (!has_elements)
      return scope.origin == Origin::spec && !scope.strict ? with_dynamic_contents(all) : all;
    const Type element = resolve_eagerly(syntax.children[0], scope);
    return element == dynamic() ? with_dynamic_contents(all) : enumerable_of(all, element);
  }
  const TypeAlias* alias = find_alias(syntax, *scope.module);
  if (alias == nullptr) return resolve_implementation(syntax, scope);
  if (syntax.children.empty()) {
    return !scope.in_recursive_definition && is_endless(*alias) ? dynamic()
                                                                : resolve_alias(*alias, scope.strict);
  }
  if (alias->record != nullptr) return resolve_record(*alias, syntax.children, scope);
  Bindings bindings;
  for (std::size_t index = 0; index < syntax.children.size(); ++index) {
    const TypeSyntax& argument = syntax.children[index];
    bindings.push_back({alias->definition->parameters[index], resolve_field(argument, scope),
                        is_unfinished(argument, scope), wrappings_of(argument, scope).value_or(0)});
  }
  return instantiate(*alias, bindings, scope.strict);
}

Type resolve_map(const TypeSyntax& syntax, const Scope& scope) {
  const TypeSyntax* row = row_of(syntax);
  std::vector<types::MapEntry> entries;
  for (const TypeSyntax& entry : syntax.children) {
    if (&entry == row) return map_override(resolve_eagerly(entry, scope), entries);
    const TypeSyntax& key = entry.children.at(0);
    entries.push_back({resolve_eagerly(key, scope), resolve_field(entry.children.at(1), scope),
                       entry.form == Form::optional || key.form == Form::variable});
  }
  // In `#{Key => Value, _ => _}` a variable or dynamic key stands for some keys, not for all of its type.
  for (std::size_t index = 0; index < entries.size() && !scope.in_recursive_definition; ++index) {
    const Type key = entries[index].key;
    if (syntax.children[index].children[0].form != Form::variable && !is_gradual(key)) continue;
    for (std::size_t later = index + 1; later < entries.size() && !is_field_key(key); ++later) {
      if (!is_field_key(entries[later].key) && overlaps(key, entries[later].key)) {
        entries[index].value |= entries[later].value;
      }
    }
  }
  // Named keys override their domain, wherever they stand.
  std::stable_partition(entries.begin(), entries.end(),
                        [](const types::MapEntry& entry) { return is_field_key(entry.key); });
  return types::map(entries);
}

/// `%Module{key: t}` in a signature: its other fields hold anything.
Type resolve_structure(const TypeSyntax& syntax, const Scope& scope) {
  const ModuleInfo& module = *visible_module(syntax.module, *scope.module);
  std::vector<types::MapEntry> entries{{types::atom("__struct__"_atom), types::atom(syntax.module)}};
  for (const TypeSyntax& entry : syntax.children) {
    entries.push_back(
        {resolve_eagerly(entry.children.at(0), scope), resolve_field(entry.children.at(1), scope)});
  }
  if (module.core == nullptr || !module.core->struct_fields) return open_map(entries);
  for (const Atom field : *module.core->struct_fields) entries.push_back({types::atom(field), term()});
  return types::map(entries);
}

Type resolve_bitstring(const TypeSyntax& syntax) {
  if (syntax.name != Atom{}) return types::string_literal(name_of(syntax.name));
  const auto is_sane = [](Integer size) {
    return size >= 0 && size < static_cast<std::int64_t>(kBitSizeLimit);
  };
  if (!is_sane(syntax.low) || !is_sane(syntax.high)) return gradual(kAnyBitstring);
  return types::bitstring(static_cast<std::uint64_t>(syntax.low.small()),
                          static_cast<std::uint64_t>(syntax.high.small()));
}

}  // namespace

bool is_ill_founded(const TypeAlias& alias) {
  std::vector<const TypeAlias*> seen;
  const auto is_target = [&](const TypeSyntax& syntax, const ModuleInfo& user) {
    return find_alias(syntax, user) == &alias;
  };
  return alias.definition != nullptr && is_recursive(alias) &&
         has_unguarded(alias.definition->body, *alias.module, is_target, seen);
}

bool is_endless(const TypeAlias& alias) {
  return alias.origin == Origin::spec && is_recursive(alias) && is_empty(resolve_alias(alias, false));
}

bool is_builtin_name(const TypeSyntax& syntax) {
  // Elixir compiles `keyword()` and its like to types of the module `elixir`.
  return syntax.form == Form::named && (syntax.module == Atom{} || syntax.module == "elixir"_atom) &&
         is_builtin_type(syntax.name, syntax.children.size());
}

const ModuleInfo* find_protocol(const TypeSyntax& syntax, const ModuleInfo& user) {
  if ((syntax.form != Form::named && syntax.form != Form::local) || syntax.name != "t"_atom) return nullptr;
  const ModuleInfo* module = visible_module(syntax.module, user);
  return module->core != nullptr && module->core->is_protocol && !is_other_release(*module, user) ? module
                                                                                                  : nullptr;
}

const TypeAlias* find_alias(const TypeSyntax& syntax, const ModuleInfo& user) {
  if (syntax.form != Form::named && syntax.form != Form::local && syntax.form != Form::record) return nullptr;
  if (is_builtin_name(syntax) || find_protocol(syntax, user) != nullptr) return nullptr;
  const ModuleInfo& module = *visible_module(syntax.module, user);
  const TypeAlias* alias = syntax.form == Form::record ? module.record(syntax.name)
                                                       : module.type(syntax.name, syntax.children.size());
  return alias != nullptr && alias->origin == Origin::spec && is_other_release(module, user) ? nullptr
                                                                                             : alias;
}

Type resolve(const TypeSyntax& syntax, const Scope& scope) {
  switch (syntax.form) {
    case Form::atom: return types::atom(syntax.name);
    case Form::range: return types::integer_range(syntax.low, syntax.high);
    case Form::bitstring: return resolve_bitstring(syntax);
    case Form::variable: {
      const Binding* binding = find_binding(syntax.name, scope);
      return binding != nullptr ? binding->type : scope.anything();
    }
    case Form::named:
    case Form::local:
    case Form::record: return resolve_name(syntax, scope);
    case Form::union_of: {
      Types members;
      for (const TypeSyntax& child : syntax.children) members.push_back(resolve(child, scope));
      return types::union_of(members);
    }
    case Form::intersection: {
      Type all = term();
      for (const TypeSyntax& child : syntax.children) all &= resolve(child, scope);
      return all;
    }
    case Form::negation: return gradual_negation(resolve(syntax.children.at(0), scope));
    case Form::tuple: return types::tuple(resolve_fields(syntax.children, scope));
    case Form::map: return resolve_map(syntax, scope);
    case Form::structure: return resolve_structure(syntax, scope);
    case Form::arrow: {
      Types parts = resolve_fields(syntax.children, scope);
      const Type result = parts.back();
      parts.pop();
      return arrow(parts, result);
    }
    case Form::any_arity: return with_dynamic_contents(kAnyFunction);
    default: return dynamic();
  }
}

Type resolve_alias(const TypeAlias& alias, bool strict) {
  Reader::note(alias.question().key);
  std::atomic<Type>& known = alias.instance.at(strict ? 1 : 0);
  Type type = known.load(std::memory_order_acquire);
  if (type != none()) return type;
  const Reader reader(alias.question());
  Bindings bindings;
  if (alias.definition != nullptr) {
    for (const Atom parameter : alias.definition->parameters) bindings.push_back({parameter, dynamic()});
  }
  type = instantiate(alias, bindings, strict);
  known.store(type, std::memory_order_release);
  return type;
}

const RecordFields& fields_of(const TypeAlias& record, bool strict) {
  return record.fields.at(strict ? 1 : 0).get(record.question(), [&] {
    const Scope scope{record.module, Origin::spec, strict};
    RecordFields fields;
    for (const core::RecordField& field : record.record->fields) {
      const Type declared = field.type ? resolve(*field.type, scope) : scope.anything();
      const bool starts_undefined = !field.has_default && !record.record->native;
      fields.declared.push_back(declared);
      fields.trusted.push_back(starts_undefined ? upper(declared) | common().undefined : upper(declared));
    }
    return fields;
  });
}

const RecordShape& shape_of(const TypeAlias& record) {
  return record.shape.get(record.question(), [&] {
    const std::vector<core::RecordField>& fields = record.record->fields;
    RecordShape shape{.any = record_type(record, std::vector<Type>(fields.size(), term()))};
    for (std::size_t position = 0; position < fields.size(); ++position)
      shape.positions.emplace(fields[position].name, position);
    return shape;
  });
}

Type record_type(const TypeAlias& record, std::span<const Type> fields) {
  if (record.record->native) {
    std::vector<types::MapEntry> entries;
    for (std::size_t index = 0; index < fields.size(); ++index) {
      entries.push_back({types::atom(record.record->fields[index].name), fields[index]});
    }
    return types::native_record(record.module->name, record.name(), entries);
  }
  SmallVector<Type, 32> elements{types::atom(record.name())};
  elements.append(fields);
  return types::tuple(elements);
}

Brand parse_brand(Atom brand) {
  const std::string_view text = name_of(brand);
  const std::size_t separator = text.find('\0');
  return {intern(text.substr(1, separator - 1)), intern(text.substr(separator + 1)), text.front() == 'o'};
}

}  // namespace beamty::checker

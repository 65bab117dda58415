#include "checker/program/protocols.hpp"

#include <string>

namespace beamty::checker {
namespace {

Type struct_key() { return types::atom("__struct__"_atom); }

Type dispatched_to(Atom target) {
  switch (target) {
    case "Elixir.Any"_atom: return none();  // only for deriving, unless the protocol falls back to it
    case "Elixir.Atom"_atom: return kAnyAtom;
    case "Elixir.BitString"_atom: return kAnyBitstring;
    case "Elixir.Float"_atom: return kAnyFloat;
    case "Elixir.Function"_atom: return kAnyFunction;
    case "Elixir.Integer"_atom: return kAnyInteger;
    case "Elixir.List"_atom: return kAnyList;
    case "Elixir.Map"_atom: return kAnyMap - common().structure;
    case "Elixir.PID"_atom: return of_kinds(types::kPid);
    case "Elixir.Port"_atom: return of_kinds(types::kPort);
    case "Elixir.Reference"_atom: return of_kinds(types::kReference);
    case "Elixir.Tuple"_atom: return kAnyTuple;
    default: return struct_named(target);
  }
}

Type collect_implementations(const ModuleInfo& protocol) {
  if (protocol.core->falls_back_to_any) return term();
  // Dispatch goes by name alone, so the names suffice and no implementation is loaded.
  const std::string prefix = std::string(name_of(protocol.name)) + ".";
  std::vector<Type> members;
  for (const Atom module : protocol.program->modules_under(protocol.name)) {
    const std::string_view target = name_of(module).substr(prefix.size());
    const bool is_alias = !target.empty() && target.front() >= 'A' && target.front() <= 'Z';
    members.push_back(dispatched_to(intern(is_alias ? "Elixir." + std::string(target) : target)));
  }
  // A library's protocol may be meant for its users to implement.
  return members.empty() ? dynamic() : union_of(members);
}

Type elements_of_map(const types::MapShape& shape) {
  const Type whole = types::map(shape.entries);
  const types::MapLookup name = map_lookup(whole, struct_key());
  if (!name.may_be_absent && may_be(name.value, types::kAtom)) {
    if (single_atom(name.value) == "Elixir.Range"_atom) {
      // The bounds may be either way round, and are rarely needed: only `integer()` is promised statically.
      return gradual(kAnyInteger);
    }
    if (single_atom(name.value) != "Elixir.MapSet"_atom) return dynamic();
    const Type members = map_lookup(whole, types::atom("map"_atom)).value;
    return is_only(members, types::kMap) ? map_keys(members) : dynamic();
  }
  // A map of unknown contents may be any struct.
  if (shape.is_gradual && may_be(name.value, types::kAtom) && is_subtype(kAnyAtom, upper(name.value))) {
    return dynamic();
  }
  Type pairs;
  for (const types::MapEntry& entry : shape.entries) pairs |= tuple({entry.key, entry.value});
  return size_of(pairs) > 64 ? tuple({map_keys(whole), map_values(whole)}) : pairs;
}

}  // namespace

Type implementations_of(const ModuleInfo& protocol) {
  return protocol.implementations.get(protocol.question(Facet::implementations),
                                      [&] { return collect_implementations(protocol); });
}

Type implementations_of(Atom protocol, const ModuleInfo& user) {
  const ModuleInfo& module = user.program->module(protocol);
  const bool usable = module.core != nullptr && module.core->is_protocol &&
                      !user.program->is_other_release(protocol, user.name);
  return usable ? implementations_of(module) : dynamic();
}

Type enumerable_of(Type enumerables, Type element) {
  if (is_gradual(enumerables)) return enumerables;
  const Type range = struct_named("Elixir.Range"_atom);
  const Type set = struct_named("Elixir.MapSet"_atom);
  std::vector<types::MapEntry> entries;
  for (const types::TupleShape& pair : tuple_shapes(element & tuple({term(), term()}))) {
    entries.push_back({pair.elements[0], pair.elements[1], true});
  }
  const types::MapEntry members{element, term(), true};
  // Streams and other structs do not tell their elements, so those are dynamic.
  const Type opaque = ((enumerables & common().structure) - range - set) | (enumerables & kAnyFunction);
  return list(element) | (types::map(entries) - common().structure) |
         (set & map_with(types::atom("map"_atom), types::map({&members, 1}))) |
         gradual(may_be(element, types::kInteger) ? opaque | range : opaque);
}

Type enumerated_elements(Type type) {
  if (type == dynamic()) return type;
  Type elements = list_elements(type);
  if (may_be(type, types::kFunction)) elements |= dynamic();
  for (const types::MapShape& shape : map_shapes(type)) {
    const Type found = elements_of_map(shape);
    elements |= shape.is_gradual ? gradual(found) : found;
  }
  return elements;
}

std::optional<std::vector<Atom>> struct_names(Type type) {
  const types::MapLookup name = map_lookup(type, struct_key());
  if (name.may_be_absent || name.value == none() || !is_only(name.value, types::kAtom)) return std::nullopt;
  return atoms_of(name.value);
}

Type without_plain_maps(Type type) {
  if (!may_be(type, types::kMap) || atoms_of(map_lookup(type, struct_key()).value)) return type;
  return type - common().structure;
}

}  // namespace beamty::checker

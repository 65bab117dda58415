#include <algorithm>

#include "core_erlang/declarations.hpp"

namespace beamty::core {
namespace {

// Options are multiplied by functions. Dialyzer has about 30.
constexpr std::size_t kDialyzerOptionLimit = 64;

/// What nested lists hold, in order; anything else stands for itself.
std::vector<const Term*> flatten(const Term& value) {
  std::vector<const Term*> leaves;
  std::vector<const Term*> pending{&value};
  while (!pending.empty()) {
    const Term* term = pending.back();
    pending.pop_back();
    if (!term->is_list()) {
      leaves.push_back(term);
      continue;
    }
    for (std::size_t index = term->count; index > 0; --index) pending.push_back(&(*term)[index - 1]);
  }
  return leaves;
}

/// `{Name, Arity}` in `module`, or `{Module, Name, Arity}`.
std::optional<FunctionName> function_name(const Term& term, Atom module) {
  if (!term.is_tuple(2) && !term.is_tuple(3)) return std::nullopt;
  const Term& name = term[term.count - 2];
  const Term& arity = term[term.count - 1];
  if (!term[0].is_atom() || !name.is_atom() || !arity.is_integer()) return std::nullopt;
  return FunctionName{term.count == 3 ? term[0].atom() : module, name.atom(),
                      position_number<std::uint8_t>(arity)};
}

void add_functions(std::vector<FunctionName>& functions, const Term& value, Atom module) {
  for (const Term* entry : flatten(value)) {
    if (const auto function = function_name(*entry, module)) functions.push_back(*function);
  }
}

void add_optional_calls(Module& module, const Term& value) {
  for (const Term* entry : flatten(value)) {
    if (entry->is_atom()) module.optional_calls.push_back({entry->atom()});
    if (entry->is_tuple(3)) add_functions(module.optional_calls, *entry, module.name);
  }
}

void add_dialyzer_options(Module& module, const Term& entry) {
  if (entry.is_atom()) module.dialyzer_options.push_back({entry.atom()});
  if (!entry.is_tuple(2)) return;
  std::vector<FunctionName> functions;
  add_functions(functions, entry[1], module.name);
  const std::vector<const Term*> options = flatten(entry[0]);
  for (const Term* option : std::span(options).first(std::min(options.size(), kDialyzerOptionLimit))) {
    if (!option->is_atom()) continue;
    for (const FunctionName& function : functions) {
      module.dialyzer_options.push_back({option->atom(), function.name, function.arity});
    }
  }
}

/// A value that is not text is passed on as printed, for the signature parser to complain about.
std::string signature_text(const Term& value) {
  constexpr std::size_t kQuotedLength = 200;
  try {
    return value.text();
  } catch (const beam::FormatError&) {
    return value.to_string(kQuotedLength);
  }
}

void add_signatures(Module& module, const Term& value, std::uint32_t line) {
  const bool is_several = value.is_list() && (value.count == 0 || !value[0].is_integer());
  for (const Term& entry : is_several ? value.list() : Terms(&value, 1)) {
    module.signatures.push_back({signature_text(entry), line});
  }
}

Atom atom_under(const Term& options, Atom key) {
  const Term* value = options.is_list() ? options.find(key) : nullptr;
  return value != nullptr && value->is_atom() ? value->atom() : Atom{};
}

}  // namespace

void read_attribute(Module& module, Atom name, const Term& value, std::uint32_t line) {
  switch (name) {
    case "behaviour"_atom:
    case "behavior"_atom:
      for (const Term* entry : flatten(value)) {
        if (entry->is_atom()) module.behaviours.push_back({entry->atom(), line != 0 ? line : module.line});
      }
      break;
    case "dialyzer"_atom:
      for (const Term* entry : flatten(value)) add_dialyzer_options(module, *entry);
      break;
    case "compile"_atom:
      for (const Term* entry : flatten(value)) {
        if (entry->is_tagged("no_warn_undefined"_atom, 2)) add_optional_calls(module, (*entry)[1]);
      }
      break;
    case "beamty"_atom: add_signatures(module, value, line); break;
    case "on_load"_atom: add_functions(module.entry_points, value, module.name); break;
    case "nifs"_atom: add_functions(module.native_functions, value, module.name); break;
    case "ignore_xref"_atom: add_optional_calls(module, value); break;
    case "__protocol__"_atom:
      module.is_protocol = true;
      module.falls_back_to_any = atom_under(value, "fallback_to_any"_atom) == "true"_atom;
      break;
    case "__impl__"_atom:
      module.implements_protocol = atom_under(value, "protocol"_atom);
      module.implements_for = atom_under(value, "for"_atom);
      break;
    default: break;
  }
}

}  // namespace beamty::core

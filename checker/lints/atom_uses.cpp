#include "checker/lints/atom_uses.hpp"

#include <algorithm>

#include "checker/program/program.hpp"

namespace beamty::checker {
namespace {

using core::Kind;
using core::TypeSyntax;
using Role = AtomUse::Role;
using Counts = std::unordered_map<Atom, AtomCount>;

void add_atoms(const TypeSyntax& syntax, std::vector<Atom>& atoms) {
  if (syntax.form == TypeSyntax::Form::atom) atoms.push_back(syntax.name);
  for (const TypeSyntax& child : syntax.children) add_atoms(child, atoms);
}

void add_atoms(const core::Spec& spec, std::vector<Atom>& atoms) {
  for (const core::SpecArm& arm : spec.arms) {
    for (const TypeSyntax& parameter : arm.parameters) add_atoms(parameter, atoms);
    for (const core::Constraint& constraint : arm.constraints) add_atoms(constraint.type, atoms);
    add_atoms(arm.result, atoms);
  }
}

/// The position of the key, if the function looks one up.
std::optional<std::size_t> key_position(const core::FunctionName& function) {
  const std::string_view name = name_of(function.name);
  const bool reads = name.starts_with("get") || name.starts_with("fetch") || name.starts_with("pop") ||
                     name == "find" || name == "take" || name == "is_key" || name == "has_key?";
  switch (function.module) {
    case "erlang"_atom: return name == "map_get" || name == "is_map_key" ? std::optional(0U) : std::nullopt;
    case "lists"_atom: return name == "keyfind" || name == "keysearch" ? std::optional(0U) : std::nullopt;
    case "maps"_atom:
    case "proplists"_atom: return reads ? std::optional(0U) : std::nullopt;
    case "Elixir.Access"_atom:
    case "Elixir.Keyword"_atom:
    case "Elixir.Map"_atom: return reads ? std::optional(1U) : std::nullopt;
    default: return std::nullopt;
  }
}

Role role_of_argument(const core::FunctionName& function, std::size_t index) {
  const Atom name = function.module == "erlang"_atom ? function.name : Atom{};
  if (name == "=:="_atom || name == "=="_atom || name == "=/="_atom || name == "/="_atom)
    return Role::compared;
  return key_position(function) == index ? Role::read_key : Role::value;
}

std::uint32_t place_in(const core::Node& parent, std::size_t index) {
  if (parent.kind == Kind::pair && index == 0) return AtomUse::kAsKey;
  return parent.kind == Kind::tuple ? static_cast<std::uint32_t>(parent.child_count << 16U | index) : 0;
}

/// `role` and `place` are those of an atom at `id`.
void visit(const FunctionInfo& function, NodeId id, Role role, std::uint32_t place,
           std::unordered_map<Atom, std::vector<AtomUse>>& uses) {
  types::StepBudget::spend(1);
  const core::Function& body = *function.body;
  const core::Node& node = body[id];
  if (node.kind == Kind::atom || node.kind == Kind::dot) {
    const Role own = node.kind == Kind::dot ? Role::read_key : role;
    if (const auto found = uses.find(node.atom()); found != uses.end())
      found->second.push_back({&function, id, own, own == Role::read_key ? AtomUse::kAsKey : place});
  }
  const bool is_pattern = role == Role::in_clause || role == Role::in_match;
  for (std::size_t index = 0; index < node.child_count; ++index) {
    Role inner = is_pattern ? role : Role::value;
    if (node.kind == Kind::clause && index < node.value) inner = Role::in_clause;
    if (node.kind == Kind::match && index == 0) inner = Role::in_match;
    if (node.kind == Kind::pair && index == 0 && !is_pattern)
      inner = node.has(core::exact) ? Role::read_key : Role::written_key;
    if (node.kind == Kind::call) inner = role_of_argument(body.callees[node.value], index);
    visit(function, body.child(id, index), inner, place_in(node, index), uses);
  }
}

}  // namespace

std::uint32_t letter_sum(std::string_view name) {
  std::uint32_t sum = 0;
  for (const char letter : name)
    sum += static_cast<std::uint32_t>(hash_combine(0, static_cast<std::uint8_t>(letter)));
  return sum;
}

std::vector<Atom> atoms_in_types(const core::Module& module) {
  std::vector<Atom> atoms;
  for (const core::Spec& spec : module.specs) add_atoms(spec, atoms);
  for (const core::Spec& spec : module.callbacks) add_atoms(spec, atoms);
  for (const core::TypeDefinition& type : module.types) add_atoms(type.body, atoms);
  for (const core::RecordDefinition& record : module.records) {
    for (const core::RecordField& field : record.fields) {
      if (field.type) add_atoms(*field.type, atoms);
    }
  }
  std::sort(atoms.begin(), atoms.end());
  return {atoms.begin(), std::unique(atoms.begin(), atoms.end())};
}

Counts count_atoms(const core::Module& module) {
  Counts counts;
  for (const core::Function& function : module.functions) {
    counts[function.name].is_declared = true;
    for (const core::Node& node : function.nodes) {
      if (node.kind == Kind::atom || node.kind == Kind::dot) ++counts[node.atom()].in_code;
    }
  }
  for (const Atom atom : atoms_in_types(module)) counts[atom].is_declared = true;
  for (const core::RecordDefinition& record : module.records) {
    counts[record.name].is_declared = true;
    for (const core::RecordField& field : record.fields) counts[field.name].is_declared = true;
  }
  return counts;
}

void find_uses(const ModuleInfo& module, std::unordered_map<Atom, std::vector<AtomUse>>& uses) {
  for (const FunctionInfo& function : module.functions) {
    if (function.body != nullptr) visit(function, function.body->root, Role::value, 0, uses);
  }
}

}  // namespace beamty::checker

#include "checker/lints/atom_uses.hpp"

#include <algorithm>

#include "checker/program/program.hpp"
#include "checker/signatures/roles.hpp"
#include "checker/support/budget.hpp"

namespace beamty::checker {
namespace {

using core::Kind;
using core::TypeSyntax;
using Role = AtomUse::Role;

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

Role role_of_argument(const core::FunctionName& function, std::size_t index) {
  if (has_role(function, FunctionRole::equality) || has_role(function, FunctionRole::inequality))
    return Role::compared;
  if (role_of(function, FunctionRole::reads_option) == index) return Role::read_option;
  return role_of(function, FunctionRole::reads_key) == index ? Role::read_key : Role::value;
}

std::uint32_t place_in(const core::Node& parent, std::size_t index) {
  if (parent.kind == Kind::pair && index == 0) return AtomUse::kAsKey;
  return parent.kind == Kind::tuple ? static_cast<std::uint32_t>(parent.child_count << 16U | index)
                                    : AtomUse::kAnywhere;
}

/// `role` and `place` are those of an atom at `id`.
void visit(const FunctionInfo& function, NodeId id, Role role, std::uint32_t place, AtomUses& uses) {
  Budget::spend(1);
  const core::Function& body = *function.body;
  const core::Node& node = body[id];
  if (node.kind == Kind::atom || node.kind == Kind::dot) {
    const Role own = node.kind == Kind::dot ? Role::read_key : role;
    if (const auto found = uses.find(node.atom()); found != uses.end())
      found->second.push_back({&function, id, own, own >= Role::read_key ? AtomUse::kAsKey : place});
  }
  const bool is_pattern = role == Role::in_clause || role == Role::in_match;
  for (std::size_t index = 0; index < node.child_count; ++index) {
    const NodeId child = body.child(id, index);
    Role inner = is_pattern ? role : Role::value;
    if (node.kind == Kind::clause && index < node.value) inner = Role::in_clause;
    if (node.kind == Kind::match && index == 0) inner = Role::in_match;
    if (node.kind == Kind::pair && index == 0 && !is_pattern)
      inner = node.has(core::exact) ? Role::read_key : Role::written_key;
    if (node.kind == Kind::call && body[child].kind == Kind::atom)
      inner = role_of_argument(body.callees[node.value], index);
    visit(function, child, inner, place_in(node, index), uses);
  }
}

}  // namespace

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

AtomCounts count_atoms(const core::Module& module) {
  AtomCounts counts;
  for (const core::Function& function : module.functions) {
    counts[function.name].is_name = true;
    for (const core::Node& node : function.nodes) {
      if (node.kind == Kind::atom || node.kind == Kind::dot) ++counts[node.atom()].in_code;
    }
  }
  for (const Atom atom : atoms_in_types(module)) counts[atom].is_in_types = true;
  for (const core::RecordDefinition& record : module.records) {
    counts[record.name].is_name = true;
    for (const core::RecordField& field : record.fields) counts[field.name].is_field = true;
  }
  return counts;
}

void find_uses(const ModuleInfo& module, AtomUses& uses) {
  for (const FunctionInfo& function : module.functions()) {
    if (function.body != nullptr) visit(function, function.body->root, Role::value, AtomUse::kAnywhere, uses);
  }
}

}  // namespace beamty::checker

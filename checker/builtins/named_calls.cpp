#include "checker/builtins/named_calls.hpp"

#include <algorithm>

#include "checker/signatures/roles.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

constexpr std::array kApplyingRoles{FunctionRole::applies, FunctionRole::applies_after_one,
                                    FunctionRole::applies_remotely};

/// `parts` start with a module, a name and a list.
std::optional<NamedCall> spelt_out(const core::Function& body, std::span<const NodeId> parts,
                                   SourceOf source_of) {
  if (parts.size() < 3) return std::nullopt;
  const core::Node& module = body[source_of(parts[0])];
  const core::Node& name = body[source_of(parts[1])];
  const NodeId list = source_of(parts[2]);
  if (module.kind != Kind::atom || name.kind != Kind::atom || body[list].kind != Kind::list ||
      body[list].has(core::has_tail))
    return std::nullopt;
  return NamedCall{{module.atom(), name.atom(), body[list].child_count}, body.children(list)};
}

bool is_one_of(const core::Node& node, std::initializer_list<Atom> atoms) {
  return node.kind == Kind::atom && std::find(atoms.begin(), atoms.end(), node.atom()) != atoms.end();
}

NodeId value_under(const core::Function& body, NodeId map, Atom key) {
  for (const NodeId pair : body.children(map)) {
    if (is_one_of(body[body.child(pair, 0)], {key})) return body.child(pair, 1);
  }
  return kNoNode;
}

}  // namespace

bool calls_by_name(const core::FunctionName& function) {
  return has_role(function, FunctionRole::starts) ||
         std::any_of(kApplyingRoles.begin(), kApplyingRoles.end(),
                     [&](FunctionRole role) { return has_role(function, role); });
}

std::optional<NamedCall> named_call_in(const core::Function& body, NodeId call, SourceOf source_of) {
  const core::FunctionName& callee = body.callees[body[call].value];
  const auto arguments = body.children(call);
  if (const auto position = role_of(callee, FunctionRole::starts); position && *position + 1 < callee.arity) {
    const core::Node& module = body[source_of(arguments[*position])];
    if (module.kind != Kind::atom) return std::nullopt;
    return NamedCall{{module.atom(), "init"_atom, 1}, arguments.subspan(*position + 1, 1)};
  }
  for (const FunctionRole role : kApplyingRoles) {
    const auto position = role_of(callee, role);
    std::optional<NamedCall> named =
        position ? spelt_out(body, arguments.subspan(*position), source_of) : std::nullopt;
    if (!named) continue;
    named->name.arity += role == FunctionRole::applies_after_one ? 1 : 0;
    named->is_remote = role == FunctionRole::applies_remotely;
    return named;
  }
  return std::nullopt;
}

std::optional<NamedCall> child_start_in(const core::Function& body, NodeId specification,
                                        SourceOf source_of) {
  const auto parts = body.children(specification);
  NodeId start = kNoNode;
  if (body[specification].kind == Kind::map) {
    if (value_under(body, specification, "id"_atom) != kNoNode)
      start = value_under(body, specification, "start"_atom);
  } else if (parts.size() == 6 && is_one_of(body[source_of(parts[4])], {"worker"_atom, "supervisor"_atom})) {
    start = parts[1];
  }
  if (start == kNoNode) return std::nullopt;
  start = source_of(start);
  const bool is_triple = body[start].kind == Kind::tuple && body[start].child_count == 3;
  return is_triple ? spelt_out(body, body.children(start), source_of) : std::nullopt;
}

}  // namespace beamty::checker

#include "checker/program/placeholders.hpp"

#include <algorithm>

#include "checker/signatures/roles.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

bool does_nothing(const core::Function& function, Atom module) {
  const auto is_inert = [&](const core::Node& node) {
    if (node.kind == Kind::call) return function.callees[node.value].module == module;
    if (node.kind == Kind::clause) {
      const auto id = static_cast<NodeId>(&node - function.nodes.data());
      const auto patterns = function.patterns(id);
      return function.guards(id).empty() &&
             std::all_of(patterns.begin(), patterns.end(), [&](NodeId pattern) {
               return function[pattern].kind == Kind::wildcard || function[pattern].kind == Kind::bind;
             });
    }
    return node.kind <= Kind::variable || node.kind == Kind::clauses;
  };
  return function.has_body() && std::all_of(function.nodes.begin(), function.nodes.end(), is_inert);
}

bool loads_code(const core::Function& function) {
  return std::any_of(function.callees.begin(), function.callees.end(), [](const core::FunctionName& callee) {
    return has_role(callee, FunctionRole::loads_code);
  });
}

bool passes_name(const core::Function& function, Atom name) {
  return std::any_of(function.nodes.begin(), function.nodes.end(),
                     [&](const core::Node& node) { return node.kind == Kind::atom && node.atom() == name; });
}

}  // namespace

bool is_stub(const core::Function& function) {
  return std::any_of(function.callees.begin(), function.callees.end(), [](const core::FunctionName& callee) {
    return callee.module == "erlang"_atom && callee.name == "nif_error"_atom;
  });
}

bool is_hollow(const core::Module& module) {
  const auto& functions = module.functions;
  return module.specs.empty() && module.behaviours.empty() &&
         std::all_of(functions.begin(), functions.end(),
                     [&](const core::Function& each) { return does_nothing(each, module.name); }) &&
         std::any_of(functions.begin(), functions.end(),
                     [](const core::Function& each) { return each.arity > 0; });
}

bool is_placeholder(const ModuleInfo& module) {
  return module.core != nullptr && module.is_placeholder.get(module.question(Facet::placeholder), [&] {
    Reader::note(key_of(Facet::header, module.name));
    if (module.standing.is_platform || !is_hollow(*module.core)) return false;
    bool is_named = false;
    bool has_loader = false;
    for (const Atom name : module.program->modules_of(module.standing.application)) {
      const ModuleInfo& other = module.program->module(name);
      if (other.core == nullptr || &other == &module) continue;
      for (const core::Function& function : other.whole().functions) {
        is_named = is_named || passes_name(function, module.name);
        has_loader = has_loader || loads_code(function);
      }
    }
    return is_named && has_loader;
  });
}

}  // namespace beamty::checker

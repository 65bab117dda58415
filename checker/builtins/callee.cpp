#include "checker/builtins/callee.hpp"

#include <algorithm>

#include "checker/builtins/named_calls.hpp"
#include "checker/program/placeholders.hpp"
#include "checker/signatures/roles.hpp"
#include "checker/support/similarity.hpp"

namespace beamty::checker {
namespace {

constexpr std::size_t kShortestMisspelt = 4;

/// Short names, and those like `sha256` and `sha512` or `fetch` and `fetch!`, are near each other on purpose.
bool is_slip_of(Atom name, std::span<const Atom> candidates) {
  const std::string_view text = name_of(name);
  const auto found = text.size() - (text.rfind('.') + 1) < kShortestMisspelt
                         ? std::nullopt
                         : closest_name(name, candidates, 1);
  const auto variant_of = [](std::string_view each) {
    std::string marks;
    std::copy_if(each.begin(), each.end(), std::back_inserter(marks),
                 [](char letter) { return letter == '!' || (letter >= '0' && letter <= '9'); });
    return marks;
  };
  return found && variant_of(text) == variant_of(name_of(*found));
}

bool asks_what_is_loaded(const core::FunctionName& name) {
  return has_role(name, FunctionRole::asks_what_is_loaded);
}

/// A module that implements a behaviour out of sight is a plug-in, and runs beside its host's modules.
bool may_come_with_host(Atom module, const ModuleInfo& user) {
  const auto is_out_of_sight = [&](const core::Behaviour& behaviour) {
    return behaviour.module != module && user.program->module(behaviour.module).core == nullptr;
  };
  return user.core != nullptr &&
         std::any_of(user.core->behaviours.begin(), user.core->behaviours.end(), is_out_of_sight);
}

void add_named_callees(const FunctionInfo& function, std::vector<Callee>& callees) {
  const core::Function& body = *function.body;
  if (std::none_of(body.callees.begin(), body.callees.end(), calls_by_name)) return;
  for (NodeId node = 0; node < body.nodes.size(); ++node) {
    if (body[node].kind != core::Kind::call) continue;
    const auto named = named_call_in(body, node, [](NodeId part) { return part; });
    if (!named) continue;
    const Callee callee = find_callee(named->name, *function.module);
    if (callee.function != nullptr && callee.function->exported) callees.push_back(callee);
  }
}

}  // namespace

bool is_missing_module(Atom module, const ModuleInfo& user) {
  // Where not all is in sight, a name one slip away from a module that is there is still no other library.
  return (user.program->is_surely_absent(module, user.name) && !may_come_with_host(module, user)) ||
         is_misspelt(module, user);
}

bool is_left_to_host(const Callee& callee, const ModuleInfo& user) {
  const Atom module = callee.name.module;
  return callee.status == Callee::Status::unknown && user.program->module(module).core == nullptr &&
         user.program->is_surely_absent(module, user.name);
}

bool is_misspelt(Atom module, const ModuleInfo& user) {
  const ModuleInfo& missing = user.program->module(module);
  const Atom meant = missing.lookalike.get(missing.question(Facet::lookalike), [&] {
    const std::vector<Atom> modules = user.program->modules_under({});
    return is_slip_of(module, modules) ? *closest_name(module, modules, 1) : Atom{};
  });
  return meant != Atom{} && !user.program->is_other_release(meant, user.name);
}

Callee find_callee(const core::FunctionName& name, const ModuleInfo& caller) {
  Callee callee{name, Callee::Status::known, find_builtin(name)};
  if (callee.has_rule()) return callee;
  const bool is_local = name.module == caller.name;
  const ModuleInfo& module = is_local ? caller : caller.program->module(name.module);

  const FunctionInfo* function = module.function(name.name, name.arity);
  const bool is_trusted =
      module.core != nullptr && (is_local || !caller.program->is_other_release(name.module, caller.name));
  if (!is_trusted) {
    const bool is_ours =
        function != nullptr && (function->origin == Origin::builtin || function->origin == Origin::signature);
    const bool is_absent = module.core == nullptr && is_missing_module(name.module, caller);
    callee.function = is_ours ? function : nullptr;
    if (!is_ours) callee.status = is_absent ? Callee::Status::undefined_module : Callee::Status::unknown;
  } else if (!is_local && (function == nullptr || function->spec == nullptr) && is_placeholder(module)) {
    callee.status = Callee::Status::replaced;
  } else if (function != nullptr && (function->exported || is_local)) {
    callee.function = function;
  } else {
    // A module may answer for any function that it lacks.
    const bool catches_all = module.function("$handle_undefined_function"_atom, 2) != nullptr;
    callee.status = catches_all || callee.builtin != nullptr ? Callee::Status::unknown
                                                             : Callee::Status::undefined_function;
  }
  return callee;
}

const std::vector<Callee>& callees_of(const FunctionInfo& function) {
  return function.callees.get(function.question(Facet::callees), [&] {
    std::vector<Callee> callees;
    callees.reserve(function.body->callees.size());
    for (const core::FunctionName& name : function.body->callees)
      callees.push_back(find_callee(name, *function.module));
    add_named_callees(function, callees);
    return callees;
  });
}

bool is_optional_call(const core::FunctionName& name, const ModuleInfo& caller, const core::Function* body) {
  const auto is_declared_optional = [&](const core::FunctionName& optional) {
    return optional == name ||
           ((optional.module == name.module || optional.module == "all"_atom) && optional.name == Atom{});
  };
  const auto asks = [](const std::vector<core::FunctionName>& called) {
    return std::any_of(called.begin(), called.end(), asks_what_is_loaded);
  };
  const core::Module& module = *caller.core;
  if (std::any_of(module.optional_calls.begin(), module.optional_calls.end(), is_declared_optional))
    return true;
  const auto names_callee = [&](const core::Node& node) {
    return node.kind == core::Kind::atom && (node.atom() == name.name || node.atom() == name.module);
  };
  if (body != nullptr)
    return asks(body->callees) && std::any_of(body->nodes.begin(), body->nodes.end(), names_callee);
  const core::Module& whole = caller.whole();
  return asks(whole.imports) || std::any_of(whole.functions.begin(), whole.functions.end(),
                                            [&](const core::Function& each) { return asks(each.callees); });
}

bool has_known_callers(const FunctionInfo& function) {
  if (function.exported || function.body == nullptr || function.name.arity == 0 ||
      function.origin == Origin::signature)
    return false;
  const std::vector<core::FunctionName>& entries = function.module->core->entry_points;
  return std::find(entries.begin(), entries.end(), function.name) == entries.end();
}

bool is_misspelt(const core::FunctionName& name, const ModuleInfo& caller) {
  std::vector<Atom> names;
  for (const core::FunctionName& exported : caller.program->module(name.module).whole().exports) {
    if (exported.arity == name.arity) names.push_back(exported.name);
  }
  return is_slip_of(name.name, names);
}

bool has_wrong_arity(const core::FunctionName& name, const FunctionInfo& caller) {
  const auto has_other_arity = [&](const std::vector<core::FunctionName>& names) {
    return std::any_of(names.begin(), names.end(), [&](const core::FunctionName& other) {
      return other.module == name.module && other.name == name.name && other.arity != name.arity;
    });
  };
  return has_other_arity(caller.module->program->module(name.module).whole().exports) &&
         !has_other_arity(caller.body->callees);
}

}  // namespace beamty::checker

#include "checker/inference/callee.hpp"

#include <algorithm>

namespace beamty::checker {
namespace {

bool asks_what_is_loaded(const core::FunctionName& name) {
  switch (name.module) {
    case kErlang:
      return name.name == "function_exported"_atom || name.name == "module_loaded"_atom ||
             name.name == "is_builtin"_atom;
    case "code"_atom:
      return name.name == "ensure_loaded"_atom || name.name == "is_loaded"_atom || name.name == "which"_atom ||
             name.name == "load_file"_atom || name.name == "load_binary"_atom;
    case "Elixir.Kernel"_atom: return name.name == "function_exported?"_atom;
    case "Elixir.Code"_atom: return name_of(name.name).find("loaded") != std::string_view::npos ||
                                    name_of(name.name).starts_with("ensure_compiled");
    default: return false;
  }
}

}  // namespace

Callee find_callee(const core::FunctionName& name, const ModuleInfo& caller) {
  Callee callee{name, Callee::Status::known, find_builtin(name)};
  if (callee.has_rule()) return callee;
  const bool is_local = name.module == caller.name;
  const ModuleInfo& module = is_local ? caller : caller.program->module(name.module);
  ModuleSource& source = caller.program->source();
  const FunctionInfo* function = module.function(name.name, name.arity);
  const bool is_trusted = module.core != nullptr && (is_local || !source.is_other_release(name.module, caller.name));
  if (!is_trusted) {
    const bool is_ours = function != nullptr && (function->origin == Origin::builtin || function->origin == Origin::signature);
    const bool is_absent = module.core == nullptr && source.is_surely_absent(name.module, caller.name);
    callee.function = is_ours ? function : nullptr;
    if (!is_ours) callee.status = is_absent ? Callee::Status::undefined_module : Callee::Status::unknown;
  } else if (function != nullptr && (function->exported || is_local)) {
    callee.function = function;
  } else {
    // A module may answer for any function that it lacks.
    const bool catches_all = module.function("$handle_undefined_function"_atom, 2) != nullptr;
    callee.status = catches_all || callee.builtin != nullptr ? Callee::Status::unknown : Callee::Status::undefined_function;
  }
  return callee;
}

const std::vector<Callee>& callees_of(const FunctionInfo& function) {
  return function.callees.get([&] {
    std::vector<Callee> callees;
    callees.reserve(function.body->callees.size());
    for (const core::FunctionName& name : function.body->callees) callees.push_back(find_callee(name, *function.module));
    return callees;
  });
}

bool is_optional_call(const core::FunctionName& name, const ModuleInfo& caller, const core::Function* body) {
  const auto is_declared_optional = [&](const core::FunctionName& optional) {
    return optional == name || (optional.module == name.module && optional.name == Atom{});
  };
  const std::vector<core::FunctionName>& called = body != nullptr ? body->callees : caller.core->imports;
  return std::any_of(caller.core->optional_calls.begin(), caller.core->optional_calls.end(), is_declared_optional) ||
         std::any_of(called.begin(), called.end(), asks_what_is_loaded);
}

}  // namespace beamty::checker

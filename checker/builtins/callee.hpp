// What a name in a call refers to.
#pragma once

#include "checker/builtins/builtin.hpp"
#include "checker/program/program.hpp"

namespace beamty::checker {

struct Callee {
  enum class Status : std::uint8_t {
    known,
    unknown,   // nothing can be said: it is out of sight, or of another release
    replaced,  // likewise: its module `is_placeholder`
    undefined_function,
    undefined_module,
  };

  core::FunctionName name;
  Status status = Status::known;
  const Builtin* builtin = nullptr;
  const FunctionInfo* function = nullptr;  // null if a rule serves, or it is not `known`

  bool has_rule() const { return builtin != nullptr && builtin->rule != nullptr; }
};

Callee find_callee(const core::FunctionName& name, const ModuleInfo& caller);
/// Parallel to the body's `callees`; those that it calls by name, as through `spawn/3`, follow.
const std::vector<Callee>& callees_of(const FunctionInfo& function);
/// Whether only its own module's code can call it, with arguments that are worth knowing.
bool has_known_callers(const FunctionInfo& function);
/// For a module that is not in sight: whether that is a fault of `user`.
bool is_missing_module(Atom module, const ModuleInfo& user);
/// Whether its module would be missing, if `user` were not taken for a plug-in whose host has it.
bool is_left_to_host(const Callee& callee, const ModuleInfo& user);
/// For a module that is not in sight: whether one whose name is one slip away is.
bool is_misspelt(Atom module, const ModuleInfo& user);
/// For an undefined function: whether its module exports one of that arity whose name is one slip away.
bool is_misspelt(const core::FunctionName& name, const ModuleInfo& caller);
/// For an undefined function: whether its module exports that name, and `caller` does not fall back on it.
bool has_wrong_arity(const core::FunctionName& name, const FunctionInfo& caller);
/// Whether the module says that the callee may be missing, or asks at run time: in `body` and by name, or if
/// that is null, anywhere.
bool is_optional_call(const core::FunctionName& name, const ModuleInfo& caller, const core::Function* body);

}  // namespace beamty::checker

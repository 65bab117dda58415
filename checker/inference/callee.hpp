// What a name in a call refers to.
#pragma once

#include "checker/builtins/builtin.hpp"
#include "checker/declared/program.hpp"

namespace beamty::checker {

struct Callee {
  enum class Status : std::uint8_t {
    known,
    unknown,  // nothing can be said: it is out of sight, or of another release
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
/// Parallel to the body's `callees`.
const std::vector<Callee>& callees_of(const FunctionInfo& function);
/// Whether the module says, or the function asks at run time, that the callee may be missing.
bool is_optional_call(const core::FunctionName& name, const ModuleInfo& caller, const core::Function* body);

}  // namespace beamty::checker

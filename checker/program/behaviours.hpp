// The callbacks that a module's behaviours ask for.
#pragma once

#include "checker/program/premise.hpp"
#include "checker/program/scheme.hpp"

namespace beamty::checker {

struct Callback {
  core::FunctionName name;  // in the behaviour's module
  Premise premise;
  std::vector<Type> parameters;  // over all arms
  Type result;
};

/// The behaviour's module, if it is in sight and of the release that `user` was built with.
const ModuleInfo* find_behaviour(Atom behaviour, const ModuleInfo& user);
std::vector<Callback> callbacks_implemented_by(const FunctionInfo& function, bool strict = false);
/// Whether OTP's own code fails on each of these results of a callback, whatever the callback's type says.
bool is_rejected_by_otp(const Premise& callback, Type result);

}  // namespace beamty::checker

#include "checker/verdicts/approximations.hpp"

#include <algorithm>

#include "checker/builtins/callee.hpp"
#include "checker/program/resolver.hpp"
#include "checker/summaries/worlds.hpp"

namespace beamty::checker {
namespace {

bool names_endless_type(const TypeSyntax& syntax, const ModuleInfo& user) {
  const TypeAlias* alias = syntax.children.empty() ? find_alias(syntax, user) : nullptr;
  return (alias != nullptr && is_endless(*alias)) ||
         std::any_of(syntax.children.begin(), syntax.children.end(),
                     [&](const TypeSyntax& child) { return names_endless_type(child, user); });
}

bool names_endless_type(const FunctionInfo& function) {
  const auto names_one = [&](const TypeSyntax& syntax) {
    return names_endless_type(syntax, *function.module);
  };
  return std::any_of(function.spec->arms.begin(), function.spec->arms.end(), [&](const core::SpecArm& arm) {
    return names_one(arm.result) || std::any_of(arm.parameters.begin(), arm.parameters.end(), names_one) ||
           std::any_of(arm.constraints.begin(), arm.constraints.end(),
                       [&](const core::Constraint& constraint) { return names_one(constraint.type); });
  });
}

}  // namespace

std::vector<Concession> concessions_in(const FunctionInfo& function) {
  const Analysis& analysis = analysis_of(function);
  std::vector<Concession> found;
  if (!analysis.unchecked.empty()) return found;
  if (analysis.gave_up_on_call) found.push_back(Concession::library_call);
  const std::vector<Callee>& callees = callees_of(function);
  if (std::any_of(callees.begin(), callees.end(),
                  [](const Callee& callee) { return callee.status == Callee::Status::replaced; }))
    found.push_back(Concession::placeholder);
  if (std::any_of(callees.begin(), callees.end(),
                  [&](const Callee& callee) { return is_left_to_host(callee, *function.module); }))
    found.push_back(Concession::host_module);
  if (function.spec != nullptr && names_endless_type(function)) found.push_back(Concession::endless_type);
  if (analysis.gave_up_on_recursion) found.push_back(Concession::recursive_result);
  if (analysis.gave_up_on_accumulator) found.push_back(Concession::accumulator);
  return found;
}

}  // namespace beamty::checker

#include "checker/program/behaviours.hpp"

#include <algorithm>

namespace beamty::checker {

const ModuleInfo* find_behaviour(Atom behaviour, const ModuleInfo& user) {
  const ModuleInfo& module = user.program->module(behaviour);
  return module.core == nullptr || user.program->is_other_release(behaviour, user.name) ? nullptr : &module;
}

std::vector<Callback> callbacks_implemented_by(const FunctionInfo& function, bool strict) {
  std::vector<Callback> found;
  if (!function.exported) return found;
  for (const core::Behaviour& behaviour : function.module->core->behaviours) {
    const ModuleInfo* module = find_behaviour(behaviour.module, *function.module);
    if (module == nullptr) continue;
    for (const core::Spec& spec : module->core->callbacks) {
      if (spec.name != function.name.name || spec.arity != function.name.arity || spec.arms.empty()) continue;
      const Scheme scheme = make_scheme(spec, {module, Origin::spec, strict});
      const Premise premise{.kind = Premise::Kind::callback, .module = module, .callback = &spec};
      Callback& callback =
          found.emplace_back(Callback{{module->name, spec.name, spec.arity}, premise, scheme.required});
      for (const Arm& arm : scheme.arms) callback.result |= arm.result.declared;
    }
  }
  return found;
}

bool is_rejected_by_otp(const Premise& callback, Type result) {
  if (callback.kind != Premise::Kind::callback) return false;
  for (const core::Spec* known : callback.module->builtin_callbacks) {
    if (known->name != callback.callback->name || known->arity != callback.callback->arity) continue;
    const Scheme scheme = make_scheme(*known, {callback.module, Origin::builtin});
    return std::none_of(scheme.arms.begin(), scheme.arms.end(),
                        [&](const Arm& arm) { return overlaps(result, arm.result.accepted); });
  }
  return false;
}

}  // namespace beamty::checker

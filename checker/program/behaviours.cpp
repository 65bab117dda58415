#include "checker/program/behaviours.hpp"

namespace beamty::checker {

const ModuleInfo* find_behaviour(Atom behaviour, const ModuleInfo& user) {
  const ModuleInfo& module = user.program->module(behaviour);
  return module.core == nullptr || user.program->source().is_other_release(behaviour, user.name) ? nullptr
                                                                                                 : &module;
}

std::vector<Callback> callbacks_implemented_by(const FunctionInfo& function) {
  std::vector<Callback> found;
  if (!function.exported) return found;
  for (const core::Behaviour& behaviour : function.module->core->behaviours) {
    const ModuleInfo* module = find_behaviour(behaviour.module, *function.module);
    if (module == nullptr) continue;
    for (const core::Spec& spec : module->core->callbacks) {
      if (spec.name != function.name.name || spec.arity != function.name.arity || spec.arms.empty()) continue;
      const Scheme scheme =
          make_scheme(spec, {module, Origin::spec, function.module->level == Level::strict});
      Callback& callback =
          found.emplace_back(Callback{{module->name, spec.name, spec.arity}, spec.optional, scheme.required});
      for (const Arm& arm : scheme.arms) callback.result |= arm.result.declared;
    }
  }
  return found;
}

}  // namespace beamty::checker

// The state is `dynamic()` to a callback, so any result that is just the state would pass. But `init/1` shows
// what sort of value it starts as, and that is no valid result.
#include "checker/lints/server_state.hpp"

#include "checker/lints/tail_positions.hpp"
#include "checker/program/behaviours.hpp"
#include "checker/program/scheme.hpp"
#include "checker/signatures/roles.hpp"
#include "checker/summaries/worlds.hpp"

namespace beamty::checker {
namespace {

Type first_state(const ModuleInfo& module) {
  const FunctionInfo* init = module.function("init"_atom, 1);
  if (init == nullptr || init->body == nullptr) return none();
  Type result = init->spec == nullptr ? analysis_of(*init).summary.result : none();
  if (init->spec != nullptr) {
    for (const Arm& arm : scheme_of(*init, false).arms) result |= arm.result.declared;
  }
  return upper(tuple_element(result & tuple_with(0, types::atom("ok"_atom)), 1));
}

void add_bare_states(const FunctionInfo& function, Atom behaviour, std::vector<BareState>& found) {
  const auto position = role_of({behaviour, function.name.name, function.name.arity}, FunctionRole::state);
  if (!position || function.body == nullptr) return;
  const std::vector<NodeId> returns = returns_of_parameter(*function.body, *position);
  const Type state = returns.empty() ? none() : first_state(*function.module);
  if (state == none()) return;
  for (const Callback& callback : callbacks_implemented_by(function)) {
    if (callback.name.module != behaviour || overlaps(state, callback.result)) continue;
    for (const NodeId node : returns)
      found.push_back({&function, node, callback.name, callback.result, state});
  }
}

}  // namespace

std::vector<BareState> bare_states_in(const ModuleInfo& module) {
  std::vector<BareState> found;
  for (const core::Behaviour& behaviour : module.core->behaviours) {
    for (const FunctionInfo& function : module.functions())
      add_bare_states(function, behaviour.module, found);
  }
  return found;
}

}  // namespace beamty::checker

// The state is `dynamic()` to a callback, so any result that is just the state would pass. But `init/1` shows
// what sort of value it starts as, and that is no valid result.
#include "checker/lints/server_state.hpp"

#include "checker/program/behaviours.hpp"
#include "checker/program/scheme.hpp"
#include "checker/summaries/analysis.hpp"
#include "checker/support/tail_positions.hpp"

namespace beamty::checker {
namespace {

std::optional<std::size_t> state_position(const core::FunctionName& callback) {
  if (callback.module != "gen_server"_atom && callback.module != "Elixir.GenServer"_atom) return std::nullopt;
  switch (callback.name) {
    case "handle_call"_atom: return 2;
    case "handle_cast"_atom:
    case "handle_continue"_atom:
    case "handle_info"_atom:
    case "code_change"_atom: return 1;
    default: return std::nullopt;
  }
}

Type first_state(const ModuleInfo& module) {
  const FunctionInfo* init = module.function("init"_atom, 1);
  if (init == nullptr || init->body == nullptr) return none();
  Type result = init->spec == nullptr ? analysis_of(*init).summary.result : none();
  if (init->spec != nullptr) {
    for (const Arm& arm : scheme_of(*init, false).arms) result |= arm.result.declared;
  }
  return upper(tuple_element(result & tuple_with(0, types::atom("ok"_atom)), 1));
}

}  // namespace

std::vector<Problem> bare_states_returned_by(const FunctionInfo& function) {
  std::vector<Problem> problems;
  for (const core::Behaviour& behaviour : function.module->core->behaviours) {
    const auto position = state_position({behaviour.module, function.name.name});
    if (!position || *position >= function.name.arity) continue;
    const std::vector<NodeId> returns = returns_of_parameter(*function.body, *position);
    const Type state = returns.empty() ? none() : first_state(*function.module);
    for (const Callback& callback :
         state == none() ? std::vector<Callback>() : callbacks_implemented_by(function)) {
      if (callback.name.module != behaviour.module || overlaps(state, callback.result)) continue;
      for (const NodeId node : returns) {
        problems.push_back({.fault = fault::CallbackResult{callback.name},
                            .node = node,
                            .expected = callback.result,
                            .given = state});
      }
    }
  }
  return problems;
}

}  // namespace beamty::checker

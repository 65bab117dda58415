// All the calls to a private function are in sight, so its parameters are the union of their arguments.
// Functions are typed callers first. In a cycle, parameters and results start at none() and grow for a few
// rounds, or become dynamic().
#include "checker/flow/argument_flow.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "checker/builtins/callee.hpp"
#include "checker/summaries/analysis.hpp"
#include "checker/summaries/worlds.hpp"
#include "checker/typing/environment.hpp"

namespace beamty::checker {
namespace {

constexpr int kFineGrowths = 2;
constexpr int kGrowths = 4;
/// A function called with more different arguments than this is general enough.
constexpr int kMostJoins = 32;
/// Larger cycles pass too much around to learn anything.
constexpr std::size_t kLargestCycle = 24;
/// With less to do, a layer is not worth sharing between threads.
constexpr std::size_t kSharedLayerNodes = 5000;

/// Only the kinds of a type and of its direct parts, so that it soon stops growing.
Type coarse(Type type) {
  const auto kinds_in = [](Type part) { return gradual(of_kinds(kinds_of(part))); };
  Types members{type & kAnyAtom, of_kinds(kinds_of(type) & ~(types::kAtom | types::kTuple))};
  for (types::TupleShape& shape : tuple_shapes(type)) {
    for (Type& element : shape.elements) element = single_atom(element) ? upper(element) : kinds_in(element);
    members.push_back(shape.open ? kAnyTuple : tuple(shape.elements));
  }
  return gradual(upper(join_types(members)));
}

/// A type on its way to a fixed point.
struct Growing {
  Type type;
  int joins = 0;
  int growths = 0;  // after it was first used

  /// Returns whether it changed.
  bool add(Type more, bool was_used) {
    if (type == dynamic() || (more != dynamic() && is_subtype(upper(more), upper(type)))) return false;
    if (more == dynamic() || (was_used ? ++growths > kGrowths : ++joins > kMostJoins)) {
      type = dynamic();
    } else if (was_used && (growths > kFineGrowths || has_recursion(more) || has_recursion(type))) {
      // Recursive types are not widened, and each round would multiply their intersections.
      type = join_types(std::array{coarse(type), coarse(more)});
    } else {
      const bool is_first = type == none();
      type = join_types(std::array{type, gradual(more)});
      if (was_used && !is_first) type = widen_for_fixed_point(type);
    }
    return true;
  }
};

struct State {
  std::vector<Growing> parameters;  // empty until it is called
  Growing result;
  bool is_stale = false;
  bool has_run = false;
  std::optional<Analysis> latest;  // if it has been typed again
  std::string unchecked;

  void receive(const PrivateCall& call) {
    is_stale = is_stale || parameters.empty();
    parameters.resize(call.arguments.size());
    for (std::size_t index = 0; index < parameters.size(); ++index) {
      // A helper may handle again what its callers have ruled out, so only what they do pass counts.
      const bool is_unknown = call.follows_failure || is_leftover(call.arguments[index]);
      is_stale = parameters[index].add(is_unknown ? dynamic() : call.arguments[index], has_run) || is_stale;
    }
  }
};

bool contains(const Component& component, const FunctionInfo* function) {
  return std::find(component.begin(), component.end(), function) != component.end();
}

bool uses_results_from(const FunctionInfo* function, const Component& component) {
  const std::vector<PrivateCall>& calls = analysis_of(*function).private_calls;
  return std::any_of(calls.begin(), calls.end(), [&](const PrivateCall& call) {
    return !call.is_tail && call.callee->spec == nullptr && contains(component, call.callee);
  });
}

class FlowSolver {
 public:
  FlowSolver(const std::vector<Layer>& layers, const Demands& demands, const RunOptions& options)
      : demands_(demands), options_(options) {
    for (const Layer& layer : layers) {
      for (const Component& component : layer) {
        for (const FunctionInfo* function : component) states_[function];
      }
    }
  }

  void settle(const Layer& layer, Flow& flow) {
    // The components of a layer touch only their own states, so threads can share it.
    std::size_t nodes = 0;
    for (const Component& component : layer) nodes += component[0]->body->nodes.size();
    layer[0][0]->module->program->for_each(layer.size(),
                                           nodes >= kSharedLayerNodes && options_.reliance == nullptr,
                                           [&](std::size_t index) { settle(layer[index]); });
    for (const Component& component : layer) {
      for (const FunctionInfo* function : component) {
        pass_on(function, component);
        State& state = states_.at(function);
        if (state.latest && !state.latest->problems.empty() && state.has_run)
          flow.problems[function] = std::move(state.latest->problems);
        if (!state.unchecked.empty()) flow.unchecked.emplace_back(function, state.unchecked);
        state.latest.reset();
      }
    }
  }

 private:
  const std::vector<PrivateCall>& calls_of(const FunctionInfo* function) const {
    const State& state = states_.at(function);
    return (state.latest ? *state.latest : analysis_of(*function)).private_calls;
  }

  void pass_on(const FunctionInfo* function, const Component& component) {
    const auto pass = [&](const PrivateCall& call) {
      const auto callee = states_.find(call.callee);
      if (callee != states_.end() && !contains(component, call.callee)) callee->second.receive(call);
    };
    std::unordered_set<NodeId> unreached;
    for (const PrivateCall& call : calls_of(function)) {
      if (call.is_reached) {
        pass(call);
      } else {
        unreached.insert(call.site);
      }
    }
    // Code that today's arguments do not reach still counts, with what it would pass for any arguments.
    for (const PrivateCall& call : analysis_of(*function).private_calls) {
      if (unreached.contains(call.site)) pass(call);
    }
  }

  void settle(const Component& component) {
    if (component.size() <= kLargestCycle) iterate(component);
    for (const FunctionInfo* function : component) {
      if (State& state = states_.at(function); !state.has_run) state.latest = unaided(*function);
    }
    // Beyond a failure, the other members were typed without the values that it should have given.
    const auto fails = [&](const FunctionInfo* function) {
      const std::optional<Analysis>& latest = states_.at(function).latest;
      return latest && std::any_of(latest->problems.begin(), latest->problems.end(), is_definite_failure);
    };
    if (std::none_of(component.begin(), component.end(), fails)) return;
    for (const FunctionInfo* function : component) {
      State& state = states_.at(function);
      if (state.latest) std::erase_if(state.latest->problems, std::not_fn(is_definite_failure));
    }
  }

  void iterate(const Component& component) {
    KnownResults results;
    const auto needs_results = [&](const FunctionInfo* each) { return uses_results_from(each, component); };
    if (std::any_of(component.begin(), component.end(), needs_results)) {
      for (const FunctionInfo* function : component) results[function] = none();
    }
    for (bool is_stable = false; !is_stable;) {
      is_stable = true;
      for (const FunctionInfo* function : component) {
        if (!std::exchange(states_.at(function).is_stale, false)) continue;
        is_stable = false;
        const Type returned = run(*function, component, results);
        if (!results.empty()) raise_result(*function, returned, component, results);
      }
    }
  }

  /// Gives the function's result.
  Type run(const FunctionInfo& function, const Component& component, const KnownResults& results) {
    State& state = states_.at(&function);
    state.has_run = true;
    Types parameters;
    for (const Growing& parameter : state.parameters) parameters.push_back(parameter.type);
    const auto demand = demands_.find(&function);
    const bool is_informed = !function.body->generated &&
                             (demand != demands_.end() || parameters != Types(parameters.size(), dynamic()));
    if (is_informed) {
      RunOptions options = options_;
      options.known_results = results.empty() ? nullptr : &results;
      const Demand wanted = demand != demands_.end() ? demand->second : Demand{term()};
      state.latest =
          check_for(function, parameters, options, {wanted.taken, fault::UnwantedResult{wanted.declarer}});
      if (!state.latest->unchecked.empty()) state.unchecked = state.latest->unchecked;
    } else if (state.latest = unaided(function); state.latest) {
      state.latest->problems.clear();
    }
    for (const PrivateCall& call : calls_of(&function)) {
      // Made-up arguments would hide the very failure or dead clause that they come from.
      if (call.is_reached && !call.follows_failure && contains(component, call.callee))
        states_.at(call.callee).receive(call);
    }
    return is_informed ? state.latest->returned : dynamic();
  }

  void raise_result(const FunctionInfo& function, Type returned, const Component& component,
                    KnownResults& results) {
    State& state = states_.at(&function);
    if (!state.result.add(returned, true)) return;
    results[&function] = state.result.type;
    for (const FunctionInfo* other : component) {
      const auto is_call_here = [&](const PrivateCall& call) {
        return call.callee == &function && call.is_reached;
      };
      State& caller = states_.at(other);
      if (caller.has_run && std::any_of(calls_of(other).begin(), calls_of(other).end(), is_call_here))
        caller.is_stale = true;
    }
  }

  /// Nothing, if the function's own analysis serves.
  std::optional<Analysis> unaided(const FunctionInfo& function) const {
    if (options_.world == &as_declared() || analysis_of(function).private_calls.empty()) return std::nullopt;
    return check_function(function, options_);
  }

  const Demands& demands_;
  const RunOptions& options_;
  std::unordered_map<const FunctionInfo*, State> states_;
};

}  // namespace

Flow follow_arguments(const std::vector<Layer>& layers, const Demands& demands, const RunOptions& options) {
  FlowSolver solver(layers, demands, options);
  Flow flow;
  for (const Layer& layer : layers) solver.settle(layer, flow);
  return flow;
}

}  // namespace beamty::checker

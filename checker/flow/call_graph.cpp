#include "checker/flow/call_graph.hpp"

#include <algorithm>
#include <unordered_set>

#include "checker/builtins/callee.hpp"
#include "checker/support/components.hpp"

namespace beamty::checker {
namespace {

Component private_callees(const FunctionInfo* function) {
  Component found;
  for (const Callee& callee : callees_of(*function)) {
    if (callee.function != nullptr && has_known_callers(*callee.function)) found.push_back(callee.function);
  }
  return found;
}

}  // namespace

std::vector<Layer> layers_of(const ModuleInfo& module) {
  std::vector<Component> components;
  std::unordered_map<const FunctionInfo*, std::size_t> depths;
  for (const FunctionInfo& function : module.functions()) {
    if (function.body == nullptr) continue;
    settle_components(
        &function, private_callees, [&](const FunctionInfo* each) { return depths.contains(each); },
        [&](auto members, bool) {
          for (const FunctionInfo* member : members) depths[member] = 0;
          components.emplace_back(members.begin(), members.end());
        });
  }
  std::reverse(components.begin(), components.end());
  std::vector<Layer> layers;
  for (Component& component : components) {
    std::size_t depth = 0;
    for (const FunctionInfo* member : component) depth = std::max(depth, depths[member]);
    for (const FunctionInfo* member : component) {
      for (const FunctionInfo* callee : private_callees(member))
        depths[callee] = std::max(depths[callee], depth + 1);
    }
    layers.resize(std::max(layers.size(), depth + 1));
    layers[depth].push_back(std::move(component));
  }
  return layers;
}

std::vector<Layer> leading_to(std::vector<Layer> layers, const Component& targets) {
  std::unordered_set<const FunctionInfo*> needed(targets.begin(), targets.end());
  const auto is_needed = [&](const FunctionInfo* function) { return needed.contains(function); };
  const auto leads_there = [&](const FunctionInfo* function) {
    const Component callees = private_callees(function);
    return is_needed(function) || std::any_of(callees.begin(), callees.end(), is_needed);
  };
  for (std::size_t depth = layers.size(); depth-- > 0;) {
    std::erase_if(layers[depth], [&](const Component& component) {
      return std::none_of(component.begin(), component.end(), leads_there);
    });
    for (const Component& component : layers[depth]) needed.insert(component.begin(), component.end());
  }
  std::erase_if(layers, [](const Layer& layer) { return layer.empty(); });
  return layers;
}

}  // namespace beamty::checker

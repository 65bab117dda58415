// Tarjan's strongly connected components, without recursion, over a graph that is discovered on the way.
#pragma once

#include <algorithm>
#include <span>
#include <unordered_map>
#include <vector>

namespace beamty::checker {

/// Calls `settle(members, is_cyclic)` for each component reachable from `start`, successors first.
/// `is_settled` prunes the search. Other threads may settle components meanwhile, so `members` can be part
/// of one that is settled by then: `settle` must look again under its own lock.
template <typename Vertex, typename Successors, typename IsSettled, typename Settle>
void settle_components(Vertex start, const Successors& successors, const IsSettled& is_settled,
                       const Settle& settle) {
  struct Visit {
    std::size_t position;  // in `open`
    std::size_t lowest;    // the lowest position reachable
    std::vector<Vertex> pending;
    bool is_cyclic = false;
  };
  std::vector<Vertex> open;
  std::unordered_map<Vertex, std::size_t> positions;
  std::vector<Visit> path;

  const auto enter = [&](Vertex vertex) {
    positions.emplace(vertex, open.size());
    path.push_back({open.size(), open.size(), successors(vertex)});
    open.push_back(vertex);
  };
  if (!is_settled(start)) enter(start);
  while (!path.empty()) {
    Visit& visit = path.back();
    if (!visit.pending.empty()) {
      const Vertex next = visit.pending.back();
      visit.pending.pop_back();
      if (const auto found = positions.find(next); found != positions.end()) {
        visit.lowest = std::min(visit.lowest, found->second);
        visit.is_cyclic = true;
      } else if (!is_settled(next)) {
        enter(next);
      }
      continue;
    }
    const std::size_t position = visit.position;
    const std::size_t lowest = visit.lowest;
    const bool is_cyclic = visit.is_cyclic || open.size() - position > 1;
    path.pop_back();
    if (lowest < position) {
      path.back().lowest = std::min(path.back().lowest, lowest);
      continue;
    }
    const auto members = std::span(open).subspan(position);
    for (const Vertex member : members) positions.erase(member);
    settle(members, is_cyclic);
    open.resize(position);
  }
}

}  // namespace beamty::checker

#include "checker/patterns/earlier_clauses.hpp"

#include <algorithm>

#include "checker/builtins/callee.hpp"
#include "checker/patterns/patterns.hpp"
#include "checker/patterns/subsumption.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

/// Knows nothing of the variables around the clauses.
class Surroundings final : public PatternContext {
 public:
  explicit Surroundings(const FunctionInfo& function) : info_(function) {}

  const core::Function& function() const override { return *info_.body; }
  Type bound_of(Slot) const override { return term(); }
  const Builtin* builtin_called(NodeId call) override {
    return callees_of(info_)[function()[call].value].builtin;
  }
  const TypeAlias* record_of(NodeId node) override {
    const core::RecordName& name = function().records[function()[node].value];
    return (name.module == Atom{} ? *info_.module : info_.module->program->module(name.module))
        .record(name.name);
  }
  Type trusted_field(const TypeAlias&, std::size_t) const override { return term(); }

 private:
  const FunctionInfo& info_;
};

bool holds(const core::Function& body, NodeId node, Kind kind, std::uint64_t slot) {
  const auto children = body.children(node);
  return (body[node].kind == kind && body[node].value == slot) ||
         std::any_of(children.begin(), children.end(),
                     [&](NodeId child) { return holds(body, child, kind, slot); });
}

Bounds row_of(Surroundings& surroundings, NodeId clause) {
  const core::Function& body = surroundings.function();
  Bounds row{none(), none()};
  for (const Conjunction& guard : analyse_guards(surroundings, body.guards(clause))) {
    Types possible;
    Types sure;
    for (const NodeId pattern : body.patterns(clause)) {
      const Bounds bounds = pattern_bounds(surroundings, pattern, guard);
      possible.push_back(bounds.possible);
      sure.push_back(bounds.sure);
    }
    const auto is_own = [&](const Constraint& each) { return holds(body, clause, Kind::bind, each.slot); };
    row.possible |= tuple(possible);
    if (guard.is_certain && std::all_of(guard.constraints.begin(), guard.constraints.end(), is_own))
      row.sure |= tuple(sure);
  }
  return row;
}

}  // namespace

std::vector<NodeId> clauses_at(const core::Function& body, NodeId node) {
  if (body[node].kind == Kind::clause) {
    for (NodeId parent = 0; parent < body.nodes.size(); ++parent) {
      const auto children = body.children(parent);
      if (std::find(children.begin(), children.end(), node) != children.end())
        return clauses_at(body, parent);
    }
  }
  std::vector<NodeId> clauses;
  for (const NodeId child : body.children(node)) {
    if (body[child].kind == Kind::clause) clauses.push_back(child);
  }
  return clauses;
}

std::vector<std::uint32_t> tested_positions(const core::Function& body, std::span<const NodeId> clauses) {
  std::vector<std::uint32_t> positions;
  for (std::uint32_t index = 0; !clauses.empty() && index < body.patterns(clauses[0]).size(); ++index) {
    const auto tests = [&](NodeId clause) {
      const core::Node& pattern = body[body.patterns(clause)[index]];
      const auto guards = body.guards(clause);
      return !is_irrefutable(pattern) || std::any_of(guards.begin(), guards.end(), [&](NodeId guard) {
        return pattern.kind == Kind::bind && holds(body, guard, Kind::variable, pattern.value);
      });
    };
    if (std::any_of(clauses.begin(), clauses.end(), tests)) positions.push_back(index);
  }
  return positions;
}

std::vector<NodeId> clauses_covering(const FunctionInfo& function, NodeId clause, Type given) {
  const core::Function& body = *function.body;
  Surroundings surroundings(function);
  std::vector<NodeId> earlier = clauses_at(body, clause);
  earlier.erase(std::find(earlier.begin(), earlier.end(), clause), earlier.end());
  const Type matched = row_of(surroundings, clause).possible & upper(given);
  Type left = matched;
  std::vector<NodeId> sure;
  std::vector<NodeId> possible;
  for (const NodeId other : earlier) {
    const Bounds row = row_of(surroundings, other);
    if (subsumes(body, other, clause) || (!is_empty(matched) && is_subtype(matched, row.sure)))
      return {other};
    if (overlaps(left, row.possible)) possible.push_back(other);
    if (overlaps(left, row.sure)) sure.push_back(other);
    left -= row.sure;
  }
  // Guards on outer variables take their share in ways that the patterns do not show.
  return is_empty(left) ? sure : possible;
}

}  // namespace beamty::checker

#include "checker/typing/environment.hpp"

#include <algorithm>

namespace beamty::checker {
namespace {

constexpr std::uint32_t kJoinGrowthLimit = 192;
/// After more branches than this, what they narrowed is forgotten; what they bound is kept.
constexpr std::size_t kNarrowedBranchLimit = 24;

}  // namespace

void Environment::define(Slot slot, Type type, Definition definition) {
  Entry& entry = entries_[slot];
  trail_.push_back({slot, entry.type, entry.definition});
  entry.type = type;
  entry.definition = definition;
}

void Environment::roll_back(Mark mark) {
  for (; trail_.size() > mark; trail_.pop()) {
    entries_[trail_.back().slot].type = trail_.back().type;
    entries_[trail_.back().slot].definition = trail_.back().definition;
  }
}

Environment::Facts Environment::facts_since(Mark mark) {
  const std::size_t first = facts_.size();
  ++stamp_;
  for (const Change& change : std::span(trail_).subspan(mark)) {
    Entry& entry = entries_[change.slot];
    if (entry.stamp != stamp_) facts_.push_back({change.slot, entry.type});
    entry.stamp = stamp_;
  }
  std::sort(facts_.begin() + static_cast<std::ptrdiff_t>(first), facts_.end(),
            [](const Fact& left, const Fact& right) { return left.slot < right.slot; });
  return {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(facts_.size() - first)};
}

void Environment::join(std::span<const Facts> branches) {
  if (branches.empty()) return;
  for (const Fact& fact : facts(branches[0])) {
    const Type before = type(fact.slot);
    if (before != none() && branches.size() > kNarrowedBranchLimit) continue;
    Types members;
    for (const Facts branch : branches) {
      const auto others = facts(branch);
      const auto found = std::lower_bound(others.begin(), others.end(), fact.slot,
                                          [](const Fact& other, Slot slot) { return other.slot < slot; });
      if (found == others.end() || found->slot != fact.slot) break;
      members.push_back(found->type);
    }
    if (members.size() < branches.size()) continue;
    const Type joined = join_types(members);
    // When the branches only took the type apart, its original form is the tidier one.
    const bool is_same =
        before != none() && members.size() > 1 && joined != dynamic() && is_subtype(before, joined);
    if (!is_same && joined != before) set(fact.slot, joined);
  }
}

std::uint32_t Environment::add_paths(std::span<const Outcome> outcomes) {
  path_sets_.push_back(
      {static_cast<std::uint32_t>(outcomes_.size()), static_cast<std::uint32_t>(outcomes.size())});
  outcomes_.append(outcomes);
  return static_cast<std::uint32_t>(path_sets_.size());
}

Type join_types(std::span<const Type> members) {
  if (members.size() == 1) return members[0];
  std::uint32_t largest = 0;
  for (const Type member : members) largest = std::max(largest, size_of(member));
  const Type all = types::union_of(members);
  return size_of(all) - std::min(size_of(all), largest) > kJoinGrowthLimit
             ? widen(all, {.depth = 8, .shapes = 4})
             : all;
}

}  // namespace beamty::checker

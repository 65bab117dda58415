#include "checker/patterns/coverage.hpp"

#include <algorithm>
#include <map>

namespace beamty::checker {
namespace {

using core::Kind;

/// Past this many overlapping clauses with no common key, later ones are taken to see what those leave too.
constexpr std::size_t kSubtractionLimit = 256;
/// Each subtraction from a long set of ranges copies it. So past this many, numbers are taken off in
/// batches.
constexpr std::size_t kRangesInBatch = 128;
constexpr std::size_t kIndexedFrom = 12;
constexpr std::size_t kPlacesPerClause = 24;

struct Placed {
  std::uint64_t place;
  std::uint64_t constant;
};

/// Lists the atoms and integers in a pattern, each with a hash of the way to it.
void collect_constants(const core::Function& function, NodeId pattern, std::uint64_t place,
                       std::vector<Placed>& found) {
  if (found.size() >= kPlacesPerClause) return;
  const core::Node& node = function[pattern];
  const auto children = function.children(pattern);
  switch (node.kind) {
    case Kind::atom: found.push_back({place, node.value}); break;
    case Kind::integer: found.push_back({place, hash_combine(1, node.integer().hash())}); break;
    case Kind::both:
      for (const NodeId child : children) collect_constants(function, child, place, found);
      break;
    case Kind::tuple:
    case Kind::list:
      for (std::size_t index = 0; index + (node.has(core::has_tail) ? 1 : 0) < children.size(); ++index) {
        collect_constants(function, children[index], hash_combine(place + static_cast<int>(node.kind), index),
                          found);
      }
      break;
    case Kind::record:
      // Tuple records differ in their tag; a native one is no tuple, so the same key does no harm.
      if (const Atom name = function.records[node.value].name; name != Atom{}) {
        found.push_back({hash_combine(place + static_cast<int>(Kind::tuple), 0), hash_of(name)});
      }
      break;
    case Kind::map:
      for (const NodeId pair : children) {
        const core::Node& key = function[function.child(pair, 0)];
        if (key.kind == Kind::atom)
          collect_constants(function, function.child(pair, 1), hash_combine(place, key.value), found);
      }
      break;
    default: break;
  }
}

}  // namespace

Type Coverage::reaching(Type possible, Key key) {
  if (key == kNoKey) {
    if (!is_batched(possible) || pending_.size() >= kRangesInBatch) return normalised(remaining() & possible);
    Type reached = remaining_ & possible;
    for (const Type sure : pending_) reached -= sure;
    return normalised(reached);
  }
  Type reached = subject_ & possible;
  for (const std::vector<Type>* earlier : {&keyed_[key], &unkeyed_}) {
    for (const Type sure : *earlier) reached -= sure;
  }
  return normalised(reached);
}

void Coverage::take(Type sure, Key key) {
  if (sure == none()) return;
  if (key != kNoKey) {
    keyed_[key].push_back(sure);
    pending_.push_back(sure);
    return;
  }
  if (++subtractions_ > kSubtractionLimit && may_be(sure, types::kMap | types::kTuple)) return;
  if (is_batched(sure)) {
    pending_.push_back(sure);
  } else {
    remaining_ -= sure;
  }
  if (is_indexed_) unkeyed_.push_back(sure);
}

bool Coverage::is_batched(Type type) const {
  return subtractions_ > kRangesInBatch && is_only(type, types::kNumber);
}

Type Coverage::remaining() {
  if (!pending_.empty()) remaining_ -= types::union_of(pending_);
  pending_.clear();
  return remaining_;
}

std::vector<Coverage::Key> clause_keys(const core::Function& function, std::span<const NodeId> clauses) {
  if (clauses.size() < kIndexedFrom) return {};
  std::vector<std::vector<Placed>> constants(clauses.size());
  std::map<std::uint64_t, std::vector<std::uint64_t>> by_place;
  for (std::size_t index = 0; index < clauses.size(); ++index) {
    std::uint64_t column = 0;
    for (const NodeId pattern : function.patterns(clauses[index])) {
      collect_constants(function, pattern, hash_combine(0, ++column), constants[index]);
    }
    for (const Placed& placed : constants[index]) by_place[placed.place].push_back(placed.constant);
  }
  // The best place is in most clauses, and has the most different constants.
  std::uint64_t best_place = 0;
  std::size_t best_count = 1;
  for (auto& [place, found] : by_place) {
    if (found.size() * 4 < clauses.size() * 3) continue;
    std::sort(found.begin(), found.end());
    const auto distinct = static_cast<std::size_t>(std::unique(found.begin(), found.end()) - found.begin());
    if (distinct > best_count) std::tie(best_place, best_count) = std::pair(place, distinct);
  }
  if (best_count == 1) return {};
  std::vector<Coverage::Key> keys(clauses.size(), Coverage::kNoKey);
  for (std::size_t index = 0; index < clauses.size(); ++index) {
    for (const Placed& placed : constants[index]) {
      if (placed.place == best_place) keys[index] = placed.constant;
    }
  }
  return keys;
}

}  // namespace beamty::checker

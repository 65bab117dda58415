// Which values reach each of a series of clauses: t_i = (t ∧ possible_i) \ ⋁_{j<i} sure_j.
#pragma once

#include <unordered_map>
#include <vector>

#include "checker/support/basics.hpp"

namespace beamty::checker {

/// Subtracting every clause in turn is quadratic in a long table. So long series are indexed by the
/// constant that most of their patterns have in the same place: clauses that differ there are disjoint.
class Coverage {
 public:
  /// Clauses with different keys are disjoint; `kNoKey` may overlap any.
  using Key = std::uint64_t;
  static constexpr Key kNoKey = 0;

  Coverage(Type subject, bool is_indexed) : is_indexed_(is_indexed), subject_(subject), remaining_(subject) {}

  /// The part of `possible` that no clause taken so far surely accepts.
  Type reaching(Type possible, Key key);
  void take(Type sure, Key key);
  Type remaining();

 private:
  bool is_batched(Type type) const;

  bool is_indexed_;
  std::size_t subtractions_ = 0;
  Type subject_;
  Type remaining_;             // but for `pending_`
  std::vector<Type> pending_;  // sure types that have a key, or are in a batch
  std::vector<Type> unkeyed_;
  std::unordered_map<Key, std::vector<Type>> keyed_;
};

/// A key for each clause, or an empty vector if there are too few clauses for an index to pay.
std::vector<Coverage::Key> clause_keys(const core::Function& function, std::span<const NodeId> clauses);

}  // namespace beamty::checker

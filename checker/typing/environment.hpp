// The types of a function's variables along one path, with an undo log for going back to a fork.
#pragma once

#include "checker/support/basics.hpp"

namespace beamty::checker {

/// A type, and if it came out of branches, which: see `Environment::outcomes`.
struct Value {
  Type type;
  std::uint32_t paths = 0;
};

class Environment {
 public:
  using Mark = std::size_t;

  /// Where a variable's value came from: `pattern`, which holds the variable, matched `source`.
  struct Definition {
    NodeId source = kNoNode;
    NodeId pattern = kNoNode;
    std::uint32_t paths = 0;
    std::uint32_t epoch = 0;
  };
  struct Fact {
    Slot slot;
    Type type;
  };
  /// The variables that a branch bound or narrowed.
  struct Facts {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
  };
  struct Outcome {
    NodeId node = kNoNode;  // the branch's last expression
    Value value;
    Facts facts;
    bool is_speculative = false;  // no person wrote this branch, so nothing says that it is ever taken
    bool is_refinable = true;     // `node` was not evaluated again afterwards
  };

  explicit Environment(std::size_t slots) : entries_(slots) {}

  /// `none()` while unbound.
  Type type(Slot slot) const { return entries_[slot].type; }
  const Definition& definition(Slot slot) const { return entries_[slot].definition; }
  void set(Slot slot, Type type) { define(slot, type, entries_[slot].definition); }
  void define(Slot slot, Type type, Definition definition);

  Mark mark() const { return trail_.size(); }
  void roll_back(Mark mark);
  Facts facts_since(Mark mark);
  std::span<const Fact> facts(Facts range) const {
    return std::span(facts_).subspan(range.first, range.count);
  }
  /// Gives each variable that all the branches changed the union of what they made of it.
  void join(std::span<const Facts> branches);

  std::uint32_t add_paths(std::span<const Outcome> outcomes);
  std::size_t outcome_count(std::uint32_t paths) const {
    return paths == 0 ? 0 : path_sets_[paths - 1].count;
  }
  Outcome outcome(std::uint32_t paths, std::size_t index) const {
    return outcomes_[path_sets_[paths - 1].first + index];
  }

 private:
  struct Entry {
    Type type;
    Definition definition;
    std::uint32_t stamp = 0;
  };
  struct Change {
    Slot slot;
    Type type;
    Definition definition;
  };

  SmallVector<Entry, 32> entries_;
  SmallVector<Change, 48> trail_;
  SmallVector<Fact, 32> facts_;
  SmallVector<Outcome, 8> outcomes_;
  SmallVector<Facts, 4> path_sets_;  // ranges of `outcomes_`
  std::uint32_t stamp_ = 0;
};

/// The union, widened if it is much larger than its largest member: conditional updates double otherwise.
Type join_types(std::span<const Type> members);

}  // namespace beamty::checker

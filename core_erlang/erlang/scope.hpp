// Erlang's scoping: which occurrences of a name bind, and which slot the others mean.
#pragma once

#include <vector>

#include "core_erlang/builder.hpp"

namespace beamty::core::erlang {

class Scope {
 public:
  static constexpr Slot kNoSlot = UINT32_MAX;

  explicit Scope(Builder& builder) : builder_(builder) {}

  /// While it lives, what is bound stays inside: a fun's clause, a comprehension, a `try`.
  class Level {
   public:
    explicit Level(Scope& scope)
        : scope_(scope), trail_size_(scope.trail_.size()), level_(scope.level_, ++scope.levels_made_) {}
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() {
      for (; scope_.trail_.size() > trail_size_; scope_.trail_.pop_back()) {
        scope_.variables_[scope_.trail_.back().variable] = scope_.trail_.back().before;
      }
    }

   private:
    Scope& scope_;
    std::size_t trail_size_;
    Setting<std::uint32_t> level_;
  };

  /// Branches do not see one another's variables, but give them the same slots, and export them all.
  class Branches {
   public:
    explicit Branches(Scope& scope) : scope_(scope), first_(scope.trail_.size()), current_(first_) {}
    Branches(const Branches&) = delete;
    Branches& operator=(const Branches&) = delete;
    ~Branches() { scope_.set_bound(first_, true); }

    void next() { scope_.set_bound(std::exchange(current_, scope_.trail_.size()), false); }

   private:
    Scope& scope_;
    std::size_t first_;
    std::size_t current_;
  };

  /// While held, patterns shadow what was bound before, as in a fun's head or a generator.
  [[nodiscard]] Setting<Slot> shadow() { return {head_start_, builder_.slot_count()}; }
  /// While held, nothing that was bound before is visible, as in a record's default.
  [[nodiscard]] Setting<Slot> isolate() { return {visible_start_, builder_.slot_count()}; }
  /// While held, expressions within a pattern see what it binds from here on, as a binary's sizes do.
  [[nodiscard]] Setting<Slot> reveal() { return {revealed_start_, builder_.slot_count()}; }

  /// The slot that the name means in an expression, or `kNoSlot`.
  Slot find(Atom name) {
    const Variable& variable = variables_[number_of(name)];
    if (!is_visible(variable)) return kNoSlot;
    const bool concealed = variable.slot >= head_start_ && variable.slot < revealed_start_;
    return concealed && variable.shadowed != kNoSlot ? variable.shadowed : variable.slot;
  }

  /// The slot that the name is compared with in a pattern, or `kNoSlot` if it binds there.
  Slot find_in_pattern(Atom name) {
    const Variable& variable = variables_[number_of(name)];
    return is_visible(variable) && (head_start_ == kNoSlot || variable.slot >= head_start_) ? variable.slot
                                                                                            : kNoSlot;
  }

  Slot bind(Atom name) {
    const std::uint32_t number = number_of(name);
    Variable& variable = variables_[number];
    trail_.push_back({number, variable});
    const bool in_earlier_branch = !variable.bound && variable.level == level_;
    variable = {in_earlier_branch ? variable.slot : builder_.new_slot(name),
                is_visible(variable) ? variable.slot : kNoSlot, level_, true};
    return variable.slot;
  }

 private:
  struct Variable {
    Slot slot = kNoSlot;
    Slot shadowed = kNoSlot;
    std::uint32_t level = 0;
    bool bound = false;
  };
  struct Change {
    std::uint32_t variable;
    Variable before;
  };

  bool is_visible(const Variable& variable) const {
    return variable.bound && variable.slot >= visible_start_;
  }

  std::uint32_t number_of(Atom name) {
    std::uint32_t& number = numbers_[hash_of(name)];
    if (number == KeyIndex::kAbsent) {
      number = static_cast<std::uint32_t>(variables_.size());
      variables_.emplace_back();
    }
    return number;
  }

  void set_bound(std::size_t first_change, bool bound) {
    for (const Change& change : std::span(trail_).subspan(first_change))
      variables_[change.variable].bound = bound;
  }

  Builder& builder_;
  KeyIndex numbers_;
  std::vector<Variable> variables_;
  std::vector<Change> trail_;
  std::uint32_t level_ = 0;
  std::uint32_t levels_made_ = 0;
  // Slots are handed out in order, so "bound since" is a comparison of slots.
  Slot head_start_ = kNoSlot;
  Slot visible_start_ = 0;
  Slot revealed_start_ = kNoSlot;
};

}  // namespace beamty::core::erlang

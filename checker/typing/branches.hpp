// The constructs that fork: `case`, `receive`, `try` and `with`.
//
// In tail position each branch ends its own path, so nothing is joined. Elsewhere the branches' values and
// environments are joined, and are kept apart as well, as the paths of the resulting value.
#pragma once

#include "checker/typing/clauses.hpp"
#include "checker/typing/part.hpp"

namespace beamty::checker {

struct Fork {
  Position position;
  Environment::Mark mark;
  std::uint32_t epoch;
  SmallVector<Environment::Outcome, 4> outcomes;
  bool has_dead_end = false;
};

class Branches : Part {
 public:
  explicit Branches(Context& context) : Part(context) {}

  Fork fork(Position position);
  /// `owner` is the node whose flags say whether a person wrote this branch.
  void take_branch(Fork& fork, NodeId owner, NodeId body);
  Value join(Fork& fork);
  /// Tries the clauses as branches of `fork`. If none can match, that is reported and one dynamic path
  /// remains.
  void take_clauses(Fork& fork, NodeId site, std::span<const Operand> subjects, std::span<const NodeId> tried,
                    Mismatch mismatch);
  Value evaluate_case(NodeId node, Position position);
  Value evaluate_receive(NodeId node, Position position);
  Value evaluate_try(NodeId node, Position position);
  Value evaluate_with(NodeId node, Position position);
  bool is_in_written_branch() const { return in_written_branch_; }
  /// What each clause of a `receive` took.
  std::vector<Type> take_received() { return std::move(received_); }

 private:
  void add_outcome(Fork& fork, NodeId node, Value value, bool is_speculative);
  bool is_true_by_nature(NodeId node) const;
  void check_fallback(const Operand& test, NodeId clause);
  bool evaluate_step(NodeId step, Fork& forked, Types* leaks);

  std::vector<Type> received_;
  bool in_written_branch_ = true;
};

}  // namespace beamty::checker

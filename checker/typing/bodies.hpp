// Running the clauses of a function or lambda, and recording how each path through them ends.
#pragma once

#include "checker/typing/part.hpp"

namespace beamty::checker {

class Bodies : Part {
 public:
  explicit Bodies(Context& context) : Part(context) {}

  void run_clauses(NodeId definition, std::span<const Type> parameters, Run& run, bool is_outermost);
  void finish_path(NodeId node, Value value, bool is_speculative);
  /// Records that the arguments, as far as they are known here, may lead to `result`.
  void record_arrow(Type result, bool loops = false);
  /// Ends the path in a tail call within the function's own cycle. False if its result is needed instead.
  bool loop_back();
  /// Whether the code at hand is the function's own, not a lambda's.
  bool is_outermost() const { return frame_->is_outermost; }
  std::span<const Expectation> expectations() const { return frame_->run->expectations; }
  /// Whether `loop_back` has ended the current path already.
  bool is_path_finished() const { return path_is_finished_; }
  /// The same, and starts afresh for the next path.
  bool take_finished_path() { return std::exchange(path_is_finished_, false); }

 private:
  void pair_value_with_key(std::span<const NodeId> patterns, Type map);
  bool check_result(NodeId node, Value value, bool is_speculative);

  /// The function or lambda whose tail positions are being evaluated.
  struct Frame {
    Run* run = nullptr;
    NodeId clause = kNoNode;
    std::size_t first_arrow = 0;  // of this clause
    bool is_outermost = false;
  };

  Frame* frame_ = nullptr;
  bool path_is_finished_ = false;
};

}  // namespace beamty::checker

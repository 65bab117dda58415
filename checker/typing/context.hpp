// What all the parts of one evaluator share.
#pragma once

#include "checker/builtins/callee.hpp"
#include "checker/patterns/context.hpp"
#include "checker/typing/environment.hpp"
#include "checker/typing/run.hpp"

namespace beamty::checker {

class Bodies;
class Branches;
class Calls;
class Checks;
class Clauses;
class Comprehensions;
class Data;
class DeclaredCalls;
class Expressions;
class Formats;
class Functions;
class Handlers;
class InferredCalls;
class Matching;
class Narrowing;
class PrivateCalls;
class Repetitions;

/// Syntax nests freely, so the parts call each other; they do it through these.
struct Parts {
  Bodies& bodies;
  Branches& branches;
  Calls& calls;
  Checks& checks;
  Clauses& clauses;
  Comprehensions& comprehensions;
  Data& data;
  DeclaredCalls& declared_calls;
  Expressions& expressions;
  Formats& formats;
  Functions& functions;
  Handlers& handlers;
  InferredCalls& inferred_calls;
  Matching& matching;
  Narrowing& narrowing;
  PrivateCalls& private_calls;
  Repetitions& repetitions;
};

enum Mark : std::uint8_t { kEvaluated = 1, kReached = 2 };

/// Fixed points inside more fixed points than this start from `dynamic()`, or the rounds would multiply.
constexpr std::uint32_t kLoopDepthLimit = 2;

class Context final : public PatternContext {
 public:
  Context(const FunctionInfo& function, const RunOptions& chosen, const Parts& all);

  const core::Function& function() const override { return body; }
  Type bound_of(Slot slot) const override;
  const Builtin* builtin_called(NodeId call) override { return callee_at(call).builtin; }
  const TypeAlias* record_of(NodeId node) override;
  Type trusted_field(const TypeAlias& record, std::size_t field) const override;

  const Callee& callee_at(NodeId node) const { return callees_[body[node].value]; }
  /// Whether the world grants it, without relying on it.
  bool is_granted(const Premise& premise) const { return options.world->grants(premise, info); }
  std::uint32_t fresh_epoch() { return ++last_epoch_; }
  void set_value(NodeId node, Value value) {
    values[node] = value;
    if (observed_ != nullptr) observed_->emplace_back(node, value.type);
  }

  const Parts parts;
  const FunctionInfo& info;
  const core::Function& body;
  const ModuleInfo& module;
  const RunOptions options;
  Reliance own_reliance;
  Reliance& reliance;
  const Premises premises;
  const Slot broken_slot;  // an extra variable, bound on the paths that have surely failed

  Environment environment;
  SmallVector<Value, 128> values;        // by node, as last evaluated or matched
  SmallVector<std::uint8_t, 128> marks;  // by node
  /// Changes whenever the way on depends on a test, after which a variable's branches are no longer paths.
  std::uint32_t epoch = 0;
  std::uint32_t loop_depth = 0;  // of fixed points under way
  bool gave_up_on_call = false;
  bool gave_up_on_accumulator = false;

 private:
  const std::vector<Callee>& callees_;
  SmallVector<const TypeAlias*, 4> records_;
  Observations::mapped_type* observed_ = nullptr;
  std::uint32_t last_epoch_ = 0;
};

}  // namespace beamty::checker

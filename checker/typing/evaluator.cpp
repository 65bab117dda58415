#include "checker/typing/evaluator.hpp"

#include "checker/typing/bodies.hpp"
#include "checker/typing/branches.hpp"
#include "checker/typing/calls.hpp"
#include "checker/typing/checks.hpp"
#include "checker/typing/clauses.hpp"
#include "checker/typing/comprehensions.hpp"
#include "checker/typing/data.hpp"
#include "checker/typing/declared_calls.hpp"
#include "checker/typing/expressions.hpp"
#include "checker/typing/formats.hpp"
#include "checker/typing/functions.hpp"
#include "checker/typing/handlers.hpp"
#include "checker/typing/inferred_calls.hpp"
#include "checker/typing/matching.hpp"
#include "checker/typing/narrowing.hpp"
#include "checker/typing/private_calls.hpp"
#include "checker/typing/repetitions.hpp"

namespace beamty::checker {

struct Evaluator::State {
  State(const FunctionInfo& function, const RunOptions& options)
      : context(function, options,
                {bodies, branches, calls, checks, clauses, comprehensions, data, declared_calls, expressions,
                 formats, functions, handlers, inferred_calls, matching, narrowing, private_calls,
                 repetitions}) {}

  Context context;
  Bodies bodies{context};
  Branches branches{context};
  Calls calls{context};
  Checks checks{context};
  Clauses clauses{context};
  Comprehensions comprehensions{context};
  Data data{context};
  DeclaredCalls declared_calls{context};
  Expressions expressions{context};
  Formats formats{context};
  Functions functions{context};
  Handlers handlers{context};
  InferredCalls inferred_calls{context};
  Matching matching{context};
  Narrowing narrowing{context};
  PrivateCalls private_calls{context};
  Repetitions repetitions{context};
};

Evaluator::Evaluator(const FunctionInfo& function, const RunOptions& options)
    : state_(std::make_unique<State>(function, options)) {}

Evaluator::~Evaluator() = default;

void Evaluator::run(std::span<const Type> parameters, Run& run) {
  state_->bodies.run_clauses(state_->context.body.root, parameters, run, true);
}

void Evaluator::run_alternatives(std::size_t count, FunctionRef<bool(std::size_t)> each) {
  state_->repetitions.run_alternatives(count, each);
}

void Evaluator::conclude(Analysis& analysis) {
  const Context& context = state_->context;
  analysis.problems = state_->checks.take_problems();
  analysis.received = state_->branches.take_received();
  analysis.gave_up_on_call = context.gave_up_on_call;
  analysis.gave_up_on_accumulator = context.gave_up_on_accumulator;
  analysis.expressions = analysis.static_expressions = 0;
  for (NodeId node = 0; node < context.body.nodes.size(); ++node) {
    const core::Kind kind = context.body[node].kind;
    if ((context.marks[node] & kEvaluated) == 0) {
      // A call that was never typed might pass anything.
      if (kind != core::Kind::call && kind != core::Kind::function_reference) continue;
      if (PrivateCall* call = state_->private_calls.note_private_call(node, context.callee_at(node), {}))
        call->is_reached = false;
    } else if (!passes_tail(kind)) {
      ++analysis.expressions;
      analysis.static_expressions += is_gradual(context.values[node].type) ? 0 : 1;
    }
  }
  analysis.private_calls = state_->private_calls.take();
}

std::span<const Problem> Evaluator::problems() const { return state_->checks.since(0); }

Type Evaluator::type_at(NodeId node) const { return state_->context.values[node].type; }

}  // namespace beamty::checker

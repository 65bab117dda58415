// The base of each class that types one family of constructs: short names for what is in the context.
#pragma once

#include "checker/support/function_ref.hpp"
#include "checker/typing/context.hpp"
#include "checker/typing/operand.hpp"

namespace beamty::checker {

class Part {
 public:
  Part(const Part&) = delete;
  Part& operator=(const Part&) = delete;

 protected:
  explicit Part(Context& context)
      : context_(context),
        body_(context.body),
        module_(context.module),
        options_(context.options),
        environment_(context.environment) {}
  ~Part() = default;

  core::Kind kind_of(NodeId node) const { return body_[node].kind; }
  const Callee& callee_at(NodeId node) const { return context_.callee_at(node); }
  bool is_strict() const { return options_.level == Level::strict; }

  Bodies& bodies() const { return context_.parts.bodies; }
  Branches& branches() const { return context_.parts.branches; }
  Calls& calls() const { return context_.parts.calls; }
  Checks& checks() const { return context_.parts.checks; }
  Clauses& clauses() const { return context_.parts.clauses; }
  Comprehensions& comprehensions() const { return context_.parts.comprehensions; }
  Data& data() const { return context_.parts.data; }
  DeclaredCalls& declared_calls() const { return context_.parts.declared_calls; }
  Expressions& expressions() const { return context_.parts.expressions; }
  Formats& formats() const { return context_.parts.formats; }
  Functions& functions() const { return context_.parts.functions; }
  Handlers& handlers() const { return context_.parts.handlers; }
  InferredCalls& inferred_calls() const { return context_.parts.inferred_calls; }
  Matching& matching() const { return context_.parts.matching; }
  Narrowing& narrowing() const { return context_.parts.narrowing; }
  PrivateCalls& private_calls() const { return context_.parts.private_calls; }
  Repetitions& repetitions() const { return context_.parts.repetitions; }

  Context& context_;
  const core::Function& body_;
  const ModuleInfo& module_;
  const RunOptions& options_;
  Environment& environment_;
};

}  // namespace beamty::checker

#include "checker/typing/folds.hpp"

#include <algorithm>

#include "checker/patterns/patterns.hpp"
#include "checker/typing/bodies.hpp"
#include "checker/typing/calls.hpp"
#include "checker/typing/checks.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

/// A fold is looked for in bodies up to this size, and through this many wrappers.
constexpr std::size_t kFoldNodes = 200;
constexpr int kWrapperDepth = 2;

bool mentions(const Template& skeleton, std::uint32_t variable) {
  if (skeleton.form == Template::Form::variable) return skeleton.variable == variable;
  return std::any_of(skeleton.children.begin(), skeleton.children.end(),
                     [&](const Template& child) { return mentions(child, variable); });
}

struct Step {
  fault::Accumulator fault;
  std::span<const Type> inputs;
  std::size_t position = 0;
  FunctionRef<Type(Type)> result_holding;  // the function's results whose accumulator is in that type
};

class FoldCheck {
 public:
  FoldCheck(Context& context, const Step& step)
      : context_(context), checks_(context.parts.checks), step_(step) {}

  /// `taken` and `results` are those of a run on the step's inputs.
  void check_lambda(NodeId lambda, std::span<const Type> taken, std::span<const Type> results) {
    if (taken[step_.position] == term() || taken[step_.position] == none()) return;
    const Expectation expected{step_.result_holding(taken[step_.position]), step_.fault, true};
    if (std::all_of(results.begin(), results.end(),
                    [&](Type result) { return overlaps(result, expected.type); }))
      return;
    // Only a further run can point at the result.
    const std::size_t earlier_problems = checks_.count();
    Run run{.expectations = {&expected, 1}};
    context_.parts.bodies.run_clauses(lambda, step_.inputs, run, false);
    std::vector<Problem> found;
    for (const Problem& problem : checks_.since(earlier_problems)) {
      if (problem.is<fault::Accumulator>()) found.push_back(problem);
    }
    checks_.drop_since(earlier_problems);
    for (const Problem& problem : found) checks_.add(problem);
  }

  /// For clauses whose run has recorded nothing.
  void run_and_check(NodeId clauses) {
    const std::size_t earlier_problems = checks_.count();
    Run run{.records_arrows = true};
    context_.parts.bodies.run_clauses(clauses, step_.inputs, run, false);
    checks_.drop_since(earlier_problems);
    if (!run.has_broken_path)
      check_lambda(clauses, parameters_taken(run.arrows, step_.inputs.size()), run.results);
  }

  /// `output` is what the function gives for the step's inputs, if that is known.
  void check_reference(NodeId reference, std::optional<Type> output) {
    const Callee& callee = context_.callee_at(reference);
    const FunctionInfo* function = callee.function;
    if (function == nullptr) return;
    if (function->spec != nullptr && context_.is_granted(result_of(*function))) {
      const Scheme& scheme = scheme_of(*function, false);
      Type declared;
      for (const Arm& arm : scheme.arms) declared |= arm.result.declared;
      if (context_.premises.grants(result_of(*function)) &&
          context_.premises.grants(parameters_of(*function)))
        check_result(reference, output.value_or(declared), scheme.accepted[step_.position]);
      return;
    }
    const Calls& calls = context_.parts.calls;
    const Summary* summary =
        function->spec != nullptr ? calls.summary_despite_spec(callee) : calls.summary_if_ordered(callee);
    if (summary == nullptr) return;
    if (output) check_result(reference, *output, summary->accepted[step_.position]);
    for (const InferredArrow& arrow : summary->arrows) {
      if (std::equal(step_.inputs.begin(), step_.inputs.end(), arrow.parameters.begin(), types::overlaps))
        check_result(reference, arrow.result, summary->accepted[step_.position]);
    }
  }

 private:
  void check_result(NodeId node, Type result, Type taken) {
    const Type expected = step_.result_holding(taken);
    if (result == none() || taken == none() || overlaps(result, expected)) return;
    checks_.report(
        {.fault = step_.fault, .node = node, .operand = node, .expected = expected, .given = result});
  }

  Context& context_;
  Checks& checks_;
  const Step& step_;
};

bool is_variable(const core::Function& body, NodeId node, NodeId pattern) {
  return body[node].kind == Kind::variable && body[pattern].kind == Kind::bind &&
         body[node].value == body[pattern].value;
}

std::size_t uses_of(const core::Function& body, NodeId node, std::uint64_t slot) {
  std::size_t uses = body[node].kind == Kind::variable && body[node].value == slot ? 1 : 0;
  for (const NodeId child : body.children(node)) uses += uses_of(body, child, slot);
  return uses;
}

/// The value of a variable that has no use but this one; any other node as it is.
NodeId inlined(const core::Function& body, NodeId node) {
  if (body[node].kind != Kind::variable || uses_of(body, body.root, body[node].value) != 1) return node;
  for (NodeId match = 0; match < body.nodes.size(); ++match) {
    if (body[match].kind == Kind::match && is_variable(body, node, body.child(match, 0)))
      return body.child(match, 1);
  }
  return node;
}

/// Whether no clause tells one value of this parameter from another.
bool is_never_tested(const core::Function& body, std::size_t index) {
  const auto clauses = body.children(body.root);
  return std::all_of(clauses.begin(), clauses.end(), [&](NodeId clause) {
    const core::Node& pattern = body[body.patterns(clause)[index]];
    const auto guards = body.guards(clause);
    return is_irrefutable(pattern) && std::none_of(guards.begin(), guards.end(), [&](NodeId guard) {
             return pattern.kind == Kind::bind && uses_of(body, guard, pattern.value) > 0;
           });
  });
}

/// In `fold(F, Acc, [X | Xs]) -> fold(F, F(X, Acc), Xs)`, where `F` takes `Acc`.
std::optional<std::size_t> threaded_by_recursion(const core::Function& body, std::span<const NodeId> patterns,
                                                 NodeId call, std::size_t index) {
  for (std::size_t other = 0; other < patterns.size(); ++other) {
    const NodeId next = inlined(body, body.child(call, other));
    if (body[next].kind != Kind::apply || !is_variable(body, body.child(next, 0), patterns[index]) ||
        !is_never_tested(body, other))
      continue;
    for (std::size_t position = 1; position < body[next].child_count; ++position) {
      if (is_variable(body, body.child(next, position), patterns[other]) &&
          uses_of(body, body.root, body[patterns[other]].value) == 1)
        return position - 1;
    }
  }
  return std::nullopt;
}

/// If the function at `index` is given its whole result again: as which of its parameters.
std::optional<std::size_t> accumulator_position(const FunctionInfo& fold, std::size_t index, int depth) {
  if (fold.origin == Origin::builtin) {
    const Arm::Part& parameter = scheme_of(fold, false).arms.back().parameters[index];
    const auto threading = threading_in(parameter);
    const bool is_whole = threading && parameter.skeleton.children.back().form == Template::Form::variable;
    return is_whole ? std::optional(threading->position) : std::nullopt;
  }
  if (!fold.has_code() || fold.body->nodes.size() > kFoldNodes) return std::nullopt;
  const core::Function& body = *fold.body;
  for (const NodeId clause : body.children(body.root)) {
    const auto patterns = body.patterns(clause);
    for (NodeId call = 0; call < body.nodes.size(); ++call) {
      for (std::size_t place = 0; body[call].kind == Kind::call && place < body[call].child_count; ++place) {
        if (!is_variable(body, body.child(call, place), patterns[index])) continue;
        const core::FunctionName& name = body.callees[body[call].value];
        std::optional<std::size_t> found;
        if (name == fold.name) {
          if (place == index) found = threaded_by_recursion(body, patterns, call, index);
        } else if (const FunctionInfo* inner = find_callee(name, *fold.module).function;
                   inner != nullptr && depth < kWrapperDepth) {
          found = accumulator_position(*inner, place, depth + 1);
        }
        if (found) return found;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

Types parameters_taken(std::span<const InferredArrow> arrows, std::size_t arity) {
  Types taken(arity);
  for (const InferredArrow& arrow : arrows) {
    for (std::size_t index = 0; index < arity; ++index) taken[index] |= arrow.parameters[index];
  }
  return taken;
}

std::optional<Threading> threading_in(const Arm::Part& parameter) {
  if (parameter.skeleton.form != Template::Form::arrow) return std::nullopt;
  const std::vector<Template>& parts = parameter.skeleton.children;
  for (std::size_t position = 0; position + 1 < parts.size(); ++position) {
    // `Enum.reduce/2` starts with an element: `a or acc`.
    const Template& input =
        parts[position].form == Template::Form::union_of ? parts[position].children.back() : parts[position];
    if (input.form == Template::Form::variable && mentions(parts.back(), input.variable))
      return Threading{position, input.variable};
  }
  return std::nullopt;
}

void check_library_fold(Context& context, const Callee& callee, const Arm& arm, std::uint32_t index,
                        const Operand& function, std::span<const Type> inputs, Type output) {
  const Closure& closure = *function.closure;
  const auto has_failed = [](const Problem& problem) { return problem.is_certain && raises(problem); };
  if (output == none() || std::any_of(closure.problems.begin(), closure.problems.end(), has_failed)) return;
  const Threading threading = *threading_in(arm.parameters[index]);
  const auto result_holding = [&](Type accumulator) {
    std::vector<Binding> bindings;
    for (const TypeVariable& variable : arm.variables) bindings.push_back({variable.name, dynamic()});
    bindings[threading.variable].type = accumulator;
    return scheme_of(*callee.function, false)
        .resolve_with(arm.parameters[index].syntax.children.back(), bindings);
  };
  const Step step{{callee.name, index}, inputs, threading.position, result_holding};
  if (context.body[function.node].kind == Kind::function_reference) {
    if (context.callee_at(function.node).name.arity == inputs.size())
      FoldCheck(context, step).check_reference(function.node, output);
  } else if (closure.last_taken.size() == inputs.size()) {
    FoldCheck(context, step).check_lambda(function.node, closure.last_taken, closure.last_results);
  }
}

void check_own_fold(Context& context, const Callee& callee, std::span<const Operand> arguments) {
  const core::Function& body = context.body;
  for (std::uint32_t index = 0; index < arguments.size() && callee.function->origin != Origin::builtin;
       ++index) {
    const NodeId node = arguments[index].node;
    const bool is_lambda = body[node].kind == Kind::lambda;
    if (!is_lambda && body[node].kind != Kind::function_reference) continue;
    const std::size_t arity =
        is_lambda ? body.patterns(body.child(node, 0)).size() : context.callee_at(node).name.arity;
    const auto position = arity > 1 ? accumulator_position(*callee.function, index, 0) : std::nullopt;
    if (!position || *position >= arity) continue;
    const Types inputs(arity, dynamic());
    const auto whole = [](Type accumulator) { return accumulator; };
    const Step step{{callee.name, index}, inputs, *position, whole};
    if (is_lambda) {
      FoldCheck(context, step).run_and_check(node);
    } else {
      FoldCheck(context, step).check_reference(node, std::nullopt);
    }
  }
}

void check_reduction(Context& context, NodeId clauses, Type accumulator) {
  const auto whole = [](Type taken) { return taken; };
  const Step step{{}, {&accumulator, 1}, 0, whole};
  FoldCheck(context, step).run_and_check(clauses);
}

}  // namespace beamty::checker

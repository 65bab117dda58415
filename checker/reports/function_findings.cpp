// A clause that declarations rule out may be there on purpose, in case they are wrong. So a dead clause is
// `definite` only if it is still dead when the function is typed again without believing them.
#include "checker/reports/function_findings.hpp"

#include <algorithm>

#include "checker/inference/analysis.hpp"
#include "checker/messages/messages.hpp"
#include "checker/patterns/literals.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

bool always_raises(const FunctionInfo& function, NodeId node) {
  const core::Function& body = *function.body;
  const auto children = body.children(node);
  if (body[node].kind == Kind::block) {
    return std::any_of(children.begin(), children.end(), [&](NodeId step) { return always_raises(function, step); });
  }
  if (body[node].kind != Kind::call) return false;
  const Callee& callee = callees_of(function)[body[node].value];
  if (callee.function == nullptr) {
    const Atom name = callee.name.module == kErlang ? callee.name.name : Atom{};
    return name == "error"_atom || name == "throw"_atom || name == "exit"_atom || name == "raise"_atom;
  }
  if (callee.function->spec == nullptr) {
    return callee.function->is_typed_by_body() && callee.function->analysis->summary.result == none();
  }
  const std::vector<Arm>& arms = scheme_of(*callee.function, false).arms;
  return std::all_of(arms.begin(), arms.end(), [](const Arm& arm) { return arm.result.declared == none(); });
}

/// Whether the guard singles out a value, as `X =:= a` does.
bool names_a_value(const core::Function& body, NodeId guard) {
  const auto children = body.children(guard);
  if (body[guard].kind != Kind::call) return false;
  const Atom name = body.callees[body[guard].value].name;
  if (name == "=:="_atom || name == "=="_atom) return is_literal(body, children[0]) || is_literal(body, children[1]);
  return (name == "andalso"_atom || name == "orelse"_atom) &&
         std::any_of(children.begin(), children.end(), [&](NodeId child) { return names_a_value(body, child); });
}

/// A catch-all, a type test, or a clause that raises.
bool is_defensive(const FunctionInfo& function, NodeId clause) {
  const core::Function& body = *function.body;
  const auto patterns = body.patterns(clause);
  const auto guards = body.guards(clause);
  const bool takes_any_shape = std::all_of(patterns.begin(), patterns.end(), [&](NodeId pattern) { return is_irrefutable(body[pattern]); });
  return (takes_any_shape && std::none_of(guards.begin(), guards.end(), [&](NodeId guard) { return names_a_value(body, guard); })) ||
         always_raises(function, body.body(clause));
}

/// `x == nil` and its like are how a function guards against callers that ignore its spec.
bool is_defensive_comparison(const Problem& problem) {
  return problem.reason == Reason::comparison &&
         is_subtype(upper(problem.expected), common().falsy | common().undefined | types::empty_list() | types::atom("null"_atom));
}

/// The function as typed with less trust, each way at most once.
class SecondOpinions {
 public:
  explicit SecondOpinions(const FunctionInfo& function) : function_(function) {}

  const Analysis* with(Trust trust) {
    std::optional<Analysis>& known = trust == Trust::callees ? trusting_callees_ : trusting_nothing_;
    try {
      if (!known) known = analyse_sceptically(function_, trust);
    } catch (const types::BudgetExhausted&) {
      return nullptr;
    }
    return &*known;
  }

  bool confirms(const Problem& problem, Trust trust) {
    const Analysis* opinion = with(trust);
    return opinion != nullptr && std::any_of(opinion->problems.begin(), opinion->problems.end(), [&](const Problem& other) {
             return other.node == problem.node && code_of(other) == code_of(problem);
           });
  }

 private:
  const FunctionInfo& function_;
  std::optional<Analysis> trusting_callees_;
  std::optional<Analysis> trusting_nothing_;
};

std::vector<Finding> compute_findings(const FunctionInfo& function) {
  std::vector<Finding> findings;
  SecondOpinions opinions(function);
  const Level level = level_of(function);
  for (Problem problem : analysis_of(function).problems) {
    if (problem.level > level) continue;
    if (is_dead_clause(problem.reason) || is_defensive_comparison(problem)) {
      const bool is_guarding = is_dead_clause(problem.reason) && is_defensive(function, problem.node);
      if (!opinions.confirms(problem, is_guarding ? Trust::nothing : Trust::callees)) problem.level = Level::gradual;
    }
    if (problem.level <= level) findings.push_back(explain(problem, function));
  }
  return findings;
}

using Calls = std::vector<const std::vector<Type>*>;

bool is_reached(const ClauseHead& head, const std::vector<Type>& arguments) {
  return std::equal(arguments.begin(), arguments.end(), head.parameters.begin(), types::overlaps);
}

struct Callers {
  std::vector<const FunctionInfo*> functions;
  Calls calls;
};

/// Whether no caller reaches the clause even when its own spec is not believed.
bool is_surely_uncalled(const FunctionInfo& callee, std::span<const ClauseHead> heads, const Callers& callers) {
  return std::all_of(callers.functions.begin(), callers.functions.end(), [&](const FunctionInfo* caller) {
    SecondOpinions opinions(*caller);
    const Analysis* opinion = opinions.with(Trust::callees);
    return opinion != nullptr && std::none_of(opinion->private_calls.begin(), opinion->private_calls.end(), [&](const PrivateCall& call) {
             return call.callee == &callee && std::any_of(heads.begin(), heads.end(), [&](const ClauseHead& head) { return is_reached(head, call.arguments); });
           });
  });
}

void check_private_function(const FunctionInfo& function, const Callers& callers, std::vector<Finding>& findings) {
  const core::Function& body = *function.body;
  const std::vector<ClauseHead>& heads = function.spec == nullptr ? function.analysis->summary.heads : heads_of(function).heads;
  const auto is_called = [&](const ClauseHead& head) {
    return std::any_of(callers.calls.begin(), callers.calls.end(), [&](const auto* arguments) { return is_reached(head, *arguments); });
  };
  // A call that reaches no clause at all is reported where it is made.
  const auto reaches_some = [&](const auto* arguments) {
    return std::any_of(heads.begin(), heads.end(), [&](const ClauseHead& head) { return is_reached(head, *arguments); });
  };
  for (auto first = heads.begin(); first != heads.end();) {
    const NodeId clause = first->clause;
    const std::span own(first, std::find_if(first, heads.end(), [&](const ClauseHead& head) { return head.clause != clause; }));
    first += static_cast<std::ptrdiff_t>(own.size());
    if (std::any_of(own.begin(), own.end(), is_called) || !body[clause].is_written() || is_defensive(function, clause)) continue;
    if (!std::all_of(callers.calls.begin(), callers.calls.end(), reaches_some) || !is_surely_uncalled(function, own, callers)) continue;
    const auto as_subject = [&](const std::vector<Type>& row) { return row.size() == 1 ? row[0] : types::tuple(row); };
    Problem problem{.reason = Reason::uncalled_clause, .node = clause, .index = body.arity, .expected = as_subject(own[0].parameters)};
    for (const auto* arguments : callers.calls) problem.given |= as_subject(*arguments);
    findings.push_back(explain(problem, function));
  }
}

}  // namespace

const std::vector<Finding>& findings_of(const FunctionInfo& function) {
  return function.findings.get([&] { return compute_findings(function); });
}

std::vector<Finding> find_uncalled_clauses(const ModuleInfo& module) {
  std::unordered_map<const FunctionInfo*, Callers> callers;
  for (const FunctionInfo& function : module.functions) {
    if (function.body == nullptr) continue;
    for (const PrivateCall& call : function.analysis->private_calls) {
      Callers& known = callers[call.callee];
      if (known.functions.empty() || known.functions.back() != &function) known.functions.push_back(&function);
      known.calls.push_back(&call.arguments);
    }
  }
  std::vector<Finding> findings;
  for (const FunctionInfo& function : module.functions) {
    const auto found = callers.find(&function);
    // A function from a header is written for all that include it.
    if (found == callers.end() || function.body->file != 0 || function.body->generated) continue;
    const auto& entries = module.core->entry_points;
    if (std::find(entries.begin(), entries.end(), function.name) == entries.end()) check_private_function(function, found->second, findings);
  }
  return findings;
}

}  // namespace beamty::checker

#include "checker/typing/handlers.hpp"

#include <algorithm>

#include "checker/patterns/patterns.hpp"
#include "checker/signatures/roles.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

Type tagged(Atom tag) { return tuple({types::atom(tag), term()}); }

/// The runtime's errors that Elixir turns into this exception.
Type errors_behind(Atom exception) {
  switch (exception) {
    case "Elixir.ErlangError"_atom: return term();
    case "Elixir.ArgumentError"_atom: return types::atom("badarg"_atom);
    case "Elixir.ArithmeticError"_atom: return types::atom("badarith"_atom);
    case "Elixir.BadArityError"_atom: return tagged("badarity"_atom);
    case "Elixir.BadBooleanError"_atom: return tagged("badbool"_atom);
    case "Elixir.BadFunctionError"_atom: return tagged("badfun"_atom);
    case "Elixir.BadMapError"_atom: return tagged("badmap"_atom);
    case "Elixir.BadStructError"_atom: return tagged("badstruct"_atom);
    case "Elixir.CaseClauseError"_atom: return tagged("case_clause"_atom);
    case "Elixir.CondClauseError"_atom: return types::atom("cond_clause"_atom);
    case "Elixir.FunctionClauseError"_atom: return types::atom("function_clause"_atom);
    case "Elixir.KeyError"_atom: return tagged("badkey"_atom);
    case "Elixir.MatchError"_atom: return tagged("badmatch"_atom);
    case "Elixir.Protocol.UndefinedError"_atom: return struct_named(exception);
    case "Elixir.TryClauseError"_atom: return tagged("try_clause"_atom);
    case "Elixir.UndefinedFunctionError"_atom: return types::atom("undef"_atom);
    case "Elixir.WithClauseError"_atom: return tagged("else_clause"_atom);
    default: return none();
  }
}

Type error_of_mismatch(const core::Node& site) {
  switch (site.kind) {
    // Elixir raises other errors from the matches and cases that its own macros write.
    case Kind::match: return site.is_written() ? tagged("badmatch"_atom) : term();
    case Kind::case_of:
      return site.is_written() ? tagged("case_clause"_atom) | types::atom("if_clause"_atom) : term();
    case Kind::clause:
    case Kind::lambda: return types::atom("function_clause"_atom);
    default: return term();
  }
}

/// `term()` where it is not known: a library may raise anything for an argument outside its spec.
Type error_raised_by(const Problem& problem, const FunctionInfo& function) {
  if (problem.is<fault::NoMatch>()) return error_of_mismatch((*function.body)[problem.node]);
  const auto* argument = problem.as<fault::Argument>();
  if (argument == nullptr) return term();
  if (has_role(argument->callee, FunctionRole::arithmetic)) return types::atom("badarith"_atom);
  const ModuleInfo& module = *function.module;
  const FunctionInfo* callee = argument->callee.module == module.name
                                   ? module.function(argument->callee.name, argument->callee.arity)
                                   : nullptr;
  const bool has_heads = callee != nullptr && callee->body != nullptr && !callee->is_native;
  return has_heads && !overlaps(problem.given, heads_of(*callee).accepted[argument->index])
             ? types::atom("function_clause"_atom)
             : term();
}

/// A handler that ends by raising an error only passes the failure on.
bool ends_in_error(const core::Function& body, NodeId node) {
  while (body[node].kind == Kind::block) node = body.children(node).back();
  if (body[node].kind != Kind::call) return false;
  return has_role(body.callees[body[node].value], FunctionRole::raises_error);
}

bool names_undefined_function(const core::Function& function, NodeId node) {
  const auto children = function.children(node);
  const Atom name = function[node].kind == Kind::atom ? function[node].atom() : Atom{};
  return name == "undef"_atom || name == "Elixir.UndefinedFunctionError"_atom ||
         std::any_of(children.begin(), children.end(),
                     [&](NodeId child) { return names_undefined_function(function, child); });
}

bool is_one_call(const core::Function& function, NodeId body) {
  while (function[body].kind == Kind::match) body = function.child(body, 1);
  return function[body].kind == Kind::call;
}

}  // namespace

Temporarily<Handlers::Scope> Handlers::cover(NodeId attempt, NodeId clauses) {
  const Probe probe = names_undefined_function(body_, clauses) ? Probe::surely
                      : is_one_call(body_, attempt)            ? Probe::perhaps
                                                               : Probe::no;
  return {scope_, {scope_.errors | errors_handled_by(clauses), std::max(scope_.probe, probe)}};
}

Type Handlers::errors_handled_by(NodeId clauses) {
  Type handled;
  for (const NodeId clause : body_.children(clauses)) {
    const auto patterns = body_.patterns(clause);
    if (ends_in_error(body_, body_.body(clause))) continue;
    if (!overlaps(pattern_bounds(context_, patterns[0], {}).possible, types::atom("error"_atom))) continue;
    if (kind_of(patterns[1]) != Kind::exception) {
      handled |= upper(pattern_bounds(context_, patterns[1], {}).possible);
      continue;
    }
    const auto named = body_.children(patterns[1]).subspan(1);
    if (named.empty()) return term();
    for (const NodeId module : named)
      handled |= kind_of(module) == Kind::atom ? errors_behind(body_[module].atom()) : term();
  }
  return handled;
}

bool Handlers::is_handled(const Problem& problem) const {
  return scope_.errors != none() && raises(problem) &&
         (scope_.errors == term() || overlaps(scope_.errors, error_raised_by(problem, context_.info)));
}

}  // namespace beamty::checker

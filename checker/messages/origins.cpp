#include "checker/messages/origins.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/builtins/callee.hpp"
#include "checker/messages/names.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

bool binds(const core::Function& function, NodeId pattern, std::uint64_t slot) {
  const auto children = function.children(pattern);
  return (function[pattern].kind == Kind::bind && function[pattern].value == slot) ||
         std::any_of(children.begin(), children.end(),
                     [&](NodeId child) { return binds(function, child, slot); });
}

bool clause_binds(const core::Function& function, NodeId clause, std::uint64_t slot) {
  const auto patterns =
      function[clause].kind == Kind::clause ? function.patterns(clause) : std::span<const NodeId>();
  return std::any_of(patterns.begin(), patterns.end(),
                     [&](NodeId pattern) { return binds(function, pattern, slot); });
}

/// The match or `case` that binds the variable, and the expression that it takes apart.
std::pair<NodeId, NodeId> binding_of(const core::Function& body, std::uint64_t slot) {
  for (NodeId node = 0; node < body.nodes.size(); ++node) {
    const auto children = body.children(node);
    if (body[node].kind == Kind::match && binds(body, children[0], slot)) return {node, children[1]};
    const bool has_subject = body[node].kind == Kind::case_of || body[node].kind == Kind::step;
    if (has_subject && std::any_of(children.begin(), children.end(),
                                   [&](NodeId child) { return clause_binds(body, child, slot); })) {
      return {node, children[0]};
    }
  }
  return {kNoNode, kNoNode};
}

/// "lists:max/1, by its spec" for a call whose type is not evident.
std::string describe_call(const FunctionInfo& function, NodeId call, const std::optional<Premise>& premise) {
  if (function.body->nodes[call].kind != Kind::call) return {};
  const Callee& callee = callees_of(function)[function.body->nodes[call].value];
  const WrittenName name_as_written =
      written_name(callee.name, function.module->name,
                   function.module->is_elixir() ? types::Syntax::elixir : types::Syntax::erlang);
  if (name_as_written.is_operator) return {};
  const Origin origin = callee.function != nullptr && premise == result_of(*callee.function)
                            ? callee.function->origin
                            : Origin::builtin;
  return name_as_written.text + (origin == Origin::spec        ? ", by its spec"
                                 : origin == Origin::signature ? ", by its signature"
                                                               : "");
}

std::string describe_variable(const FunctionInfo& function, NodeId variable,
                              const std::optional<Premise>& premise) {
  const core::Function& body = *function.body;
  const std::string name = variable_name(body, variable);
  const std::uint64_t slot = body[variable].value;
  if (name.empty()) return {};
  for (const NodeId clause : body.children(body.root)) {
    if (!clause_binds(body, clause, slot)) continue;
    if (premise != parameters_of(function))
      return fmt::format("{} has this type from the clause on line {} and its uses since", name,
                         body[clause].line);
    if (function.origin == Origin::signature) return fmt::format("{} has this type from the signature", name);
    return fmt::format("{} has this type from the spec on line {}", name, function.spec->line);
  }
  const auto [node, source] = binding_of(body, slot);
  if (source == kNoNode) return {};
  const std::string call = describe_call(function, source, premise);
  return call.empty() ? fmt::format("{} is bound on line {}", name, body[node].line)
                      : fmt::format("{} comes from the call on line {} to {}", name, body[source].line, call);
}

}  // namespace

std::string variable_name(const core::Function& function, NodeId variable) {
  std::string name(name_of(function.variables[function[variable].value]));
  std::erase_if(name, [](char byte) { return static_cast<unsigned char>(byte) < ' '; });
  return name;
}

std::string describe_origin(const FunctionInfo& function, NodeId expression,
                            const std::optional<Premise>& premise) {
  if (function.body->nodes[expression].kind == Kind::variable)
    return describe_variable(function, expression, premise);
  const std::string call = describe_call(function, expression, premise);
  return call.empty() ? call : "this is the result of " + call;
}

}  // namespace beamty::checker

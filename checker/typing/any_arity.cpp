#include "checker/typing/any_arity.hpp"

#include <algorithm>

#include "checker/typing/checks.hpp"

namespace beamty::checker {
namespace {

constexpr int kAliasDepth = 3;

}  // namespace

std::optional<Type> result_at_any_arity(const Scheme& scheme, const Arm::Part& part) {
  if (!is_only(part.declared, types::kFunction) || part.skeleton.form != Template::Form::ground)
    return std::nullopt;
  const TypeSyntax* syntax = &part.syntax;
  Scope scope = scheme.scope;
  for (int depth = 0; syntax->form != TypeSyntax::Form::any_arity; ++depth) {
    const TypeAlias* alias =
        depth < kAliasDepth && syntax->children.empty() ? find_alias(*syntax, *scope.module) : nullptr;
    if (alias == nullptr || alias->definition == nullptr) return std::nullopt;
    syntax = &alias->definition->body;
    scope = {alias->module, alias->origin, scope.strict};
  }
  const Type result = resolve(syntax->children.back(), scope);
  return upper(result) != term() ? std::optional(result) : std::nullopt;
}

Type result_of_declared_parameter(Context& context, NodeId function) {
  const core::Function& body = context.body;
  const FunctionInfo& info = context.info;
  if (info.origin != Origin::spec || body[function].kind != core::Kind::variable) return dynamic();
  const Scheme& scheme = scheme_of(info, false);
  if (scheme.arms.size() != 1) return dynamic();
  const NodeId pattern = context.environment.definition(static_cast<Slot>(body[function].value)).pattern;
  if (pattern == kNoNode || body[pattern].kind != core::Kind::bind) return dynamic();
  for (const NodeId clause : body.children(body.root)) {
    const auto patterns = body.patterns(clause);
    const auto index =
        static_cast<std::size_t>(std::find(patterns.begin(), patterns.end(), pattern) - patterns.begin());
    const auto result = index < patterns.size()
                            ? result_at_any_arity(scheme, scheme.arms[0].parameters[index])
                            : std::nullopt;
    if (result && context.premises.grants(parameters_of(info))) return gradual(*result);
  }
  return dynamic();
}

void check_returned_at_any_arity(Context& context, Type returned, const Problem& problem) {
  const auto* result = problem.as<fault::Result>();
  if (result == nullptr || !is_only(returned, types::kFunction) || context.info.spec == nullptr) return;
  const Scheme& scheme = scheme_of(context.info, false);
  const auto wanted = result_at_any_arity(scheme, scheme.arms[result->arm].result);
  if (!wanted) return;
  for (const std::uint32_t arity : function_arities(returned).value_or(std::vector<std::uint32_t>{})) {
    for (const types::FunctionShape& shape : function_shapes(returned, arity)) {
      if (shape.arrows.size() == 1)
        context.parts.checks.check_statically(shape.arrows[0].result, *wanted, problem);
    }
  }
}

}  // namespace beamty::checker

#include "checker/queries/subtyping.hpp"

#include <fmt/core.h>

#include "checker/messages/declarations.hpp"
#include "checker/summaries/analysis.hpp"
#include "checker/types/print.hpp"

namespace beamty::checker {
namespace {

/// Its budget is that of code of this size.
constexpr std::size_t kQuestionNodes = 100'000;

void bind_free_variables(const TypeSyntax& syntax, std::vector<Binding>& bindings) {
  // The first binding of a name is the one that counts.
  if (syntax.form == TypeSyntax::Form::variable)
    bindings.push_back({syntax.name, types::variable(syntax.name)});
  for (const TypeSyntax& child : syntax.children) bind_free_variables(child, bindings);
}

}  // namespace

SubtypeAnswer answer_subtyping(std::string_view left, std::string_view right, Program& program) {
  const ModuleInfo& nowhere = program.module(Atom{});
  SubtypeAnswer answer;
  std::vector<ParsedType> sides;
  std::vector<Binding> bindings;
  for (const std::string_view text : {left, right}) {
    auto parsed = parse_type(text);
    const std::string side = sides.empty() ? "the first type" : "the second type";
    if (const auto* error = std::get_if<SyntaxError>(&parsed)) {
      return {fmt::format("{}, column {}: {}", side, error->column, error->cause)};
    }
    const ParsedType& type = sides.emplace_back(std::move(std::get<ParsedType>(parsed)));
    if (const auto unknown = find_unknown_names(type.type, nowhere, Origin::signature); !unknown.empty())
      return {fmt::format("{}: {}", side, describe_unknown(unknown[0], nowhere))};
    for (const core::Constraint& bound : type.constraints) {
      bindings.push_back({bound.variable, types::variable(bound.variable) &
                                              resolve(bound.type, {&nowhere, Origin::signature})});
    }
  }
  for (const ParsedType& side : sides) bind_free_variables(side.type, bindings);
  answer.error = attempt(kQuestionNodes, [&] {
    const Scope scope{&nowhere, Origin::signature, false, bindings};
    const Type smaller = resolve(sides[0].type, scope);
    const Type larger = resolve(sides[1].type, scope);
    // Gradual types are ordered by both of their bounds.
    Type difference = upper(smaller) - upper(larger);
    if (is_empty(difference)) difference = lower(smaller) - lower(larger);
    answer.holds = is_empty(difference);
    if (answer.holds) return;
    answer.witness = print_witness(difference, types::Syntax::signature);
    answer.difference = print(difference, {.width = 400});
  });
  return answer;
}

}  // namespace beamty::checker

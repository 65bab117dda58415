#include "checker/typing/elements.hpp"

#include <algorithm>

#include "checker/signatures/roles.hpp"
#include "checker/typing/checks.hpp"
#include "checker/typing/expressions.hpp"
#include "checker/typing/folds.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

/// `B = A ++ A, C = B ++ B` doubles the list with each step.
constexpr std::size_t kMostParts = 32;

bool appends(const core::FunctionName& name) {
  return name == core::FunctionName{kErlang, "++"_atom, 2} ||
         name == core::FunctionName{"lists"_atom, "append"_atom, 2};
}

/// The position of the only function that is written out among the arguments.
std::optional<std::uint32_t> visitor_among(std::span<const Operand> arguments) {
  const auto is_closure = [](const Operand& argument) { return argument.closure != nullptr; };
  if (std::count_if(arguments.begin(), arguments.end(), is_closure) != 1) return std::nullopt;
  return std::find_if(arguments.begin(), arguments.end(), is_closure) - arguments.begin();
}

std::optional<std::uint32_t> list_visited_whole(const Callee& callee) {
  const RoleDetails* visit = visit_of(callee.name);
  if (visit == nullptr || visit->text == "seeks" || visit->text == "tries") return std::nullopt;
  return visit->positions[0];
}

}  // namespace

Types sure_elements(const Context& context, const Operand& list) {
  Types found;
  if (list.node == kNoNode || !is_only(list.value.type, types::kCons)) return found;
  const core::Function& body = context.body;
  SmallVector<NodeId, 8> parts{list.node};
  for (std::size_t next = 0; next < std::min(parts.size(), kMostParts); ++next) {
    const NodeId part = context.parts.expressions.source_of(parts[next]);
    auto children = body.children(part);
    if (body[part].kind == Kind::call && appends(context.callee_at(part).name)) parts.append(children);
    if (body[part].kind != Kind::list) continue;
    if (body[part].has(core::has_tail)) {
      parts.push_back(children.back());
      children = children.first(children.size() - 1);
    }
    for (const NodeId element : children.first(std::min(children.size(), kMostParts))) {
      const Type type = context.values[element].type;
      if (type != none() && !is_leftover(type)) found.push_back(type);
    }
  }
  return found;
}

void prepare_visit(const Context& context, const Callee& callee, std::span<Operand> arguments) {
  const auto list = list_visited_whole(callee);
  const auto visitor = list ? visitor_among(arguments) : std::nullopt;
  if (visitor && !sure_elements(context, arguments[*list]).empty())
    arguments[*visitor].closure->notes_taken = true;
}

void check_visit(Context& context, NodeId site, const Callee& callee, std::span<const Operand> arguments) {
  const auto visitor = visitor_among(arguments);
  if (!visitor || !arguments[*visitor].closure->notes_taken) return;
  const Operand& function = arguments[*visitor];
  Types taken = function.closure->last_taken;
  if (context.body[function.node].kind == Kind::function_reference)
    taken = parameters_taken(context, function.node);
  if (taken.empty() || taken[0] == none()) return;
  for (const Type element : sure_elements(context, arguments[*list_visited_whole(callee)])) {
    if (overlaps(element, taken[0])) continue;
    std::fill(taken.begin() + 1, taken.end(), term());
    Types given = taken;
    given[0] = element;
    return context.parts.checks.report({.fault = fault::FunctionInput{callee.name, *visitor},
                                        .node = site,
                                        .operand = function.node,
                                        .expected = tuple(taken),
                                        .given = tuple(given)});
  }
}

}  // namespace beamty::checker

#include "checker/typing/narrowing.hpp"

#include <algorithm>

#include "checker/patterns/literals.hpp"
#include "checker/patterns/patterns.hpp"
#include "checker/program/protocols.hpp"
#include "checker/program/scheme.hpp"
#include "checker/support/budget.hpp"
#include "checker/typing/calls.hpp"
#include "checker/typing/expressions.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

constexpr int kDepthLimit = 10;
constexpr std::size_t kPathLimit = 16;

bool asks_for_implementation(const Callee& callee) {
  return callee.name.name == "impl_for"_atom && callee.name.arity == 1 &&
         callee.function->module->core->is_protocol;
}

Types arguments_by_arms(const Scheme& scheme, std::span<const Type> arguments, Type wanted, bool is_ordered) {
  Types found(arguments.size());
  Type taken;  // by earlier arms, for a unary function
  for (const Arm& arm : scheme.arms) {
    if (overlaps(arm.result.declared, wanted)) {
      for (std::size_t index = 0; index < found.size(); ++index)
        found[index] |= arm.parameters[index].accepted - taken;
    } else if (found.size() == 1 && is_ordered) {
      taken |= arm.parameters[0].skeleton.accepted;
    }
  }
  return found;
}

}  // namespace

Type inputs_not_giving(Type function, Type wanted) {
  const auto shapes = function_shapes(function, 1);
  Type excluded;
  for (const types::Arrow& arrow : shapes.size() == 1 ? shapes[0].arrows : std::span<const types::Arrow>()) {
    if (!overlaps(arrow.result, wanted)) excluded |= lower(arrow.parameters[0]);
  }
  return excluded;
}

bool Narrowing::narrow(NodeId node, Type wanted, int depth) {
  if (depth > kDepthLimit || wanted == term() || !is_refinable(node)) return true;
  Budget::spend(1);
  if (kind_of(node) == Kind::variable) {
    const auto slot = static_cast<Slot>(body_[node].value);
    return environment_.type(slot) == none() ||
           narrow_variable(slot, environment_.type(slot) & wanted, depth);
  }
  const Type known = upper(context_.values[node].type);
  return is_subtype(known, wanted) || narrow_parts(node, wanted, depth + 1);
}

bool Narrowing::narrow_variable(Slot slot, Type narrowed, int depth) {
  if (narrowed == environment_.type(slot)) return true;
  if (is_empty(narrowed)) return false;
  environment_.set(slot, narrowed);
  const Environment::Definition definition = environment_.definition(slot);
  if (definition.pattern != kNoNode && is_only(narrowed, types::kAtom)) narrow_siblings(definition.pattern);
  if (definition.source == kNoNode || !is_refinable(definition.source)) return true;
  return narrow(definition.source, refinement_of(definition.pattern), depth + 1);
}

/// After `{Tag, Value} = ...`, a test on the tag tells of the value.
void Narrowing::narrow_siblings(NodeId pattern) {
  const Type matched = context_.values[pattern].type;
  if (kind_of(pattern) != Kind::tuple || tuple_shapes(matched).size() < 2) return;
  const auto parts = body_.children(pattern);
  Types elements(parts.size());
  tuple_elements(matched & refinement_of(pattern), elements);
  for (std::size_t index = 0; index < parts.size(); ++index) {
    if (kind_of(parts[index]) != Kind::bind) continue;
    const auto slot = static_cast<Slot>(body_[parts[index]].value);
    const Type narrowed = normalised(environment_.type(slot) & upper(elements[index]));
    if (narrowed != none() && narrowed != environment_.type(slot)) environment_.set(slot, narrowed);
  }
}

bool Narrowing::narrow_parts(NodeId node, Type wanted, int depth) {
  const auto children = body_.children(node);
  switch (kind_of(node)) {
    case Kind::tuple: {
      Types elements(children.size());
      tuple_elements(upper(context_.values[node].type) & wanted, elements);
      for (std::size_t index = 0; index < children.size(); ++index) {
        if (!narrow(children[index], elements[index], depth)) return false;
      }
      return true;
    }
    case Kind::block: return narrow(children.back(), wanted, depth);
    case Kind::match: {
      if (kind_of(children[0]) != Kind::bind) return narrow(children[1], wanted, depth);
      const auto slot = static_cast<Slot>(body_[children[0]].value);
      return environment_.type(slot) == none() ||
             narrow_variable(slot, environment_.type(slot) & wanted, depth);
    }
    case Kind::dot: {
      const Type having = map_with(types::atom(body_[node].atom()), wanted);
      return narrow(children[0], having | common().module, depth);
    }
    case Kind::record_access:
      return narrow(children[0], record_with(context_, node, body_[children[1]].atom(), wanted), depth);
    case Kind::call: return narrow_call(node, wanted, depth);
    case Kind::apply:
      return narrow(children[1], ~inputs_not_giving(current_type(children[0]), wanted), depth);
    default: return narrow_paths(context_.values[node].paths, wanted, depth);
  }
}

bool Narrowing::narrow_paths(std::uint32_t paths, Type wanted, int depth) {
  const std::size_t count = environment_.outcome_count(paths);
  if (count == 0 || count > kPathLimit) return true;
  SmallVector<Environment::Facts, 4> taken;
  const Environment::Mark mark = environment_.mark();
  for (std::size_t index = 0; index < count; ++index) {
    const Environment::Outcome outcome = environment_.outcome(paths, index);
    bool is_possible = overlaps(outcome.value.type, wanted);
    for (std::uint32_t position = 0; is_possible && position < outcome.facts.count; ++position) {
      const Environment::Fact fact = environment_.facts(outcome.facts)[position];
      const Type now = environment_.type(fact.slot);
      if (now == none() || now == fact.type || fact.slot == context_.broken_slot) continue;
      const Type narrowed = now & upper(fact.type);
      is_possible = !is_empty(narrowed);
      if (narrowed != now) environment_.set(fact.slot, narrowed);
    }
    if (is_possible && (!outcome.is_refinable || narrow(outcome.node, wanted, depth))) {
      taken.push_back(environment_.facts_since(mark));
    }
    environment_.roll_back(mark);
  }
  environment_.join(taken);
  return !taken.empty();
}

bool Narrowing::narrow_call(NodeId node, Type wanted, int depth) {
  const auto operands = body_.children(node);
  Types arguments;
  for (const NodeId each : operands) arguments.push_back(upper(current_type(each)));
  const Types needed = arguments_giving(callee_at(node), arguments, wanted);
  for (std::size_t index = 0; index < operands.size(); ++index) {
    if (!narrow(operands[index], needed[index], depth)) return false;
  }
  return true;
}

Types Narrowing::arguments_giving(const Callee& callee, std::span<const Type> arguments, Type wanted) {
  Types needed(arguments.size(), term());
  if (const Builtin* builtin = callee.builtin) {
    if (builtin->inverse == nullptr || builtin->role == Builtin::Role::operation) return needed;
    Inversion inversion;
    inversion.wanted = Bounds::within(wanted);
    for (std::size_t index = 0; index < arguments.size(); ++index) {
      inversion.operands.at(index) = arguments[builtin->order.at(index)];
    }
    invert(*builtin, inversion);
    for (std::size_t index = 0; index < arguments.size(); ++index) {
      needed[builtin->order.at(index)] = inversion.needs.at(index).possible;
    }
    return needed;
  }
  if (callee.function == nullptr) return needed;
  if (asks_for_implementation(callee)) {
    if (!overlaps(wanted, common().nil)) needed[0] = upper(implementations_of(*callee.function->module));
    return needed;
  }
  const FunctionInfo& function = *callee.function;
  const bool is_declared = function.spec != nullptr && context_.premises.grants(result_of(function));
  if (is_declared) {
    const Scheme& scheme = scheme_of(function, is_strict());
    const bool tells = scheme.arms.size() > 1 && context_.premises.grants(parameters_of(function));
    return tells ? arguments_by_arms(scheme, arguments, wanted, !function.inherits_spec) : needed;
  }
  const Summary* summary =
      function.spec != nullptr ? calls().summary_despite_spec(callee) : calls().summary_if_ordered(callee);
  if (summary == nullptr) return needed;
  std::fill(needed.begin(), needed.end(), none());
  for (const InferredArrow& arrow : summary->arrows) {
    if (!overlaps(arrow.result, wanted)) continue;
    for (std::size_t index = 0; index < needed.size(); ++index) needed[index] |= arrow.parameters[index];
  }
  return needed;
}

bool Narrowing::is_refinable(NodeId node) const {
  switch (kind_of(node)) {
    case Kind::variable:
    case Kind::tuple:
    case Kind::block:
    case Kind::match:
    case Kind::dot:
    case Kind::record_access: return true;
    case Kind::apply: return body_[node].child_count == 2 && kind_of(body_.child(node, 0)) == Kind::variable;
    case Kind::call: {
      const Callee& callee = callee_at(node);
      if (callee.builtin != nullptr) return callee.builtin->role != Builtin::Role::operation;
      if (callee.function == nullptr) return false;
      if (asks_for_implementation(callee)) return true;
      if (callee.function->spec != nullptr && context_.is_granted(result_of(*callee.function)))
        return callee.function->spec->arms.size() > 1;
      // Of the inferred functions only predicates are followed: for the others it costs more than it finds.
      return is_only(context_.values[node].type, types::kAtom);
    }
    default: return context_.values[node].paths != 0;
  }
}

Type Narrowing::current_type(NodeId node) const {
  const Type type = kind_of(node) == Kind::variable ? expressions().evaluate_variable(node).type
                                                    : context_.values[node].type;
  return type == none() ? dynamic() : type;
}

Type Narrowing::refinement_of(NodeId pattern) {
  switch (kind_of(pattern)) {
    case Kind::bind: {
      const Type now = environment_.type(static_cast<Slot>(body_[pattern].value));
      return now == context_.values[pattern].type || now == none() ? term() : upper(now);
    }
    case Kind::both: return refinement_of(body_.child(pattern, 0)) & refinement_of(body_.child(pattern, 1));
    case Kind::tuple:
    case Kind::list:
    case Kind::map:
    case Kind::record: {
      Types parts;
      for_each_subpattern(body_, pattern, [&](NodeId part) { parts.push_back(refinement_of(part)); });
      if (std::all_of(parts.begin(), parts.end(), [](Type part) { return part == term(); })) return term();
      return compose_pattern(context_, pattern, parts);
    }
    default: return term();
  }
}

}  // namespace beamty::checker

// Y(e, t) is the set of environments in which e evaluates, without raising, to a value in t:
//   Y(x, t)             = { x ∈ t }
//   Y(f(e1..en), t)     = ⋀ Y(ei, needs_i), by the inverse of f
//   Y(a andalso b, t)   = (Y(a, false) if false ∈ t)  ∨  (Y(a, true) ∧ Y(b, t))
//   Y(a orelse b, t)    = (Y(a, true) if true ∈ t)    ∨  (Y(a, false) ∧ Y(b, t))
// An operand that raises is in neither Y(a, true) nor Y(a, false), so it fails the whole guard.
#include "checker/patterns/guards.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "checker/patterns/keys.hpp"
#include "checker/patterns/literals.hpp"
#include "checker/support/budget.hpp"

namespace beamty::checker {
namespace {

using core::Kind;
using Role = Builtin::Role;

/// More alternatives than this are replaced by their hull.
constexpr std::size_t kAlternativeLimit = 16;

Alternatives always() { return Alternatives(1); }

Alternatives perhaps() {
  Alternatives one(1);
  one[0].is_certain = false;
  return one;
}

bool is_always(const Conjunction& conjunction) {
  return conjunction.is_certain && conjunction.constraints.empty();
}

bool restrict(Conjunction& conjunction, const Constraint& added) {
  for (Constraint& known : conjunction.constraints) {
    if (known.slot != added.slot) continue;
    known.bounds = {known.bounds.possible & added.bounds.possible, known.bounds.sure & added.bounds.sure};
    return !is_empty(known.bounds.possible);
  }
  conjunction.constraints.push_back(added);
  return true;
}

/// Unites the alternatives that bound one and the same variable, so that `x in [...]` stays one type.
Alternatives simplified(Alternatives alternatives) {
  if (alternatives.size() < 2) return alternatives;
  if (std::any_of(alternatives.begin(), alternatives.end(), is_always)) return always();
  const auto singles =
      std::stable_partition(alternatives.begin(), alternatives.end(),
                            [](const Conjunction& each) { return each.constraints.size() != 1; });
  std::stable_sort(singles, alternatives.end(), [](const Conjunction& left, const Conjunction& right) {
    return left.constraints[0].slot < right.constraints[0].slot;
  });
  Alternatives merged(alternatives.begin(), singles);
  for (auto each = singles; each != alternatives.end();) {
    const Slot slot = each->constraints[0].slot;
    Types possible;
    Types sure;
    for (; each != alternatives.end() && each->constraints[0].slot == slot; ++each) {
      possible.push_back(each->constraints[0].bounds.possible);
      if (each->is_certain) sure.push_back(each->constraints[0].bounds.sure);
    }
    const Bounds bounds{types::union_of(possible), types::union_of(sure)};
    if (bounds.is_anything()) return always();
    merged.push_back({}).constraints.push_back({slot, bounds});
  }
  return merged.size() > kAlternativeLimit ? Alternatives{hull_of(merged)} : merged;
}

Alternatives both(const Alternatives& left, const Alternatives& right) {
  if (left.size() == 1 && is_always(left[0])) return right;
  Budget::spend(left.size() * right.size());
  Alternatives product;
  for (const Conjunction& first : left) {
    for (const Conjunction& second : right) {
      Conjunction joint = first;
      joint.is_certain = first.is_certain && second.is_certain;
      if (std::all_of(second.constraints.begin(), second.constraints.end(),
                      [&](const Constraint& added) { return restrict(joint, added); })) {
        product.push_back(std::move(joint));
      }
    }
  }
  return simplified(std::move(product));
}

class GuardAnalysis {
 public:
  explicit GuardAnalysis(PatternContext& context) : context_(context), function_(context.function()) {}

  Alternatives yields(NodeId node, Bounds wanted) {
    Budget::spend(1);
    if (wanted.possible == none()) return {};
    const auto children = function_.children(node);
    switch (function_[node].kind) {
      case Kind::variable: return variable_in(static_cast<Slot>(function_[node].value), wanted);
      case Kind::call:
        return is_connective(node) ? connective_yields(node, wanted) : call_yields(node, wanted);
      case Kind::dot: {
        const Type key = types::atom(function_[node].atom());
        return yields(children[0], {map_with(key, wanted.possible), map_with(key, wanted.sure)});
      }
      case Kind::record_access: {
        const Atom field = function_[children[1]].atom();
        return yields(children[0], {record_with(context_, node, field, wanted.possible),
                                    record_with(context_, node, field, wanted.sure)});
      }
      default: return value_in(node, wanted);
    }
  }

 private:
  static Alternatives variable_in(Slot slot, Bounds wanted) {
    Alternatives one = always();
    if (!wanted.is_anything()) one[0].constraints.push_back({slot, wanted});
    return one;
  }

  /// A constant or a constructor, which tells nothing of the variables inside it.
  Alternatives value_in(NodeId node, Bounds wanted) {
    const Type type = estimate(context_, node);
    if (!overlaps(type, wanted.possible)) return {};
    return is_literal(function_, node) && is_subtype(type, wanted.sure) ? always() : perhaps();
  }

  bool is_connective(NodeId node) const {
    const Builtin* builtin = function_[node].kind == Kind::call ? context_.builtin_called(node) : nullptr;
    return builtin != nullptr && (builtin->role == Role::and_also || builtin->role == Role::or_else ||
                                  builtin->role == Role::strict_and || builtin->role == Role::strict_or);
  }

  /// A connective asks each operand twice, so the answers of nested ones are kept. Macros write
  /// `((A or B) or C) or ...` to any depth.
  Alternatives connective_yields(NodeId call, Bounds wanted) {
    const auto operands = function_.children(call);
    if (std::none_of(operands.begin(), operands.end(),
                     [&](NodeId operand) { return is_connective(operand); }))
      return call_yields(call, wanted);
    const std::tuple question(call, wanted.possible.handle(), wanted.sure.handle());
    const auto known = answers_.find(question);
    return known != answers_.end() ? known->second
                                   : answers_.emplace(question, call_yields(call, wanted)).first->second;
  }

  Alternatives call_yields(NodeId call, Bounds wanted) {
    const Builtin* builtin = context_.builtin_called(call);
    const auto operands = function_.children(call);
    if (builtin == nullptr) return perhaps();
    switch (builtin->role) {
      case Role::and_also: return chain_yields(operands, common().no, wanted);
      case Role::or_else: return chain_yields(operands, common().yes, wanted);
      case Role::strict_and:
      case Role::strict_or: return strict_connective_yields(operands, builtin->parameter, wanted);
      default: break;
    }
    if (builtin->inverse == nullptr) return perhaps();
    Inversion inversion;
    inversion.wanted = wanted;
    for (std::size_t index = 0; index < operands.size(); ++index) {
      inversion.operands.at(index) = estimate(context_, operands[builtin->order.at(index)]);
    }
    if (const auto key = key_position(*builtin))
      inversion.operands[1] = as_key(function_, operands[*key], inversion.operands[1]);
    invert(*builtin, inversion);
    Alternatives all = always();
    for (std::size_t index = 0; index < operands.size() && !all.empty(); ++index) {
      all = both(all, yields(operands[builtin->order.at(index)], inversion.needs.at(index)));
    }
    return all;
  }

  /// `decisive` ends the chain: `false` for `andalso`, `true` for `orelse`.
  Alternatives chain_yields(std::span<const NodeId> operands, Type decisive, Bounds wanted) {
    const bool wants_decisive = overlaps(decisive, wanted.possible);
    const bool is_sure = is_subtype(decisive, wanted.sure);
    // If stopping early is as good as going on, later operands only need the earlier ones not to raise.
    // That keeps a long chain linear.
    const Type going_on = is_sure ? common().boolean : common().boolean - decisive;
    Alternatives found;
    Alternatives reached = always();
    for (const NodeId operand : operands.first(operands.size() - 1)) {
      if (wants_decisive)
        found.append(both(reached, yields(operand, {decisive, is_sure ? decisive : none()})));
      reached = both(reached, yields(operand, Bounds::exactly(going_on)));
    }
    found.append(both(reached, yields(operands.back(), wanted)));
    return simplified(std::move(found));
  }

  /// `unanimous` is the outcome that needs both operands: `true` for `and`, `false` for `or`.
  Alternatives strict_connective_yields(std::span<const NodeId> operands, Type unanimous, Bounds wanted) {
    Alternatives found;
    const auto add = [&](Type outcome, Type left, Type right) {
      if (!overlaps(outcome, wanted.possible)) return;
      found.append(both(yields(operands[0], {left, is_subtype(outcome, wanted.sure) ? left : none()}),
                        yields(operands[1], Bounds::exactly(right))));
    };
    const Type other = common().boolean - unanimous;
    if (is_subtype(common().boolean, wanted.possible)) {
      add(common().boolean, common().boolean, common().boolean);
    } else {
      add(unanimous, unanimous, unanimous);
      add(other, other, common().boolean);
      add(other, common().boolean, other);
    }
    return simplified(std::move(found));
  }

  PatternContext& context_;
  const core::Function& function_;
  std::map<std::tuple<NodeId, std::uint32_t, std::uint32_t>, Alternatives> answers_;
};

Type estimate_call(PatternContext& context, NodeId call) {
  const core::Function& function = context.function();
  const core::FunctionName& name = function.callees[function[call].value];
  const auto operands = function.children(call);
  const Builtin* builtin = context.builtin_called(call);
  if (builtin != nullptr && builtin->role == Role::predicate) return common().boolean;
  switch (name.module == kErlang ? name.name : Atom{}) {
    case "self"_atom: return of_kinds(types::kPid);
    case "node"_atom: return kAnyAtom;
    case "length"_atom:
    case "size"_atom:
    case "tuple_size"_atom:
    case "map_size"_atom:
    case "byte_size"_atom:
    case "bit_size"_atom: return common().non_negative;
    case "+"_atom:
    case "-"_atom: {
      // Elixir's `elem(t, 0)` is `element(0 + 1, t)` in some versions, and `-1` a call.
      const auto last = single_integer(estimate(context, operands.back()));
      const auto first = operands.size() == 1 ? Integer(0) : single_integer(estimate(context, operands[0]));
      if (!first || !last) return kAnyNumber;
      return types::integer(name.name == "+"_atom ? *first + *last : *first - *last);
    }
    case "/"_atom:
    case "float"_atom: return kAnyFloat;
    default: break;
  }
  const bool is_arithmetic = builtin != nullptr && builtin->role == Role::operation &&
                             builtin->parameter != none() && is_only(builtin->parameter, types::kNumber);
  return is_arithmetic ? builtin->parameter : term();
}

}  // namespace

Bounds Conjunction::bounds_of(Slot slot) const {
  for (const Constraint& constraint : constraints) {
    if (constraint.slot == slot) return constraint.bounds;
  }
  return {};
}

Alternatives analyse_guards(PatternContext& context, std::span<const NodeId> guards) {
  if (guards.empty()) return always();
  Alternatives all;
  for (const NodeId guard : guards)
    all.append(GuardAnalysis(context).yields(guard, Bounds::exactly(common().yes)));
  return simplified(std::move(all));
}

Conjunction hull_of(std::span<const Conjunction> alternatives) {
  if (alternatives.size() == 1) return alternatives[0];
  Conjunction hull;
  hull.is_certain = false;
  for (const Constraint& constraint : alternatives[0].constraints) {
    Types possible;
    for (const Conjunction& each : alternatives) possible.push_back(each.bounds_of(constraint.slot).possible);
    hull.constraints.push_back({constraint.slot, Bounds::within(types::union_of(possible))});
  }
  return hull;
}

Type estimate(PatternContext& context, NodeId expression) {
  const core::Function& function = context.function();
  const core::Node& node = function[expression];
  const auto children = function.children(expression);
  switch (node.kind) {
    case Kind::atom:
    case Kind::integer:
    case Kind::floating:
    case Kind::string:
    case Kind::binary: return constant_bounds(function, expression).possible;
    case Kind::variable: return context.bound_of(static_cast<Slot>(node.value));
    case Kind::call: return estimate_call(context, expression);
    case Kind::bitstring: return children.empty() ? types::bitstring(0, 0) : kAnyBitstring;
    case Kind::map: return children.empty() ? common().empty_map : kAnyMap;
    case Kind::tuple: {
      Types elements;
      for (const NodeId child : children) elements.push_back(estimate(context, child));
      return types::tuple(elements);
    }
    case Kind::list: {
      if (children.size() > kExactListLength) return kAnyCons;
      std::size_t count = children.size();
      Type cells = node.has(core::has_tail) ? estimate(context, children[--count]) : types::empty_list();
      while (count > 0) cells = cons(estimate(context, children[--count]), cells);
      return cells;
    }
    default: return term();
  }
}

}  // namespace beamty::checker

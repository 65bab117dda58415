#include "checker/program/instantiation.hpp"

#include <algorithm>

#include "checker/program/protocols.hpp"

namespace beamty::checker {
namespace {

using Form = Template::Form;

/// A recursive alias is followed through this many distinct parts of an argument.
constexpr std::size_t kAliasVisitLimit = 64;

bool mentions(const Template& outline, std::uint32_t variable) {
  if (outline.form == Form::variable) return outline.variable == variable;
  return std::any_of(outline.children.begin(), outline.children.end(),
                     [&](const Template& child) { return mentions(child, variable); });
}

/// Walks an argument along a template, and adds what it finds at each variable to that variable's bound.
class LowerBounds {
 public:
  void collect(const Template& outline, Type argument, std::span<Type> bounds) {
    if (outline.form == Form::ground || argument == none()) return;
    if (outline.form == Form::variable) {
      bounds[outline.variable] |= argument;
    } else if (argument == dynamic()) {
      give_up(outline, bounds);
    } else {
      collect_inside(outline, argument, bounds);
    }
  }

 private:
  void collect_inside(const Template& outline, Type argument, std::span<Type> bounds) {
    const std::vector<Template>& children = outline.children;
    switch (outline.form) {
      case Form::union_of: collect_union(outline, argument, bounds); break;
      case Form::intersection:
        for (const Template& child : children) collect(child, within(argument, outline), bounds);
        break;
      case Form::tuple: {
        Types elements(children.size());
        tuple_elements(within(argument, outline), elements);
        for (std::size_t index = 0; index < children.size(); ++index) {
          collect(children[index], elements[index], bounds);
        }
        break;
      }
      case Form::list:
        collect(children[0], list_elements(argument), bounds);
        if (children.size() > 1) collect(children[1], list_terminator(argument), bounds);
        break;
      case Form::map: collect_map(outline, argument, bounds); break;
      case Form::alias: collect_alias(outline, argument, bounds); break;
      case Form::enumerable: collect(children[0], enumerated_elements(argument), bounds); break;
      default: give_up(outline, bounds); break;
    }
  }

  /// Any function may have any arrow type, so only the other kinds are narrowed.
  static Type within(Type argument, const Template& outline) {
    return normalised(argument & (may_be(outline.accepted, types::kFunction) ? outline.accepted | kAnyFunction
                                                                             : outline.accepted));
  }

  /// In `a or [a] or nil`, the bare variable takes what the other members leave.
  void collect_union(const Template& outline, Type argument, std::span<Type> bounds) {
    Type rest = argument;
    for (const Template& member : outline.children) {
      if (member.form == Form::variable) continue;
      collect(member, within(argument, member), bounds);
      // A dynamic value may be the variable's although it looks like another member.
      rest = (static_part(rest) - member.accepted) | (is_gradual(rest) ? gradual(rest) : none());
    }
    for (const Template& member : outline.children) {
      if (member.form == Form::variable) collect(member, normalised(rest), bounds);
    }
  }

  void collect_map(const Template& outline, Type argument, std::span<Type> bounds) {
    for (std::size_t index = 0; index + 1 < outline.children.size(); index += 2) {
      const Template& key = outline.children[index];
      if (key.form != Form::ground) collect(key, map_keys(argument), bounds);
      if (outline.children[index + 1].form == Form::ground) continue;
      collect(outline.children[index + 1], map_lookup(argument, key.accepted).value, bounds);
    }
  }

  void collect_alias(const Template& outline, Type argument, std::span<Type> bounds) {
    const std::pair visit{outline.alias, argument};
    if (std::find(visits_.begin(), visits_.end(), visit) != visits_.end()) return;
    if (visits_.size() >= kAliasVisitLimit) return give_up(outline, bounds);
    types::StepBudget::spend(1);
    visits_.push_back(visit);
    const Template& definition = template_of(*outline.alias);
    Types arguments(outline.children.size());
    collect(definition, argument, arguments);
    visits_.pop_back();
    for (std::uint32_t index = 0; index < arguments.size(); ++index) {
      collect(outline.children[index], mentions(definition, index) ? arguments[index] : dynamic(), bounds);
    }
  }

  static void give_up(const Template& outline, std::span<Type> bounds) {
    if (outline.form == Form::variable) bounds[outline.variable] |= gradual(outline.accepted);
    if (outline.form == Form::arrow) return give_up(outline.children.back(), bounds);
    for (const Template& child : outline.children) give_up(child, bounds);
  }

  SmallVector<std::pair<const TypeAlias*, Type>, 4> visits_;
};

/// People write `State -> State when State :: #state{}` to name a type, without promising the very same
/// value back. So the instance of a typespec's bounded variable is dynamically any value of its kinds.
Type loosened(Type instance, Type bound) {
  types::Kinds kinds = kinds_of(instance);
  if ((kinds & types::kList) != 0) kinds |= types::kList;
  return instance | gradual(upper(bound) & of_kinds(kinds));
}

}  // namespace

Instantiation::Instantiation(const Scheme& scheme, const Arm& arm, bool unsourced_is_empty)
    : scheme_(scheme), arm_(arm) {
  for (const TypeVariable& variable : arm.variables) {
    bindings_.push_back(
        {variable.name, variable.has_source || unsourced_is_empty ? none() : gradual(variable.bound)});
  }
}

void Instantiation::learn(const Template& outline, Type argument) {
  if (outline.form == Form::ground) return;
  Types bounds(bindings_.size());
  LowerBounds().collect(outline, argument, bounds);
  for (std::size_t index = 0; index < bounds.size(); ++index) {
    const Type bound = arm_.variables[index].bound;
    if (bounds[index] == none()) continue;
    if (bound == term()) {
      bindings_[index].type |= bounds[index];
    } else {
      const Type instance = bounds[index] & upper(bound);
      bindings_[index].type |= scheme_.scope.origin == Origin::spec ? loosened(instance, bound) : instance;
    }
  }
}

Type Instantiation::result() const {
  if (arm_.result.outline.form == Form::ground) return arm_.result.declared;
  if (scheme_.scope.origin != Origin::spec) return normalised(apply(arm_.result.syntax));
  // In `(Name | Id) -> Id` the variables are mere names: the result is an `Id` even if none was given.
  auto bindings = bindings_;
  for (std::size_t index = 0; index < bindings.size(); ++index) {
    if (bindings[index].type == none()) bindings[index].type = gradual(arm_.variables[index].bound);
  }
  return normalised(scheme_.resolve_with(arm_.result.syntax, bindings));
}

Types Instantiation::snapshot() const {
  Types types;
  for (const Binding& binding : bindings_) types.push_back(binding.type);
  return types;
}

void Instantiation::restore(const Types& earlier) {
  for (std::size_t index = 0; index < bindings_.size(); ++index) bindings_[index].type = earlier[index];
}

bool Instantiation::has_grown_since(const Types& earlier) const {
  for (std::size_t index = 0; index < bindings_.size(); ++index) {
    if (!is_subtype(upper(bindings_[index].type), upper(earlier[index]))) return true;
  }
  return false;
}

void Instantiation::accelerate(const Types& earlier, bool give_up) {
  for (std::size_t index = 0; index < bindings_.size(); ++index) {
    Type& instance = bindings_[index].type;
    if (earlier[index] == none() || is_subtype(upper(instance), upper(earlier[index]))) continue;
    instance = give_up ? gradual(arm_.variables[index].bound) : widen_for_fixed_point(instance);
  }
}

}  // namespace beamty::checker

#include "checker/program/instantiation.hpp"

#include <algorithm>

#include "checker/program/protocols.hpp"
#include "checker/support/budget.hpp"

namespace beamty::checker {
namespace {

using Form = Template::Form;

/// A recursive alias is followed through this many distinct parts of an argument.
constexpr std::size_t kAliasVisitLimit = 64;

bool mentions(const Template& skeleton, std::uint32_t variable) {
  if (skeleton.form == Form::variable) return skeleton.variable == variable;
  return std::any_of(skeleton.children.begin(), skeleton.children.end(),
                     [&](const Template& child) { return mentions(child, variable); });
}

/// Walks an argument along a template, and adds what it finds at each variable to that variable's bound.
class LowerBounds {
 public:
  void collect(const Template& skeleton, Type argument, std::span<Type> bounds) {
    if (skeleton.form == Form::ground || argument == none()) return;
    if (skeleton.form == Form::variable) {
      bounds[skeleton.variable] |= argument;
    } else if (argument == dynamic()) {
      give_up(skeleton, bounds);
    } else {
      collect_inside(skeleton, argument, bounds);
    }
  }

 private:
  void collect_inside(const Template& skeleton, Type argument, std::span<Type> bounds) {
    const std::vector<Template>& children = skeleton.children;
    switch (skeleton.form) {
      case Form::union_of: collect_union(skeleton, argument, bounds); break;
      case Form::intersection:
        for (const Template& child : children) collect(child, within(argument, skeleton), bounds);
        break;
      case Form::tuple: {
        Types elements(children.size());
        tuple_elements(within(argument, skeleton), elements);
        for (std::size_t index = 0; index < children.size(); ++index) {
          collect(children[index], elements[index], bounds);
        }
        break;
      }
      case Form::list:
        collect(children[0], list_elements(argument), bounds);
        if (children.size() > 1) collect(children[1], list_terminator(argument), bounds);
        break;
      case Form::map: collect_map(skeleton, argument, bounds); break;
      case Form::alias: collect_alias(skeleton, argument, bounds); break;
      case Form::enumerable: collect(children[0], enumerated_elements(argument), bounds); break;
      default: give_up(skeleton, bounds); break;
    }
  }

  /// Any function may have any arrow type, so only the other kinds are narrowed.
  static Type within(Type argument, const Template& skeleton) {
    return normalised(
        argument &
        (may_be(skeleton.accepted, types::kFunction) ? skeleton.accepted | kAnyFunction : skeleton.accepted));
  }

  /// In `a or [a] or nil`, the bare variable takes what the other members leave.
  void collect_union(const Template& skeleton, Type argument, std::span<Type> bounds) {
    Type rest = argument;
    for (const Template& member : skeleton.children) {
      if (member.form == Form::variable) continue;
      collect(member, within(argument, member), bounds);
      // What stands for the deeper levels of `Deep :: [a | Deep]` may hold the variable anywhere.
      if (member.form == Form::ground && member.accepted == term()) rest |= dynamic();
      // A dynamic value may be the variable's although it looks like another member.
      rest = (static_part(rest) - member.accepted) | (is_gradual(rest) ? gradual(rest) : none());
    }
    for (const Template& member : skeleton.children) {
      if (member.form == Form::variable) collect(member, normalised(rest), bounds);
    }
  }

  void collect_map(const Template& skeleton, Type argument, std::span<Type> bounds) {
    // A row follows the keys and values, and takes the fields that they leave.
    if (skeleton.children.size() % 2 == 1) {
      Type rest = within(argument, skeleton);
      for (std::size_t index = 0; index + 1 < skeleton.children.size(); index += 2)
        rest = map_remove(rest, skeleton.children[index].accepted);
      collect(skeleton.children.back(), rest, bounds);
    }
    for (std::size_t index = 0; index + 1 < skeleton.children.size(); index += 2) {
      const Template& key = skeleton.children[index];
      if (key.form != Form::ground) collect(key, map_keys(argument), bounds);
      if (skeleton.children[index + 1].form == Form::ground) continue;
      collect(skeleton.children[index + 1], map_lookup(argument, key.accepted).value, bounds);
    }
  }

  void collect_alias(const Template& skeleton, Type argument, std::span<Type> bounds) {
    const std::pair visit{skeleton.alias, argument};
    if (std::find(visits_.begin(), visits_.end(), visit) != visits_.end()) return;
    if (visits_.size() >= kAliasVisitLimit) return give_up(skeleton, bounds);
    Budget::spend(1);
    visits_.push_back(visit);
    const Template& definition = template_of(*skeleton.alias);
    Types arguments(skeleton.children.size());
    collect(definition, argument, arguments);
    visits_.pop();
    for (std::uint32_t index = 0; index < arguments.size(); ++index) {
      collect(skeleton.children[index], mentions(definition, index) ? arguments[index] : dynamic(), bounds);
    }
  }

  static void give_up(const Template& skeleton, std::span<Type> bounds) {
    if (skeleton.form == Form::variable) bounds[skeleton.variable] |= gradual(skeleton.accepted);
    if (skeleton.form == Form::arrow) return give_up(skeleton.children.back(), bounds);
    for (const Template& child : skeleton.children) give_up(child, bounds);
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

void Instantiation::learn(const Template& skeleton, Type argument) {
  if (skeleton.form == Form::ground) return;
  Types bounds(bindings_.size());
  LowerBounds().collect(skeleton, argument, bounds);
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
  if (arm_.result.skeleton.form == Form::ground) return arm_.result.declared;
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

bool Instantiation::accelerate(const Types& earlier, bool give_up) {
  bool has_changed = false;
  for (std::size_t index = 0; index < bindings_.size(); ++index) {
    Type& instance = bindings_[index].type;
    if (earlier[index] == none() || is_subtype(upper(instance), upper(earlier[index]))) continue;
    instance = give_up ? gradual(arm_.variables[index].bound) : widen_for_fixed_point(instance);
    has_changed = true;
  }
  return has_changed;
}

}  // namespace beamty::checker

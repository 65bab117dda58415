// Declared function types, prepared for calls and for checking bodies.
#pragma once

#include "checker/program/resolver.hpp"

namespace beamty::checker {

/// The skeleton of a type that mentions variables: where to look in an argument to find each of them.
struct Template {
  enum class Form : std::uint8_t {
    ground,        // no variables
    variable,      // `variable`
    union_of,      // children
    intersection,  // children
    tuple,         // children
    list,          // children: element, and perhaps terminator
    map,           // children: alternately key and value
    alias,         // children: the arguments of `alias`
    enumerable,    // one child
    arrow,         // children: parameters, then the result
    hidden,        // children stand where nothing can be read from an argument
  };

  Form form = Form::ground;
  std::uint32_t variable = 0;
  Type accepted;  // the upper bound, with each variable at its own bound
  const TypeAlias* alias = nullptr;
  std::vector<Template> children;
};

struct TypeVariable {
  Atom name{};
  Type bound;
  bool has_source = false;  // some argument, or the result of a function argument, tells its instance
};

struct Arm {
  struct Part {
    TypeSyntax syntax;  // with the `when` names expanded
    Type declared;      // with each variable as `dynamic() and bound`
    Type required;      // `declared`, asking of functions only their arity: calling them checks the rest
    Type accepted;      // the upper bound of `required`
    Template skeleton;
    Atom protocol{};  // if it asks for nothing but an implementation of one
  };

  std::vector<TypeVariable> variables;
  std::vector<Part> parameters;
  Part result;

  bool infers_result() const { return result.syntax.form == TypeSyntax::Form::inferred; }
};

struct Scheme {
  Scope scope;
  std::vector<Arm> arms;
  std::vector<Type> required;  // by parameter, over all arms
  std::vector<Type> accepted;

  Type resolve_with(const TypeSyntax& syntax, std::span<const Binding> bindings) const {
    return resolve(syntax, {scope.module, scope.origin, scope.strict, bindings});
  }
};

Scheme make_scheme(const core::Spec& spec, const Scope& scope);
/// Requires a declared type.
const Scheme& scheme_of(const FunctionInfo& function, bool strict);

/// Takes from `remaining` what the arm accepts, as far as a product can say it. Returns whether that was all.
bool subtract_arm(const Arm& arm, Origin origin, std::span<Type> remaining);
/// Each variable as the unknown but fixed subset of its bound that it is inside the body.
std::vector<Binding> rigid_bindings(const Arm& arm);
/// The skeleton of an alias's definition, over its parameters.
const Template& template_of(const TypeAlias& alias);

}  // namespace beamty::checker

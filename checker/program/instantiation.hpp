// Local type inference: the instance of each type variable at one call is the union of its lower bounds.
#pragma once

#include "checker/program/scheme.hpp"

namespace beamty::checker {

class Instantiation {
 public:
  Instantiation(const Scheme& scheme, const Arm& arm, bool unsourced_is_empty);

  /// Raises the variables in `skeleton` so that it holds `argument`.
  void learn(const Template& skeleton, Type argument);
  Type apply(const TypeSyntax& syntax) const { return scheme_.resolve_with(syntax, bindings_); }
  /// The arm's result.
  Type result() const;

  Types snapshot() const;
  void restore(const Types& earlier);
  bool has_grown_since(const Types& earlier) const;
  /// For an accumulator: enlarges the variables that have grown, or with `give_up` makes them dynamic.
  /// Returns whether there were any.
  bool accelerate(const Types& earlier, bool give_up);

 private:
  const Scheme& scheme_;
  const Arm& arm_;
  SmallVector<Binding, 4> bindings_;
};

}  // namespace beamty::checker

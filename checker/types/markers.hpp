// The top level of a type is a union of parts, each `cube ∧ descriptor`. A cube is a conjunction of literals:
// δ, ε, brands, variables and recursive types, or their negations. The empty cube is written `none()`.
#pragma once

#include "checker/types/store.hpp"

namespace beamty::types::detail {

struct Part {
  Type cube;
  Type descriptor;
};
using Parts = SmallVector<Part, 8>;

/// Sorted by the length of the cube, so that the unmarked part comes first.
Parts parts_of(Type type);
Type assemble(Parts parts);
Type combine_marked(Operation operation, Type left, Type right);

Type dynamic_marker();
Type contents_marker();
/// A variable that stands for a fact about `source`, such as "it holds this key". It is never printed.
Type hidden_variable(Type source, Type subject);

inline Members literals_of(Type cube) { return {cube, Form::cube}; }
inline bool is_negated(Type literal) { return form(literal) == Form::negation; }
inline Type subject_of(Type literal) { return is_negated(literal) ? children(literal)[0] : literal; }
/// Whether the literal is about δ, ε or a brand.
inline bool is_marker(Type literal) {
  return form(subject_of(literal)) == Form::marker || form(subject_of(literal)) == Form::brand;
}
bool has_literal(Type cube, Type literal);
/// Whether the cube holds δ or ε.
bool is_gradual_cube(Type cube);
/// The values that satisfy the cube or literal.
Type values_of(Type cube);
inline Type type_of(Part part) { return values_of(part.cube) & part.descriptor; }

/// The union of the descriptors: a superset with no top-level literal.
Type without_literals(Type type);
/// The parts that are not under δ, without unfolding anything.
Type without_dynamic_parts(Type type);

}  // namespace beamty::types::detail

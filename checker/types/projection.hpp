// The two ways of working on the products of one kind in a type: reading from them and rebuilding them.
#pragma once

#include "checker/types/connectives.hpp"
#include "checker/types/lines.hpp"
#include "checker/types/markers.hpp"
#include "checker/types/recursion.hpp"

namespace beamty::types::detail {

/// Calls `visit(product, cube)` for non-empty products that together cover the values of `kind`.
/// A product under a marker is skipped if the unmarked part has it too.
template <typename Visit>
void for_each_product(Type type, Kinds kind, Visit visit) {
  if ((kinds(type) & kind) == 0) return;
  Type unmarked;
  for (const Part& part : parts_of(expand(type))) {
    const Type own = slot(part.descriptor, kind);
    for (const Type product : cover(own)) {
      if (!covered(product, unmarked)) visit(product, part.cube);
    }
    if (part.cube == none()) unmarked = own;
  }
}

/// What is read from under the cube.
inline Type read_under(Type cube, Type value) { return is_gradual_cube(cube) ? gradual(value) : value; }

/// What is rebuilt under the cube: only δ and ε stay.
inline Type rebuilt_under(Type cube, Type value) {
  if (has_literal(cube, contents_marker())) value = with_dynamic_contents(value);
  return has_literal(cube, dynamic_marker()) ? gradual(value) : value;
}

/// The union of `compute(product)`, each put under its cube by `mark`.
template <typename Compute>
Type unite_products(Type type, Kinds kind, Type (*mark)(Type, Type), Compute compute) {
  Types found;
  for_each_product(type, kind,
                   [&](Type product, Type cube) { found.push_back(mark(cube, compute(product))); });
  return union_of(found);
}

template <typename Read>
Type project(Type type, Kinds kind, Read read) {
  return unite_products(type, kind, read_under, read);
}

template <typename Change>
Type transform(Type type, Kinds kind, Change change) {
  return unite_products(type, kind, rebuilt_under, change);
}

/// The values of one kind, whatever their markers and variables.
inline Type plain_slot(Type type, Kinds kind) {
  if (is_descriptor(strip_dynamic(type))) return slot(strip_dynamic(type), kind);
  Type result;
  for (const Part& part : parts_of(expand(type))) result |= slot(part.descriptor, kind);
  return result;
}

}  // namespace beamty::types::detail

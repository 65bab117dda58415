// Opaque and nominal types, which are marked with brands.
#pragma once

#include <optional>

#include "checker/problems/fault.hpp"

namespace beamty::checker {

/// Whether using `given` as `expected` in `user` looks inside an opaque type, makes one, or mixes nominal
/// ones.
std::optional<Fault> find_brand_fault(Type given, Type expected, Atom user, bool is_struct_literal);
/// The opaque type of another module that `pattern` can only match by looking inside it.
std::optional<Atom> inspected_brand(Type subject, Type pattern, Atom user);

}  // namespace beamty::checker

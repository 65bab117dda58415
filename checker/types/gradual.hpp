// Gradual types. `dynamic()` is a marker δ that behaves as a variable occurring only positively, at any
// depth: a type is `static ∨ (δ ∧ rest)` at each level. So one operation serves both bounds, and a
// dynamic field does not hide its static neighbours. Two more markers work in the same way:
// ε (the kind is static, the contents are dynamic) and brands (opaque and nominal names).
#pragma once

#include "checker/types/type.hpp"

namespace beamty::types {

/// δ ∧ t is t's handle with this bit set.
constexpr std::uint32_t kDynamicBit = 1U << 31U;
/// Set in the handle of a type that has markers, variables or recursive types at its top level.
constexpr std::uint32_t kMarkedBit = 1U << 30U;

namespace detail {
Type gradual_of_marked(Type type);
}  // namespace detail

/// `type and dynamic()`.
constexpr Type gradual(Type type) {
  if ((type.handle() & (kMarkedBit | kDynamicBit)) == kMarkedBit) return detail::gradual_of_marked(type);
  return type == none() ? type : Type(type.handle() | kDynamicBit);
}
constexpr Type dynamic() { return gradual(term()); }
/// ε ∧ type: what `tuple()` and `map()` mean in a spec.
Type with_dynamic_contents(Type type);
Type branded(Atom brand, Type type);

/// Every value that the type may hold: all markers erased, at every depth. Rigid variables stay.
/// An arrow's parameters are erased too, so the result is for disjointness and printing where arrows occur.
Type upper(Type type);
/// The values that it surely holds: δ := none() at every depth, other markers erased.
Type lower(Type type);
/// ¬upper(t) ∨ (δ ∧ ¬lower(t))
Type gradual_negation(Type type);

/// The part that is not under δ at the top level; fields keep their markers.
Type static_part(Type type);
/// The top-level δ erased; fields keep their markers.
Type without_outer_dynamic(Type type);
/// Whether some part is under δ at the top level.
bool is_gradual(Type type);
/// Whether δ or ε occurs at any depth. Constant time, once recursive types have been looked into.
bool has_dynamic(Type type);
/// The brands that occur at the top level, each with the part of `type` under it.
struct BrandedPart {
  Atom brand{};
  Type type;
};
std::vector<BrandedPart> branded_parts(Type type);

/// Consistent subtyping: some choice for each `dynamic()` makes `given` a subtype of `expected`.
/// tighten(given) ≤ relax(expected), where relax erases markers and then admits, at every position,
/// δ and ε ∧ (the kinds found there); tighten relaxes the parameters of arrows; and the two swap there.
bool fits(Type given, Type expected);
/// The part of `given` that keeps it from fitting, for messages. Empty iff it fits.
Type misfit(Type given, Type expected);

}  // namespace beamty::types

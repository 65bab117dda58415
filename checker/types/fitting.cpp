// Consistent subtyping. Most answers come from walking the two types side by side; the definition settles the
// rest.
#include "checker/types/projection.hpp"
#include "checker/types/rewrite.hpp"

namespace beamty::types {

using namespace detail;

namespace {

/// An arrow counts, since the expected one may have dynamic parameters.
bool is_static(Type given) { return (deep_flags(given) & (kHasDynamic | kHasArrow)) == 0; }

bool fits_by_shape(Type given, Type bound);

/// No choice for a dynamic value makes its key go away.
bool field_fits(Type given, Type bound) {
  return (bound != absent() || (kinds(given) & kAbsent) != 0) && fits_by_shape(given, bound);
}

bool product_fits(Type given, Type bound) {
  if (is_mask(bound)) return true;
  // A list against a cell would unfold for ever.
  if (!is_product(bound) || kinds(bound) == kFunction ||
      (form(given) != Form::cons && form(bound) == Form::cons)) {
    return false;
  }
  const Pairing pairing(given, bound);
  return pairing.is_compatible() &&
         std::equal(pairing.left.begin(), pairing.left.end(), pairing.right.begin(), field_fits) &&
         pairing.rest_is_covered();
}

bool slot_fits(Type given, Type bound) {
  const Members lines = lines_of(given);
  const Members choices = lines_of(bound);
  return std::all_of(lines.begin(), lines.end(), [&](Type line) {
    if (is_static(line)) return is_subtype(upper(line), bound);
    const Types rivals = candidates(choices, line);
    return std::any_of(rivals.begin(), rivals.end(),
                       [&](Type rival) { return product_fits(positive_of(line), rival); });
  });
}

bool part_fits(Part part, Type bound) {
  if (has_literal(part.cube, dynamic_marker())) return true;
  if (reaches_recursive(part.cube)) return is_subtype(upper(type_of(part)), bound);
  const Parts choices = parts_of(expand(bound));
  const Type unmarked = !choices.empty() && choices[0].cube == none() ? choices[0].descriptor : none();
  bool result = (kinds(part.descriptor) & ~kinds(unmarked)) == 0;
  if (has_literal(part.cube, contents_marker())) return result;
  for_each_kind(kinds(part.descriptor), [&](Kinds kind) {
    result = result && slot_fits(slot(part.descriptor, kind), slot(unmarked, kind));
  });
  return result;
}

/// A sufficient test. `bound` has no markers.
bool fits_by_shape(Type given, Type bound) {
  if (is_under_dynamic(given)) return true;
  if (is_static(given)) return is_subtype(upper(given), bound);
  return cached_test(Operation::fits_by_shape, given, bound, [&] {
    const Parts parts = parts_of(given);
    return std::all_of(parts.begin(), parts.end(), [&](Part part) { return part_fits(part, bound); });
  });
}

}  // namespace

bool fits(Type given, Type expected) {
  if (given == expected || is_under_dynamic(given) || strip_dynamic(expected) == term()) return true;
  if (((flags(given) | flags(expected)) & kInherited) == 0) return covered(given, expected);
  return cached_test(Operation::fits, given, expected, [&] {
    return fits_by_shape(given, upper(expected)) ||
           (!is_static(given) && fits_by_definition(given, expected));
  });
}

Type misfit(Type given, Type expected) {
  if (fits(given, expected)) return none();
  if (is_static(given)) return upper(given) - upper(expected);
  const Type shown = rewrite(rewrite(given, Mode::tighten) - rewrite(expected, Mode::relax), Mode::show);
  return is_empty(shown) ? given : shown;
}

}  // namespace beamty::types

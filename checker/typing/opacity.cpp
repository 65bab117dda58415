#include "checker/typing/opacity.hpp"

#include <algorithm>

#include "checker/program/resolver.hpp"

namespace beamty::checker {
namespace {

using Parts = std::vector<types::BrandedPart>;

constexpr int kDepthLimit = 3;

bool has_brand(const Parts& parts, Atom brand) {
  return std::any_of(parts.begin(), parts.end(),
                     [&](const types::BrandedPart& part) { return part.brand == brand; });
}

bool is_foreign_opaque(Atom brand, Atom user) {
  const Brand parsed = parse_brand(brand);
  return parsed.is_opaque && parsed.module != user;
}

/// The values of `type` that carry no brand.
Type unbranded(Type type, const Parts& parts) {
  for (const types::BrandedPart& part : parts) type -= branded(part.brand, term());
  return type;
}

std::optional<Fault> fault_at_top(Type given, Type expected, Atom user, bool is_struct_literal) {
  const Parts offered = branded_parts(given);
  const Parts wanted = branded_parts(expected);
  if (offered.empty() && wanted.empty()) return std::nullopt;
  const auto shares_brand = [&](Type part) {
    const Parts own = branded_parts(part);
    return std::any_of(own.begin(), own.end(),
                       [&](const types::BrandedPart& each) { return has_brand(wanted, each.brand); });
  };
  const Type plain = upper(unbranded(expected, wanted));
  for (const types::BrandedPart& part : offered) {
    if (has_brand(wanted, part.brand) || shares_brand(part.type) || plain == term() ||
        !overlaps(part.type, expected))
      continue;
    // Elixir's structs are told apart by name, which is no secret.
    const bool by_name_only =
        is_only(part.type, types::kMap) &&
        is_subtype(map_with(types::atom("__struct__"_atom),
                            upper(map_lookup(part.type, types::atom("__struct__"_atom)).value)),
                   plain);
    if (is_foreign_opaque(part.brand, user) && !by_name_only) return fault::OpaqueInspected{part.brand};
    const bool meets_nominal =
        std::any_of(wanted.begin(), wanted.end(), [&](const types::BrandedPart& other) {
          return !parse_brand(other.brand).is_opaque && overlaps(upper(other.type), upper(part.type));
        });
    if (!parse_brand(part.brand).is_opaque && meets_nominal && !overlaps(part.type, plain)) {
      return fault::NominalMixed{part.brand};
    }
  }
  // A struct inlined from a module attribute was made by its own module, at compile time.
  const Type bare =
      static_part(unbranded(given, offered)) - plain - (is_struct_literal ? none() : common().structure);
  for (const types::BrandedPart& part : wanted) {
    if (is_foreign_opaque(part.brand, user) && overlaps(bare, upper(part.type))) {
      return fault::OpaqueForged{part.brand};
    }
  }
  return std::nullopt;
}

std::optional<Fault> fault_within(Type given, Type expected, Atom user, int depth) {
  if (expected == term() || expected == dynamic() || given == dynamic() || given == none())
    return std::nullopt;
  if (const auto fault = fault_at_top(given, expected, user, false)) return fault;
  if (depth == kDepthLimit || !branded_parts(expected).empty() || !branded_parts(given).empty())
    return std::nullopt;
  if (may_be(given, types::kCons) && may_be(expected, types::kCons)) {
    if (const auto fault = fault_within(list_elements(given), list_elements(expected), user, depth + 1))
      return fault;
  }
  for (const types::TupleShape& shape : tuple_shapes(given)) {
    if (shape.open) continue;
    Types wanted(shape.elements.size());
    tuple_elements(expected & upper(types::tuple(shape.elements)), wanted);
    for (std::size_t index = 0; index < wanted.size(); ++index) {
      const bool may_matter = !branded_parts(wanted[index]).empty();
      const auto fault =
          may_matter ? fault_within(shape.elements[index], wanted[index], user, depth + 1) : std::nullopt;
      if (fault) return fault;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Fault> find_brand_fault(Type given, Type expected, Atom user, bool is_struct_literal) {
  return is_struct_literal ? fault_at_top(given, expected, user, true)
                           : fault_within(given, expected, user, 0);
}

std::optional<Atom> inspected_brand(Type subject, Type pattern, Atom user) {
  const Parts parts = branded_parts(subject);
  if (parts.empty() || overlaps(unbranded(subject, parts), pattern)) return std::nullopt;
  for (const types::BrandedPart& part : parts) {
    if (is_foreign_opaque(part.brand, user) && overlaps(part.type, pattern)) return part.brand;
  }
  return std::nullopt;
}

}  // namespace beamty::checker

// Where inside two large types the mismatch lies, and what usually mends it.
#pragma once

#include "checker/finding.hpp"
#include "checker/messages/type_text.hpp"

namespace beamty::checker {

/// Types up to this long go into the headline.
constexpr std::size_t kHeadlineTypeLength = 40;
/// Of longer types, only the part that differs is shown.
constexpr std::size_t kWholeTypeLength = 90;

struct Difference {
  std::string place;  // "element 2, key :cents"; empty at the top
  Type expected;
  Type given;
  std::optional<Atom> stray_key;    // a key that `expected` has no place for
  std::optional<Atom> missing_key;  // a required key that `given` lacks
};

/// Descends for as long as one part of `given` explains the mismatch: by being disjoint if `is_certain`.
Difference find_difference(Type given, Type expected, bool is_certain, const TypeText& text);

/// The usual fix, or an empty string.
std::string hint_for(const Difference& difference, const TypeText& text);
/// "did you mean" for a key, atom or tag, or an empty string.
std::string misspelling_hint(const Difference& difference, const TypeText& text);
/// Adds `expected`, `given`, the part that differs and a hint.
void add_comparison(Finding& finding, Type expected, Type given, bool is_certain, const TypeText& text);
/// The atoms that name fields of the maps in `type`.
std::vector<Atom> field_names(Type type);

}  // namespace beamty::checker

#include "checker/contracts/pieces.hpp"

namespace beamty::checker {

Types pieces_of(Type type) {
  if (is_vague(type)) return {type};
  Types pieces;
  for (types::Kinds kind = 1; kind < types::kAllKinds; kind <<= 1U) {
    const Type values = normalised(type & of_kinds(kind));
    if (values == none()) continue;
    if (const auto atoms = kind == types::kAtom ? atoms_of(values) : std::nullopt) {
      for (const Atom atom : *atoms) pieces.push_back(types::atom(atom));
    } else if (kind == types::kTuple) {
      for (const types::TupleShape& shape : tuple_shapes(values))
        pieces.push_back(shape.open ? types::open_tuple(shape.elements) : tuple(shape.elements));
    } else if (kind == types::kMap) {
      for (const types::MapShape& shape : map_shapes(values)) pieces.push_back(types::map(shape.entries));
    } else {
      pieces.push_back(values);
    }
  }
  return pieces;
}

bool is_vague(Type type) {
  constexpr int kKindsOfVagueType = 8;
  return std::popcount(kinds_of(type)) >= kKindsOfVagueType;
}

bool is_text(Type lists) {
  const Type elements = list_elements(lists);
  return elements == common().byte || elements == common().character;
}

Atom struct_of(Type maps) {
  const types::MapLookup name = map_lookup(maps, types::atom("__struct__"_atom));
  return name.may_be_absent ? Atom{} : single_atom(name.value).value_or(Atom{});
}

}  // namespace beamty::checker

// What can be read off a node of the abstract format without knowing its surroundings.
#pragma once

#include <optional>

#include "core_erlang/builder.hpp"

namespace beamty::core::erlang {

Place read_annotation_list(const Term& annotation);

/// The position in an annotation, with `generated` if it is marked so.
inline Place read_annotation(const Term& annotation) {
  if (annotation.is_tuple(2)) {
    return {position_number<std::uint32_t>(annotation[0]), position_number<std::uint16_t>(annotation[1])};
  }
  return annotation.is_list() ? read_annotation_list(annotation)
                              : Place{position_number<std::uint32_t>(annotation)};
}

inline bool is_atom_node(const Term& node) { return node.is_tagged("atom"_atom, 3); }

/// The value of a constant arithmetic expression, as an integer or float term.
std::optional<Term> fold_number(const Term& node);

/// Whether the node's own tokens seem to come from the body of a macro.
bool is_expansion(const Term& node);

/// The same for one clause of a function. `previous` is the clause before it, if any.
bool is_expanded_clause(const Term& clause, const Term* previous);

}  // namespace beamty::core::erlang

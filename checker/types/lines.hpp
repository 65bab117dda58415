// The slot of a structured kind is a union of lines, sorted by key. A line is a product minus other products.
#pragma once

#include "checker/types/products.hpp"

namespace beamty::types::detail {

inline Members lines_of(Type slot) { return {slot, Form::lines}; }
inline Type positive_of(Type line) { return form(line) == Form::line ? children(line)[0] : line; }
inline TypeSpan negatives_of(Type line) {
  return form(line) == Form::line ? children(line).subspan(1) : TypeSpan();
}

/// The members of `sorted` that their keys do not keep apart from `line`.
Types candidates(TypeSpan sorted, Type line);

Type combine_lines(Operation operation, Type left, Type right);
/// `covered` and `disjoint` for two slots of one structured kind.
bool lines_within(Type left, Type right);
bool lines_disjoint(Type left, Type right);

/// Whether `positive` is empty or within the union of `negatives`.
bool line_is_empty(Type positive, TypeSpan negatives, EmptinessTest& empty);

/// Non-empty products whose union covers the line. Returns whether that union is exactly the line.
bool split_line(Type line, Types& products);
/// The same for a whole slot, as the members of the result.
Members cover(Type slot);

}  // namespace beamty::types::detail

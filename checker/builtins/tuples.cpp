// Tuples by index. Rules see (index, tuple, value); `parameter` is the index of the first element.
#include "checker/builtins/builtin.hpp"

namespace beamty::checker {
namespace {

/// No type is built for a larger index; the tuple's size is then unknown.
constexpr std::int64_t kIndexLimit = 1024;

Integer origin_of(Type parameter) { return *single_integer(parameter); }

/// The position, from 0, if the index is one small integer.
std::optional<std::size_t> position_of(Type index, Type parameter) {
  const std::optional<Integer> value = single_integer(index);
  if (!value || *value < origin_of(parameter) || *value > kIndexLimit) return std::nullopt;
  return static_cast<std::size_t>((*value - origin_of(parameter)).small());
}

void invert_element(Inversion& inversion) {
  inversion.needs[0] = Bounds::exactly(types::integer_range(origin_of(inversion.parameter), {}));
  if (const auto position = position_of(inversion.operands[0], inversion.parameter)) {
    inversion.needs[1] = {tuple_with(*position, inversion.wanted.possible),
                          tuple_with(*position, inversion.wanted.sure)};
  } else {
    inversion.needs[1] = Bounds::within(tuple_with(0, term()));
  }
}

/// Checks index and tuple, and returns the position if it is known.
std::optional<std::size_t> require_in_range(BuiltinCall& call) {
  const Integer origin = origin_of(call.builtin().parameter);
  const Type index = call.require(0, kAnyInteger);
  const Type tuple = call.require(1, kAnyTuple);
  const auto sizes = integer_bounds(tuple_sizes(tuple));
  if (!sizes) return std::nullopt;
  const auto indexes_below = [&](std::optional<Integer> size) {
    return types::integer_range(origin, size ? std::optional(*size + origin - 1) : std::nullopt);
  };
  const auto position = position_of(index, call.builtin().parameter);
  Problem problem{.fault = fault::OutsideTuple{index}, .given = tuple};
  if (!overlaps(index, indexes_below(sizes->high))) {
    call.report(1, problem);
    return std::nullopt;
  }
  if (call.level() > Level::definite && !is_subtype(upper(index), indexes_below(sizes->low))) {
    // A known index past the end of one declared shape is a static fault; the rest is the paper's Ω rule.
    const auto declared =
        integer_bounds(tuple_sizes(static_part(tuple) - tuple_with(position.value_or(0), term())));
    const bool is_static = position && declared && sizes->high && !is_gradual(index);
    problem.level = is_static ? Level::gradual : Level::strict;
    problem.is_certain = false;
    call.report(1, problem);
  }
  if (position) call.assume(1, tuple_with(*position, term()));
  return position;
}

Type element_rule(BuiltinCall& call) {
  const auto position = require_in_range(call);
  return position ? tuple_element(call.type(1), *position)
                  : as_gradual_as(call.type(0), tuple_any_element(call.type(1)));
}

/// Rebuilds each shape of the tuple in argument `index`.
template <typename Change>
Type reshape(const BuiltinCall& call, std::size_t index, const Change& change) {
  Type result;
  for (types::TupleShape& shape : tuple_shapes(call.type(index))) {
    if (shape.open) return propagating(call, with_dynamic_contents(kAnyTuple));
    change(shape.elements);
    const Type changed = types::tuple(shape.elements);
    result |= shape.is_gradual ? gradual(changed) : changed;
  }
  return result;
}

Type replace_rule(BuiltinCall& call) {
  if (const auto position = require_in_range(call))
    return tuple_replace(call.type(1), *position, call.type(2));
  // Which element changes is unknown, so the result is only dynamically related to the original.
  return gradual(reshape(call, 1, [&](std::vector<Type>& elements) {
    for (Type& element : elements) element |= call.type(2);
  }));
}

Type append_rule(BuiltinCall& call) {
  call.require(0, kAnyTuple);
  return reshape(call, 0, [&](std::vector<Type>& elements) { elements.push_back(call.type(1)); });
}

Type delete_rule(BuiltinCall& call) {
  const auto position = require_in_range(call);
  if (!position) return gradual(kAnyTuple);
  return reshape(call, 1, [&](std::vector<Type>& elements) {
    if (*position < elements.size())
      elements.erase(elements.begin() + static_cast<std::ptrdiff_t>(*position));
  });
}

/// The index may be one past the end.
Type insert_rule(BuiltinCall& call) {
  const Integer origin = origin_of(call.builtin().parameter);
  const Type index = call.require(0, kAnyInteger);
  const Type tuple = call.require(1, kAnyTuple);
  const auto sizes = integer_bounds(tuple_sizes(tuple));
  const auto last = sizes && sizes->high ? std::optional(*sizes->high + origin) : std::nullopt;
  if (!overlaps(index, types::integer_range(origin, last)))
    call.report(1, {.fault = fault::OutsideTuple{index}, .given = tuple});
  const auto position = position_of(index, call.builtin().parameter);
  if (!position) return gradual(kAnyTuple);
  return reshape(call, 1, [&](std::vector<Type>& elements) {
    const auto offset = static_cast<std::ptrdiff_t>(std::min(*position, elements.size()));
    elements.insert(elements.begin() + offset, *position <= elements.size() ? call.type(2) : none());
  });
}

Type to_list_rule(BuiltinCall& call) {
  const Type tuple = call.require(0, kAnyTuple);
  const Type elements = tuple_any_element(tuple);
  // The elements usually differ by position, which the list type forgets.
  return gradual(overlaps(tuple, types::tuple({})) ? list(elements) : nonempty_list(elements));
}

}  // namespace

void add_tuples(BuiltinTable& table) {
  using Role = Builtin::Role;
  constexpr Atom kKernel = "Elixir.Kernel"_atom;
  constexpr Atom kTuple = "Elixir.Tuple"_atom;
  constexpr Builtin::Order kTupleFirst{1, 0, 2};
  const Type zero = types::integer(0);
  const Type one = types::integer(1);
  table.insert(
      table.end(),
      {{{kErlang, "element"_atom, 2}, element_rule, invert_element, Role::selector, Builtin::kAsWritten, one},
       {{kKernel, "elem"_atom, 2}, element_rule, invert_element, Role::selector, kTupleFirst, zero},
       {{kErlang, "setelement"_atom, 3}, replace_rule, nullptr, Role::operation, Builtin::kAsWritten, one},
       {{kKernel, "put_elem"_atom, 3}, replace_rule, nullptr, Role::operation, kTupleFirst, zero},
       {{kErlang, "delete_element"_atom, 2}, delete_rule, nullptr, Role::operation, Builtin::kAsWritten, one},
       {{kTuple, "delete_at"_atom, 2}, delete_rule, nullptr, Role::operation, kTupleFirst, zero},
       {{kErlang, "insert_element"_atom, 3}, insert_rule, nullptr, Role::operation, Builtin::kAsWritten, one},
       {{kTuple, "insert_at"_atom, 3}, insert_rule, nullptr, Role::operation, kTupleFirst, zero},
       {{kErlang, "append_element"_atom, 2}, append_rule},
       {{kErlang, "tuple_to_list"_atom, 1}, to_list_rule}});
}

}  // namespace beamty::checker

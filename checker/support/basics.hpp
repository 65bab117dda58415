// Names and common types that all of the checker uses.
#pragma once

#include <bit>
#include <span>

#include "checker/types/gradual.hpp"
#include "checker/types/parts.hpp"
#include "checker/types/type.hpp"
#include "common/small_vector.hpp"
#include "core_erlang/core.hpp"

namespace beamty::checker {

using core::NodeId;
using core::Slot;
using types::dynamic;
using types::gradual;
using types::none;
using types::of_kinds;
using types::term;
using types::tuple;
using types::Type;

constexpr NodeId kNoNode = ~NodeId{0};

using Types = SmallVector<Type, 8>;
/// For what is kept: a type for each parameter, in little more room than an empty `std::vector`.
using ParameterTypes = SmallVector<Type, 4>;

constexpr Type kAnyAtom = of_kinds(types::kAtom);
constexpr Type kAnyInteger = of_kinds(types::kInteger);
constexpr Type kAnyFloat = of_kinds(types::kFloat);
constexpr Type kAnyNumber = of_kinds(types::kNumber);
constexpr Type kAnyBitstring = of_kinds(types::kBitstring);
constexpr Type kAnyCons = of_kinds(types::kCons);
constexpr Type kAnyList = of_kinds(types::kList);  // improper ones too
constexpr Type kAnyTuple = of_kinds(types::kTuple);
constexpr Type kAnyMap = of_kinds(types::kMap);
constexpr Type kAnyFunction = of_kinds(types::kFunction);

struct CommonTypes {
  Type yes, no, boolean, nil, undefined;
  Type falsy, truthy;  // in Elixir
  Type module;         // the atoms that can name one
  Type non_negative, positive, byte, character;
  Type binary, proper_list, empty_map, structure, timeout, stacktrace;
};
const CommonTypes& common();

inline bool may_be(Type type, types::Kinds kinds) { return (kinds_of(type) & kinds) != 0; }
inline bool is_only(Type type, types::Kinds kinds) { return (kinds_of(type) & ~kinds) == 0; }
/// `result`, under `dynamic()` if `source` is.
inline Type as_gradual_as(Type source, Type result) { return is_gradual(source) ? gradual(result) : result; }
/// `none()` for an empty type, so that `== none()` is a full test afterwards.
inline Type normalised(Type type) { return is_empty(type) ? none() : type; }

/// Enlarges a type that keeps growing, so that a few rounds reach a fixed point.
inline Type widen_for_fixed_point(Type type) {
  return widen(type, {.depth = 4, .literals = 0, .shapes = 1, .accelerate = true});
}

/// Whether nothing is known of a dynamic value but some things that it is not.
inline bool is_leftover(Type type) { return is_gradual(type) && std::popcount(kinds_of(type)) > 6; }

/// The maps that have `key`, with a value in `value`.
Type map_with(Type key, Type value);
Type struct_named(Atom name);
/// The tuples that have an element at `index`, in `element`.
Type tuple_with(std::size_t index, Type element);
/// Whether a map type can name `key` as a field.
bool is_field_key(Type key);

}  // namespace beamty::checker

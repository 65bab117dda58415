// Sizes of tuples, lists, maps and bitstrings, and what a test on a size says of the value.
#include "checker/builtins/builtin.hpp"

namespace beamty::checker {
namespace {

/// Sizes up to this are told apart one by one.
constexpr std::int64_t kCountedSizes = 12;
constexpr std::int64_t kLargestExactSize = 1024;

/// A family of values by size. Either may return nothing where no type says it exactly.
struct Sized {
  std::optional<Type> (*exactly)(std::int64_t);
  std::optional<Type> (*at_least)(std::int64_t);
  Type all;
};

/// The values whose size is in `sizes`: a superset if `from_above`, else a subset.
Type with_size_in(const Sized& family, Type sizes, bool from_above) {
  sizes &= common().non_negative;
  if (is_subtype(common().non_negative, sizes)) return family.all;
  const auto bounds = integer_bounds(sizes);
  if (!bounds) return none();
  // Counting stops where the sizes become all or nothing: at the end of the set, or of its complement.
  const auto gaps = integer_bounds(common().non_negative - sizes);
  const std::optional<Integer> last = bounds->high ? bounds->high : gaps->high;
  const Integer first = *bounds->low;
  const auto approximation = [&] {
    if (!from_above) return none();
    return first > kLargestExactSize
               ? family.all
               : family.at_least(first.small()).value_or(*family.at_least(first > 0 ? 1 : 0));
  };
  if (!last || *last > kLargestExactSize || *last - first > kCountedSizes) return approximation();
  Type found;
  for (std::int64_t size = first.small(); size <= last->small(); ++size) {
    if (!overlaps(sizes, types::integer(size))) continue;
    const std::optional<Type> member = family.exactly(size);
    if (!member && from_above) return approximation();
    found |= member.value_or(none());
  }
  if (bounds->high) return found;
  const std::optional<Type> rest = family.at_least(last->small() + 1);
  return !rest && from_above ? approximation() : found | rest.value_or(none());
}

void invert_size(Inversion& inversion, const Sized& family) {
  inversion.needs[0] = {with_size_in(family, inversion.wanted.possible, true),
                        with_size_in(family, inversion.wanted.sure, false)};
}

template <Type (*Make)(std::span<const Type>)>
std::optional<Type> tuples(std::int64_t size) {
  return Make(Types(static_cast<std::size_t>(size), term()));
}

std::optional<Type> cells(std::int64_t count, Type tail) {
  if (count > kCountedSizes) return std::nullopt;
  for (; count > 0; --count) tail = cons(term(), tail);
  return tail;
}

void invert_tuple_size(Inversion& inversion) {
  invert_size(inversion, {tuples<types::tuple>, tuples<types::open_tuple>, kAnyTuple});
}

void invert_length(Inversion& inversion) {
  invert_size(inversion,
              {[](std::int64_t size) { return cells(size, types::empty_list()); },
               [](std::int64_t size) { return cells(size, common().proper_list); }, common().proper_list});
}

void invert_map_size(Inversion& inversion) {
  const auto exactly = [](std::int64_t size) {
    return size == 0 ? std::optional(common().empty_map) : std::nullopt;
  };
  const auto at_least = [](std::int64_t size) -> std::optional<Type> {
    if (size > 1) return std::nullopt;
    return size == 0 ? kAnyMap : kAnyMap - common().empty_map;
  };
  invert_size(inversion, {exactly, at_least, kAnyMap});
}

std::optional<Type> bits_at_least(std::int64_t size) {
  return types::bitstring(static_cast<std::uint64_t>(size), 1);
}

void invert_bit_size(Inversion& inversion) {
  const auto exactly = [](std::int64_t size) {
    return std::optional(types::bitstring(static_cast<std::uint64_t>(size), 0));
  };
  invert_size(inversion, {exactly, bits_at_least, kAnyBitstring});
}

/// `byte_size` rounds up.
std::optional<Type> bytes_at_least(std::int64_t size) { return bits_at_least(size == 0 ? 0 : size * 8 - 7); }

void invert_byte_size(Inversion& inversion) {
  const auto exactly = [](std::int64_t size) {
    return std::optional(*bytes_at_least(size) - *bytes_at_least(size + 1));
  };
  invert_size(inversion, {exactly, bytes_at_least, kAnyBitstring});
}

/// `size` rounds a bitstring down, so it agrees with `byte_size` on binaries only.
void invert_generic_size(Inversion& inversion) {
  invert_byte_size(inversion);
  const Bounds bytes = inversion.needs[0];
  invert_tuple_size(inversion);
  const Type partial = kAnyBitstring - common().binary;
  inversion.needs[0].possible |= bytes.possible | partial;
  inversion.needs[0].sure |= bytes.sure == kAnyBitstring ? bytes.sure : bytes.sure - partial;
}

Type tuple_size_rule(BuiltinCall& call) { return propagating(call, tuple_sizes(call.require(0, kAnyTuple))); }

/// `parameter` is the domain.
Type size_rule(BuiltinCall& call) {
  const Type measured = call.require(0, call.builtin().parameter);
  const Type empty = types::empty_list() | common().empty_map | types::tuple({}) | types::bitstring(0, 0);
  const bool rounds_down = call.builtin().name.name == "size"_atom && may_be(measured, types::kBitstring);
  return propagating(call,
                     rounds_down || overlaps(measured, empty) ? common().non_negative : common().positive);
}

}  // namespace

void add_sizes(BuiltinTable& table) {
  const auto add = [&](Atom name, Type domain, auto rule, auto inverse) {
    table.push_back(
        {{kErlang, name, 1}, rule, inverse, Builtin::Role::selector, Builtin::kAsWritten, domain});
  };
  add("tuple_size"_atom, kAnyTuple, tuple_size_rule, invert_tuple_size);
  add("length"_atom, common().proper_list, size_rule, invert_length);
  add("map_size"_atom, kAnyMap, size_rule, invert_map_size);
  add("bit_size"_atom, kAnyBitstring, size_rule, invert_bit_size);
  add("byte_size"_atom, kAnyBitstring, size_rule, invert_byte_size);
  add("size"_atom, kAnyTuple | kAnyBitstring, size_rule, invert_generic_size);
}

}  // namespace beamty::checker

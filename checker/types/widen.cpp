// Widening: supersets of bounded size, so that inference ends.
#include "checker/types/maps.hpp"
#include "checker/types/parts.hpp"
#include "checker/types/projection.hpp"
#include "checker/types/scalars.hpp"

namespace beamty::types {

using namespace detail;

namespace {

/// A chain of cons cells that is larger than this becomes a plain list.
constexpr std::uint32_t kLargestChain = 96;
/// Parameters cannot be enlarged, so an arrow with larger ones than this is dropped.
constexpr std::uint32_t kLargestParameter = 256;
/// Every limit is cut down to this, which lets all of them share one word of a cache key.
constexpr std::uint32_t kLargestLimit = 1023;

WideningLimits deeper(WideningLimits limits) {
  --limits.depth;
  return limits;
}

Type widen_integers(Type integers, const WideningLimits& limits) {
  if (is_mask(integers) || intervals(integers).size() <= limits.literals) return integers;
  const auto [low, high] = integer_bounds(integers).value_or(IntegerBounds{});
  Type hull = of_kinds(kInteger);
  if (!limits.accelerate) {
    hull = integer_range(low, high);
  } else if (low && *low >= 0) {
    hull = integer_range(*low > 0 ? 1 : 0, std::nullopt);
  } else if (high && *high < 0) {
    hull = integer_range(std::nullopt, -1);
  }
  return hull == integers ? integers : gradual(hull);
}

Type widen_bits(Type bits, const WideningLimits& limits) {
  const std::vector<Progression> all = progressions(bits);
  const bool is_simple = all.size() == 1 && (all[0].unit == 0 || !all[0].last);
  if (is_simple || (!limits.accelerate && all.size() <= limits.literals)) return bits;
  const BitSizes sizes = covering_sizes(bits);
  return gradual(bitstring(sizes.base, sizes.unit));
}

Type widen_map(Type product, const WideningLimits& inner) {
  MapDraft draft(product);
  for (Type& value : draft.values) value = widen(value - absent(), inner) | (value & absent());
  if (is_mask(draft.table)) return draft.finish();
  Table entries = read_table(draft.table);
  for (auto& [key, value] : entries) {
    key = widen(key, inner);
    value = widen(value, inner);
  }
  draft.table = make_table(entries);
  return draft.finish();
}

Type widen_function(Type product, const WideningLimits& inner) {
  Type result = function_of_arity(arity_of(product));
  bool dropped = false;
  for (const Type next : children(product)) {
    const TypeSpan parameters = parameters_of(next);
    if (std::any_of(parameters.begin(), parameters.end(),
                    [](Type type) { return size_of(type) > kLargestParameter; })) {
      dropped = true;
    } else {
      result &= arrow(parameters, widen(result_of(next), inner));
    }
  }
  return dropped ? gradual(result) : result;
}

Type widen_product(Type product, const WideningLimits& limits) {
  const WideningLimits inner = deeper(limits);
  Types fields(children(product));
  switch (form(product)) {
    case Form::mask: return product;
    case Form::map:
    case Form::record: return widen_map(product, inner);
    case Form::function: return widen_function(product, inner);
    case Form::cons: return cons(widen(fields[0], inner), widen(fields[1], limits));
    case Form::list: return nonempty_list(widen(fields[0], inner), widen(fields[1], inner));
    default:
      for (Type& field : fields) field = widen(field, inner);
      return make_tuple(fields, is_open_tuple(product));
  }
}

/// Products of one family are merged together: a family has one size and tag, or one `__struct__`.
std::pair<std::uint64_t, std::uint64_t> family_of(Type product) {
  Type tag;
  switch (form(product)) {
    case Form::tuple: tag = children(product).empty() ? none() : children(product)[0]; break;
    case Form::map: tag = MapView(product).at(struct_key()); break;
    case Form::record: return {0, key_of(product)};
    case Form::open_tuple: return {0, children(product).size()};
    default: break;
  }
  return {group_of(key_of(product)), is_literal(tag) && kinds(tag) == kAtom ? words(tag)[0] : 0};
}

Type join_family(TypeSpan family) {
  const Type first = family[0];
  if (is_mask(first)) return first;
  if (kinds(first) == kFunction) return function_of_arity(arity_of(first));
  if (kinds(first) != kTuple) {
    const std::size_t half = family.size() / 2;
    return half == 0 ? first : join_maps(join_family(family.first(half)), join_family(family.subspan(half)));
  }
  Types elements;
  for (std::size_t index = 0; index < children(first).size(); ++index) {
    Types column;
    for (const Type product : family) column.push_back(children(product)[index]);
    elements.push_back(union_of(column));
  }
  return make_tuple(elements, is_open_tuple(first));
}

bool becomes_plain_list(Type cells, const WideningLimits& limits) {
  const Members lines = lines_of(cells);
  const auto is_unbounded = [&](Type line) {
    return form(positive_of(line)) == Form::cons && (limits.accelerate || size_of(line) > kLargestChain);
  };
  return lines.size() > limits.shapes || std::any_of(lines.begin(), lines.end(), is_unbounded);
}

Type widen_lines(Type lines_slot, const WideningLimits& limits) {
  const Kinds kind = kinds(lines_slot);
  if (limits.depth == 0) return gradual(of_kinds(kind));
  if (kind == kCons && becomes_plain_list(lines_slot, limits)) {
    const Type plain = nonempty_list(list_elements(lines_slot), list_terminator(lines_slot));
    return gradual(widen_product(plain, limits));
  }
  Types lines{TypeSpan(lines_of(lines_slot))};
  const auto family = [](Type line) { return family_of(positive_of(line)); };
  std::stable_sort(lines.begin(), lines.end(),
                   [&](Type left, Type right) { return family(left) < family(right); });
  Types members;
  for (Type *first = lines.begin(), *last = first; first != lines.end(); first = last) {
    last = std::find_if(first, lines.end(), [&](Type line) { return family(line) != family(*first); });
    if (kind != kCons && last - first > std::max<std::ptrdiff_t>(limits.shapes, 1)) {
      std::transform(first, last, first, positive_of);
      members.push_back(gradual(widen_product(join_family({first, last}), limits)));
      continue;
    }
    for (const Type line : TypeSpan(first, last)) {
      const Type product = widen_product(positive_of(line), limits);
      members.push_back(is_product(line) ? product : gradual(product));
    }
  }
  return union_of(members);
}

Type widen_part(Part part, const WideningLimits& limits) {
  const Members cube = literals_of(part.cube);
  const auto is_recursive = [](Type literal) { return form(literal) == Form::recursive; };
  if (std::any_of(cube.begin(), cube.end(), is_recursive) && size_of(part.descriptor) == 1)
    return type_of(part);
  Types members;
  for_each_kind(kinds(part.descriptor), [&](Kinds kind) {
    const Type values = slot(part.descriptor, kind);
    if (is_mask(values) || kind == kAtom) {
      members.push_back(values);
    } else if (kind == kInteger) {
      members.push_back(widen_integers(values, limits));
    } else {
      members.push_back(kind == kBitstring ? widen_bits(values, limits) : widen_lines(values, limits));
    }
  });
  return values_of(part.cube) & union_of(members);
}

}  // namespace

Type widen(Type type, const WideningLimits& limits) {
  if (is_under_dynamic(type)) return gradual(widen(strip_dynamic(type), limits));
  if (is_mask(type) || form(type) == Form::atoms || form(type) == Form::recursive) return type;
  const WideningLimits capped{std::min(limits.depth, kLargestLimit), std::min(limits.literals, kLargestLimit),
                              std::min(limits.shapes, kLargestLimit), limits.accelerate};
  const std::uint32_t code =
      capped.depth << 21U | capped.literals << 11U | capped.shapes << 1U | (capped.accelerate ? 1 : 0);
  return cached(Operation::widen, type.handle(), code, [&] {
    Types members;
    for (const Part& part : parts_of(type)) members.push_back(widen_part(part, capped));
    return union_of(members);
  });
}

}  // namespace beamty::types

#include "tests/unit/types/model.hpp"

#include <algorithm>
#include <utility>

namespace beamty::types::model {
namespace {

const std::vector<Value>& field_keys() {
  static const std::vector<Value> keys{{kAtom, 0}, {kAtom, 1}, {kAtom, 2}, {kInteger, 1}};
  return keys;
}

bool map_is_member(const Value& value, const Shape& shape, bool dynamic_holds) {
  std::size_t required = 0;
  for (std::size_t index = 0; index < value.items.size(); index += 2) {
    const Entry* entry = entry_for(shape, value.items[index]);
    if (entry == nullptr ? shape.first == 0
                         : !is_member(value.items[index + 1], *entry->value, dynamic_holds)) {
      return false;
    }
    if (entry != nullptr && !entry->optional) ++required;
  }
  return std::cmp_equal(required, std::count_if(shape.entries.begin(), shape.entries.end(),
                                                [](const Entry& entry) { return !entry.optional; }));
}

std::optional<Integer> bound(int limit) {
  return std::abs(limit) == kEndless ? std::nullopt : std::optional<Integer>(limit);
}

}  // namespace

const std::vector<Value>& scalars() {
  static const std::vector<Value> all = [] {
    std::vector<Value> values{{kFloat}, {kPid}, {kPort}, {kReference}, {kEmptyList}, {kRecord}};
    for (int index = 0; index < 4; ++index) values.push_back({kAtom, index});
    for (int number = -2; number <= 6; ++number) values.push_back({kInteger, number});
    for (int size = 0; size <= 18; ++size) values.push_back({kBitstring, size});
    return values;
  }();
  return all;
}

const Entry* entry_for(const Shape& map_shape, const Value& key) {
  for (const Entry& entry : map_shape.entries) {
    if (entry.whole_kind ? entry.key.kind == key.kind : entry.key.same_scalar(key)) return &entry;
  }
  return nullptr;
}

bool is_member(const Value& value, const Shape& shape, bool dynamic_holds) {
  const auto in_part = [&](const Shape* part) { return is_member(value, *part, dynamic_holds); };
  const auto items_match = [&] {
    return std::equal(
        shape.parts.begin(), shape.parts.end(), value.items.begin(),
        [&](const Shape* part, const Value& item) { return is_member(item, *part, dynamic_holds); });
  };
  const int excess = value.number - shape.first;
  switch (shape.sort) {
    case Sort::kinds: return (shape.first & value.kind) != 0;
    case Sort::atom: return value.kind == kAtom && excess == 0;
    case Sort::range: return value.kind == kInteger && excess >= 0 && value.number <= shape.second;
    case Sort::bits:
      return value.kind == kBitstring &&
             (shape.second == 0 ? excess == 0 : excess >= 0 && excess % shape.second == 0);
    case Sort::tuple:
      return value.kind == kTuple && value.items.size() == shape.parts.size() && items_match();
    case Sort::open_tuple:
      return value.kind == kTuple && value.items.size() >= shape.parts.size() && items_match();
    case Sort::cons: return value.kind == kCons && items_match();
    case Sort::map: return value.kind == kMap && map_is_member(value, shape, dynamic_holds);
    case Sort::dynamic: return dynamic_holds;
    case Sort::both: return std::all_of(shape.parts.begin(), shape.parts.end(), in_part);
    case Sort::negation: return !in_part(shape.parts[0]);
    case Sort::arrow:
    case Sort::variable: return false;
    default: return std::any_of(shape.parts.begin(), shape.parts.end(), in_part);
  }
}

Type type_of(const Value& value) {
  std::vector<Type> items;
  for (const Value& item : value.items) items.push_back(type_of(item));
  switch (value.kind) {
    case kAtom: return atom(kAtoms[value.number]);
    case kInteger: return integer(value.number);
    case kBitstring: return bitstring(static_cast<std::uint64_t>(value.number), 0);
    case kTuple: return tuple(items);
    case kCons: return cons(items[0], items[1]);
    case kMap: break;
    default: return of_kinds(value.kind);
  }
  // A key that is no literal can only be optional, so the map without it is taken away.
  std::vector<MapEntry> entries;
  std::vector<MapEntry> fields;
  for (std::size_t index = 0; index < items.size(); index += 2) {
    entries.push_back({items[index], items[index + 1]});
    if (value.items[index].is_literal()) fields.push_back(entries.back());
  }
  return fields.size() == entries.size() ? map(entries) : map(entries) - map(fields);
}

const Shape* Generator::leaf(const Scope& scope) {
  if (!scope.usable.empty() && below(3) == 0) return scope.usable[below(scope.usable.size())];
  if (features_.dynamic && scope.positive && below(5) == 0) return add({Sort::dynamic});
  if (features_.arrows_and_variables && below(8) == 0) return add({Sort::variable, below(2)});
  constexpr Kinds kMasks[] = {kAllKinds,  kAllKinds, kAtom, kInteger, kNumber,
                              kEmptyList, kTuple,    kMap,  kList};
  const int low = below(4) - 1;
  switch (below(9)) {
    case 0:
    case 1:
    case 2: return add({Sort::atom, below(3)});
    case 3: return add({Sort::range, low, low});
    case 4:
      return add({Sort::range, below(4) == 0 ? -kEndless : low, below(4) == 0 ? kEndless : low + below(4)});
    case 5: return add({Sort::bits, below(6), below(5)});
    default: return add({Sort::kinds, kMasks[below(std::size(kMasks))]});
  }
}

const Shape* Generator::list_shape(const Shape* element, const Shape* terminator) {
  Shape* list = add({Sort::list, 0, 0, {}, {}, element, terminator});
  const Shape* end = add({Sort::both, 0, 0, {terminator, add({Sort::kinds, kAllKinds & ~kCons})}});
  list->parts = {add({Sort::cons, 0, 0, {element, add({Sort::either, 0, 0, {end, list}})}})};
  return list;
}

const Shape* Generator::map_shape(int depth, const Scope& scope) {
  Shape shape{Sort::map, below(2)};
  for (const Value& key : field_keys()) {
    if (below(5) < 2) shape.entries.push_back({key, false, below(3) == 0, grow(depth, scope)});
  }
  for (const Kinds kind : {kAtom, kFloat}) {
    if (below(5) == 0) shape.entries.push_back({{kind}, true, true, grow(depth, scope)});
  }
  return add(shape);
}

const Shape* Generator::constructor(int depth, Scope scope) {
  scope.usable.insert(scope.usable.end(), scope.unguarded.begin(), scope.unguarded.end());
  scope.unguarded.clear();
  const auto parts = [&](int count) {
    std::vector<const Shape*> grown;
    while (std::cmp_less(grown.size(), count)) grown.push_back(grow(depth - below(2), scope));
    return grown;
  };
  if (features_.arrows_and_variables && below(4) == 0) return add({Sort::arrow, 0, 0, parts(2)});
  switch (below(9)) {
    case 0: return add({Sort::tuple, 0, 0, parts(below(4))});
    case 1: return add({Sort::open_tuple, 0, 0, parts(below(3))});
    case 2: return add({Sort::cons, 0, 0, parts(2)});
    case 3: {
      const auto fields = parts(2);
      return list_shape(fields[0], below(3) == 0 ? fields[1] : add({Sort::kinds, kEmptyList}));
    }
    case 4:
      return add({Sort::either,
                  0,
                  0,
                  {add({Sort::kinds, kEmptyList}), list_shape(parts(1)[0], add({Sort::kinds, kEmptyList}))}});
    case 5:
    case 6: return map_shape(depth - 1, scope);
    default: return add({Sort::tuple, 0, 0, parts(2)});
  }
}

const Shape* Generator::grow(int depth, const Scope& scope) {
  if (depth <= 0) return leaf(scope);
  Scope changed = scope;
  switch (below(features_.recursion ? 11 : 9)) {
    case 0:
    case 1: return add({Sort::either, 0, 0, {grow(depth - 1, scope), grow(depth - below(2), scope)}});
    case 2: return add({Sort::both, 0, 0, {grow(depth - 1, scope), grow(depth - 1, scope)}});
    case 3: {
      changed.positive = false;
      if (features_.dynamic) changed.usable = changed.unguarded = {};
      const Shape* negation = add({Sort::negation, 0, 0, {grow(depth - 1, changed)}});
      return below(2) == 0 ? negation : add({Sort::both, 0, 0, {grow(depth - 1, scope), negation}});
    }
    case 9:
    case 10: {
      Shape* self = add({Sort::recursive, below(1U << 30U)});
      changed.unguarded.push_back(self);
      self->parts = {add({Sort::either, 0, 0, {grow(depth - 2, changed), constructor(depth - 1, changed)}})};
      return self;
    }
    default: return constructor(depth - 1, scope);
  }
}

const Shape& Generator::relative_of_recursive(const Shape& other) {
  if (const auto copy = copies_.find(&other); copy != copies_.end())
    return below(4) == 0 ? other : *copy->second;
  if (below(4) == 0) return other;
  Shape* self = add({Sort::recursive, below(1U << 30U)});
  copies_[&other] = self;
  self->parts = {&relative(*other.parts[0])};
  copies_.erase(&other);
  return *self;
}

const Shape& Generator::relative(const Shape& other) {
  if (other.sort == Sort::recursive) return relative_of_recursive(other);
  if (other.sort == Sort::list) {
    return below(3) == 0
               ? *add({Sort::cons, 0, 0, {&relative(*other.element), below(2) == 0 ? &other : leaf({})}})
               : *list_shape(&relative(*other.element), other.terminator);
  }
  if (other.sort == Sort::negation && features_.dynamic) return other;
  if (other.parts.empty() && other.entries.empty()) {
    const Shape* fresh = below(2) == 0 ? &other : leaf({});
    return below(2) == 0 ? *fresh : *add({Sort::either, 0, 0, {&other, fresh}});
  }
  Shape copy = other;
  for (const Shape*& part : copy.parts) part = &relative(*part);
  for (Entry& entry : copy.entries) entry.value = &relative(*entry.value);
  if (copy.sort == Sort::map && below(3) == 0) copy.first = 1 - copy.first;
  if (!copy.entries.empty() && below(3) == 0)
    copy.entries.erase(copy.entries.begin() + below(copy.entries.size()));
  return *add(copy);
}

Value Generator::value(int depth) {
  if (depth <= 0 || below(2) == 0) return scalars()[below(below(2) == 0 ? 17 : scalars().size())];
  const Shape any_map{Sort::map, 1};
  switch (below(3)) {
    case 0: return {kCons, 0, {value(depth - 1), below(2) == 0 ? Value{} : value(depth - 1)}};
    case 1: return map_near(any_map, depth);
    default: break;
  }
  Value result{kTuple};
  for (int count = below(4); count > 0; --count) result.items.push_back(value(depth - 1));
  return result;
}

Value Generator::map_near(const Shape& shape, int depth) {
  std::vector<Value> keys = field_keys();
  keys.push_back({kAtom, 3});
  keys.push_back({kFloat});
  Value result{kMap};
  for (const Value& key : keys) {
    const Entry* entry = entry_for(shape, key);
    if (entry == nullptr ? below(shape.first == 0 ? 20 : 4) != 0 : entry->optional && below(2) == 0) continue;
    result.items.push_back(key);
    result.items.push_back(entry == nullptr ? value(0) : value_near(*entry->value, depth - 1));
  }
  return result;
}

Value Generator::value_near(const Shape& shape, int depth) {
  if (depth <= 0) return below(2) == 0 ? Value{} : value(0);
  switch (shape.sort) {
    case Sort::map: return map_near(shape, depth);
    case Sort::either:
    case Sort::both:
    case Sort::list:
    case Sort::recursive: return value_near(*shape.parts[below(shape.parts.size())], depth);
    case Sort::tuple:
    case Sort::open_tuple:
    case Sort::cons: break;
    default: {
      Value candidate = value(1);
      for (int tries = 0; tries < 30 && !is_member(candidate, shape); ++tries) candidate = value(1);
      return candidate;
    }
  }
  Value result{shape.sort == Sort::cons ? kCons : kTuple};
  for (const Shape* part : shape.parts) result.items.push_back(value_near(*part, depth - 1));
  while (shape.sort == Sort::open_tuple && below(2) == 0) result.items.push_back(value(0));
  return result;
}

Type Generator::build_map(const Shape& shape) {
  std::vector<MapEntry> entries;
  for (const Entry& entry : shape.entries) {
    const Type key = entry.whole_kind ? of_kinds(entry.key.kind) : type_of(entry.key);
    entries.push_back({key, build(*entry.value), entry.optional});
  }
  return shape.first == 0 ? map(entries) : open_map(entries);
}

Type Generator::build(const Shape& shape) {
  if (shape.sort == Sort::list) return nonempty_list(build(*shape.element), build(*shape.terminator));
  if (shape.sort == Sort::recursive) {
    Type& known = recursive_types_[&shape];
    const auto define = [this, &shape](Type) { return build(*shape.parts[0]); };
    if (known == none()) known = recursive(static_cast<std::uint64_t>(shape.first), define);
    return known;
  }
  std::vector<Type> parts;
  for (const Shape* part : shape.parts) parts.push_back(build(*part));
  switch (shape.sort) {
    case Sort::atom: return atom(kAtoms[shape.first]);
    case Sort::range: return integer_range(bound(shape.first), bound(shape.second));
    case Sort::bits:
      return bitstring(static_cast<std::uint64_t>(shape.first), static_cast<std::uint64_t>(shape.second));
    case Sort::tuple: return tuple(parts);
    case Sort::open_tuple: return open_tuple(parts);
    case Sort::cons: return cons(parts[0], parts[1]);
    case Sort::map: return build_map(shape);
    case Sort::arrow: return arrow({parts.data(), 1}, parts[1]);
    case Sort::variable: return variable(kAtoms[shape.first]);
    case Sort::dynamic: return dynamic();
    case Sort::either: return parts[0] | parts[1];
    case Sort::both: return parts[0] & parts[1];
    case Sort::negation: return ~parts[0];
    default: return of_kinds(static_cast<Kinds>(shape.first));
  }
}

}  // namespace beamty::types::model

#include "checker/types/products.hpp"

#include "checker/types/connectives.hpp"
#include "checker/types/maps.hpp"

namespace beamty::types {
namespace detail {
namespace {

/// `{...} \ {a, b}` is split into one product for each size, up to this many.
constexpr std::size_t kMostSizes = 8;

bool has_disjoint_field(const Pairing& pairing) {
  for (std::size_t index = 0; index < pairing.left.size(); ++index) {
    if (disjoint(pairing.left[index], pairing.right[index])) return true;
  }
  return !pairing.is_compatible();
}

/// Fields that fail a test: how many (counting stops at 2), and the first of them.
struct Exceptions {
  std::size_t count = 0, first = 0;
};
template <typename Test>
Exceptions exceptions_to(const Pairing& pairing, Test test) {
  Exceptions found;
  for (std::size_t index = 0; index < pairing.left.size() && found.count < 2; ++index) {
    if (!test(pairing.left[index], pairing.right[index]) && found.count++ == 0) found.first = index;
  }
  return found;
}

/// An open tuple is the union of its shorter sizes and an open tuple longer than `right`.
bool split_by_size(Type left, Type right, Types& pieces) {
  Types elements(children(left));
  const std::size_t longer = children(right).size() + (is_open_tuple(right) ? 0 : 1);
  if (longer - elements.size() > kMostSizes) return false;
  for (; elements.size() < longer; elements.push_back(term())) split_product(tuple(elements), right, pieces);
  if (is_open_tuple(right)) return split_product(open_tuple(elements), right, pieces);
  pieces.push_back(open_tuple(elements));
  return true;
}

}  // namespace

std::uint32_t tag_from(Type field) {
  if (is_literal(field)) return static_cast<std::uint32_t>(content_hash(strip_dynamic(field))) | 1U;
  const std::uint64_t key = key_of(field);
  return tag_of(key) == 0 ? 0 : static_cast<std::uint32_t>(hash_combine(key, kinds(field))) | 1U;
}

Type make_tuple(TypeSpan elements, bool open) {
  if (std::find(elements.begin(), elements.end(), none()) != elements.end()) return none();
  if (open) return elements.empty() ? of_kinds(kTuple) : intern_node({Form::open_tuple, 0, kTuple}, elements);
  const std::uint64_t key = make_key(elements.size() + 1, elements.empty() ? 0 : tag_from(elements[0]));
  return intern_node({Form::tuple, 0, kTuple, 0, key}, elements);
}

Type tuples_of_size(std::size_t size) { return tuple(Types(size, term())); }

Cell cell_of(Type product) {
  if (is_mask(product)) return {term(), term()};
  const TypeSpan fields = children(product);
  return {fields[0], form(product) == Form::list ? fields[1] | product : fields[1]};
}

Pairing::Pairing(Type left_product, Type right_product)
    : left_product_(left_product), right_product_(right_product) {
  switch (kinds(left_product)) {
    case kTuple: pair_tuples(); break;
    case kCons: pair_cells(); break;
    default: pair_maps();
  }
  spend(1 + left.size() / 8);
}

void Pairing::pair_tuples() {
  const TypeSpan first = children(left_product_);
  const TypeSpan second = children(right_product_);
  const std::size_t size = std::max(first.size(), second.size());
  compatible_ = (first.size() == size || is_open_tuple(left_product_)) &&
                (second.size() == size || is_open_tuple(right_product_));
  if (!compatible_) return;
  left.append(first);
  left.resize(size, term());
  right.append(second);
  right.resize(size, term());
}

void Pairing::pair_cells() {
  both_lists_ = form(left_product_) != Form::cons && form(right_product_) != Form::cons;
  const auto add_fields = [&](Type product, Types& fields) {
    if (!both_lists_) {
      const Cell cell = cell_of(product);
      fields.append(Types{cell.head, cell.tail});
    } else if (is_mask(product)) {
      fields.append(Types{term(), of_kinds(kAllKinds & ~kCons)});
    } else {
      fields.append(children(product));
    }
  };
  add_fields(left_product_, left);
  add_fields(right_product_, right);
}

void Pairing::pair_maps() {
  const MapView first(left_product_);
  const MapView second(right_product_);
  for (Types* fields : {&keys_, &left, &right}) fields->reserve(std::max(first.size(), second.size()) + 1);
  std::size_t in_first = 0;
  std::size_t in_second = 0;
  while (in_first < first.size() || in_second < second.size()) {
    const Type first_key = in_first < first.size() ? first.key(in_first) : none();
    const Type second_key = in_second < second.size() ? second.key(in_second) : none();
    const bool first_leads = first_key == second_key || second_key == none() ||
                             (first_key != none() && before(first_key, second_key));
    const Type key = first_leads ? first_key : second_key;
    keys_.push_back(key);
    left.push_back(key == first_key ? first.value(in_first++) : default_value(first.table(), key));
    right.push_back(key == second_key ? second.value(in_second++) : default_value(second.table(), key));
  }
}

bool Pairing::rest_is_covered(EmptinessTest& empty) const {
  switch (kinds(left_product_)) {
    case kCons: return true;
    case kTuple:
      return !is_open_tuple(left_product_) ||
             (is_open_tuple(right_product_) && children(left_product_).size() == left.size());
    default:
      return table_within(MapView(left_product_).table(), MapView(right_product_).table(), keys_, empty);
  }
}

bool Pairing::rest_is_covered() const {
  EmptinessTest by_handle;
  return rest_is_covered(by_handle);
}

Type Pairing::rebuild(TypeSpan fields) const {
  switch (kinds(left_product_)) {
    case kTuple: return make_tuple(fields, is_open_tuple(left_product_));
    case kCons: return both_lists_ ? nonempty_list(fields[0], fields[1]) : cons(fields[0], fields[1]);
    default: return make_map(kinds(left_product_), MapView(left_product_).table(), keys_, fields);
  }
}

Type Pairing::rebuild_meet(TypeSpan fields) const {
  switch (kinds(left_product_)) {
    case kTuple: return make_tuple(fields, is_open_tuple(left_product_) && is_open_tuple(right_product_));
    case kCons: return rebuild(fields);
    default:
      const Type table = intersect_tables(MapView(left_product_).table(), MapView(right_product_).table());
      return make_map(kinds(left_product_), table, keys_, fields);
  }
}

bool product_within(Type left, Type right) {
  if (left == right || is_mask(right)) return true;
  if (!may_meet(key_of(left), key_of(right))) return false;
  EmptinessTest by_handle;
  if (kinds(left) == kFunction) return function_within(left, right, by_handle);
  const Pairing pairing(left, right);
  return pairing.is_compatible() &&
         std::equal(pairing.left.begin(), pairing.left.end(), pairing.right.begin(), covered) &&
         pairing.rest_is_covered();
}

bool products_disjoint(Type left, Type right) {
  if (!may_meet(key_of(left), key_of(right))) return true;
  return kinds(left) != kFunction && has_disjoint_field(Pairing(left, right));
}

Type intersect_products(Type left, Type right) {
  if (left == right || is_mask(right)) return left;
  if (is_mask(left)) return right;
  if (!may_meet(key_of(left), key_of(right))) return none();
  if (kinds(left) == kFunction) return intersect_functions(left, right);
  Pairing pairing(left, right);
  if (!pairing.is_compatible()) return none();
  for (std::size_t index = 0; index < pairing.left.size(); ++index) {
    if ((pairing.left[index] &= pairing.right[index]) == none()) return none();
  }
  return pairing.rebuild_meet(pairing.left);
}

std::optional<Type> subtract_product(Type left, Type right) {
  if (left == right || is_mask(right)) return none();
  if (!may_meet(key_of(left), key_of(right))) return left;
  if (kinds(left) == kFunction) return product_within(left, right) ? std::optional(none()) : std::nullopt;
  Pairing pairing(left, right);
  if (has_disjoint_field(pairing)) return left;
  const auto [count, index] = exceptions_to(pairing, covered);
  if (count > 1 || !pairing.rest_is_covered()) return std::nullopt;
  if (count == 0) return none();
  if (!pairing.can_split(index)) return std::nullopt;
  pairing.left[index] -= pairing.right[index];
  return pairing.rebuild(pairing.left);
}

std::optional<Type> fuse_products(Type left, Type right) {
  if (form(left) != form(right) || form(left) == Form::function) return std::nullopt;
  const bool same_rest = (kinds(left) & (kMap | kRecord)) != 0
                             ? MapView(left).table() == MapView(right).table()
                             : children(left).size() == children(right).size();
  if (!same_rest) return std::nullopt;
  Pairing pairing(left, right);
  const auto [count, index] = exceptions_to(pairing, std::equal_to<>());
  if (count != 1 || !pairing.can_split(index)) return std::nullopt;
  pairing.left[index] |= pairing.right[index];
  return pairing.rebuild(pairing.left);
}

// (a, b) \ (c, d) = (a \ c, b) ∨ (a ∧ c, b \ d)
bool split_product(Type left, Type right, Types& pieces) {
  if (const auto single = subtract_product(left, right)) {
    if (*single != none()) pieces.push_back(*single);
    return true;
  }
  if (kinds(left) == kFunction) return false;
  Pairing pairing(left, right);
  if (!pairing.rest_is_covered()) return kinds(left) == kTuple && split_by_size(left, right, pieces);
  if (!pairing.can_split(0)) return false;
  for (std::size_t index = 0; index < pairing.left.size(); ++index) {
    const Type field = pairing.left[index];
    if (covered(field, pairing.right[index])) continue;
    pairing.left[index] = field - pairing.right[index];
    pieces.push_back(pairing.rebuild(pairing.left));
    pairing.left[index] = field & pairing.right[index];
  }
  return true;
}

}  // namespace detail

using namespace detail;

Type tuple(std::span<const Type> elements) { return make_tuple(elements, false); }

Type open_tuple(std::span<const Type> elements) { return make_tuple(elements, true); }

Type cons(Type head, Type tail) {
  if (head == none() || tail == none()) return none();
  if (head == term() && tail == term()) return of_kinds(kCons);
  if (is_descriptor(tail)) {
    const Type rest = slot(tail, kCons);
    if (form(rest) == Form::list && children(rest)[0] == head && cell_of(rest).tail == tail) return rest;
  }
  return intern_node({Form::cons, 0, kCons, 0, make_key(1, tag_from(head))}, Types{head, tail});
}

Type nonempty_list(Type element, Type terminator) {
  terminator -= of_kinds(kCons);
  if (element == none() || terminator == none()) return none();
  if (element == term() && terminator == of_kinds(kAllKinds & ~kCons)) return of_kinds(kCons);
  return intern_node({Form::list, 0, kCons, 0, make_key(1, 0)}, Types{element, terminator});
}

Type list(Type element) { return nonempty_list(element) | empty_list(); }

}  // namespace beamty::types

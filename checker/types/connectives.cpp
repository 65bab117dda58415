#include "checker/types/connectives.hpp"

#include "checker/types/lines.hpp"
#include "checker/types/markers.hpp"
#include "checker/types/scalars.hpp"

namespace beamty::types {
namespace detail {
namespace {

/// Whether `right` has the whole of every kind that occurs in `left`.
[[gnu::always_inline]] inline bool within_full_kinds(Type left, Type right) {
  return (kinds(left) & ~full_kinds(right)) == 0;
}

bool is_static_literal(Type type) { return !is_under_dynamic(type) && is_literal(type); }

bool holds(Type descriptor, Type literal) { return holds_literal(slot(descriptor, kinds(literal)), literal); }

Type connect(Operation operation, Type left, Type right) {
  if (operation == Operation::unite) return left | right;
  return operation == Operation::intersect ? left & right : left - right;
}

Type combine_slots(Operation operation, Kinds kind, Type left, Type right) {
  switch (kind) {
    case kAtom: return combine_atoms(operation, left, right);
    case kInteger: return combine_integers(operation, left, right);
    case kBitstring: return combine_bits(operation, left, right);
    default: return combine_lines(operation, left, right);
  }
}

Type combine_descriptors(Operation operation, Type left, Type right) {
  const Kinds present = kinds(left) | kinds(right);
  if (std::has_single_bit(present)) return combine_slots(operation, present, left, right);
  const unsigned partial = (kinds(left) & ~full_kinds(left)) | (kinds(right) & ~full_kinds(right));
  Header header{Form::mixed};
  header.full = static_cast<Kinds>(connect_bits(operation, full_kinds(left), full_kinds(right)) & ~partial);
  Types slots;
  for_each_kind(partial, [&](Kinds kind) {
    const Type result = connect(operation, slot(left, kind), slot(right, kind));
    header.kinds |= kinds(result);
    header.full |= full_kinds(result);
    if (!is_mask(result)) slots.push_back(result);
  });
  if (slots.empty()) return of_kinds(header.full);
  if (slots.size() == 1 && header.full == 0) return slots[0];
  header.kinds |= header.full;
  return intern_node(header, slots);
}

Type combine(Operation operation, Type left, Type right) {
  const bool commutes = operation != Operation::subtract;
  if (commutes && left.handle() > right.handle()) std::swap(left, right);
  return cached(operation, left.handle(), right.handle(), [&] {
    const bool swapped = commutes && before(right, left);
    const Type first = swapped ? right : left;
    const Type second = swapped ? left : right;
    if (is_descriptor(first) && is_descriptor(second)) return combine_descriptors(operation, first, second);
    return combine_marked(operation, first, second);
  });
}

/// Whether `test` holds for the slots of each kind in `set`.
template <typename Test>
bool all_slots(unsigned set, Type left, Type right, Test test) {
  bool result = true;
  for_each_kind(set, [&](Kinds kind) { result = result && test(slot(left, kind), slot(right, kind)); });
  return result;
}

// The next two avoid building the difference or the intersection where they can.

bool decide_covered(Type left, Type right) {
  if (!is_descriptor(left) || !is_descriptor(right)) return left - right == none();
  if (!std::has_single_bit<Kinds>(kinds(left) | kinds(right)))
    return all_slots(kinds(left), left, right, covered);
  if (kinds(left) == kAtom) return atoms_within(left, right);
  return (kinds(left) & kStructured) != 0 ? lines_within(left, right) : left - right == none();
}

bool decide_disjoint(Type left, Type right) {
  if (!is_descriptor(left) || !is_descriptor(right)) return (left & right) == none();
  if (!std::has_single_bit<Kinds>(kinds(left) | kinds(right))) {
    return all_slots(kinds(left) & kinds(right), left, right, disjoint);
  }
  return (kinds(left) & kStructured) != 0 ? lines_disjoint(left, right) : (left & right) == none();
}

}  // namespace

Type slot(Type descriptor, Kinds kind) {
  if ((kinds(descriptor) & kind) == 0) return none();
  if ((full_kinds(descriptor) & kind) != 0) return of_kinds(kind);
  const Node& whole = node(descriptor);
  if (whole.form != Form::mixed) return descriptor;
  const auto earlier = static_cast<unsigned>(whole.kinds & ~whole.full & (kind - 1));
  return whole.children()[static_cast<std::size_t>(std::popcount(earlier))];
}

bool covered(Type left, Type right) {
  if (left == right || within_full_kinds(left, right)) return true;
  if ((kinds(left) & ~kinds(right)) != 0) return false;
  if (is_under_dynamic(left) && is_descriptor(strip_dynamic(left)) && is_descriptor(strip_dynamic(right))) {
    return covered(strip_dynamic(left), strip_dynamic(right));
  }
  if (is_descriptor(left) && is_under_dynamic(right)) return false;
  if (is_static_literal(left) && is_descriptor(right)) return holds(right, left);
  return cached_test(Operation::covered, left, right, [&] { return decide_covered(left, right); });
}

bool disjoint(Type left, Type right) {
  if ((kinds(left) & kinds(right)) == 0) return true;
  if (left == right) return false;
  if (is_descriptor(strip_dynamic(left)) && is_descriptor(strip_dynamic(right))) {
    left = strip_dynamic(left);
    right = strip_dynamic(right);
    if (((full_kinds(left) & kinds(right)) | (kinds(left) & full_kinds(right))) != 0) return false;
    if (is_literal(left)) return !holds(right, left);
    if (is_literal(right)) return !holds(left, right);
    if (!may_meet(key_of(left), key_of(right))) return true;
  }
  return cached_test(Operation::disjoint, left, right, [&] { return decide_disjoint(left, right); });
}

}  // namespace detail

using namespace detail;

Type operator|(Type left, Type right) {
  if (left == right || right == none()) return left;
  if (left == none()) return right;
  if (is_mask(Type(left.handle() | right.handle()))) return Type(left.handle() | right.handle());
  if (is_under_dynamic(left) && is_under_dynamic(right)) {
    return gradual(strip_dynamic(left) | strip_dynamic(right));
  }
  if (within_full_kinds(left, right)) return right;
  if (within_full_kinds(right, left)) return left;
  return combine(Operation::unite, left, right);
}

Type operator&(Type left, Type right) {
  if (left == right) return left;
  const Type either(left.handle() | right.handle());
  if (is_mask(either)) return Type(left.handle() & right.handle());
  if (is_under_dynamic(either)) return gradual(strip_dynamic(left) & strip_dynamic(right));
  if ((kinds(left) & kinds(right)) == 0) return none();
  if (within_full_kinds(left, right)) return left;
  if (within_full_kinds(right, left)) return right;
  if (is_descriptor(either)) {
    if (is_literal(left)) return holds(right, left) ? left : none();
    if (is_literal(right)) return holds(left, right) ? right : none();
  }
  return combine(Operation::intersect, left, right);
}

Type operator-(Type left, Type right) {
  if (left == right) return none();
  if (is_mask(Type(left.handle() | right.handle()))) return Type(left.handle() & ~right.handle());
  if (is_under_dynamic(left)) return gradual(strip_dynamic(left) - strip_dynamic(right));
  if ((kinds(left) & kinds(right)) == 0) return left;
  if (within_full_kinds(left, right)) return none();
  if (is_literal(left) && is_descriptor(right)) return holds(right, left) ? none() : left;
  return combine(Operation::subtract, left, right);
}

Type union_of(std::span<const Type> members) {
  if (members.size() <= 1) return members.empty() ? none() : members[0];
  const std::size_t half = members.size() / 2;
  return union_of(members.first(half)) | union_of(members.subspan(half));
}

}  // namespace beamty::types

// Emptiness of lines, and of types that reach recursive ones.
//
// The search through recursive types assumes that a type is empty while it looks into it. Every use of an
// `EmptinessTest` must therefore be monotone: one more "empty" may only ever turn an answer into "empty".
#include <unordered_map>
#include <utility>

#include "checker/types/connectives.hpp"
#include "checker/types/lines.hpp"
#include "checker/types/maps.hpp"
#include "checker/types/markers.hpp"
#include "checker/types/recursion.hpp"

namespace beamty::types {
namespace detail {
namespace {

/// Decides whether negatives cover a product, by splitting one field at a time into disjoint halves.
class Splitter {
 public:
  Splitter(Type positive, TypeSpan negatives, EmptinessTest& empty) : empty_(empty) {
    for (const Type negative : negatives) {
      if (may_meet(key_of(positive), key_of(negative))) add_negative(Pairing(positive, negative));
    }
  }

  bool is_covered() { return is_covered_ || covers(all_); }

 private:
  /// From this many negatives on one field, they are first tried all at once.
  static constexpr std::size_t kBulk = 4;

  /// A value is in a negative if it meets all of its demands. Those that every value meets are left out.
  struct Demand {
    std::uint32_t negative, field;
    Type type;
  };
  using Demands = SmallVector<Demand, 32>;
  struct Field {
    std::uint32_t name;
    Type type;
    bool tried_in_bulk;
  };

  void add_negative(const Pairing& pairing) {
    if (is_covered_ || !pairing.is_compatible() || !pairing.rest_is_covered(empty_)) return;
    const std::size_t start = all_.size();
    for (std::size_t index = 0; index < pairing.left.size(); ++index) {
      if (covered(pairing.left[index], pairing.right[index])) continue;
      if (disjoint(pairing.left[index], pairing.right[index])) return all_.resize(start);
      const std::uint32_t field = field_index(pairing.field_name(index), pairing.left[index]);
      all_.push_back({static_cast<std::uint32_t>(start), field, pairing.right[index]});
    }
    is_covered_ = all_.size() == start;
  }

  std::uint32_t field_index(std::uint32_t name, Type type) {
    std::uint32_t index = 0;
    while (index < fields_.size() && fields_[index].name != name) ++index;
    if (index == fields_.size()) fields_.push_back({name, type, false});
    return index;
  }

  static std::size_t end_of_negative(const Demands& demands, std::size_t start) {
    std::size_t end = start + 1;
    while (end < demands.size() && demands[end].negative == demands[start].negative) ++end;
    return end;
  }

  /// The first demand of the negative that has the fewest.
  static Demand easiest(const Demands& demands) {
    std::size_t best = 0;
    std::size_t fewest = SIZE_MAX;
    for (std::size_t start = 0, end = 0; start < demands.size(); start = end) {
      end = end_of_negative(demands, start);
      if (end - start < fewest) std::tie(best, fewest) = std::pair(start, end - start);
    }
    return demands[best];
  }

  /// Narrows a field to one side of `chosen`, and drops the demands and negatives that this settles.
  /// Returns whether nothing is left to cover.
  bool narrow(Demands& demands, Demand chosen, bool inside) {
    const Type before_split = fields_[chosen.field].type;
    const Type type = inside ? before_split & chosen.type : before_split - chosen.type;
    fields_[chosen.field].type = type;
    if (empty_(type)) return true;
    spend(1 + demands.size() / 4);
    std::size_t kept = 0;
    for (std::size_t start = 0, end = 0; start < demands.size(); start = end) {
      end = end_of_negative(demands, start);
      const std::size_t first_kept = kept;
      bool escaped = false;
      for (std::size_t index = start; index < end && !escaped; ++index) {
        const Demand demand = demands[index];
        if (demand.field == chosen.field) {
          const bool same = demand.type == chosen.type;
          escaped = same ? !inside : disjoint(type, demand.type);
          if (escaped || same || covered(type, demand.type)) continue;
        }
        demands[kept++] = demand;
      }
      if (!escaped && kept == first_kept) return true;
      if (escaped) kept = first_kept;
    }
    demands.resize(kept);
    return false;
  }

  /// A set that holds every demand on the field but perhaps not the field; `none()` if it is not worth
  /// trying.
  Type bulk_of(const Demands& demands, std::uint32_t field) {
    if (fields_[field].tried_in_bulk) return none();
    Types types;
    Kinds demanded = 0;
    for (const Demand& demand : demands) {
      if (demand.field != field) continue;
      types.push_back(demand.type);
      demanded |= kinds(demand.type);
    }
    if (types.size() < kBulk) return none();
    if ((kinds(fields_[field].type) & ~demanded) != 0) return of_kinds(demanded);
    fields_[field].tried_in_bulk = true;
    return union_of(types);
  }

  bool side_is_covered(Demands demands, Demand chosen, bool inside) {
    const SmallVector<Field> saved = fields_;
    const bool result = narrow(demands, chosen, inside) || covers(demands);
    fields_ = saved;
    return result;
  }

  bool covers(Demands& demands) {
    while (!demands.empty()) {
      Demand chosen = easiest(demands);
      // The side that looks likelier to hold a value goes first.
      const bool inside_first = fields_[chosen.field].tried_in_bulk;
      if (const Type bulk = bulk_of(demands, chosen.field); bulk != none()) chosen.type = bulk;
      if (!side_is_covered(demands, chosen, inside_first)) return false;
      if (narrow(demands, chosen, !inside_first)) return true;
    }
    return false;
  }

  EmptinessTest& empty_;
  SmallVector<Field> fields_;
  Demands all_;
  bool is_covered_ = false;
};

/// Whether some element has a kind that no negative has there. It spares most rows of clauses the search.
bool has_spare_kind(Type positive, TypeSpan negatives) {
  const TypeSpan elements = children(positive);
  for (std::size_t index = 0; index < elements.size(); ++index) {
    if (reaches_recursive(elements[index])) continue;
    Kinds spare = kinds(elements[index]);
    for (std::size_t next = 0; next < negatives.size() && spare != 0; ++next) {
      const TypeSpan others = children(negatives[next]);
      spare &= index < others.size() ? ~kinds(others[index]) : 0;
    }
    if (spare != 0) return true;
  }
  return false;
}

bool tuple_is_covered(Type positive, TypeSpan negatives, EmptinessTest& empty) {
  if (!is_open_tuple(positive)) {
    return !has_spare_kind(positive, negatives) && Splitter(positive, negatives, empty).is_covered();
  }
  // Sizes beyond those of all the negatives behave alike. They are the likeliest to be left, so they go
  // first.
  if (std::none_of(negatives.begin(), negatives.end(), is_open_tuple)) return false;
  Types elements(children(positive));
  for (const Type negative : negatives) {
    elements.resize(std::max(elements.size(), children(negative).size() + 1), term());
  }
  for (; tuple_is_covered(tuple(elements), negatives, empty); elements.pop()) {
    if (elements.size() == children(positive).size()) return true;
  }
  return false;
}

/// list(e, t) ≤ ⋁ list(e_i, t_i) iff t ≤ ⋁ {t_i | e ≤ e_i}: one list can hold an element outside each other
/// e_i.
bool list_is_covered(Type positive, TypeSpan negatives, EmptinessTest& empty) {
  const auto is_cell = [](Type product) { return form(product) == Form::cons; };
  if (is_cell(positive) || std::any_of(negatives.begin(), negatives.end(), is_cell)) {
    // Built directly, since `cons` would fold it back into a list.
    const Cell cell = cell_of(positive);
    const Type unfolded =
        intern_node({Form::cons, 0, kCons, 0, key_of(positive)}, Types{cell.head, cell.tail});
    return Splitter(unfolded, negatives, empty).is_covered();
  }
  Type terminator = cell_of(positive).tail - of_kinds(kCons);
  for (const Type negative : negatives) {
    if (empty(cell_of(positive).head - children(negative)[0])) terminator -= children(negative)[1];
  }
  return empty(terminator);
}

/// Coinduction: "inhabited" is final at once; "empty" is provisional while it rests on an open assumption.
class Search final : public EmptinessTest {
 public:
  bool operator()(Type type) override {
    if (!reaches_recursive(type)) return type == none();
    // δ ∧ R depends on where δ occurs at the top of R.
    if (is_under_dynamic(type)) {
      return (flags(type) & kOuterRecursive) != 0 ? (*this)(expand(type)) : (*this)(strip_dynamic(type));
    }
    const Emptiness known = node(type).emptiness.load(std::memory_order_relaxed);
    if (known != Emptiness::unknown) return known == Emptiness::empty;
    const auto [assumed, is_new] = places_.try_emplace(type.handle(), assumptions_.size());
    if (is_new) return decide(type);
    oldest_used_ = std::min(oldest_used_, assumed->second);
    return true;
  }

 private:
  bool decide(Type type) {
    spend(1);
    const std::size_t place = assumptions_.size();
    const std::size_t used_outside = std::exchange(oldest_used_, SIZE_MAX);
    assumptions_.push_back(type);
    const bool result = looks_empty(type);
    if (result && oldest_used_ < place) {
      oldest_used_ = std::min(oldest_used_, used_outside);
      return true;
    }
    while (assumptions_.size() > place) {
      const Type settled = assumptions_.pop();
      places_.erase(settled.handle());
      if (result) node(settled).emptiness.store(Emptiness::empty, std::memory_order_relaxed);
    }
    if (!result) node(type).emptiness.store(Emptiness::inhabited, std::memory_order_relaxed);
    oldest_used_ = used_outside;
    return result;
  }

  /// Members that reach no recursive type are inhabited, so they are looked for first.
  bool all_empty(TypeSpan members) {
    return std::all_of(members.begin(), members.end(), reaches_recursive) &&
           std::all_of(members.begin(), members.end(), [&](Type member) { return (*this)(member); });
  }

  bool looks_empty(Type type) {
    if (full_kinds(type) != 0) return false;
    switch (form(type)) {
      case Form::recursive: return (*this)(expand(type));
      case Form::marked: return parts_are_empty(type);
      case Form::mixed:
      case Form::lines: return all_empty(children(type));
      default: return line_is_empty(positive_of(type), negatives_of(type), *this);
    }
  }

  /// R ∧ ¬S ∧ ¬T is most often empty because R ≤ S or R ≤ T. Trying the pairs first keeps the search from
  /// going through the subsets of recursive types.
  bool has_empty_pair(Type cube) {
    const Members all = literals_of(cube);
    Types recursive;
    std::copy_if(all.begin(), all.end(), std::back_inserter(recursive), reaches_recursive);
    if (recursive.size() <= 2) return false;
    for (const Type first : recursive) {
      for (const Type second : recursive) {
        if (is_negated(first) || first == second) continue;
        if ((*this)(first & values_of(second))) return true;
      }
    }
    return false;
  }

  /// Variables and markers at the top level have no bearing on emptiness.
  bool parts_are_empty(Type type) {
    const Parts parts = parts_of(type);
    if (parts.size() == 1 && reaches_recursive(parts[0].cube)) {
      return has_empty_pair(parts[0].cube) || (*this)(expand(type));
    }
    Types members;
    for (const Part& part : parts)
      members.push_back(reaches_recursive(part.cube) ? type_of(part) : part.descriptor);
    return all_empty(members);
  }

  Types assumptions_;
  std::unordered_map<std::uint32_t, std::size_t> places_;
  std::size_t oldest_used_ = SIZE_MAX;
};

}  // namespace

bool line_is_empty(Type positive, TypeSpan negatives, EmptinessTest& empty) {
  const Kinds kind = kinds(positive);
  if (kind == kFunction) {
    return std::any_of(negatives.begin(), negatives.end(),
                       [&](Type negative) { return function_within(positive, negative, empty); });
  }
  const TypeSpan fields = (kind & (kMap | kRecord)) != 0 ? MapView(positive).values() : children(positive);
  if (std::any_of(fields.begin(), fields.end(), [&](Type field) { return empty(field); })) return true;
  if (negatives.empty()) return false;
  if (kind == kTuple) return tuple_is_covered(positive, negatives, empty);
  if (kind == kCons) return list_is_covered(positive, negatives, empty);
  return Splitter(positive, negatives, empty).is_covered();
}

}  // namespace detail

using namespace detail;

bool is_empty(Type type) { return reaches_recursive(type) ? Search()(type) : type == none(); }

bool is_subtype(Type left, Type right) {
  if (covered(left, right)) return true;
  return (reaches_recursive(left) || reaches_recursive(right)) && is_empty(left - right);
}

// Markers occur only positively, so the upper bounds meet iff the types do.
bool overlaps(Type left, Type right) {
  left = strip_dynamic(left);
  right = strip_dynamic(right);
  if (disjoint(left, right)) return false;
  return (!reaches_recursive(left) && !reaches_recursive(right)) || !is_empty(left & right);
}

}  // namespace beamty::types

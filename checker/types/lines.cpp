#include "checker/types/lines.hpp"

#include "checker/types/connectives.hpp"

namespace beamty::types::detail {
namespace {

/// A union looks for lines to drop or fuse only while that takes fewer comparisons than this.
constexpr std::size_t kMostComparisons = 2048;
/// The lines that an intersection or a difference makes are simplified only if they are this few.
constexpr std::size_t kMostSimplified = 16;
/// Restoring a negative rebuilds its line, so doing that for each of more than these would be quadratic.
constexpr std::size_t kMostRestored = 256;
/// A line that takes more products than this, or has more negatives, is covered by its positive instead.
constexpr std::size_t kMostPieces = 32;

bool line_before(Type left, Type right) {
  return key_of(left) != key_of(right) ? key_of(left) < key_of(right) : before(left, right);
}

/// Adds the members of `sorted` whose keys may meet `key`.
void add_candidates(TypeSpan sorted, std::uint64_t key, Types& found) {
  const auto add_range = [&](std::uint64_t low, std::uint64_t high) {
    const auto first =
        std::partition_point(sorted.begin(), sorted.end(), [&](Type line) { return key_of(line) < low; });
    for (auto line = first; line != sorted.end() && key_of(*line) <= high; ++line) found.push_back(*line);
  };
  if (key == 0 || sorted.size() <= 8) {
    for (const Type line : sorted) {
      if (may_meet(key, key_of(line))) found.push_back(line);
    }
    return;
  }
  const std::uint64_t untagged = make_key(group_of(key), 0);
  add_range(0, 0);
  add_range(untagged, key == untagged ? make_key(group_of(key), UINT32_MAX) : untagged);
  if (key != untagged) add_range(key, key);
}

std::size_t place_of(const Types& sorted, Type line) {
  return static_cast<std::size_t>(std::lower_bound(sorted.begin(), sorted.end(), line, line_before) -
                                  sorted.begin());
}

void insert_sorted(Types& sorted, Type line) {
  const std::size_t place = place_of(sorted, line);
  if (place == sorted.size() || sorted[place] != line) sorted.insert(place, line);
}

Type make_lines(TypeSpan sorted) {
  if (sorted.size() <= 1) return sorted.empty() ? none() : sorted[0];
  const auto whole = std::find_if(sorted.begin(), sorted.end(), is_mask);
  return whole != sorted.end() ? *whole : intern_node({Form::lines, 0, kinds(sorted[0])}, sorted);
}

/// Takes out of `kept` a negative that differs from this one in one field, and returns the two as one.
std::optional<Type> fuse_negative(Type positive, Types& kept, Type negative) {
  // Among the negatives of a whole kind, tags are kept apart for the index.
  const bool across_tags = !is_mask(positive) && kept.size() <= kMostSimplified;
  const Types rivals = across_tags ? kept : candidates(kept, negative);
  if (rivals.size() > kMostSimplified) return std::nullopt;
  for (const Type rival : rivals) {
    if (const auto fused = fuse_products(rival, negative)) {
      kept.erase(place_of(kept, rival));
      return fused;
    }
  }
  return std::nullopt;
}

/// `line` minus the products in `pending`. Those that are disjoint are dropped, and those that differ in one
/// field are folded into it, which may in turn settle negatives that were kept.
Type subtract_products(Type line, Types pending) {
  Type positive = positive_of(line);
  Types kept(negatives_of(line));
  bool changed = false;
  for (std::size_t next = 0; next < pending.size(); ++next) {
    const std::optional<Type> folded = subtract_product(positive, pending[next]);
    if (folded == positive) continue;
    if (folded == none()) return none();
    changed = true;
    if (folded) {
      positive = *folded;
      add_candidates(kept, key_of(positive), pending);
      kept.clear();
    } else if (const auto fused = fuse_negative(positive, kept, pending[next])) {
      pending.push_back(*fused);
    } else {
      insert_sorted(kept, pending[next]);
    }
  }
  if (!changed) return line;
  if (kept.empty()) return positive;
  // One negative that could not be folded never covers the product.
  EmptinessTest by_handle;
  if (kept.size() > 1 && line_is_empty(positive, kept, by_handle)) return none();
  kept.insert(0, positive);
  return intern_node({Form::line, 0, kinds(positive), 0, key_of(positive)}, kept);
}

Type intersect_two(Type left, Type right) {
  if (left == right) return left;
  const Type positive = intersect_products(positive_of(left), positive_of(right));
  if (positive == none()) return none();
  if (positive == positive_of(right)) std::swap(left, right);
  Types pending = candidates(negatives_of(right), positive);
  if (positive == positive_of(left)) return subtract_products(left, pending);
  add_candidates(negatives_of(left), key_of(positive), pending);
  return subtract_products(positive, pending);
}

/// A sufficient test.
bool line_within(Type left, Type right) {
  const TypeSpan own = negatives_of(left);
  const TypeSpan needed = negatives_of(right);
  const auto is_excluded = [&](Type negative) {
    return std::binary_search(own.begin(), own.end(), negative, line_before) ||
           disjoint(positive_of(left), negative);
  };
  return covered(positive_of(left), positive_of(right)) &&
         std::all_of(needed.begin(), needed.end(), is_excluded);
}

/// (P \ N) ∨ M = P ∨ M, if N ≤ M. Returns `line` without such negatives.
Type restore_negatives(Type line, Type other) {
  if (form(line) != Form::line || form(other) == Form::line || negatives_of(line).size() > kMostRestored)
    return line;
  Types restored;
  for (const Type negative : candidates(negatives_of(line), other)) {
    if (covered(negative, other) || covered(negative & positive_of(line), other))
      restored.push_back(negative);
  }
  if (restored.empty()) return line;
  Types rest;
  std::set_difference(negatives_of(line).begin(), negatives_of(line).end(), restored.begin(), restored.end(),
                      std::back_inserter(rest), line_before);
  return subtract_products(positive_of(line), rest);
}

/// Adds a line to a union, dropping what is covered and fusing what differs in one field.
void absorb(Types& sorted, Type line, std::size_t most_rivals) {
  const Types rivals = candidates(sorted, line);
  if (rivals.size() > most_rivals) return insert_sorted(sorted, line);
  spend(rivals.size());
  if (std::any_of(rivals.begin(), rivals.end(), [&](Type rival) { return line_within(line, rival); })) return;
  for (const Type rival : rivals) {
    if (line_within(rival, line)) {
      sorted.erase(place_of(sorted, rival));
    } else if (const Type wider = restore_negatives(line, rival); wider != line) {
      return absorb(sorted, wider, most_rivals);
    } else if (const Type wider_rival = restore_negatives(rival, line); wider_rival != rival) {
      sorted.erase(place_of(sorted, rival));
      absorb(sorted, wider_rival, most_rivals);
      return absorb(sorted, line, most_rivals);
    } else if (const auto fused = is_product(line) ? fuse_products(rival, line) : std::nullopt) {
      sorted.erase(place_of(sorted, rival));
      return absorb(sorted, *fused, most_rivals);
    }
  }
  insert_sorted(sorted, line);
}

/// The union of lines that were together before and lines that are new.
Type gather(Types sorted, Types fresh) {
  if (fresh.size() <= kMostSimplified) {
    for (const Type line : fresh) absorb(sorted, line, kMostSimplified);
    return make_lines(sorted);
  }
  sorted.append(fresh);
  std::sort(sorted.begin(), sorted.end(), line_before);
  sorted.truncate(std::unique(sorted.begin(), sorted.end()));
  return make_lines(sorted);
}

Type unite(TypeSpan larger, TypeSpan smaller) {
  if (smaller.size() > kMostComparisons) {
    Types merged;
    std::set_union(larger.begin(), larger.end(), smaller.begin(), smaller.end(), std::back_inserter(merged),
                   line_before);
    return make_lines(merged);
  }
  Types sorted(larger);
  for (const Type line : smaller) absorb(sorted, line, kMostComparisons / smaller.size());
  return make_lines(sorted);
}

Type intersect(TypeSpan larger, TypeSpan smaller) {
  Types fresh;
  for (const Type line : smaller) {
    if (std::binary_search(larger.begin(), larger.end(), line, line_before)) {
      fresh.push_back(line);
      continue;
    }
    for (const Type other : candidates(larger, line)) {
      if (const Type both = intersect_two(other, line); both != none()) fresh.push_back(both);
    }
  }
  return gather({}, fresh);
}

/// L \ (P \ ⋁N) = (L \ P) ∨ ⋁ (L ∧ N)
Type subtract_line(Type slot, Type taken) {
  Types fresh;
  const auto add = [&](Type line) {
    if (line != none()) fresh.push_back(line);
  };
  for (const Type line : lines_of(slot)) {
    if (disjoint(positive_of(line), positive_of(taken))) {
      add(line);
    } else if (!line_within(line, taken)) {
      add(subtract_products(line, {positive_of(taken)}));
      for (const Type negative : candidates(negatives_of(taken), line)) add(intersect_two(line, negative));
    }
  }
  return gather({}, fresh);
}

Type subtract_from_line(Type line, const Types& taken) {
  if (taken.empty()) return line;
  if (taken.contains(line)) return none();
  Types products;
  std::copy_if(taken.begin(), taken.end(), std::back_inserter(products), is_product);
  Type rest = subtract_products(line, products);
  for (const Type other : taken) {
    if (!is_product(other)) rest = subtract_line(rest, other);
  }
  return rest;
}

Type subtract(TypeSpan from, TypeSpan taken) {
  Types untouched;
  Types fresh;
  for (const Type line : from) {
    const bool is_apart = taken.size() == 1 && !may_meet(key_of(line), key_of(taken[0]));
    const Type rest = is_apart ? line : subtract_from_line(line, candidates(taken, line));
    if (rest == line) {
      untouched.push_back(line);
    } else {
      fresh.append(lines_of(rest));
    }
  }
  return gather(untouched, fresh);
}

}  // namespace

Types candidates(TypeSpan sorted, Type line) {
  Types found;
  add_candidates(sorted, key_of(line), found);
  return found;
}

Type combine_lines(Operation operation, Type left, Type right) {
  Members first = lines_of(left);
  Members second = lines_of(right);
  if (operation == Operation::subtract) return subtract(first, second);
  if (first.size() < second.size()) std::swap(first, second);
  return operation == Operation::unite ? unite(first, second) : intersect(first, second);
}

bool lines_within(Type left, Type right) {
  const Members inner = lines_of(left);
  const Members outer = lines_of(right);
  return std::all_of(inner.begin(), inner.end(), [&](Type line) {
    const Types rivals = candidates(outer, line);
    const auto holds_line = [&](Type rival) {
      return is_product(rival) && product_within(positive_of(line), rival);
    };
    if (rivals.contains(line) || std::any_of(rivals.begin(), rivals.end(), holds_line)) return true;
    if (rivals.empty() || (rivals.size() == 1 && is_product(rivals[0]) && is_product(line))) return false;
    return subtract_from_line(line, rivals) == none();
  });
}

bool lines_disjoint(Type left, Type right) {
  Members larger = lines_of(left);
  Members smaller = lines_of(right);
  if (larger.size() < smaller.size()) std::swap(larger, smaller);
  return std::all_of(smaller.begin(), smaller.end(), [&](Type line) {
    const Types rivals = candidates(larger, line);
    return std::all_of(rivals.begin(), rivals.end(), [&](Type rival) {
      return is_product(line) && is_product(rival) ? products_disjoint(line, rival)
                                                   : intersect_two(line, rival) == none();
    });
  });
}

bool split_line(Type line, Types& products) {
  Types pieces{positive_of(line)};
  bool exact = true;
  bool too_many = negatives_of(line).size() > kMostPieces;
  for (std::size_t index = 0; index < negatives_of(line).size() && !too_many; ++index) {
    Types next;
    for (const Type piece : pieces) {
      if (too_many || split_product(piece, negatives_of(line)[index], next)) {
        too_many = next.size() > kMostPieces;
      } else {
        next.push_back(piece);
        exact = false;
      }
    }
    pieces = next;
  }
  if (too_many) pieces = {positive_of(line)};
  std::remove_copy_if(pieces.begin(), pieces.end(), std::back_inserter(products), is_empty);
  return exact && !too_many;
}

Members cover(Type slot) {
  if (slot == none() || is_product(slot)) return lines_of(is_empty(slot) ? none() : slot);
  return lines_of(cached(Operation::cover, slot.handle(), 0, [&] {
    Types products;
    for (const Type line : lines_of(slot)) {
      if (!is_empty(line)) split_line(line, products);
    }
    std::sort(products.begin(), products.end(), line_before);
    products.truncate(std::unique(products.begin(), products.end()));
    return make_lines(products);
  }));
}

}  // namespace beamty::types::detail

#include "checker/types/scalars.hpp"

namespace beamty::types {
namespace detail {
namespace {

bool integer_before(std::uint64_t left, std::uint64_t right) {
  return Integer::from_bits(left) < Integer::from_bits(right);
}

Type make_atoms(bool inverted, WordSpan atoms) {
  if (atoms.empty()) return inverted ? of_kinds(kAtom) : none();
  const Flags finite = atoms.size() == 1 ? kSingleton : 0;
  return intern_words({Form::atoms, inverted ? kInverted : finite, kAtom}, atoms);
}

Type make_integers(bool inverted, WordSpan cuts) {
  if (cuts.empty()) return inverted ? of_kinds(kInteger) : none();
  const bool single = !inverted && cuts.size() == 2 && (Integer::from_bits(cuts[0]) + 1).bits() == cuts[1];
  const Flags bounded = single ? kSingleton : 0;
  return intern_words({Form::integers, inverted ? kInverted : bounded, kInteger}, cuts);
}

/// Visits each word of two sorted lists once, in order, saying which lists hold it.
template <typename Before, typename Visit>
void merge_words(WordSpan left, WordSpan right, Before is_before, Visit visit) {
  auto first = left.begin();
  auto second = right.begin();
  while (first != left.end() && second != right.end()) {
    if (*first == *second) {
      visit(*first++, true, true);
      ++second;
    } else if (is_before(*first, *second)) {
      visit(*first++, true, false);
    } else {
      visit(*second++, false, true);
    }
  }
  for (; first != left.end(); ++first) visit(*first, true, false);
  for (; second != right.end(); ++second) visit(*second, false, true);
}

/// Drops the cuts of a long set that lie beyond a short, bounded one, since they have no part in the
/// intersection.
void keep_between(WordSpan& cuts, bool& starts_inside, Type bounds) {
  const WordSpan ends = words(bounds);
  if (cuts.size() <= 2 * ends.size() || ends.empty() || is_inverted(bounds) || ends.size() % 2 == 1) return;
  const auto first = std::lower_bound(cuts.begin(), cuts.end(), ends.front(), integer_before);
  const auto last = std::upper_bound(first, cuts.end(), ends.back(), integer_before);
  const auto dropped = static_cast<std::size_t>(first - cuts.begin());
  starts_inside = starts_inside != (dropped % 2 == 1);
  cuts = cuts.subspan(dropped, static_cast<std::size_t>(last - first));
}

template <typename Compute>
Type cached_word(Operation operation, std::uint64_t word, Compute compute) {
  return cached(operation, static_cast<std::uint32_t>(word >> 32U), static_cast<std::uint32_t>(word),
                compute);
}

}  // namespace

Type combine_atoms(Operation operation, Type left, Type right) {
  const bool left_default = is_inverted(left);
  const bool right_default = is_inverted(right);
  const bool inverted = connect_truths(operation, left_default, right_default);
  Words listed;
  merge_words(words(left), words(right), std::less<>(), [&](std::uint64_t word, bool in_left, bool in_right) {
    if (connect_truths(operation, in_left != left_default, in_right != right_default) != inverted) {
      listed.push_back(word);
    }
  });
  return make_atoms(inverted, listed);
}

bool atoms_within(Type left, Type right) {
  const auto lists = [](Type set) {
    return
        [set](std::uint64_t atom) { return std::binary_search(words(set).begin(), words(set).end(), atom); };
  };
  // All but L ⊆ all but R exactly if R ⊆ L.
  if (is_inverted(left))
    return is_inverted(right) && std::all_of(words(right).begin(), words(right).end(), lists(left));
  return is_inverted(right) ? std::none_of(words(left).begin(), words(left).end(), lists(right))
                            : std::all_of(words(left).begin(), words(left).end(), lists(right));
}

Type combine_integers(Operation operation, Type left, Type right) {
  bool inside_left = is_inverted(left);
  bool inside_right = is_inverted(right);
  WordSpan of_left = words(left);
  WordSpan of_right = words(right);
  if (operation == Operation::intersect) {
    keep_between(of_left, inside_left, right);
    keep_between(of_right, inside_right, left);
  }
  const bool inverted = connect_truths(operation, inside_left, inside_right);
  bool inside = inverted;
  Words cuts;
  merge_words(of_left, of_right, integer_before, [&](std::uint64_t cut, bool in_left, bool in_right) {
    inside_left = inside_left != in_left;
    inside_right = inside_right != in_right;
    if (connect_truths(operation, inside_left, inside_right) == inside) return;
    inside = !inside;
    cuts.push_back(cut);
  });
  return make_integers(inverted, cuts);
}

bool holds_literal(Type slot, Type literal) {
  if (kinds(literal) == kBitstring) return holds_string(slot, literal);
  const WordSpan set = words(slot);
  const std::uint64_t value = words(literal)[0];
  if (kinds(literal) == kAtom) return std::binary_search(set.begin(), set.end(), value) != is_inverted(slot);
  const auto passed = std::upper_bound(set.begin(), set.end(), value, integer_before) - set.begin();
  return (passed % 2 == 1) != is_inverted(slot);
}

std::vector<IntegerBounds> intervals(Type slot) {
  std::vector<IntegerBounds> result;
  bool inside = is_inverted(slot);
  if (inside) result.emplace_back();
  for (const std::uint64_t cut : words(slot)) {
    if (inside) {
      result.back().high = Integer::from_bits(cut) - 1;
    } else {
      result.push_back({Integer::from_bits(cut), std::nullopt});
    }
    inside = !inside;
  }
  return result;
}

std::optional<Types> literals(Type slot, std::size_t limit) {
  if (is_inverted(slot)) return std::nullopt;
  if (kinds(slot) == kBitstring) {
    const SizesAndStrings split = split_bits(slot);
    return split.sizes == none() && split.added.size() <= limit ? std::optional(split.added) : std::nullopt;
  }
  Types result;
  if (kinds(slot) == kAtom) {
    if (words(slot).size() > limit) return std::nullopt;
    for (const std::uint64_t word : words(slot)) result.push_back(atom(Atom{word}));
    return result;
  }
  for (const auto& [low, high] : intervals(slot)) {
    if (!low || !high) return std::nullopt;
    for (Integer value = *low; value <= *high; value = value + 1) {
      if (result.size() == limit) return std::nullopt;
      result.push_back(integer(value));
    }
  }
  return result;
}

}  // namespace detail

using namespace detail;

Type atom(Atom value) {
  const std::uint64_t word = beamty::hash_of(value);
  return cached_word(Operation::atom, word, [&] { return make_atoms(false, {&word, 1}); });
}

Type boolean() {
  static const Type both = atom("true"_atom) | atom("false"_atom);
  return both;
}

Type integer(Integer value) {
  return cached_word(Operation::integer, value.bits(), [&] { return integer_range(value, value); });
}

Type integer_range(std::optional<Integer> low, std::optional<Integer> high) {
  if (low && high && *low > *high) return none();
  Words cuts;
  if (low) cuts.push_back(low->bits());
  if (high) cuts.push_back((*high + 1).bits());
  return make_integers(!low, cuts);
}

}  // namespace beamty::types

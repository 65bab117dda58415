// A set of bitstring sizes is a sequence of segments. Each runs from its start to the next one's, and holds
// the sizes whose remainder by its period is among its residues. A set of bitstrings is a set of sizes and a
// few strings that are exceptions to it: they are members if their size is not, and the other way round.
//
// The payload is the exceptions, as sorted atoms; for each segment its start, period, number of residues and
// residues; and last the number of exceptions.
#include <numeric>

#include "checker/types/fields.hpp"
#include "checker/types/scalars.hpp"

namespace beamty::types {
namespace detail {
namespace {

/// The language's units end at 256. A far larger one gives way to a divisor, which keeps periods short.
constexpr std::uint64_t kLargestUnit = 1024;
/// No bitstring is this long; the cap keeps sums from overflowing.
constexpr std::uint64_t kLargestBase = std::uint64_t{1} << 62U;
constexpr std::uint64_t kEndless = UINT64_MAX;

struct Segment {
  std::uint64_t start = 0, period = 1;
  SmallVector<std::uint64_t, 8> residues;

  bool holds(std::uint64_t size) const {
    return std::binary_search(residues.begin(), residues.end(), size % period);
  }
  /// The least size from `size` on that the pattern holds, or `kEndless`.
  std::uint64_t next_from(std::uint64_t size) const {
    if (residues.empty()) return kEndless;
    const std::uint64_t remainder = size % period;
    const std::uint64_t* found = std::lower_bound(residues.begin(), residues.end(), remainder);
    return size - remainder + (found != residues.end() ? *found : period + residues[0]);
  }
};
using Segments = std::vector<Segment>;

WordSpan exceptions_of(Type slot) {
  return is_mask(slot) ? WordSpan() : words(slot).first(words(slot).back());
}
std::uint64_t size_of_string(std::uint64_t string) { return name_of(Atom{string}).size() * 8; }

Segments segments_of(Type slot) {
  if (is_mask(slot)) return {slot == none() ? Segment{} : Segment{0, 1, {0}}};
  Segments segments;
  for (WordSpan rest = words(slot).subspan(exceptions_of(slot).size()); rest.size() > 1;
       rest = rest.subspan(3 + rest[2])) {
    segments.push_back({rest[0], rest[1]});
    segments.back().residues.append(rest.subspan(3, rest[2]));
  }
  return segments;
}

std::uint64_t end_of(const Segments& segments, std::size_t index) {
  return index + 1 < segments.size() ? segments[index + 1].start : kEndless;
}

bool holds_size(const Segments& segments, std::uint64_t size) {
  const auto has_started = [&](const Segment& segment) { return segment.start <= size; };
  return std::find_if(segments.rbegin(), segments.rend(), has_started)->holds(size);
}

/// Whether two patterns hold the same sizes from `first.start` up to `end`.
bool agree(const Segment& first, const Segment& second, std::uint64_t end) {
  const std::uint64_t length = std::min(end - first.start, std::lcm(first.period, second.period));
  for (std::uint64_t size = first.start;; ++size) {
    const std::uint64_t other = second.next_from(size);
    size = first.next_from(size);
    if (std::min(size, other) >= first.start + length) return true;
    if (size != other) return false;
  }
}

void shorten_period(Segment& segment, std::uint64_t end) {
  for (const Segment& constant : {Segment{segment.start}, Segment{segment.start, 1, {0}}}) {
    if (agree(segment, constant, end)) segment = constant;
  }
  for (std::uint64_t shift = 2; shift <= segment.period / 2; ++shift) {
    const auto repeats = [&](std::uint64_t residue) { return segment.holds(residue + shift); };
    auto& residues = segment.residues;
    if (segment.period % shift != 0 || !std::all_of(residues.begin(), residues.end(), repeats)) continue;
    residues.truncate(std::lower_bound(residues.begin(), residues.end(), shift));
    segment.period = shift;
  }
}

Type make_bits(Segments segments, WordSpan exceptions = {}) {
  for (std::size_t index = segments.size(); index-- > 0;) {
    const std::uint64_t end = end_of(segments, index);
    shorten_period(segments[index], end);
    if (end == kEndless || !agree(segments[index], segments[index + 1], end)) continue;
    segments[index + 1].start = segments[index].start;
    segments.erase(segments.begin() + static_cast<std::ptrdiff_t>(index));
  }
  const bool is_uniform = segments.size() == 1 && segments[0].period == 1;
  const bool has_no_size = is_uniform && segments[0].residues.empty();
  if (is_uniform && exceptions.empty()) return has_no_size ? none() : of_kinds(kBitstring);
  Words payload(exceptions);
  for (const Segment& segment : segments) {
    payload.append(Words{segment.start, segment.period, segment.residues.size()});
    payload.append(segment.residues);
  }
  payload.push_back(exceptions.size());
  const Flags own = has_no_size && exceptions.size() == 1 ? kSingleton : 0;
  return intern_words({Form::bits, own, kBitstring}, payload);
}

Segments combine_segments(Operation operation, const Segments& first, const Segments& second) {
  Segments result;
  std::size_t in_first = 0;
  std::size_t in_second = 0;
  for (std::uint64_t start = 0; start != kEndless;) {
    Segment segment{start, std::lcm(first[in_first].period, second[in_second].period)};
    spend(segment.period / 8);
    // No connective holds what neither side does.
    const auto next_from = [&](std::uint64_t size) {
      return std::min(first[in_first].next_from(size), second[in_second].next_from(size));
    };
    for (std::uint64_t residue = next_from(0); residue < segment.period; residue = next_from(residue + 1)) {
      if (connect_truths(operation, first[in_first].holds(residue), second[in_second].holds(residue))) {
        segment.residues.push_back(residue);
      }
    }
    result.push_back(segment);
    start = std::min(end_of(first, in_first), end_of(second, in_second));
    if (end_of(first, in_first) == start) ++in_first;
    if (end_of(second, in_second) == start) ++in_second;
  }
  return result;
}

/// The 256 strings of one byte are a size and no exceptions, as are the 65,536 of two.
void absorb_whole_sizes(Segments& segments, Words& exceptions) {
  for (std::uint64_t size = 8; size <= 16 && exceptions.size() >> size != 0; size += 8) {
    const auto has_size = [&](std::uint64_t string) { return size_of_string(string) == size; };
    if (std::count_if(exceptions.begin(), exceptions.end(), has_size) >> size == 0) continue;
    exceptions.truncate(std::remove_if(exceptions.begin(), exceptions.end(), has_size));
    segments = combine_segments(holds_size(segments, size) ? Operation::subtract : Operation::unite, segments,
                                segments_of(bitstring(size, 0)));
  }
}

bool holds(const Segments& segments, WordSpan exceptions, std::uint64_t string) {
  return holds_size(segments, size_of_string(string)) !=
         std::binary_search(exceptions.begin(), exceptions.end(), string);
}

}  // namespace

Type combine_bits(Operation operation, Type left, Type right) {
  const Segments first = segments_of(left);
  const Segments second = segments_of(right);
  Segments sizes = combine_segments(operation, first, second);
  const WordSpan of_first = exceptions_of(left);
  const WordSpan of_second = exceptions_of(right);
  Words exceptions;
  std::set_union(of_first.begin(), of_first.end(), of_second.begin(), of_second.end(),
                 std::back_inserter(exceptions));
  exceptions.truncate(std::remove_if(exceptions.begin(), exceptions.end(), [&](std::uint64_t string) {
    return connect_truths(operation, holds(first, of_first, string), holds(second, of_second, string)) ==
           holds_size(sizes, size_of_string(string));
  }));
  absorb_whole_sizes(sizes, exceptions);
  return make_bits(std::move(sizes), exceptions);
}

bool holds_string(Type slot, Type literal) {
  return slot == binary() || holds(segments_of(slot), exceptions_of(slot), words(literal)[0]);
}

SizesAndStrings split_bits(Type slot) {
  if (exceptions_of(slot).empty()) return {slot};
  const Segments segments = segments_of(slot);
  SizesAndStrings split{make_bits(segments)};
  for (const std::uint64_t& string : exceptions_of(slot)) {
    (holds_size(segments, size_of_string(string)) ? split.removed : split.added)
        .push_back(make_bits(Segments(1), {&string, 1}));
  }
  return split;
}

Type whole_sizes(Type slot) {
  SizesAndStrings split = split_bits(slot);
  for (const Type string : split.added) split.sizes |= bitstring(size_of_string(words(string)[0]), 0);
  return split.sizes;
}

std::vector<Progression> progressions(Type slot) {
  const Segments segments = segments_of(whole_sizes(slot));
  std::vector<Progression> result;
  for (std::size_t index = 0; index < segments.size(); ++index) {
    const auto& [start, period, residues] = segments[index];
    const std::uint64_t end = end_of(segments, index);
    for (const std::uint64_t residue : residues) {
      const std::uint64_t base = start + (residue + period - start % period) % period;
      if (end == kEndless) {
        result.push_back({base, period, std::nullopt});
      } else if (base < end) {
        const std::uint64_t last = base + (end - 1 - base) / period * period;
        result.push_back({base, last == base ? 0 : period, last});
      }
    }
  }
  std::sort(result.begin(), result.end(),
            [](const auto& left, const auto& right) { return left.base < right.base; });
  return result;
}

BitSizes covering_sizes(Type slot) {
  const std::vector<Progression> all = progressions(slot);
  BitSizes sizes{all.front().base, 0};
  for (const Progression& next : all)
    sizes.unit = std::gcd(sizes.unit, std::gcd(next.unit, next.base - sizes.base));
  return sizes;
}

}  // namespace detail

using namespace detail;

Type bitstring(std::uint64_t base, std::uint64_t unit) {
  if (base > kLargestBase) return bitstring(kLargestBase, 1);
  if (unit > kLargestUnit) unit = std::gcd(unit, kLargestUnit);
  const auto build = [&] {
    const std::uint64_t period = std::max<std::uint64_t>(unit, 1);
    Segments segments;
    if (base >= period) segments.emplace_back();
    segments.push_back({base >= period ? base - period + 1 : 0, period, {base % period}});
    if (unit == 0) segments.push_back({base + 1});
    return make_bits(std::move(segments));
  };
  if (base > UINT32_MAX) return build();
  return cached(Operation::bitstring, static_cast<std::uint32_t>(base), static_cast<std::uint32_t>(unit),
                build);
}

Type string_literal(std::string_view bytes) {
  if (bytes.empty()) return bitstring(0, 0);
  const std::uint64_t string = beamty::hash_of(intern(bytes));
  return make_bits(Segments(1), {&string, 1});
}

Type binary() {
  static const Type bytes = bitstring(0, 8);
  return bytes;
}

}  // namespace beamty::types

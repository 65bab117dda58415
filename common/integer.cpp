#include "common/integer.hpp"

#include <algorithm>
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <mutex>
#include <set>

#include "common/hash.hpp"

namespace beamty {
namespace {

using Big =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

constexpr std::int64_t kComputedBitLimit = 4096;

std::uint64_t intern_big(const Big& value) {
  static std::mutex lock;
  static auto* const values = new std::set<Big>;
  const std::lock_guard guard(lock);
  return std::bit_cast<std::uintptr_t>(&*values->insert(value).first) | 1U;
}

Big widen(Integer value) {
  if (value.is_small()) return value.small();
  return *std::bit_cast<const Big*>(static_cast<std::uintptr_t>(value.bits() - 1));
}

Integer narrow(const Big& value) {
  if (value >= INT64_MIN && value <= INT64_MAX) return value.convert_to<std::int64_t>();
  return Integer::from_bits(intern_big(value));
}

std::optional<Big> shift_left(const Big& value, Integer distance) {
  if (distance > kComputedBitLimit || distance < -kComputedBitLimit) return std::nullopt;
  if (distance >= 0) return value * (Big(1) << distance.small());
  // Shifting right rounds down, while division rounds towards zero.
  const Big divisor = Big(1) << -distance.small();
  return value < 0 ? (value - divisor + 1) / divisor : value / divisor;
}

}  // namespace

Integer Integer::from_bytes(std::span<const std::uint8_t> magnitude, bool negative) {
  Big value;
  if (!magnitude.empty()) import_bits(value, magnitude.rbegin(), magnitude.rend(), 8);
  return narrow(negative ? -value : value);
}

std::optional<Integer> Integer::parse(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) return std::nullopt;
  Big value;
  for (const char digit : text) value = value * 10 + (digit - '0');
  return narrow(negative ? -value : value);
}

std::string Integer::to_string() const { return is_small() ? std::to_string(small()) : widen(*this).str(); }

std::optional<Integer> Integer::compute(Operator operation, Integer left, Integer right) {
  const Big first = widen(left);
  const Big second = widen(right);
  if (second == 0 && (operation == Operator::divide || operation == Operator::remainder)) return std::nullopt;
  std::optional<Big> result;
  switch (operation) {
    case Operator::multiply: result = first * second; break;
    case Operator::divide: result = first / second; break;
    case Operator::remainder: result = first % second; break;
    case Operator::bit_and: result = first & second; break;
    case Operator::bit_or: result = first | second; break;
    case Operator::bit_xor: result = first ^ second; break;
    case Operator::shift_left: result = shift_left(first, right); break;
  }
  if (!result || (*result != 0 && msb(abs(*result)) > kComputedBitLimit)) return std::nullopt;
  return narrow(*result);
}

std::uint64_t Integer::box(std::int64_t value) { return intern_big(value); }

std::strong_ordering Integer::compare(Integer left, Integer right) {
  return widen(left).compare(widen(right)) <=> 0;
}

Integer Integer::add(Integer left, Integer right) { return narrow(widen(left) + widen(right)); }

Integer Integer::negate(Integer value) { return narrow(-widen(value)); }

std::uint64_t Integer::big_hash() const {
  const Big value = widen(*this);
  std::uint64_t hash = value < 0 ? 1 : 2;
  std::for_each_n(value.backend().limbs(), value.backend().size(),
                  [&](std::uint64_t limb) { hash = hash_combine(hash, limb); });
  return hash;
}

}  // namespace beamty

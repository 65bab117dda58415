// An integer of any size in one word: the value itself, or a pointer to an interned big number.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace beamty {

class Integer {
 public:
  constexpr Integer() = default;
  Integer(std::int64_t value)
      : bits_(value >= -kSmallLimit && value < kSmallLimit ? static_cast<std::uint64_t>(value) << 1U
                                                           : box(value)) {}

  /// From a magnitude with its least significant byte first, as in the external term format.
  static Integer from_bytes(std::span<const std::uint8_t> magnitude, bool negative);
  /// From decimal digits with an optional `-`.
  static std::optional<Integer> parse(std::string_view text);

  /// The word itself, for flat storage. It means nothing outside this process; `hash` does.
  constexpr std::uint64_t bits() const { return bits_; }
  static constexpr Integer from_bits(std::uint64_t bits) {
    Integer integer;
    integer.bits_ = bits;
    return integer;
  }

  constexpr bool is_small() const { return (bits_ & 1U) == 0; }
  /// Requires `is_small()`.
  constexpr std::int64_t small() const { return static_cast<std::int64_t>(bits_) >> 1; }
  std::uint64_t hash() const { return is_small() ? bits_ : big_hash(); }
  std::string to_string() const;

  friend constexpr bool operator==(Integer, Integer) = default;
  friend std::strong_ordering operator<=>(Integer left, Integer right) {
    return left.is_small() && right.is_small() ? left.small() <=> right.small() : compare(left, right);
  }
  friend Integer operator+(Integer left, Integer right) {
    return left.is_small() && right.is_small() ? Integer(left.small() + right.small()) : add(left, right);
  }
  friend Integer operator-(Integer value) {
    return value.is_small() ? Integer(-value.small()) : negate(value);
  }
  friend Integer operator-(Integer left, Integer right) { return left + -right; }

  enum class Operator : std::uint8_t { multiply, divide, remainder, bit_and, bit_or, bit_xor, shift_left };
  /// Erlang's result, or nothing for a division by zero or a result of more than 4,096 bits.
  static std::optional<Integer> compute(Operator operation, Integer left, Integer right);

 private:
  static constexpr std::int64_t kSmallLimit = std::int64_t{1} << 62;

  static std::uint64_t box(std::int64_t value);
  static std::strong_ordering compare(Integer left, Integer right);
  static Integer add(Integer left, Integer right);
  static Integer negate(Integer value);
  std::uint64_t big_hash() const;

  std::uint64_t bits_ = 0;
};

}  // namespace beamty

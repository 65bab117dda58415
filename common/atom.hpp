// An atom is the 64-bit hash of its name. It is therefore a compile-time constant, and its order is
// the same in every run, whichever thread met it first. That order is not alphabetical.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "common/hash.hpp"

namespace beamty {

/// `Atom{}` stands for "no atom".
enum class Atom : std::uint64_t {};

/// Records the (UTF-8) name so that `name_of` can give it back. Thread-safe.
Atom intern(std::string_view name);

/// Valid until the process ends. Empty for `Atom{}`.
std::string_view name_of(Atom atom);

constexpr std::uint64_t hash_of(Atom atom) { return static_cast<std::uint64_t>(atom); }

namespace detail {

template <std::size_t Size>
struct AtomLiteral {
  char text[Size]{};
  constexpr AtomLiteral(const char (&literal)[Size]) {
    for (std::size_t index = 0; index < Size; ++index) text[index] = literal[index];
  }
  constexpr std::string_view view() const { return {text, Size - 1}; }
};

template <AtomLiteral Literal>
inline const Atom interned_at_start = intern(Literal.view());

}  // namespace detail

template <detail::AtomLiteral Literal>
constexpr Atom operator""_atom() {
  static_cast<void>(&detail::interned_at_start<Literal>);
  constexpr Atom atom{hash_text(Literal.view())};
  return atom;
}

}  // namespace beamty

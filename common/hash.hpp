// Hashes that depend on content alone, so that they are the same in every run and on every thread.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace beamty {

constexpr std::uint64_t hash_combine(std::uint64_t seed, std::uint64_t value) {
  std::uint64_t mixed = (seed ^ value) * 0x9E3779B97F4A7C15ULL + (seed >> 7U) + 0x632BE59BD9B4E019ULL;
  mixed = (mixed ^ (mixed >> 32U)) * 0xD6E8FEB86659FD93ULL;
  return mixed ^ (mixed >> 32U);
}

/// Usable at compile time, which lets atoms be `case` labels.
constexpr std::uint64_t hash_text(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325ULL + text.size();
  for (std::size_t start = 0; start < text.size(); start += 8) {
    std::uint64_t word = 0;
    for (std::size_t offset = 0; offset < 8 && start + offset < text.size(); ++offset) {
      word |= std::uint64_t{static_cast<unsigned char>(text[start + offset])} << (8 * offset);
    }
    hash = hash_combine(hash, word);
  }
  return hash;
}

}  // namespace beamty

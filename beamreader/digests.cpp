#include "beamreader/digests.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace beamty::beam {
namespace {

template <typename Word>
using Block = std::array<Word, 16>;

/// Little-endian, and filled up with zeros.
template <typename Word>
Block<Word> block_at(ByteView bytes, std::size_t offset) {
  Block<Word> block{};
  for (std::size_t index = 0; index < sizeof(block) && offset + index < bytes.size(); ++index)
    block[index / sizeof(Word)] |= Word{bytes[offset + index]} << (index % sizeof(Word) * 8);
  return block;
}

template <typename Word, std::size_t kCount>
std::string little_endian(const std::array<Word, kCount>& words) {
  std::string text;
  for (const Word word : words) {
    for (std::size_t index = 0; index < sizeof(Word); ++index) text += static_cast<char>(word >> (index * 8));
  }
  return text;
}

void add_md5_block(std::array<std::uint32_t, 4>& state, const Block<std::uint32_t>& block) {
  constexpr std::array kRotations{7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21};
  static const auto sines = [] {
    std::array<std::uint32_t, 64> table{};
    for (std::size_t step = 0; step < table.size(); ++step)
      table[step] =
          static_cast<std::uint32_t>(std::ldexp(std::abs(std::sin(static_cast<double>(step + 1))), 32));
    return table;
  }();
  auto [a, b, c, d] = state;
  for (std::size_t step = 0; step < sines.size(); ++step) {
    const std::size_t round = step / 16;
    const std::array mixtures{(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)};
    const std::array positions{step, 5 * step + 1, 3 * step + 5, 7 * step};
    const std::uint32_t sum = a + mixtures[round] + sines[step] + block[positions[round] % 16];
    a = d;
    d = c;
    c = b;
    b += std::rotl(sum, kRotations[round * 4 + step % 4]);
  }
  state = {state[0] + a, state[1] + b, state[2] + c, state[3] + d};
}

constexpr std::array<std::uint64_t, 8> kBlakeStart{0x6a09e667f3bcc908, 0xbb67ae8584caa73b, 0x3c6ef372fe94f82b,
                                                   0xa54ff53a5f1d36f1, 0x510e527fade682d1, 0x9b05688c2b3e6c1f,
                                                   0x1f83d9abfb41bd6b, 0x5be0cd19137e2179};
/// For each round, the order in which it takes the block's words: one hexadecimal digit each, from the left.
constexpr std::array<std::uint64_t, 12> kBlakeOrders{
    0x0123456789abcdef, 0xea489fd61c02b753, 0xb8c052fdae367194, 0x7931dcbe265a40f8,
    0x905724afe1bc683d, 0x2c6a0b834d75fe19, 0xc51fed4a0763928b, 0xdb7ec13950f4862a,
    0x6fe9b308c2d714a5, 0xa2847615fb9e3cd0, 0x0123456789abcdef, 0xea489fd61c02b753};

void add_blake_block(std::array<std::uint64_t, 8>& state, const Block<std::uint64_t>& block,
                     std::uint64_t length, bool is_last) {
  Block<std::uint64_t> work{};
  std::copy(kBlakeStart.begin(), kBlakeStart.end(), std::copy(state.begin(), state.end(), work.begin()));
  work[12] ^= length;
  if (is_last) work[14] = ~work[14];
  for (std::uint64_t order : kBlakeOrders) {
    // Seen as four rows of four, the columns are mixed and then the diagonals.
    for (std::size_t step = 0; step < 8; ++step) {
      const auto cell = [&](std::size_t row) -> std::uint64_t& {
        return work[row * 4 + (step + step / 4 * row) % 4];
      };
      const auto mix = [&](int first, int second) {
        order = std::rotl(order, 4);
        cell(0) += cell(1) + block[order % 16];
        cell(3) = std::rotr(cell(3) ^ cell(0), first);
        cell(2) += cell(3);
        cell(1) = std::rotr(cell(1) ^ cell(2), second);
      };
      mix(32, 24);
      mix(16, 63);
    }
  }
  for (std::size_t index = 0; index < state.size(); ++index) state[index] ^= work[index] ^ work[index + 8];
}

}  // namespace

std::string md5(ByteView bytes) {
  constexpr std::size_t kBlockBytes = sizeof(Block<std::uint32_t>);
  Bytes padded(bytes.begin(), bytes.end());
  padded.push_back(0x80);
  padded.resize((padded.size() + 8 + kBlockBytes - 1) / kBlockBytes * kBlockBytes - 8);
  for (const char byte : little_endian(std::array{std::uint64_t{bytes.size()} * 8})) padded.push_back(byte);
  std::array<std::uint32_t, 4> state{0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476};
  for (std::size_t offset = 0; offset < padded.size(); offset += kBlockBytes)
    add_md5_block(state, block_at<std::uint32_t>(padded, offset));
  return little_endian(state);
}

std::string blake2b(ByteView bytes) {
  constexpr std::size_t kBlockBytes = sizeof(Block<std::uint64_t>);
  std::array state = kBlakeStart;
  state[0] ^= 0x01010040U;  // sequential, with no key and 64 bytes of output
  std::size_t offset = 0;
  for (; offset + kBlockBytes < bytes.size(); offset += kBlockBytes)
    add_blake_block(state, block_at<std::uint64_t>(bytes, offset), offset + kBlockBytes, false);
  add_blake_block(state, block_at<std::uint64_t>(bytes, offset), bytes.size(), true);
  return little_endian(state);
}

}  // namespace beamty::beam

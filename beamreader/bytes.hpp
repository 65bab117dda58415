// Bounds-checked reading of binary data.
#pragma once

#include <cstdint>
#include <mutex>
#include <span>
#include <string_view>
#include <vector>

namespace beamty::beam {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;

inline std::string_view as_text(ByteView bytes) {
  return {static_cast<const char*>(static_cast<const void*>(bytes.data())), bytes.size()};
}

inline ByteView as_bytes(std::string_view text) {
  return {static_cast<const std::uint8_t*>(static_cast<const void*>(text.data())), text.size()};
}

/// Throws `FormatError`, naming `subject`, on reading past the end.
class ByteReader {
 public:
  ByteReader(ByteView bytes, std::string_view subject) : rest_(bytes), subject_(subject) {}

  ByteView rest() const { return rest_; }
  [[gnu::always_inline]] void require(std::size_t size) const {
    if (size > rest_.size()) reject();
  }
  [[gnu::always_inline]] ByteView take(std::size_t size) {
    require(size);
    const ByteView taken = rest_.first(size);
    rest_ = rest_.subspan(size);
    return taken;
  }
  [[gnu::always_inline]] std::uint8_t byte() { return take(1)[0]; }
  [[gnu::always_inline]] std::uint64_t big_endian(std::size_t size) {
    std::uint64_t value = 0;
    for (const std::uint8_t next : take(size)) value = value << 8U | next;
    return value;
  }
  std::uint64_t little_endian(std::size_t size) {
    const ByteView taken = take(size);
    std::uint64_t value = 0;
    for (std::size_t index = size; index > 0; --index) value = value << 8U | taken[index - 1];
    return value;
  }

 private:
  [[noreturn]] void reject() const;

  ByteView rest_;
  std::string_view subject_;
};

bool is_gzip(ByteView bytes);
/// Inflates every member of a gzip file. Throws `FormatError` on damage or past `limit` bytes.
Bytes gunzip(ByteView bytes, std::size_t limit);

enum class Wrapping : std::uint8_t { none, zlib };
/// Fills `output` exactly from a deflate stream, or throws `FormatError`.
void inflate(ByteView input, Wrapping wrapping, std::span<std::uint8_t> output);

/// Held while more than any ordinary input is inflated and decoded, so that threads cannot each do so at
/// once.
std::unique_lock<std::mutex> lock_if_large(std::size_t size);

/// Throws `FormatError` if `size` is above `limit`.
void require_inflated_size(std::uint64_t size, std::size_t limit);

}  // namespace beamty::beam

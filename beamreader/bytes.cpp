#include "beamreader/bytes.hpp"

#include <fmt/core.h>
#include <libdeflate.h>

#include <algorithm>
#include <memory>

#include "beamreader/term.hpp"

namespace beamty::beam {
namespace {

constexpr std::size_t kLargeBytes = std::size_t{8} << 20U;

using Decompressor = std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)>;

Decompressor make_decompressor() {
  Decompressor decompressor(libdeflate_alloc_decompressor(), &libdeflate_free_decompressor);
  if (!decompressor) throw std::bad_alloc();
  return decompressor;
}

/// A gzip file ends with the size of its last member, which is nearly always its only one.
std::size_t likely_size(ByteView gzip) {
  constexpr std::size_t kBestRatio = 1032;
  if (gzip.size() < 4) return 0;
  return std::min<std::size_t>(ByteReader(gzip.last(4), "gzip").little_endian(4), gzip.size() * kBestRatio);
}

}  // namespace

void ByteReader::reject() const { throw FormatError(fmt::format("{} is truncated", subject_)); }

void require_inflated_size(std::uint64_t size, std::size_t limit) {
  if (size > limit) throw FormatError(fmt::format("it inflates past the limit of {} MiB", limit >> 20U));
}

std::unique_lock<std::mutex> lock_if_large(std::size_t size) {
  static std::mutex lock;
  return size > kLargeBytes ? std::unique_lock(lock) : std::unique_lock<std::mutex>();
}

bool is_gzip(ByteView bytes) { return as_text(bytes).starts_with("\x1f\x8b"); }

Bytes gunzip(ByteView bytes, std::size_t limit) {
  const Decompressor decompressor = make_decompressor();
  std::unique_lock<std::mutex> large;
  // The trailer of a truncated file is noise, so a large figure there is only a reason to start large.
  Bytes output(std::min({likely_size(bytes), bytes.size() * 8, limit}));
  std::size_t filled = 0;
  while (is_gzip(bytes)) {
    std::size_t read = 0;
    std::size_t written = 0;
    const auto result =
        libdeflate_gzip_decompress_ex(decompressor.get(), bytes.data(), bytes.size(), output.data() + filled,
                                      output.size() - filled, &read, &written);
    if (result == LIBDEFLATE_INSUFFICIENT_SPACE) {
      require_inflated_size(output.size() + 1, limit);
      const std::size_t larger = std::min(output.size() * 2 + 4096, limit);
      if (!large.owns_lock()) large = lock_if_large(larger);
      // Address space is free until it is touched, and a later copy would double the memory in use.
      if (large.owns_lock()) output.reserve(limit);
      output.resize(larger);
      continue;
    }
    if (result != LIBDEFLATE_SUCCESS) throw FormatError("its gzip data is truncated or damaged");
    filled += written;
    bytes = bytes.subspan(read);
  }
  output.resize(filled);
  return output;
}

void inflate(ByteView input, Wrapping wrapping, std::span<std::uint8_t> output) {
  const auto decompress =
      wrapping == Wrapping::zlib ? &libdeflate_zlib_decompress : &libdeflate_deflate_decompress;
  if (decompress(make_decompressor().get(), input.data(), input.size(), output.data(), output.size(),
                 nullptr) != LIBDEFLATE_SUCCESS) {
    throw FormatError("its compressed data is truncated or damaged");
  }
}

}  // namespace beamty::beam

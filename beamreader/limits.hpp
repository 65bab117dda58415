// What the reader refuses. Each limit is far above anything a compiler writes, and together they keep one
// input under 1 GB of memory.
#pragma once

#include <cstddef>

namespace beamty::beam {

/// A `.beam` file or one term in it, after inflation. The largest in OTP is 6.4 MB.
inline constexpr std::size_t kMaxInflatedBytes = std::size_t{128} << 20U;
/// Cells in one term. The largest in OTP has 1.4 million.
inline constexpr std::size_t kMaxTerms = 16'000'000;
/// Levels of nesting that are not along the last element of a tuple or list. Consumers recurse on these.
inline constexpr std::size_t kMaxNesting = 20'000;
/// All levels of nesting. An Erlang list literal takes one for each element.
inline constexpr std::size_t kMaxDepth = 2'000'000;
/// Atom names looked up for one term, since they are never freed. A VM holds 1,048,576 in all.
inline constexpr std::size_t kMaxAtomLookups = 1'500'000;
/// Integers of more than 32 bits in one term; the large ones are never freed either.
inline constexpr std::size_t kMaxBigIntegers = 1'000'000;
/// Printing an integer takes quadratic time.
inline constexpr std::size_t kMaxIntegerBytes = std::size_t{128} << 10U;

/// An archive, as stored and after inflation. A release with the whole of OTP is about 150 MB.
inline constexpr std::size_t kMaxArchiveBytes = std::size_t{256} << 20U;
inline constexpr std::size_t kMaxInflatedArchiveBytes = std::size_t{512} << 20U;
inline constexpr std::size_t kMaxArchiveEntries = 200'000;
/// A source, signature, configuration or application resource file.
inline constexpr std::size_t kMaxTextBytes = std::size_t{32} << 20U;

}  // namespace beamty::beam

// What the checker reports, as data.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/atom.hpp"

namespace beamty::checker {

enum class Level : std::uint8_t { definite, gradual, strict };

enum class Code : std::uint8_t {
  bad_argument,
  bad_return,
  bad_call,
  bad_key,
  bad_field,
  bad_index,
  bad_segment,
  bad_comparison,
  bad_callback,
  no_match,
  non_exhaustive,
  dead_clause,
  missing_impl,
  opaque_violation,
  undefined_function,
  undefined_type,
  bad_signature,
  uses_dynamic,
};

std::string_view name_of(Level level);
std::string_view name_of(Code code);  // "bad-argument"
std::optional<Level> parse_level(std::string_view name);
std::optional<Code> parse_code(std::string_view name);
std::span<const Code> all_codes();

/// A labelled line under the headline: `expected`, `given`, `missing`, `note`, `hint`.
struct Detail {
  std::string label;
  std::string text;

  friend bool operator==(const Detail&, const Detail&) = default;
};

/// A finding about it stands only if no other module in sight has the atom for it to meet. The checker leaves
/// that to whoever has the files.
struct LoneAtom {
  Atom atom{};
  Atom meant{};
  bool is_awaited = false;  // by a pattern or a read; otherwise it is made

  friend bool operator==(const LoneAtom&, const LoneAtom&) = default;
};

struct Finding {
  Code code = Code::bad_argument;
  Level level = Level::definite;  // the lowest that shows it
  Atom module{};
  Atom function{};  // `Atom{}` outside functions. A macro has its written name and arity
  std::uint32_t arity = 0;
  std::string file;        // as the compiler recorded it, or the path of a signature file
  std::uint32_t line = 0;  // 0 when unknown
  std::uint32_t column = 0;
  std::string message;  // one line, without line numbers
  std::vector<Detail> details;
  /// For `undefined-function`, and for a `bad-argument` or `missing-impl` in a call: the module called.
  Atom callee_module{};
  LoneAtom lone;
  /// For a pattern that a function's spec rules out: `Finding::function_key` of that function. If it is
  /// itself found to break the spec, that is the one cause.
  std::uint64_t believed_function = 0;

  std::uint64_t function_key() const {
    return hash_combine(hash_combine(hash_of(module), hash_of(function)), arity);
  }

  friend bool operator==(const Finding&, const Finding&) = default;
};

}  // namespace beamty::checker

// What the checker reports, as data.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "checker/correction.hpp"
#include "common/atom.hpp"

namespace beamty::checker {

/// `risk` stands apart: no level shows it, and `--risks` adds it to any.
enum class Level : std::uint8_t { definite, gradual, strict, risk };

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

/// What a finding means for the running program, the gravest first.
enum class Verdict : std::uint8_t { fails, may_fail, unreachable, disagrees, suspect, unproven };

std::string_view name_of(Verdict verdict);  // "may-fail"
std::optional<Verdict> parse_verdict(std::string_view name);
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

/// A line of some module's source.
struct Place {
  Atom module{};
  std::string file;        // as the compiler recorded it, or the path of a signature file
  std::uint32_t line = 0;  // 0 when unknown

  friend bool operator==(const Place&, const Place&) = default;
};

/// The declaration that a finding rests on, or the function or module that is missing.
struct Cause {
  enum class Kind : std::uint8_t { spec, signature, type, field, structure, callback, function, module };

  Kind kind = Kind::spec;
  std::string name;  // with its module, and the same for all who name it: `Shop.Tax.rate/1`
  Place place;       // has no file if the cause is missing
  /// The line by which code alone shows the declaration to be wrong, if it does.
  std::optional<Place> refutation;
  std::vector<Correction> corrections;  // together they make a refuted declaration true

  friend bool operator==(const Cause&, const Cause&) = default;
};
std::string_view name_of(Cause::Kind kind);

/// One place on the way from where a value is made to where it fails.
struct TraceStep {
  Place place;
  Atom function{};
  std::uint32_t arity = 0;
  std::string text;

  friend bool operator==(const TraceStep&, const TraceStep&) = default;
};

enum class Construct : std::uint8_t;

/// Describes the offending expression, for whoever has the source to find it (landmark.hpp).
struct Extent {
  Construct construct{};
  std::uint32_t definition_line = 0;  // of the function's clause that holds it
  std::uint32_t line = 0;             // its own, or else that of the nearest enclosing node that has one
  std::uint16_t column = 0;           // likewise; 0 when unknown
  std::uint16_t label = 0;
  std::uint16_t compiled_label = 0;  // differs for a call that Elixir inlines: `Map.fetch` is `:maps.find`
  bool is_last = false;              // in a body or a branch, whose value it gives
  /// It is number `rank` of the `count` on its line that fit this description, operands before operations.
  std::uint8_t rank = 0;
  std::uint8_t count = 0;

  static constexpr std::uint8_t kMostCounted = 127;

  friend bool operator==(const Extent&, const Extent&) = default;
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
  Verdict verdict = Verdict::fails;
  std::optional<Cause> cause;
  std::vector<TraceStep> trace;
  /// The message as baselines of format 1 hold it, if that is not `message`.
  std::string baseline_message;
  Extent extent;
  /// Of the offending code, whatever its lines, its variables' names and the message.
  std::uint64_t fingerprint = 0;

  friend bool operator==(const Finding&, const Finding&) = default;
};

}  // namespace beamty::checker

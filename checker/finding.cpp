#include "checker/finding.hpp"

#include <array>

namespace beamty::checker {
namespace {

constexpr std::array<std::string_view, 4> kLevelNames = {"definite", "gradual", "strict", "risk"};

constexpr std::array<std::string_view, 6> kVerdictNames = {"fails",     "may-fail", "unreachable",
                                                           "disagrees", "suspect",  "unproven"};

constexpr std::array<std::string_view, 8> kCauseNames = {"spec",   "signature", "type",     "field",
                                                         "struct", "callback",  "function", "module"};

constexpr std::array<std::string_view, 18> kCodeNames = {
    "bad-argument",   "bad-return",    "bad-call",       "bad-key",          "bad-field",
    "bad-index",      "bad-segment",   "bad-comparison", "bad-callback",     "no-match",
    "non-exhaustive", "dead-clause",   "missing-impl",   "opaque-violation", "undefined-function",
    "undefined-type", "bad-signature", "uses-dynamic"};

template <typename Enumeration>
std::optional<Enumeration> parse(std::span<const std::string_view> names, std::string_view name) {
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (names[index] == name) return static_cast<Enumeration>(index);
  }
  return std::nullopt;
}

}  // namespace

std::string_view name_of(Verdict verdict) { return kVerdictNames.at(static_cast<std::size_t>(verdict)); }
std::string_view name_of(Cause::Kind kind) { return kCauseNames.at(static_cast<std::size_t>(kind)); }
std::optional<Verdict> parse_verdict(std::string_view name) { return parse<Verdict>(kVerdictNames, name); }
std::string_view name_of(Level level) { return kLevelNames.at(static_cast<std::size_t>(level)); }
std::string_view name_of(Code code) { return kCodeNames.at(static_cast<std::size_t>(code)); }
std::optional<Level> parse_level(std::string_view name) {
  return parse<Level>(std::span(kLevelNames).first(static_cast<std::size_t>(Level::risk)), name);
}
std::optional<Code> parse_code(std::string_view name) { return parse<Code>(kCodeNames, name); }

std::span<const Code> all_codes() {
  static constexpr auto codes = [] {
    std::array<Code, kCodeNames.size()> all{};
    for (std::size_t index = 0; index < all.size(); ++index) all.at(index) = static_cast<Code>(index);
    return all;
  }();
  return codes;
}

}  // namespace beamty::checker

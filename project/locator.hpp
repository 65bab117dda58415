// Finds in a source text the place that a correction names.
#pragma once

#include <optional>
#include <set>
#include <span>

#include "checker/correction.hpp"
#include "project/written_types.hpp"

namespace beamty::project {

/// What it gives refers to its own copy of the text.
class Locator {
 public:
  explicit Locator(std::span<const std::string> lines);

  /// The type at the end of the path; for an operation on a key, the map. Nothing unless the source has,
  /// at each step, what was compiled there.
  std::optional<WrittenType> find(const checker::Correction& correction) const;
  /// The names that an `alias` or a nested module may have given another meaning, somewhere in Elixir source.
  std::set<std::string_view> aliases() const;

  std::string_view text() const { return text_; }
  /// Both count from 1, the column in Unicode code points.
  std::pair<std::uint32_t, std::uint32_t> line_and_column(std::size_t offset) const;

 private:
  struct Parts;
  std::vector<Parts> read_line(const checker::Correction::Declaration& declaration, std::size_t line) const;
  std::optional<Parts> find_arm(const checker::Correction::Declaration& declaration,
                                const checker::Correction::Step& arm) const;

  std::string text_;
  std::vector<std::size_t> line_starts_;
};

}  // namespace beamty::project

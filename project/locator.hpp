// Finds in a source text the place that a correction names.
#pragma once

#include <optional>
#include <set>
#include <span>

#include "checker/correction.hpp"
#include "project/source_text.hpp"
#include "project/written_types.hpp"

namespace beamty::project {

/// What it gives refers to its own copy of the text.
class Locator : public SourceText {
 public:
  using SourceText::SourceText;

  /// The type at the end of the path; for an operation on a key, the map. Nothing unless the source has,
  /// at each step, what was compiled there.
  std::optional<WrittenType> find(const checker::Correction& correction) const;
  /// The names that an `alias` or a nested module may have given another meaning, somewhere in Elixir source.
  std::set<std::string_view> aliases() const;

 private:
  struct Parts;
  std::vector<Parts> read_line(const checker::Correction::Declaration& declaration, std::size_t line) const;
  std::optional<Parts> find_arm(const checker::Correction::Declaration& declaration,
                                const checker::Correction::Step& arm) const;
};

}  // namespace beamty::project

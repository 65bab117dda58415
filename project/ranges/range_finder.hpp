// From a finding and its source to where the offending code starts and ends.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "checker/finding.hpp"
#include "project/ranges/range.hpp"

namespace beamty::project {

/// Reads only the definitions that have findings, and keeps the last, so it is best asked in their order.
class RangeFinder {
 public:
  RangeFinder();
  ~RangeFinder();

  /// `lines` are those that were compiled, and outlive the finder. Nothing if there are none, or if they are
  /// a template or a grammar, or if the code is not to be found in them.
  std::optional<Range> find(const checker::Finding& finding, std::span<const std::string> lines);

 private:
  struct File;
  std::unique_ptr<File> file_;
};

}  // namespace beamty::project

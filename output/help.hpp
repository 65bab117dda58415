// What to change in a refuted declaration, for people.
#pragma once

#include "project/fixes.hpp"
#include "project/report.hpp"

namespace beamty::output {

struct HelpLine {
  std::string text;            // inert; empty where `quoted` goes on from the line before
  project::SourceLine quoted;  // as it reads once corrected; has no text if there is no edit
  std::uint32_t column = 0;    // of the change, which a long line is cut down around
};

/// The corrected lines, or else the changes in words.
std::vector<HelpLine> help_for(const project::Fix& fix);
/// "add `nil` to the result of find/1", for each place. Inert.
std::vector<std::string> describe_changes(const project::Fix& fix);

}  // namespace beamty::output

// The findings that a project silences: in `beamty.toml`, in comments, in `-dialyzer` and `@dialyzer`
// attributes, and in Dialyxir's ignore file.
#pragma once

#include <set>

#include "project/configuration.hpp"
#include "project/dialyxir_file.hpp"
#include "project/ignore_comments.hpp"
#include "project/report.hpp"

namespace beamty::project {

class Ignores {
 public:
  Ignores(const Settings& settings, const Configuration& configuration, const Workspace& workspace);

  /// `unit` is null for a fault in a signature file, and `cause` unless the finding's cause is in the
  /// project's own code.
  bool silence(const Diagnostic& diagnostic, const Unit* unit, const Source& source, const Source* cause);
  /// Entries that could not be used, and the rules and comments that have matched nothing so far.
  std::vector<std::string> notes(SourceFinder& sources);

 private:
  const Settings& settings_;
  const Configuration& configuration_;
  const Workspace& workspace_;
  std::vector<bool> used_;
  std::set<std::string> files_with_findings_;
  IgnoreComments comments_;
  DialyxirIgnores dialyxir_;
};

}  // namespace beamty::project

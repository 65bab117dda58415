// From the corrections of refuted declarations to edits in the project's own files.
#pragma once

#include "project/edits.hpp"

namespace beamty::project {

class SourceFinder;
class Workspace;
struct Diagnostic;

/// What makes one cause true.
struct Fix {
  struct File {
    std::string path;  // these three are as in `SourceLine`
    std::string project_path;
    std::string repository_path;
    std::vector<Edit> edits;  // distinct, and in order
    std::vector<CorrectedLine> lines;
  };

  std::vector<checker::Correction> corrections;  // of all the findings with that cause
  std::vector<File> files;                       // empty unless every correction could be placed
};

/// Gives a fix to each diagnostic whose cause has corrections, all of them in own code.
void add_fixes(std::span<Diagnostic> diagnostics, const Workspace& workspace, SourceFinder& sources);

}  // namespace beamty::project

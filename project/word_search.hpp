// Looks for names in all the files in sight, without lowering any.
#pragma once

#include "project/workspace.hpp"

namespace beamty::project {

/// What the last search found, so that one misspelling does not make each run read every file.
struct SearchedFiles {
  struct File {
    std::uint64_t stamp = 0;
    std::vector<Atom> found;
  };

  std::vector<Atom> wanted;  // sorted
  std::vector<File> files;   // by stamp
  bool has_grown = false;    // in this run
};

/// For `Checker::settle_misspellings`. It refers to `workspace`, and uses and renews `earlier` if there is
/// one.
checker::WordSearch word_search_in(const Workspace& workspace, std::size_t jobs, SearchedFiles* earlier);

}  // namespace beamty::project

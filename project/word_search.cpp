#include "project/word_search.hpp"

#include <atomic>

#include "beamreader/atom_search.hpp"
#include "beamreader/beam_file.hpp"
#include "project/parallel.hpp"

namespace beamty::project {

checker::WordSearch word_search_in(const Workspace& workspace, std::size_t jobs) {
  return [&workspace, jobs](std::span<const Atom> wanted, const checker::WordsFound& tell) {
    beam::AtomSearch search;
    for (const Atom name : wanted) search.add(name);
    const std::vector<Atom> modules = workspace.module_names();
    std::atomic<bool> is_over = false;
    run_tasks(modules.size(), jobs, [&](std::size_t index) {
      if (is_over) return;
      std::vector<Atom> found;
      try {
        found = beam::BeamFile(workspace.unit_of(modules[index])->file->file.read()).atoms_among(search);
      } catch (const beam::FormatError&) {
        return;  // no VM would load it either
      }
      if (!found.empty() && !tell(modules[index], found)) is_over = true;
    });
  };
}

}  // namespace beamty::project

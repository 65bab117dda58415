#include "project/word_search.hpp"

#include <algorithm>
#include <atomic>

#include "beamreader/atom_search.hpp"
#include "beamreader/beam_file.hpp"
#include "project/parallel.hpp"

namespace beamty::project {
namespace {

using File = SearchedFiles::File;

bool has_lower_stamp(const File& left, const File& right) { return left.stamp < right.stamp; }

const File* recall(const SearchedFiles* earlier, const File& file) {
  if (earlier == nullptr || file.stamp == 0) return nullptr;
  const auto known = std::lower_bound(earlier->files.begin(), earlier->files.end(), file, has_lower_stamp);
  return known != earlier->files.end() && known->stamp == file.stamp ? &*known : nullptr;
}

void search_files(const Workspace& workspace, std::size_t jobs, SearchedFiles* earlier,
                  std::vector<Atom> wanted, const checker::WordsFound& tell) {
  std::sort(wanted.begin(), wanted.end());
  if (earlier != nullptr && earlier->wanted != wanted) *earlier = {wanted};
  beam::AtomSearch search;
  for (const Atom name : wanted) search.add(name);
  const std::vector<Atom> modules = workspace.module_names();
  std::vector<File> files(modules.size());
  std::atomic<bool> is_over = false;
  std::atomic<bool> has_grown = false;
  run_tasks(modules.size(), jobs, [&](std::size_t index) {
    if (is_over) return;
    const Unit& unit = *workspace.unit_of(modules[index]);
    File file{unit.fingerprint.stamp};
    if (earlier != nullptr && file.stamp == 0) file.stamp = cache::trusted_stamp(unit.file->file);
    if (const File* known = recall(earlier, file)) {
      file.found = known->found;
    } else {
      try {
        file.found = beam::BeamFile(unit.file->file.read()).atoms_among(search);
      } catch (const beam::FormatError&) {
        return;  // no VM would load it either
      }
      if (file.stamp != 0) has_grown = true;
    }
    if (!file.found.empty() && !tell(modules[index], file.found)) is_over = true;
    files[index] = std::move(file);
  });
  if (earlier == nullptr || !has_grown) return;
  std::erase_if(files, [](const File& file) { return file.stamp == 0; });
  std::sort(files.begin(), files.end(), has_lower_stamp);
  *earlier = {std::move(wanted), std::move(files), true};
}

}  // namespace

checker::WordSearch word_search_in(const Workspace& workspace, std::size_t jobs, SearchedFiles* earlier) {
  return [&workspace, jobs, earlier](std::span<const Atom> wanted, const checker::WordsFound& tell) {
    search_files(workspace, jobs, earlier, {wanted.begin(), wanted.end()}, tell);
  };
}

}  // namespace beamty::project

#include "project/fixes.hpp"

#include <algorithm>
#include <set>

#include "beamreader/files.hpp"
#include "project/report.hpp"
#include "project/sources.hpp"

namespace beamty::project {
namespace {

using checker::Correction;

/// The corrections of all causes in one file.
struct FileWork {
  const Source* source = nullptr;
  std::vector<Correction> corrections;
  std::vector<Fix*> owners;
};

class FixMaker {
 public:
  FixMaker(const Workspace& workspace, SourceFinder& sources) : workspace_(workspace), sources_(sources) {}

  bool is_own(const Correction& correction) {
    const Unit* unit = workspace_.unit_of(correction.declaration.module);
    return unit != nullptr && unit->application->role == beam::Role::own && !is_borrowed(correction, *unit);
  }

  /// A fix that cannot be placed in full is left out before the others' edits are shared.
  void place(std::vector<Fix*> fixes) {
    std::set<const Fix*> unplaced;
    for (const auto& [path, work] : by_file(fixes)) {
      const std::vector<std::vector<Edit>> edits = edits_for(work.corrections, work.source->lines);
      for (std::size_t index = 0; index < edits.size(); ++index) {
        if (edits[index].empty()) unplaced.insert(work.owners[index]);
      }
    }
    std::erase_if(fixes, [&](const Fix* fix) { return unplaced.contains(fix); });
    for (const auto& [path, work] : by_file(fixes)) add_edits(work);
  }

 private:
  const Source* source_of(const Correction& correction) {
    const Unit* unit = workspace_.sketch_of(correction.declaration.module);
    return unit != nullptr && unit->module ? &sources_.find(unit, correction.declaration.file) : nullptr;
  }

  /// Whether it is in a header that an own module includes from some other application.
  bool is_borrowed(const Correction& correction, const Unit& unit) {
    const Source* source = source_of(correction);
    if (source == nullptr || unit.module->files.empty()) return true;
    if (correction.declaration.file == unit.module->files.front()) return false;
    const std::string header = beam::real_path(source->path);
    const std::string user = beam::real_path(sources_.find(&unit, unit.module->files.front()).path);
    const auto has_header = [&](const std::string& folder) {
      const std::string home = beam::real_path(folder);
      return !home.empty() && beam::path_under(home, header) && !beam::path_under(home, user);
    };
    return std::any_of(
        workspace_.applications().begin(), workspace_.applications().end(), [&](const auto& other) {
          const bool has_home = other.role != beam::Role::own && beam::last_component(other.folder) == "ebin";
          return has_home && (has_header(other.folder + "/..") ||
                              has_header(other.project_root + "/deps/" + other.name) ||
                              has_header(other.project_root + "/_checkouts/" + other.name));
        });
  }

  /// Modules may reach one header by different links. A file without lines is missing or stale.
  std::map<std::string, FileWork> by_file(std::span<Fix* const> fixes) {
    std::map<std::string, FileWork> files;
    for (Fix* fix : fixes) {
      for (const Correction& correction : fix->corrections) {
        const Source* source = source_of(correction);
        FileWork& work = files[source->lines.empty() ? "" : beam::real_path(source->path)];
        if (work.source == nullptr) work.source = source;
        work.corrections.push_back(correction);
        work.owners.push_back(fix);
      }
    }
    return files;
  }

  static void add_edits(const FileWork& work) {
    const Source& source = *work.source;
    const std::vector<std::vector<Edit>> edits = edits_for(work.corrections, source.lines);
    std::map<Fix*, std::set<Edit>> by_owner;
    for (std::size_t index = 0; index < edits.size(); ++index)
      by_owner[work.owners[index]].insert(edits[index].begin(), edits[index].end());
    for (const auto& [fix, own] : by_owner) {
      Fix::File file{source.path, source.project_path, source.repository_path, {own.begin(), own.end()}};
      file.lines = corrected_lines(file.edits, source.lines);
      fix->files.push_back(std::move(file));
    }
  }

  const Workspace& workspace_;
  SourceFinder& sources_;
};

}  // namespace

void add_fixes(std::span<Diagnostic> diagnostics, const Workspace& workspace, SourceFinder& sources) {
  const auto key_of = [](const checker::Cause& cause) { return std::pair(cause.kind, cause.name); };
  std::map<std::pair<checker::Cause::Kind, std::string>, std::shared_ptr<Fix>> by_cause;
  for (const Diagnostic& diagnostic : diagnostics) {
    const std::optional<checker::Cause>& cause = diagnostic.finding.cause;
    if (!cause || cause->corrections.empty()) continue;
    std::shared_ptr<Fix>& fix = by_cause[key_of(*cause)];
    if (fix == nullptr) fix = std::make_shared<Fix>();
    for (const Correction& correction : cause->corrections) {
      if (std::find(fix->corrections.begin(), fix->corrections.end(), correction) == fix->corrections.end())
        fix->corrections.push_back(correction);
    }
  }
  FixMaker maker(workspace, sources);
  std::erase_if(by_cause, [&](const auto& entry) {
    return !std::all_of(entry.second->corrections.begin(), entry.second->corrections.end(),
                        [&](const Correction& correction) { return maker.is_own(correction); });
  });
  std::vector<Fix*> fixes;
  fixes.reserve(by_cause.size());
  for (const auto& [cause, fix] : by_cause) fixes.push_back(fix.get());
  maker.place(std::move(fixes));
  for (Diagnostic& diagnostic : diagnostics) {
    const std::optional<checker::Cause>& cause = diagnostic.finding.cause;
    if (!cause || cause->corrections.empty()) continue;
    if (const auto found = by_cause.find(key_of(*cause)); found != by_cause.end())
      diagnostic.fix = found->second;
  }
}

}  // namespace beamty::project

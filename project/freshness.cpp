#include "project/freshness.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "beamreader/files.hpp"
#include "beamreader/mix_manifest.hpp"
#include "project/erlang_likeness.hpp"
#include "project/gaps.hpp"
#include "project/parallel.hpp"
#include "project/sources.hpp"
#include "project/targets.hpp"
#include "project/text.hpp"

namespace beamty::project {
namespace {

using beam::Application;

constexpr std::size_t kMostNamed = 3;

/// `newer` is all that can be said where no digest was recorded.
enum class Change : std::uint8_t { changed, newer, added, deleted };

struct Changed {
  Change change;
  std::string path;
};

bool is_covered_by_manifest(const Unit& unit) {
  const Application& application = *unit.application;
  return application.manifest && !application.home.empty() &&
         application.manifest->modules.contains(unit.module->name);
}

std::optional<Changed> change_in(const Application& application, const std::string& name) {
  const std::string path = beam::join_path(application.home, name);
  const std::optional<bool> has_changed = application.manifest->has_changed(name, path);
  if (has_changed.value_or(false)) return Changed{Change::changed, beam::absolute_path(path)};
  if (has_changed || !name.ends_with(".ex") || beam::exists(path)) return std::nullopt;
  return Changed{Change::deleted, beam::absolute_path(path)};
}

bool has_same_code(const Unit& unit, const std::string& recorded, const std::string& path) {
  return unit.module->language == core::Language::erlang &&
         compare_with_compiled(*unit.file, recorded, beam::try_read_text(path).value_or("")) ==
             Likeness::same;
}

/// Only of files that are still where they were compiled, since a copy has new times. Those of a project
/// include its headers.
std::vector<Changed> changes_in(const Unit& unit) {
  const core::Module& module = *unit.module;
  const Application& application = *unit.application;
  const std::string& root = application.project_root;
  std::vector<Changed> changes;
  std::set<std::string> seen;
  for (std::size_t index = 0; index < (root.empty() ? 1 : std::max<std::size_t>(module.files.size(), 1));
       ++index) {
    const std::string recorded = index < module.files.size() ? module.files[index] : "";
    const std::string path = index == 0 ? module.absolute_source : path_when_built(module, recorded);
    const bool is_here =
        root.empty() || beam::path_under(root, path) || beam::path_under(application.home, path);
    if (!path.starts_with('/') || !is_here || !seen.insert(path).second) continue;
    const std::optional<beam::FileStatus> source = beam::status_of(path);
    if (!source) {
      if (index == 0 && beam::path_under(application.home, path) && beam::exists(application.home))
        changes.push_back({Change::deleted, path});
    } else if (source->modified > modified_at(unit.file->file.path)) {
      const std::optional<bool> differs = differs_from_digest(unit, recorded, path);
      if (differs ? *differs : !has_same_code(unit, recorded, path))
        changes.push_back(
            {differs ? Change::changed : Change::newer, without_build_links(path, application)});
    }
  }
  return changes;
}

std::string describe(Change change, const std::set<std::string>& paths) {
  std::string names;
  std::size_t named = 0;
  for (const std::string& path : paths) {
    if (named == kMostNamed) break;
    names += (named++ == 0 ? "" : named == paths.size() ? " and " : ", ") + path;
  }
  if (named < paths.size()) names += " and " + counted(paths.size() - named, "other source file");
  const bool is_one = paths.size() == 1;
  switch (change) {
    case Change::changed:
      return fmt::format("{} {} changed since the compile", names, is_one ? "has" : "have");
    case Change::newer:
      return names + (is_one ? " is newer than its .beam file" : " are newer than their .beam files");
    case Change::added: return fmt::format("{} {} added since the compile", names, is_one ? "was" : "were");
    case Change::deleted: break;
  }
  return fmt::format("{} {} deleted since the compile", names, is_one ? "was" : "were");
}

}  // namespace

std::optional<bool> differs_from_digest(const Unit& unit, const std::string& recorded,
                                        const std::string& path) {
  const Application& application = *unit.application;
  if (application.manifest) return application.manifest->has_changed(recorded, path);
  // Those of libraries are read only when there is a doubt.
  if (unit.module->language != core::Language::elixir ||
      modified_at(path) <= modified_at(unit.file->file.path))
    return std::nullopt;
  const std::optional<beam::MixManifest> manifest = beam::read_mix_manifest(application);
  return manifest ? manifest->has_changed(recorded, path) : std::nullopt;
}

std::vector<std::string> freshness_notes(const Workspace& workspace, const Settings& settings,
                                         std::set<std::string> stale) {
  std::map<Change, std::set<std::string>> paths;
  std::mutex lock;
  const auto add = [&](const Changed& changed, const Application& application) {
    const std::lock_guard guard(lock);
    const std::string path = path_for_reader(changed.path, application.project_root);
    stale.erase(path);
    paths[changed.change].insert(path);
  };
  std::vector<std::pair<const Application*, const std::string*>> with_digests;
  for (const Application& application : workspace.applications()) {
    if (application.role != beam::Role::own || !application.reported || !beam::exists(application.home))
      continue;
    // Without a `.app` file, they have been named as a gap in the build.
    for (const std::string& path :
         application.described ? uncompiled_sources(application) : std::vector<std::string>{}) {
      if (is_in_focus(settings, path)) add({Change::added, path}, application);
    }
    if (!application.manifest) continue;
    for (const auto& [name, file] : application.manifest->files)
      with_digests.emplace_back(&application, &name);
  }
  const std::vector<const Unit*>& units = workspace.reported();
  run_tasks(with_digests.size() + units.size(), settings.jobs, [&](std::size_t index) {
    if (index < with_digests.size()) {
      const auto [application, name] = with_digests[index];
      if (!is_in_focus(settings, beam::join_path(application->home, *name))) return;
      if (const std::optional<Changed> changed = change_in(*application, *name)) add(*changed, *application);
      return;
    }
    const Unit& unit = *units[index - with_digests.size()];
    if (unit.application->role != beam::Role::own || is_covered_by_manifest(unit)) return;
    for (const Changed& changed : changes_in(unit)) add(changed, *unit.application);
  });
  if (!stale.empty()) paths[Change::newer].merge(stale);
  std::vector<std::string> notes;
  notes.reserve(paths.size());
  for (const auto& [change, files] : paths)
    notes.push_back(describe(change, files) + "; the results are for the compiled code, so compile again");
  return notes;
}

}  // namespace beamty::project

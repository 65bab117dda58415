#include "project/targets.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "beamreader/files.hpp"
#include "beamreader/project.hpp"
#include "core_erlang/lower.hpp"
#include "project/sources.hpp"

namespace beamty::project {
namespace {

using beam::Application;
using beam::Project;

bool ends_in(std::string_view path, std::initializer_list<std::string_view> extensions) {
  return std::any_of(extensions.begin(), extensions.end(),
                     [&](std::string_view extension) { return path.ends_with(extension); });
}

/// A header, a grammar or a template, which is compiled as a part of some other file.
bool is_included_file(std::string_view path) {
  return ends_in(path, {".hrl", ".yrl", ".xrl", ".eex", ".heex", ".leex"});
}

bool is_folder(const std::string& path) {
  return beam::status_of(path).value_or(beam::FileStatus{}).is_folder;
}

/// A folder of a project that has sources in it, and nothing compiled.
bool is_source_folder(const std::string& folder, const Project& project) {
  if (folder == project.root() || (folder + '/').find("/_build/") != std::string::npos) return false;
  if (project.build() != project.root() && beam::is_within(project.build(), folder)) return false;
  const std::vector<std::string> files = beam::files_below(folder, {".beam", ".ez", ".ex", ".exs", ".erl"});
  return !files.empty() && std::none_of(files.begin(), files.end(), [](const auto& file) {
    return ends_in(file, {".beam", ".ez"});
  });
}

/// As short as it can be written from within the project.
std::string build_path_of(const Project& project) {
  const std::string here = beam::absolute_path(".");
  const bool is_near =
      beam::is_within(project.root(), here) && beam::is_within(project.root(), project.build());
  return is_near ? beam::relative_path(here, project.build()) : beam::from_working_folder(project.build());
}

/// Without a build tool, modules lie beside their sources or in an `ebin` beside those.
std::string modules_beside(const std::string& source) {
  const std::string folder(beam::parent_path(source));
  const std::string ebin = beam::absolute_path(folder + "/../ebin");
  if (beam::exists(ebin)) return beam::from_working_folder(ebin);
  return folder == beam::absolute_path(".") ? "." : beam::from_working_folder(folder);
}

/// Where the module was compiled from, on this machine.
std::vector<std::string> sources_of(const Application& application, const beam::ModuleFile& module,
                                    const std::string& wanted) try {
  if (is_included_file(wanted)) {
    const core::Module lowered = core::lower(beam::BeamFile(module.file.read()));
    std::vector<std::string> paths;
    for (const std::string& file : lowered.files) {
      if (beam::last_component(file) == beam::last_component(wanted))
        paths.push_back(locate_source(application, module, path_when_built(lowered, file)));
    }
    return paths;
  }
  const std::string recorded = beam::recorded_source(module);
  const bool is_file = ends_in(wanted, {".ex", ".erl"});
  if (recorded.empty() || (is_file && beam::last_component(recorded) != beam::last_component(wanted)))
    return {};
  return {locate_source(application, module, recorded)};
} catch (const beam::FormatError&) {
  return {};  // reported if the module is ever used
}

bool overlaps(std::string_view left, std::string_view right) {
  return beam::is_within(left, right) || beam::is_within(right, left);
}

/// Returns whether any module of the application comes from `source`.
bool choose_modules(const Application& application, const std::string& source,
                    std::unordered_set<std::string>& chosen) {
  const std::string wanted = beam::real_path(source);
  const auto is_wanted = [&](const std::string& path) {
    return !path.empty() && beam::is_within(wanted, beam::real_path(path));
  };
  const bool is_whole = is_wanted(application.home);
  bool has_any = false;
  for (const beam::ModuleFile& module : application.modules) {
    if (!is_whole) {
      const std::vector<std::string> paths = sources_of(application, module, source);
      if (std::none_of(paths.begin(), paths.end(), is_wanted)) continue;
    }
    chosen.insert(module.file.path);
    has_any = true;
  }
  return has_any;
}

beam::Skipped why_nothing_comes_from(const std::string& source) {
  const std::string path = source == beam::absolute_path(".") ? "." : beam::from_working_folder(source);
  if (!beam::exists(source)) return {path, beam::why_unreachable(source), true};
  const bool has_scripts_only = is_folder(source) && beam::files_below(source, {".ex", ".erl"}).empty() &&
                                !beam::exists(source + "/mix.exs");
  if (source.ends_with(".exs") || has_scripts_only)
    return {path, ".exs files are not compiled to .beam files, so they cannot be checked"};
  return {path, "no module of the build comes from it; compile it first", true};
}

}  // namespace

void resolve_paths(Settings& settings, const std::vector<std::string>& configured,
                   const std::string& fallback) {
  std::optional<beam::ProjectPlace> place = beam::find_project_around(beam::absolute_path("."));
  std::vector<std::string> builds;
  std::vector<std::string> paths;
  for (const std::string& path : settings.paths) {
    const std::string absolute = beam::absolute_path(path);
    const bool is_source_file = ends_in(path, {".ex", ".exs", ".erl"}) || is_included_file(path);
    const auto around =
        is_source_file || is_folder(path) ? beam::find_project_around(absolute) : std::nullopt;
    const Project project = Project::current(around ? around->root : "", settings.build);
    if (is_source_file || (around && is_source_folder(absolute, project))) {
      if (settings.sources.empty()) place = around;
      settings.sources.push_back(absolute);
      const std::string build = around ? build_path_of(project) : modules_beside(absolute);
      if (std::find(builds.begin(), builds.end(), build) == builds.end()) builds.push_back(build);
    } else if (absolute == project.root() && project.build() != absolute + "/_build") {
      place = around;
      paths.push_back(build_path_of(project));
    } else {
      paths.push_back(path);
    }
  }
  if (settings.paths.empty() && place) {
    if (!place->part.empty()) settings.sources.push_back(place->part);
    builds.push_back(build_path_of(Project::current(place->root, settings.build)));
  }
  if (place) settings.project_root = place->root;
  if (paths.empty() && settings.build.empty()) paths = configured;
  if (paths.empty() && (place || settings.build.empty())) paths = builds;
  if (paths.empty()) paths = {settings.build.empty() ? fallback : settings.build};
  settings.paths = std::move(paths);
}

bool is_in_focus(const Settings& settings, std::string_view path) {
  return settings.sources.empty() ||
         std::any_of(settings.sources.begin(), settings.sources.end(),
                     [&](const std::string& source) { return overlaps(source, path); });
}

std::unordered_set<std::string> narrow_to_sources(beam::Inventory& inventory, const Settings& settings) {
  std::unordered_set<std::string> chosen;
  // An umbrella's child has dependencies to report on, and a file has none.
  const bool keeps_dependencies =
      settings.dependencies && std::all_of(settings.sources.begin(), settings.sources.end(), is_folder);
  for (Application& application : inventory.applications) {
    if (application.role == beam::Role::own) {
      application.reported = !application.home.empty() && is_in_focus(settings, application.home);
    } else if (application.reported && keeps_dependencies) {
      for (const beam::ModuleFile& module : application.modules) chosen.insert(module.file.path);
    } else {
      application.reported = false;
    }
  }
  for (const std::string& source : settings.sources) {
    bool is_found = false;
    // Each module has to be opened, so the applications that are likely to have it go first.
    for (const bool is_first_try : {true, false}) {
      if (is_found || source.ends_with(".exs") || !beam::exists(source)) break;
      for (Application& application : inventory.applications) {
        const bool is_likely =
            application.role == beam::Role::own &&
            (application.home.empty() || overlaps(application.home, source) || is_included_file(source));
        if (is_likely == is_first_try && choose_modules(application, source, chosen))
          is_found = application.reported = true;
      }
    }
    if (!is_found) inventory.skipped.push_back(why_nothing_comes_from(source));
  }
  return chosen;
}

}  // namespace beamty::project

#include "project/gaps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "beamreader/files.hpp"
#include "beamreader/mix_manifest.hpp"
#include "beamreader/project.hpp"
#include "project/targets.hpp"
#include "project/text.hpp"

namespace beamty::project {
namespace {

using beam::Application;
using beam::Role;

Atom module_named_after(std::string_view path) {
  const std::string_view name = beam::last_component(path);
  return intern(name.substr(0, name.rfind('.')));
}

std::unordered_set<Atom> modules_of(const Application& application) {
  std::unordered_set<Atom> modules;
  for (const beam::ModuleFile& module : application.modules) modules.insert(module.name);
  return modules;
}

std::set<Atom> missing_from(const Application& application) {
  if (application.partial) return {};
  const std::unordered_set<Atom> present = modules_of(application);
  std::set<Atom> missing;
  const auto add = [&](const auto& modules) {
    std::copy_if(modules.begin(), modules.end(), std::inserter(missing, missing.end()),
                 [&](Atom module) { return !present.contains(module); });
  };
  add(application.listed_modules);
  if (application.manifest) add(application.manifest->modules);
  return missing;
}

/// The modules that the application has Erlang sources for. Empty if those are not at hand.
std::unordered_set<Atom> modules_with_sources(const Application& application) {
  const std::string folder = beam::absolute_path(application.folder);
  std::string home = application.home;
  if (home.empty()) home = folder.ends_with("/ebin") ? beam::parent_path(folder) : folder;
  const std::set<std::string_view> others{"_build", "_checkouts",   "_rel", "apps",
                                          "deps",   "node_modules", "test"};
  std::unordered_set<Atom> modules;
  for (const beam::FolderEntry& entry : beam::try_list_folder(home)) {
    if (entry.name.ends_with(".erl")) modules.insert(module_named_after(entry.name));
    if (entry.kind == beam::FolderEntry::Kind::file || others.contains(entry.name)) continue;
    for (const std::string& file :
         beam::files_below(beam::join_path(home, entry.name), {".erl", ".xrl", ".yrl"}))
      modules.insert(module_named_after(file));
  }
  return modules;
}

/// A `.app` file that is written by hand, or was not written again, can list a module that is long gone.
class Leftovers {
 public:
  explicit Leftovers(const Application& application)
      : manifest_(application.manifest.get()),
        with_sources_(modules_with_sources(application)),
        has_new_sources_(!uncompiled_sources(application).empty()) {}

  bool contains(Atom module) const {
    if (manifest_ != nullptr && manifest_->modules.contains(module)) return false;
    if (is_elixir_module(module)) return manifest_ != nullptr && !has_new_sources_;
    return !with_sources_.empty() && !with_sources_.contains(module);
  }

 private:
  const beam::MixManifest* manifest_;
  std::unordered_set<Atom> with_sources_;
  bool has_new_sources_;
};

bool is_installed(const Application& application) {
  const std::string group = beam::absolute_path(application.folder + "/../..");
  return beam::last_component(group) == "lib" && beam::exists(group + "/../bin/erl");
}

/// With no module to tell by, and no sources, an application may as well be a dependency.
bool is_surely_own(const Application& application) {
  return application.role == Role::own && application.reported && !is_installed(application) &&
         (!application.modules.empty() || beam::exists(application.home));
}

std::string advice_for(const std::string& project_root, std::string_view option = {}) {
  const std::string command = beam::Project(project_root).compile_command();
  return command.empty() ? "compile again" : fmt::format("run `{}{}`", command, option);
}

class GapFinder {
 public:
  GapFinder(beam::Inventory& given, const beam::Inventory& libraries, const Settings& settings)
      : given_(given), libraries_(libraries), settings_(settings) {}

  std::unordered_set<Atom> run() && {
    for (const Application& application : given_.applications) {
      list_missing_modules(application);
      list_unfinished_compile(application);
    }
    for (const Application& application : libraries_.applications) {
      for (const Atom module : missing_from(application)) missing_.insert(module);
    }
    for (const beam::WholeBuild& build : given_.builds) list_missing_applications(build);
    return std::move(missing_);
  }

 private:
  /// A module may have moved to another application.
  bool is_elsewhere(Atom module, const Application& lister) const {
    return std::any_of(given_.applications.begin(), given_.applications.end(), [&](const Application& other) {
      return other.name != lister.name && other.project_root == lister.project_root &&
             other.role == lister.role &&
             std::any_of(other.modules.begin(), other.modules.end(),
                         [&](const beam::ModuleFile& file) { return file.name == module; });
    });
  }

  void list_missing_modules(const Application& application) {
    const std::set<Atom> missing = missing_from(application);
    if (missing.empty()) return;
    std::optional<Leftovers> leftovers;
    if (is_surely_own(application)) leftovers.emplace(application);
    const std::vector<Atom>& listed = application.listed_modules;
    const std::string advice = advice_for(application.project_root);
    for (const Atom module : missing) {
      if (leftovers && is_elsewhere(module, application)) continue;
      const std::string path = beam::join_path(application.folder, fmt::format("{}.beam", name_of(module)));
      if (leftovers && leftovers->contains(module)) {
        given_.skipped.push_back(
            {path, fmt::format("{}.app lists it, but it has no source", application.name)});
        continue;
      }
      missing_.insert(module);
      if (!leftovers) {
        given_.skipped.push_back({path, fmt::format("{}.app lists it, but it is missing", application.name)});
        continue;
      }
      // Mix takes a module that only its manifest still lists for compiled.
      const bool needs_force = application.described && std::count(listed.begin(), listed.end(), module) == 0;
      given_.skipped.push_back(
          {path,
           fmt::format("this module of {} is missing, so the build is incomplete; {}", application.name,
                       needs_force ? advice_for(application.project_root, " --force") : advice),
           true});
    }
  }

  /// The `.app` file is written last, so a first compile that fails leaves none.
  void list_unfinished_compile(const Application& application) {
    if (application.described || application.partial || !is_surely_own(application)) return;
    for (const std::string& source : uncompiled_sources(application)) {
      given_.skipped.push_back({beam::from_working_folder(source),
                                fmt::format("it is not compiled, so the build of {} is incomplete; {}",
                                            application.name, advice_for(application.project_root)),
                                true});
    }
  }

  void list_missing_applications(const beam::WholeBuild& build) {
    const beam::Project project(build.project_root);
    std::set<std::string> compiled_homes;
    bool has_own_code = false;
    for (const Application& application : given_.applications) {
      if (application.role != Role::own || application.project_root != project.root()) continue;
      compiled_homes.insert(application.home);
      // A path dependency is own code, but is not the project.
      const bool is_member = project.member_named(application.name) != nullptr;
      has_own_code =
          has_own_code || is_member ||
          (!application.modules.empty() && (application.home.empty() || project.members().empty()));
    }
    const std::string advice = advice_for(project.root());
    if (!has_own_code) {
      if (!settings_.sources.empty()) return;  // each is either found or reported as missing
      given_.skipped.push_back(
          {build.folder,
           fmt::format("the project is not compiled, only its dependencies are; {}{}", advice,
                       settings_.dependencies ? "" : ", or give --deps to report on those"),
           !settings_.dependencies});
      return;
    }
    for (const beam::Project::Member& member : project.members()) {
      if (compiled_homes.contains(member.home) || !is_in_focus(settings_, member.home)) continue;
      if (is_compiled(member, project)) continue;
      // The build tool makes the folder before it compiles. Without one, the child may be left out on
      // purpose.
      const bool has_failed = beam::exists(beam::join_path(build.folder, member.name));
      given_.skipped.push_back({beam::from_working_folder(member.home),
                                fmt::format("this application is not compiled{}; {}",
                                            has_failed ? ", so the build is incomplete" : "", advice),
                                has_failed});
    }
  }

  bool is_compiled(const beam::Project::Member& member, const beam::Project& project) const {
    return std::any_of(given_.applications.begin(), given_.applications.end(),
                       [&](const Application& application) {
                         return application.name == member.name && application.project_root == project.root();
                       });
  }

  beam::Inventory& given_;
  const beam::Inventory& libraries_;
  const Settings& settings_;
  std::unordered_set<Atom> missing_;
};

}  // namespace

std::unordered_set<Atom> list_gaps(beam::Inventory& given, const beam::Inventory& libraries,
                                   const Settings& settings) {
  return GapFinder(given, libraries, settings).run();
}

std::vector<std::string> uncompiled_sources(const Application& application) {
  if (application.home.empty() || application.partial) return {};
  std::vector<std::string> sources;
  if (const beam::MixManifest* manifest = application.manifest.get()) {
    for (const std::string& folder : manifest->source_folders) {
      for (const std::string& path : beam::files_below(beam::join_path(application.home, folder), {".ex"})) {
        const std::string name(beam::path_under(application.home, path).value_or(path));
        if (!manifest->files.contains(name) && !manifest->files.contains(path))
          sources.push_back(beam::absolute_path(path));
      }
    }
  } else if (!application.described && beam::exists(application.folder + "/../.mix")) {
    sources = beam::files_below(application.home + "/lib", {".ex"});
  }
  // A file that is older than the `.app` file was left out on purpose, as one for another platform is.
  const auto compiled = beam::status_of(beam::join_path(application.folder, application.name + ".app"));
  const std::unordered_set<Atom> present = modules_of(application);
  const std::vector<Atom>& listed = application.listed_modules;
  for (std::string& path : beam::files_below(application.home + "/src", {".erl", ".xrl", ".yrl"})) {
    const Atom module = module_named_after(path);
    if (present.contains(module) || std::count(listed.begin(), listed.end(), module) > 0) continue;
    const std::optional<beam::FileStatus> status = beam::status_of(path);
    if (status && (!compiled || status->modified >= compiled->modified)) sources.push_back(std::move(path));
  }
  return sources;
}

}  // namespace beamty::project

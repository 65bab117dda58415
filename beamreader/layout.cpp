#include "beamreader/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <set>

#include "beamreader/files.hpp"
#include "beamreader/limits.hpp"
#include "beamreader/project.hpp"
#include "beamreader/term.hpp"

namespace beamty::beam {
namespace {

using Names = std::initializer_list<std::string_view>;

constexpr std::array<std::string_view, 5> kUsualEnvironments = {"dev", "default", "shared", "prod", "test"};

/// Bounds the search of a folder that is passed over, since `priv` can hold a whole web site.
constexpr std::size_t kMostFoldersSearched = 200;

bool is_among(std::string_view name, Names names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}
bool is_code_file(std::string_view name) { return name.ends_with(".beam") || name.ends_with(".app"); }

/// A dangling link is worth a warning if it could have led to code, as `jason-1.4` could and `notes.txt` not.
bool may_be_folder(const std::string& path, const std::string& name) {
  const std::size_t dot = name.rfind('.');
  const bool has_extension =
      dot != std::string::npos && std::isalpha(static_cast<unsigned char>(name[dot + 1])) != 0;
  return !has_extension || (!is_code_file(name) && exists(join_path(path, name)));
}

bool has_entry(const std::vector<FolderEntry>& entries, std::string_view name) {
  return std::any_of(entries.begin(), entries.end(),
                     [&](const FolderEntry& entry) { return entry.name == name; });
}

bool has_modules(const Inventory& inventory, std::optional<Role> role = std::nullopt) {
  return std::any_of(
      inventory.applications.begin(), inventory.applications.end(), [&](const Application& application) {
        return !application.modules.empty() && application.role == role.value_or(application.role);
      });
}

/// A failed compile may have left an application with its `.app` file alone.
bool has_own_code(const Inventory& inventory) {
  return has_modules(inventory, Role::own) ||
         std::any_of(inventory.applications.begin(), inventory.applications.end(),
                     [](const Application& each) {
                       return each.role == Role::own && !each.home.empty() && !each.listed_modules.empty();
                     });
}

/// `consolidated` repeats protocols that are in an `ebin` too, and `test` is left out because tests make
/// bad calls on purpose.
bool is_passed_over(std::string_view name, bool beside_ebin) {
  return is_among(name, {"consolidated", "node_modules", "__MACOSX"}) ||
         (beside_ebin &&
          is_among(name, {"_build", "_rel", "c_src", "doc", "examples", "include", "priv", "src", "test"}));
}

std::string how_to_compile(const std::vector<FolderEntry>& entries) {
  const auto has_extension = [&](std::string_view extension) {
    return std::any_of(entries.begin(), entries.end(),
                       [&](const FolderEntry& entry) { return entry.name.ends_with(extension); });
  };
  if (has_entry(entries, "mix.exs"))
    return "this Mix project is not compiled; run `mix deps.get` and `mix compile` first";
  if (has_entry(entries, "erlang.mk")) return "this erlang.mk project is not compiled; run `make` first";
  if (has_entry(entries, "rebar.config"))
    return "this rebar3 project is not compiled; run `rebar3 compile` first";
  if (has_entry(entries, "contents.tar.gz") && has_entry(entries, "metadata.config")) {
    return "this Hex package holds source code only; add it to a project, run `mix compile` or `rebar3 "
           "compile`, "
           "and check that project's _build with --deps";
  }
  if (has_extension(".erl")) return "it holds source code only; compile that with `erlc +debug_info` first";
  if (has_extension(".ex"))
    return "it holds source code only; compile that with `mix compile` or `elixirc` first";
  return {};
}

/// For a path that gave nothing. If it is a build, the advice is for its project.
std::string why_no_modules(const std::string& path, const Project& project) {
  const bool is_build = project.is_at_hand() || last_component(absolute_path(path)) == "_build";
  std::string advice = how_to_compile(try_list_folder(is_build ? project.root() : path));
  if (advice.empty() && !is_build) advice = how_to_compile(try_list_folder(join_path(path, "src")));
  const std::string cause = exists(path) ? "no .beam files here" : why_unreachable(path);
  return advice.empty() ? cause : fmt::format("{}: {}", cause, advice);
}

/// Reads the files of each project once.
class Projects {
 public:
  explicit Projects(const Project& given) : given_(given) {}

  const Project& given() const { return given_; }
  const Project& at(const std::string& root) {
    return root == given_.root() ? given_ : known_.try_emplace(root, root).first->second;
  }
  const Project& owner_of(const std::string& folder) {
    return is_within(given_.build(), absolute_path(folder)) ? given_ : at(project_root_of(folder));
  }

 private:
  const Project& given_;
  std::map<std::string, Project> known_;
};

class Scanner {
 public:
  explicit Scanner(Projects& projects) : projects_(projects) {}

  Inventory take() { return std::move(found_); }

  void add_files(const std::string& folder, std::vector<StoredFile> files) {
    if (files.empty()) return;
    for (Application& application : group_applications(folder, std::move(files), found_.skipped)) {
      classify(application, projects_.owner_of(folder));
      found_.applications.push_back(std::move(application));
    }
  }

  /// One module, which keeps the application of its folder.
  void scan_module(const std::string& path) {
    const std::string folder =
        path.find('/') == std::string::npos ? "." : path.substr(0, path.rfind('/') + 1);
    std::vector<StoredFile> files{{path}};
    for (const FolderEntry& entry : try_list_folder(folder)) {
      if (entry.name.ends_with(".app")) files.push_back({join_path(folder, entry.name)});
    }
    add_files(folder, std::move(files));
    for (Application& application : found_.applications) application.partial = true;
  }

  void scan_archive(const std::string& path) {
    try {
      add_members(path, read_archive(path, read_file(path, kMaxArchiveBytes)));
    } catch (const FormatError& error) {
      found_.skipped.push_back({path, error.what(), true});
    } catch (const std::bad_alloc&) {
      found_.skipped.push_back({path, "there is not enough memory to read it", true});
    }
  }

  void scan_folder(const std::string& path) {
    const std::optional<FileStatus> status = status_of(path);
    if (!status) {
      found_.skipped.push_back({path, why_unreachable(path)});
    } else if (std::find(ancestors_.begin(), ancestors_.end(), status->identity) != ancestors_.end()) {
      found_.skipped.push_back({path, "it is a symbolic link that loops back to a folder above it"});
    } else if (status->is_folder && visited_.insert(status->identity).second) {
      ancestors_.push_back(status->identity);
      try {
        scan_entries(path, list_folder(path));
      } catch (const FormatError& error) {
        found_.skipped.push_back({path, error.what(), true});
      }
      ancestors_.pop_back();
    }
  }

  bool is_build_folder(std::string_view absolute) const {
    const Project& given = projects_.given();
    return last_component(absolute) == "_build" ||
           (absolute == given.build() && absolute != given.root() && !given.builds_one_environment());
  }

  bool is_environment(std::string_view absolute) const {
    const Project& given = projects_.given();
    return absolute == given.build()
               ? given.builds_one_environment()
               : !parent_path(absolute).empty() && is_build_folder(parent_path(absolute));
  }

 private:
  void add_members(const std::string& path, std::vector<StoredFile> members) {
    std::map<std::string, std::vector<StoredFile>> folders;
    std::vector<FolderEntry> names;
    for (StoredFile& member : members) {
      const std::string_view name = last_component(member.path);
      const std::string folder(parent_path(member.path));
      names.push_back({std::string(name)});
      const bool is_wanted =
          is_code_file(name) && !name.starts_with('.') && !is_passed_over(last_component(folder), true);
      if (is_wanted || member.path == path) {
        folders[folder].push_back(std::move(member));
      } else if (name.ends_with(".beam") && !is_passed_over(last_component(folder), false) &&
                 !name.starts_with('.')) {
        found_.skipped.push_back({folder, "it is not the `ebin` of its application; unpack it to check it"});
      }
    }
    if (folders.empty()) {
      const std::string advice = how_to_compile(names);
      throw FormatError(advice.empty() ? "no .beam files in this archive" : advice);
    }
    for (auto& [folder, files] : folders) {
      std::stable_sort(files.begin(), files.end(),
                       [](const auto& left, const auto& right) { return left.path < right.path; });
      add_files(folder, std::move(files));
    }
  }

  void scan_entries(const std::string& path, const std::vector<FolderEntry>& entries) {
    const bool has_ebin = has_entry(entries, "ebin");
    const std::string absolute = absolute_path(path);
    if (has_entry(entries, "_build") && (!has_ebin || ancestors_.size() == 1)) {
      const std::size_t before = found_.applications.size();
      scan_folder(join_path(path, "_build"));
      if (found_.applications.size() > before || exists(join_path(path, "mix.exs"))) {
        if (has_entry(entries, "examples")) list_if_compiled(join_path(path, "examples"));
        return;
      }
    }
    if (has_entry(entries, "erlang.mk") && (has_entry(entries, "src") || has_entry(entries, "apps")) &&
        ancestors_.size() == 1)
      found_.builds.push_back({path, absolute});
    if (last_component(absolute) == "lib" && is_environment(parent_path(absolute))) {
      found_.builds.push_back({path, projects_.owner_of(path).root()});
      scan_plain(path, entries, false);
    } else if (has_entry(entries, "lib") && is_environment(absolute)) {
      scan_environment(path);
    } else if (!scan_environments(path, entries, is_build_folder(absolute))) {
      scan_plain(path, entries, has_ebin);
    }
  }

  void list_if_compiled(const std::string& folder) {
    if (!files_below(folder, {".beam"}, kMostFoldersSearched).empty())
      found_.skipped.push_back(
          {folder, "it holds modules outside the application; give its path to check them"});
  }

  /// `_rel` and `_build` hold copies of what is in `ebin`, and no one asks after a dependency's examples.
  void list_passed_over(const std::string& path, const std::vector<FolderEntry>& entries) {
    const std::string ebin = join_path(path, "ebin");
    const auto is_dependency_here = [&](const Application& application) {
      return application.folder == ebin && application.role == Role::dependency;
    };
    if (std::any_of(found_.applications.begin(), found_.applications.end(), is_dependency_here)) return;
    for (const FolderEntry& entry : entries) {
      if (is_passed_over(entry.name, true) && !is_passed_over(entry.name, false) &&
          !entry.name.starts_with('_'))
        list_if_compiled(join_path(path, entry.name));
    }
  }

  void scan_plain(const std::string& path, const std::vector<FolderEntry>& entries, bool has_ebin) {
    std::vector<StoredFile> files;
    for (const FolderEntry& entry : entries) {
      if (entry.kind != FolderEntry::Kind::folder && is_code_file(entry.name))
        files.push_back({join_path(path, entry.name)});
    }
    add_files(path, std::move(files));
    // Links come last, so that a folder reached both ways goes by its own name.
    for (const auto kind : {FolderEntry::Kind::file, FolderEntry::Kind::folder, FolderEntry::Kind::link}) {
      for (const FolderEntry& entry : entries) {
        if (entry.kind == kind && !is_passed_over(entry.name, has_ebin)) scan_child(path, entry);
      }
    }
    if (has_ebin) list_passed_over(path, entries);
  }

  void scan_child(const std::string& path, const FolderEntry& entry) {
    if (entry.kind != FolderEntry::Kind::folder && entry.name.ends_with(".ez")) {
      scan_archive(join_path(path, entry.name));
    } else if (entry.kind == FolderEntry::Kind::folder ||
               (entry.kind == FolderEntry::Kind::link && may_be_folder(path, entry.name))) {
      scan_folder(join_path(path, entry.name));
    }
  }

  /// `plugins` holds build tools and `rel` copies of what is in `lib`.
  void scan_environment(const std::string& path) {
    if (exists(join_path(path, "checkouts"))) scan_folder(join_path(path, "checkouts"));
    scan_folder(join_path(path, "lib"));
  }

  static std::vector<std::string> environments_in(const std::string& path,
                                                  const std::vector<FolderEntry>& entries, bool is_build) {
    const auto rank = [](std::string_view name) {
      return std::find(kUsualEnvironments.begin(), kUsualEnvironments.end(), name);
    };
    std::vector<std::string> names;
    for (const FolderEntry& entry : entries) {
      const bool is_usual = rank(entry.name) != kUsualEnvironments.end();
      // A build folder may have been renamed, but `test/lib` is found in many others.
      if ((is_build || (is_usual && entry.name != "test")) && exists(join_path(path, entry.name + "/lib"))) {
        if (!is_build) return environments_in(path, entries, true);
        names.push_back(entry.name);
      }
    }
    std::stable_sort(names.begin(), names.end(),
                     [&](const auto& left, const auto& right) { return rank(left) < rank(right); });
    return names;
  }

  /// Another environment than the one asked for may be out of date, so none stands in for it.
  bool scan_requested_environment(const std::string& path, const std::vector<std::string>& names) {
    const std::optional<Project::Request> request = projects_.owner_of(path).requested_environment();
    if (!request) return false;
    const auto found =
        std::find_first_of(request->folders.begin(), request->folders.end(), names.begin(), names.end());
    if (found != request->folders.end()) {
      scan_environment(join_path(path, *found));
    } else {
      found_.skipped.push_back(
          {join_path(path, request->folders.front()),
           fmt::format("nothing is compiled for {}; compile with that setting, or unset it",
                       request->setting),
           true});
    }
    return true;
  }

  /// Takes the most usual environment in which the project's own code is compiled, or else anything is.
  bool scan_environments(const std::string& path, const std::vector<FolderEntry>& entries, bool is_build) {
    const std::vector<std::string> names = environments_in(path, entries, is_build);
    if (is_build && scan_requested_environment(path, names)) return true;
    Inventory best;
    std::string chosen;
    for (const std::string& name : names) {
      Scanner trial(projects_);
      trial.ancestors_ = ancestors_;
      trial.scan_environment(join_path(path, name));
      const bool has_own = has_own_code(trial.found_);
      if (has_own || (chosen.empty() && has_modules(trial.found_))) {
        best = trial.take();
        chosen = name;
      }
      if (has_own) break;
    }
    if (chosen.empty()) return false;
    std::string others;
    for (const std::string& name : names) {
      if (name != chosen) others += (others.empty() ? "" : ", ") + name;
    }
    if (!others.empty()) {
      best.notes.push_back(fmt::format("using {}; to check another environment ({}), give its path",
                                       join_path(path, chosen), others));
    }
    found_.append(std::move(best));
    return true;
  }

  Projects& projects_;
  Inventory found_;
  std::vector<std::pair<std::uint64_t, std::uint64_t>> ancestors_;
  std::set<std::pair<std::uint64_t, std::uint64_t>> visited_;
};

/// A release has `lib/stdlib-*` too, but no `bin/erl`.
bool is_in_otp_install(const Application& application) {
  return application.name == "stdlib" && exists(absolute_path(application.folder + "/../../../bin/erl"));
}

/// An upgraded release or a patched install keeps old versions beside the one that runs.
void drop_old_versions(Inventory& inventory) {
  std::map<std::pair<std::string, std::string>, Application*> newest;
  for (Application& application : inventory.applications) {
    if (application.name.empty() || application.modules.empty()) continue;
    Application*& best =
        newest[{std::string(parent_path(parent_path(application.folder))), application.name}];
    if (best != nullptr && best->version == application.version) continue;
    Application* older = &application;
    if (best == nullptr || version_less(best->version, application.version)) std::swap(best, older);
    if (older == nullptr) continue;
    inventory.skipped.push_back(
        {older->folder, fmt::format("a newer version of {} is beside it", older->name)});
    older->modules.clear();
    older->listed_modules.clear();
  }
}

void choose_reported(Inventory& inventory, Reporting reporting, Projects& projects) {
  std::vector<Application>& applications = inventory.applications;
  // With neither the project's files nor Mix's, own code that old rebar3 compiled looks like a dependency.
  const bool has_mix_files =
      std::any_of(applications.begin(), applications.end(),
                  [](const Application& each) { return exists(each.folder + "/../.mix"); });
  std::erase_if(inventory.builds, [&](const WholeBuild& build) {
    return !has_mix_files && !projects.at(build.project_root).is_at_hand();
  });
  const bool is_whole = (!has_modules(inventory, Role::own) && inventory.builds.empty()) ||
                        std::any_of(applications.begin(), applications.end(), is_in_otp_install);
  for (Application& application : applications) {
    application.reported = is_whole || application.role == Role::own ||
                           (application.role == Role::dependency &&
                            reporting == Reporting::own_and_dependencies && !application.is_build_tool);
  }
  std::stable_sort(applications.begin(), applications.end(),
                   [](const auto& left, const auto& right) { return left.role < right.role; });
}

}  // namespace

void Inventory::append(Inventory other) {
  std::move(other.applications.begin(), other.applications.end(), std::back_inserter(applications));
  std::move(other.skipped.begin(), other.skipped.end(), std::back_inserter(skipped));
  std::move(other.notes.begin(), other.notes.end(), std::back_inserter(notes));
  std::move(other.builds.begin(), other.builds.end(), std::back_inserter(builds));
}

Inventory find_applications(const std::string& path, Reporting reporting, const Project& project) {
  Projects projects(project);
  Scanner scanner(projects);
  if (const std::optional<FileStatus> status = status_of(path)) {
    if (status->is_folder) {
      scanner.scan_folder(path);
    } else if (path.ends_with(".beam")) {
      scanner.scan_module(path);
    } else {
      scanner.scan_archive(path);
    }
  }
  Inventory inventory = scanner.take();
  drop_old_versions(inventory);
  if (reporting != Reporting::nothing) choose_reported(inventory, reporting, projects);
  const bool is_explained = std::any_of(inventory.skipped.begin(), inventory.skipped.end(),
                                        [](const Skipped& item) { return item.damaged; });
  if (!has_modules(inventory) && !has_own_code(inventory) && !is_explained) {
    inventory.builds.clear();
    // An empty folder among other paths does no harm; a misspelt one does.
    inventory.skipped.push_back({path, why_no_modules(path, projects.owner_of(path)), !exists(path)});
  }
  return inventory;
}

Inventory find_neighbours(const std::string& path, const Project& project) {
  Projects projects(project);
  Scanner scanner(projects);
  std::string folder = absolute_path(path);
  if (folder.ends_with(".beam")) {
    folder = parent_path(folder);
    std::vector<StoredFile> files;
    for (const FolderEntry& entry : try_list_folder(folder)) {
      if (is_code_file(entry.name)) files.push_back({join_path(folder, entry.name)});
    }
    scanner.add_files(folder, std::move(files));
  }
  const bool is_ebin = last_component(folder) == "ebin";
  const std::string home(is_ebin ? parent_path(folder) : folder);
  const std::string group(parent_path(home));
  if (scanner.is_environment(parent_path(group)) && is_among(last_component(group), {"lib", "checkouts"})) {
    scanner.scan_folder(std::string(parent_path(group)));
  } else if (is_ebin && exists(join_path(home, "deps"))) {
    scanner.scan_folder(join_path(home, "deps"));
  }
  return {scanner.take().applications};
}

}  // namespace beamty::beam

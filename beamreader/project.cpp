#include "beamreader/project.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>

#include "beamreader/files.hpp"
#include "beamreader/literal.hpp"
#include "beamreader/term.hpp"

namespace beamty::beam {
namespace {

constexpr std::string_view kResourceSource = ".app.src";

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool is_name_character(char character) {
  return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_';
}

/// The string, atom or `@attribute` after each `key` outside comments, without quotes or colon: `shop` for
/// the key `app:` in `app: :shop`.
std::vector<std::string> values_after(std::string_view text, std::string_view key) {
  std::vector<std::string> values;
  for (std::size_t at = text.find(key); at != std::string_view::npos; at = text.find(key, at + 1)) {
    const std::string_view line = text.substr(text.rfind('\n', at) + 1);
    const char first = line[line.find_first_not_of(" \t")];
    if (first == '#' || first == '%' || (at > 0 && is_name_character(text[at - 1]))) continue;
    std::string_view rest = text.substr(at + key.size());
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t\n"), rest.size()));
    if (rest.starts_with('"')) {
      const std::string_view value = rest.substr(1, rest.find('"', 1) - 1);
      if (value.find("#{") == std::string_view::npos) values.emplace_back(value);
    } else if (rest.starts_with(':') || rest.starts_with('@')) {
      values.emplace_back(rest.begin() + (rest.starts_with(':') ? 1 : 0),
                          std::find_if_not(rest.begin() + 1, rest.end(), is_name_character));
    }
  }
  return values;
}

/// The first value, looking through a module attribute: `app: @app`. Empty if there is none.
std::string setting_in(std::string_view text, std::string_view key) {
  std::vector<std::string> values = values_after(text, key);
  if (!values.empty() && values.front().starts_with('@')) values = values_after(text, values.front() + ' ');
  return values.empty() || values.front().starts_with('@') ? "" : values.front();
}

/// Whether a setting such as `{deps, [jsx, {cowboy, "2.9.0"}]}`, which starts with `opening`, has the name.
bool is_listed(std::string_view text, std::string_view opening, const std::string& name) {
  const auto is_named = [&](const Literal& item) {
    return (item.items.empty() ? item : item.items[0]).text == name;
  };
  for (std::size_t at = text.find(opening); at != std::string_view::npos; at = text.find(opening, at + 1)) {
    const std::size_t line = text.rfind('\n', at) + 1;
    if (text.substr(line, at - line).find('%') != std::string_view::npos) continue;
    try {
      const Literal setting = parse_literal(text.substr(at), Dialect::erlang);
      if (setting.items.size() == 2 &&
          std::any_of(setting.items[1].items.begin(), setting.items[1].items.end(), is_named))
        return true;
    } catch (const FormatError&) {
      return false;  // rebar3 would not have read it either
    }
  }
  return false;
}

std::string mix_file_in(const std::string& folder) { return try_read_text(folder + "/mix.exs").value_or(""); }

std::vector<std::string> folders_in(const std::string& folder) {
  std::vector<std::string> folders;
  for (const FolderEntry& entry : try_list_folder(folder)) {
    if (entry.kind != FolderEntry::Kind::file) folders.push_back(join_path(folder, entry.name));
  }
  return folders;
}

bool has_project_file(const std::string& folder) {
  const auto names = {"mix.exs", "rebar.config", "rebar.lock", "erlang.mk"};
  return std::any_of(names.begin(), names.end(),
                     [&](const char* name) { return exists(join_path(folder, name)); });
}

/// Whether the project in `inner` is compiled by the one in `outer`, and so has no build of its own.
bool is_part_of(const std::string& outer, const std::string& inner) {
  const Project project(outer);
  const auto is_inner = [&](const Project::Member& member) { return member.home == inner; };
  if (std::any_of(project.members().begin(), project.members().end(), is_inner)) {
    // A child of rebar3's can be compiled alone, and so can one of Mix's that leaves out `build_path`.
    return !exists(inner + "/_build") || exists(project.build());
  }
  if (exists(inner + "/_build") && !is_within(outer + "/_build", inner)) return false;
  const auto groups = {project.dependencies(), outer + "/_checkouts", outer + "/_build"};
  const std::string name = setting_in(mix_file_in(inner), "app:");
  return std::any_of(groups.begin(), groups.end(),
                     [&](const std::string& group) { return is_within(group, inner); }) ||
         (!name.empty() && project.find_path_dependency(name, {}) == inner);
}

}  // namespace

Project::Project(std::string root) : root_(std::move(root)) {
  if (root_.empty()) return;
  mix_file_ = try_read_text(root_ + "/mix.exs");
  uses_make_ = exists(root_ + "/erlang.mk");
  uses_rebar_ = exists(root_ + "/rebar.config") || exists(root_ + "/rebar.lock");
  std::string build;
  if (mix_file_) {
    build = setting_in(*mix_file_, "build_path:");
    const std::string children = setting_in(*mix_file_, "apps_path:");
    if (children.empty()) add_mix_member(root_, *mix_file_, "");
    for (const std::string& home :
         folders_in(absolute_path(join_path(root_, children.empty() ? "apps" : children)))) {
      if (const auto text = try_read_text(home + "/mix.exs"))
        add_mix_member(home, *text, std::string(last_component(home)));
    }
  } else if (uses_rebar_) {
    build = setting_in(try_read_text(root_ + "/rebar.config").value_or(""), "{base_dir,");
  }
  const std::string dependencies = setting_in(mix_file_.value_or(""), "deps_path:");
  dependencies_ = absolute_path(join_path(root_, dependencies.empty() ? "deps" : dependencies));
  add_erlang_members(root_);
  for (const std::string& home : folders_in(root_ + "/apps")) add_erlang_members(home);
  if (uses_rebar_ && !mix_file_) {
    for (const std::string& home : folders_in(root_ + "/lib")) add_erlang_members(home);
  }
  build_ = absolute_path(join_path(root_, build.empty() ? "_build" : build));
}

Project Project::current(const std::string& root, const std::string& build) {
  Project project(root);
  const bool is_mix = project.uses_mix();
  const std::string environment = !build.empty() ? absolute_path(build)
                                  : is_mix       ? variable("MIX_BUILD_PATH")
                                                 : "";
  const std::string base = variable(is_mix ? "MIX_BUILD_ROOT" : "REBAR_BASE_DIR");
  project.builds_one_environment_ = !environment.empty();
  if (!environment.empty()) {
    project.build_ = absolute_path(join_path(root, environment));
  } else if (!base.empty() && (is_mix || project.uses_rebar_)) {
    project.build_ = absolute_path(join_path(root, base));
  } else if (!is_mix && !root.empty() && !exists(project.build_) &&
             (project.uses_make_ || exists(root + "/ebin"))) {
    project.build_ = root;
  }
  return project;
}

void Project::add_mix_member(const std::string& home, const std::string& mix_file,
                             const std::string& usual_name) {
  const std::string name = setting_in(mix_file, "app:");
  if (!name.empty() || !usual_name.empty()) members_.push_back({name.empty() ? usual_name : name, home});
}

void Project::add_erlang_members(const std::string& home) {
  const std::size_t before = members_.size();
  for (const FolderEntry& entry : try_list_folder(home + "/src")) {
    if (!entry.name.ends_with(kResourceSource)) continue;
    const std::string name = entry.name.substr(0, entry.name.size() - kResourceSource.size());
    if (member_named(name) == nullptr) members_.push_back({name, home});
  }
  if (members_.size() > before || mix_file_ || !exists(home + "/src") ||
      (home == root_ && !uses_rebar_ && !uses_make_))
    return;
  // erlang.mk writes the `.app` file from the Makefile, and some projects write it by hand.
  for (const FolderEntry& entry : try_list_folder(home + "/ebin")) {
    if (entry.name.ends_with(".app")) members_.push_back({entry.name.substr(0, entry.name.size() - 4), home});
  }
}

std::string Project::compile_command() const {
  if (uses_mix()) return "mix compile";
  return uses_make_ && !exists(root_ + "/_build") ? "make" : uses_rebar_ ? "rebar3 compile" : "";
}

std::optional<Project::Request> Project::requested_environment() const {
  const std::string environment = uses_mix() ? variable("MIX_ENV") : "";
  const std::string profile = uses_rebar_ ? variable("REBAR_PROFILE") : "";
  // A library may bring the files of both tools, and be compiled with one.
  const bool is_built_by_rebar = uses_rebar_ && exists(build_ + "/default");
  if (!profile.empty() && (is_built_by_rebar || !uses_mix()))
    return Request{"REBAR_PROFILE=" + profile, {profile}};
  if (environment.empty() || (is_built_by_rebar && !exists(join_path(build_, environment))))
    return std::nullopt;
  const std::string target = variable("MIX_TARGET");
  const std::string prefix = target.empty() || target == "host" ? "" : target + '_';
  return Request{"MIX_ENV=" + environment, {prefix + environment, prefix + "shared"}};
}

const Project::Member* Project::member_named(const std::string& name) const {
  const auto found = std::find_if(members_.begin(), members_.end(),
                                  [&](const Member& member) { return member.name == name; });
  return found == members_.end() ? nullptr : &*found;
}

bool Project::has_plugin(const std::string& name) const {
  if (!uses_rebar_ || !exists(root_ + "/_checkouts/" + name)) return false;
  const std::string text = try_read_text(root_ + "/rebar.config").value_or("");
  return (is_listed(text, "{plugins,", name) || is_listed(text, "{project_plugins,", name)) &&
         !is_listed(text, "{deps,", name);
}

bool Project::depends_on(const std::string& name) const {
  if (root_.empty() || exists(root_ + "/apps/" + name)) return false;
  if (exists(join_path(dependencies_, name)) || exists(root_ + "/_checkouts/" + name)) return true;
  if (!lock_files_) {
    lock_files_ =
        try_read_text(root_ + "/rebar.lock").value_or("") + try_read_text(root_ + "/mix.lock").value_or("");
  }
  const auto entries = {fmt::format("{{<<\"{}\">>,", name), fmt::format("\"{}\": {{", name),
                        fmt::format(" {}: {{:", name)};
  return std::any_of(entries.begin(), entries.end(),
                     [&](const std::string& entry) { return lock_files_->find(entry) != std::string::npos; });
}

std::string Project::find_path_dependency(const std::string& name, const std::string& source) const {
  std::vector<std::string> homes;
  for (const Member& member : members_) {
    for (const std::string& path : values_after(mix_file_in(member.home), "path:"))
      homes.push_back(absolute_path(join_path(member.home, path)));
  }
  // If the project has been copied, this is the original's, and so comes last.
  for (std::string_view folder = parent_path(source); folder.starts_with('/'); folder = parent_path(folder))
    homes.emplace_back(folder);
  const auto found = std::find_if(homes.begin(), homes.end(), [&](const std::string& home) {
    return setting_in(mix_file_in(home), "app:") == name;
  });
  if (found != homes.end()) return *found;
  // Its sources are not here, but `{:name, path: "../name"}` tells where they belong.
  for (const Member& member : members_) {
    const std::string text = mix_file_in(member.home);
    const std::size_t start = std::min(text.find("{:" + name + ','), text.size());
    const std::string path = setting_in(text.substr(start, text.find('}', start) - start), "path:");
    if (!path.empty()) return absolute_path(join_path(member.home, path));
  }
  return {};
}

std::optional<ProjectPlace> find_project_around(const std::string& path) {
  std::optional<ProjectPlace> place;
  for (std::string folder = path; !folder.empty(); folder = parent_path(folder)) {
    const bool is_root = has_project_file(folder) || (!place && exists(folder + "/_build") &&
                                                      (folder == path || exists(folder + "/src")));
    if (is_root && !place) {
      place = {folder};
    } else if (is_root && is_part_of(folder, place->root)) {
      place = {folder, place->part.empty() ? place->root : place->part};
    }
    // A dependency may be a repository of its own; any other one ends the search.
    if (exists(folder + "/.git") && (!place || exists(place->root + "/_build"))) break;
  }
  if (!place || !place->part.empty()) return place;
  // A child of rebar3's or erlang.mk's needs no project file.
  const Project project(place->root);
  for (const Project::Member& member : project.members()) {
    if (member.home != place->root && is_within(member.home, path)) place->part = member.home;
  }
  return place;
}

}  // namespace beamty::beam

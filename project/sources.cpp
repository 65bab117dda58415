#include "project/sources.hpp"

#include <algorithm>
#include <cctype>

#include "beamreader/files.hpp"
#include "project/parallel.hpp"
#include "project/text.hpp"

namespace beamty::project {
namespace {

/// A copy or a checkout gives files new times in any order, a moment apart. In nanoseconds.
constexpr std::int64_t kCopyingTime = 2'000'000'000;

std::string with_slashes(std::string path) {
  std::replace(path.begin(), path.end(), '\\', '/');
  return path;
}

bool is_absolute(std::string_view path) {
  return path.starts_with('/') ||
         (path.size() > 2 && std::isalpha(static_cast<unsigned char>(path[0])) != 0 &&
          path.substr(1, 2) == ":/");
}

/// A relative name starts where the compiler ran, which the module's own file gives away.
std::string path_when_built(const core::Module& module, const std::string& recorded) {
  std::string path = with_slashes(recorded);
  const std::string own = with_slashes(module.absolute_source);
  if (is_absolute(path) || own.empty() || module.files.empty()) return path;
  const std::string own_relative = '/' + with_slashes(module.files.front());
  const std::string_view start = own.ends_with(own_relative)
                                     ? std::string_view(own).substr(0, own.size() - own_relative.size())
                                     : beam::parent_path(own);
  path = beam::join_path(start, path);
  return path.starts_with('/') ? beam::absolute_path(path) : path;
}

/// The folders that a moved build's sources may lie under.
std::vector<std::string> anchors_of(const beam::Application& application) {
  const std::string folder = beam::absolute_path(application.folder);
  const std::string home(beam::parent_path(folder));
  if (application.project_root.empty()) return {folder, home, home + "/src"};
  if (application.role == beam::Role::own) return {application.project_root, home, home + "/src"};
  // `lib/utils.ex` of a dependency must not be taken for the project's own.
  return {application.project_root + "/deps/" + application.name, home, home + "/src"};
}

/// The longest ending of `path` that names a file under the first anchor that has one.
std::string find_moved(const std::string& path, const std::vector<std::string>& anchors) {
  for (const std::string& anchor : anchors) {
    for (std::string_view ending = path; !ending.empty();) {
      const std::string candidate = anchor + '/' + std::string(ending);
      if (beam::exists(candidate)) return beam::absolute_path(candidate);
      ending.remove_prefix(std::min(ending.find('/'), ending.size() - 1) + 1);
    }
  }
  return {};
}

std::int64_t modified_at(std::string path) {
  // A member of an archive is as old as the archive.
  while (!path.empty() && !beam::exists(path)) path = beam::parent_path(path);
  return beam::status_of(path).value_or(beam::FileStatus{}).modified;
}

/// Sources beside the build come first: after a copy, the original may still be there and have moved on.
std::string locate(const Unit& unit, const std::string& built) {
  const std::vector<std::string> anchors = anchors_of(*unit.application);
  const bool is_there = built.starts_with('/') && beam::exists(built);
  if (is_there && beam::path_under(anchors.front(), built)) return built;
  std::string found = find_moved(built, anchors);
  if (is_there && found.empty()) return built;
  // Without a project to go by, a file of the same name nearby may be another one.
  if (is_there && unit.application->project_root.empty() &&
      beam::try_read_text(found) != beam::try_read_text(built) &&
      modified_at(built) <= modified_at(unit.file->file.path)) {
    return built;
  }
  return found.empty() ? find_moved(built, {beam::absolute_path(".")}) : found;
}

/// The share of the module's written functions in `file` whose names are still on their lines.
double share_in_place(const core::Module& module, const std::string& file,
                      const std::vector<std::string_view>& lines) {
  double total = 0;
  double in_place = 0;
  for (const core::Function& function : module.functions) {
    if (function.generated || function.line == 0 || function.file >= module.files.size() ||
        module.files[function.file] != file)
      continue;
    std::string_view name = name_of(function.name);
    if (name.starts_with("MACRO-")) name.remove_prefix(6);
    name = name.substr(0, name.find(" (overridable"));
    ++total;
    // A function that a macro defines, and does not mark, has the line of the call.
    const std::string_view line = function.line <= lines.size() ? lines[function.line - 1] : "";
    const auto mentions = [&](std::string_view word) { return line.find(word) != std::string_view::npos; };
    if (mentions(name) || mentions("unquote") || mentions("use ") || line.starts_with('?')) ++in_place;
  }
  return total == 0 ? 1 : in_place / total;
}

std::string repository_of(const std::string& path) {
  std::string folder(beam::parent_path(path));
  while (!folder.empty() && !beam::exists(folder + "/.git")) folder = beam::parent_path(folder);
  return folder;
}

void name_paths(Source& source, const std::string& found, const std::string& project_root) {
  source.path = beam::from_working_folder(found);
  source.project_path = beam::path_under(project_root, found).value_or(source.project_path);
  source.repository_path = beam::path_under(repository_of(found), found)
                               .value_or(project_root.empty() ? source.path : source.project_path);
}

Source find_source(const Unit* unit, const std::string& recorded) {
  Source source{recorded, recorded, with_slashes(recorded)};
  if (recorded.empty()) return source;
  const std::string built =
      unit != nullptr ? path_when_built(*unit->module, recorded) : beam::absolute_path(recorded);
  const std::string found = unit != nullptr ? locate(*unit, built) : built;
  const std::optional<std::string> text = beam::try_read_text(found);
  if (!text) return source;
  const std::vector<std::string_view> lines = split_lines(*text);
  if (unit != nullptr) {
    const double in_place = share_in_place(*unit->module, recorded, lines);
    const std::int64_t edited = modified_at(found);
    const std::int64_t compiled = modified_at(unit->file->file.path);
    const bool has_moved = found != built;
    if (has_moved && in_place == 0 && edited <= compiled) return source;  // another file of the same name
    const bool may_be_copy = has_moved && in_place == 1 && edited - kCopyingTime < compiled;
    source.is_stale = edited > compiled ? !may_be_copy : in_place == 0;
  }
  name_paths(source, found, unit != nullptr ? unit->application->project_root : "");
  if (!source.is_stale) source.lines.assign(lines.begin(), lines.end());
  return source;
}

}  // namespace

std::optional<std::string> find_edited_source(const Unit& unit) {
  const std::string& path = unit.module->absolute_source;
  const std::string& root = unit.application->project_root;
  if (!path.starts_with('/') || (!root.empty() && !beam::path_under(root, path))) return std::nullopt;
  const std::optional<beam::FileStatus> source = beam::status_of(path);
  if (!source || source->modified <= modified_at(unit.file->file.path)) return std::nullopt;
  return beam::from_working_folder(path);
}

void SourceFinder::find_ahead(std::span<const Unit* const> units, std::size_t jobs) {
  std::vector<Source> found(units.size());
  const auto own_file = [&](std::size_t index) -> const std::string& {
    return units[index]->module->files.front();
  };
  run_tasks(units.size(), jobs,
            [&](std::size_t index) { found[index] = find_source(units[index], own_file(index)); });
  for (std::size_t index = 0; index < units.size(); ++index)
    sources_.try_emplace({units[index], own_file(index)}, std::move(found[index]));
}

const Source& SourceFinder::find(const Unit* unit, const std::string& recorded) {
  const auto [entry, is_new] = sources_.try_emplace({unit, recorded});
  if (is_new) entry->second = find_source(unit, recorded);
  return entry->second;
}

}  // namespace beamty::project

// The few things that are asked of the file system. Paths are plain strings, because thousands are made
// on every start.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "beamreader/bytes.hpp"

namespace beamty::beam {

std::string join_path(std::string_view folder, std::string_view name);
/// What follows the last `/`.
std::string_view last_component(std::string_view path);
/// What precedes it; empty if nothing does.
std::string_view parent_path(std::string_view path);
/// Absolute and without `.` and `..`, but with links left as they are.
std::string absolute_path(const std::string& path);
/// With all links resolved; empty if there is no such file.
std::string real_path(const std::string& path);
/// The rest of `path` if it lies under `folder`.
std::optional<std::string_view> path_under(std::string_view folder, std::string_view path);
/// Shortens an absolute path that lies under the working folder.
std::string from_working_folder(const std::string& path);

inline bool is_within(std::string_view folder, std::string_view path) {
  return path == folder || path_under(folder, path);
}
/// The way from `folder` to `path`, with `..` if need be. Both are absolute.
std::string relative_path(const std::string& folder, const std::string& path);

struct FileStatus {
  bool is_folder = false;
  std::uint64_t size = 0;
  std::int64_t modified = 0;  // in nanoseconds
  std::pair<std::uint64_t, std::uint64_t> identity;
  std::int64_t changed = 0;  // in seconds; unlike `modified`, no program can put it back
};

/// Follows links.
std::optional<FileStatus> status_of(const std::string& path);
inline bool exists(const std::string& path) { return status_of(path).has_value(); }
/// Why `status_of` gives nothing.
std::string why_unreachable(const std::string& path);

struct FolderEntry {
  std::string name;
  enum class Kind : std::uint8_t { file, folder, link } kind = Kind::file;
};

/// Sorted by name, without hidden entries. Throws `FormatError` if the folder cannot be read.
std::vector<FolderEntry> list_folder(const std::string& path);
/// The same, but empty if the folder cannot be read.
std::vector<FolderEntry> try_list_folder(const std::string& path);

/// The files below `folder` whose names end in one of `extensions`, from its first `most_folders` folders,
/// breadth first. Links to folders and `node_modules` are not entered.
std::vector<std::string> files_below(const std::string& folder,
                                     std::initializer_list<std::string_view> extensions,
                                     std::size_t most_folders = SIZE_MAX);

/// Throws `FormatError` for anything but a readable regular file of at most `limit` bytes.
Bytes read_file(const std::string& path, std::size_t limit);
/// As UTF-8 with LF line ends, whatever the file's encoding. Throws `FormatError`.
std::string read_text(const std::string& path);
std::optional<std::string> try_read_text(const std::string& path);

/// Orders `stdlib-3.9` before `stdlib-3.17`.
bool version_less(std::string_view left, std::string_view right);

}  // namespace beamty::beam

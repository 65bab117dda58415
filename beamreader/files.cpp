#include "beamreader/files.hpp"

#include <dirent.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>

#include "beamreader/limits.hpp"
#include "beamreader/system.hpp"
#include "beamreader/term.hpp"
#include "common/unicode.hpp"

namespace beamty::beam {
namespace {

[[noreturn]] void reject_unreadable() {
  throw FormatError("cannot be read: " + std::generic_category().message(errno));
}

FolderEntry::Kind kind_of(const dirent& entry) {
  if (entry.d_type == DT_DIR) return FolderEntry::Kind::folder;
  // Some file systems do not tell; like a link, such an entry needs a second look.
  return entry.d_type == DT_LNK || entry.d_type == DT_UNKNOWN ? FolderEntry::Kind::link
                                                              : FolderEntry::Kind::file;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

}  // namespace

std::string join_path(std::string_view folder, std::string_view name) {
  std::string path;
  path.reserve(folder.size() + name.size() + 1);
  if (folder != "." && !name.starts_with('/')) path = folder;
  if (!path.empty() && !path.ends_with('/')) path += '/';
  return path.append(name);
}

std::string_view last_component(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string_view parent_path(std::string_view path) {
  const std::size_t slash = path.rfind('/');
  return slash == std::string_view::npos ? std::string_view{} : path.substr(0, slash);
}

std::string absolute_path(const std::string& path) {
  std::error_code ignored;
  std::string result = std::filesystem::absolute(path.empty() ? "." : path, ignored).lexically_normal();
  if (result.size() > 1 && result.ends_with('/')) result.pop_back();
  return result;
}

std::string real_path(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::canonical(path, ignored);
}

std::optional<std::string_view> path_under(std::string_view folder, std::string_view path) {
  if (folder.empty() || !path.starts_with(folder) || !path.substr(folder.size()).starts_with('/'))
    return std::nullopt;
  return path.substr(folder.size() + 1);
}

std::string from_working_folder(const std::string& path) {
  return std::string(path_under(absolute_path("."), path).value_or(path));
}

std::string relative_path(const std::string& folder, const std::string& path) {
  return std::filesystem::path(path).lexically_relative(folder);
}

std::optional<FileStatus> status_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return std::nullopt;
  const FileTimes times = times_of(status);
  return FileStatus{
      S_ISDIR(status.st_mode),
      static_cast<std::uint64_t>(status.st_size),
      static_cast<std::int64_t>(static_cast<std::uint64_t>(times.modified.tv_sec) * 1'000'000'000U +
                                static_cast<std::uint64_t>(times.modified.tv_nsec)),
      {status.st_dev, status.st_ino},
      times.changed.tv_sec};
}

std::string why_unreachable(const std::string& path) {
  const int cause = exists(path) ? 0 : errno;
  if (cause == ELOOP) return "it is a loop of symbolic links";
  std::error_code not_a_link;
  const std::string target = std::filesystem::read_symlink(path, not_a_link);
  if (!not_a_link && cause == ENOENT) return fmt::format("it is a dangling symbolic link to {}", target);
  return cause == ENOENT ? "no such file or folder"
                         : "cannot be read: " + std::generic_category().message(cause);
}

std::vector<FolderEntry> list_folder(const std::string& path) {
  struct Close {
    void operator()(DIR* folder) const { closedir(folder); }
  };
  const std::unique_ptr<DIR, Close> folder(opendir(path.c_str()));
  if (!folder) reject_unreadable();
  std::vector<FolderEntry> entries;
  while (const dirent* entry = readdir(folder.get())) {
    const std::string_view name(std::data(entry->d_name));
    if (!name.starts_with('.')) entries.push_back({std::string(name), kind_of(*entry)});
  }
  std::sort(entries.begin(), entries.end(),
            [](const auto& left, const auto& right) { return left.name < right.name; });
  return entries;
}

std::vector<FolderEntry> try_list_folder(const std::string& path) {
  try {
    return exists(path) ? list_folder(path) : std::vector<FolderEntry>{};
  } catch (const FormatError&) {
    return {};
  }
}

std::vector<std::string> files_below(const std::string& folder,
                                     std::initializer_list<std::string_view> extensions,
                                     std::size_t most_folders) {
  std::vector<std::string> files;
  std::vector<std::string> folders{folder};
  for (std::size_t next = 0; next < std::min(folders.size(), most_folders); ++next) {
    for (const FolderEntry& entry : try_list_folder(folders[next])) {
      const auto ends_name = [&](std::string_view extension) { return entry.name.ends_with(extension); };
      if (entry.kind == FolderEntry::Kind::folder) {
        if (entry.name != "node_modules") folders.push_back(join_path(folders[next], entry.name));
      } else if (std::any_of(extensions.begin(), extensions.end(), ends_name)) {
        files.push_back(join_path(folders[next], entry.name));
      }
    }
  }
  return files;
}

Bytes read_file(const std::string& path, std::size_t limit) {
  struct Close {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
  };
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) throw FormatError(why_unreachable(path));
  // Opening a named pipe would wait for ever.
  if (!S_ISREG(status.st_mode))
    throw FormatError(S_ISDIR(status.st_mode) ? "it is a folder" : "it is not a regular file");
  const auto size = static_cast<std::size_t>(status.st_size);
  if (size > limit) throw FormatError(fmt::format("it is larger than the limit of {} MiB", limit >> 20U));
  const std::unique_ptr<std::FILE, Close> file(std::fopen(path.c_str(), "rbe"));
  if (!file) reject_unreadable();
  Bytes bytes(size);
  if (size > 0) bytes.resize(std::fread(bytes.data(), 1, size, file.get()));
  if (std::ferror(file.get()) != 0) reject_unreadable();
  return bytes;
}

std::string read_text(const std::string& path) {
  return decode_text(as_text(read_file(path, kMaxTextBytes)));
}

std::optional<std::string> try_read_text(const std::string& path) {
  try {
    return exists(path) ? std::optional(read_text(path)) : std::nullopt;
  } catch (const FormatError&) {
    return std::nullopt;
  }
}

bool version_less(std::string_view left, std::string_view right) {
  while (!left.empty() && !right.empty()) {
    const std::string_view left_number = take_digits(left);
    const std::string_view right_number = take_digits(right);
    if (left_number != right_number) {
      return std::pair(left_number.size(), left_number) < std::pair(right_number.size(), right_number);
    }
    if (left.empty() || right.empty() || left.front() != right.front()) break;
    left.remove_prefix(1);
    right.remove_prefix(1);
  }
  return left < right;
}

}  // namespace beamty::beam

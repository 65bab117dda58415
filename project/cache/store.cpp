#include "project/cache/store.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <tuple>

#include "beamreader/files.hpp"
#include "beamreader/term.hpp"
#include "project/cache/fingerprint.hpp"

namespace beamty::project::cache {
namespace {

/// Only files with this in their names are ever deleted, so the folder may be one that holds others.
constexpr std::string_view kSuffix = ".beamty-cache";
constexpr std::size_t kMaxFiles = 64;
constexpr std::uint64_t kMaxBytes = std::uint64_t{256} << 20U;
constexpr std::size_t kChecksumSize = 16;

std::string checksum_of(std::string_view contents) {
  return fmt::format("{:016x}", content_hash(beam::as_bytes(contents)));
}

void make_folders(const std::string& path) {
  if (path.empty() || beam::exists(path)) return;
  make_folders(std::string(beam::parent_path(path)));
  mkdir(path.c_str(), S_IRWXU);
}

bool write_all(int file, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(file, text.data(), text.size());
    if (written <= 0) return false;
    text.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

/// What a killed run left half written is never used again, and so goes the same way.
void evict(const std::string& folder) {
  std::vector<std::tuple<std::int64_t, std::uint64_t, std::string>> by_age;
  for (const beam::FolderEntry& entry : beam::try_list_folder(folder)) {
    if (entry.name.find(kSuffix) == std::string::npos) continue;
    std::string path = beam::join_path(folder, entry.name);
    if (const auto status = beam::status_of(path))
      by_age.emplace_back(status->modified, status->size, std::move(path));
  }
  std::sort(by_age.rbegin(), by_age.rend());
  std::size_t files = 0;
  std::uint64_t bytes = 0;
  for (const auto& [used, size, path] : by_age) {
    bytes += size;
    if (++files > kMaxFiles || bytes > kMaxBytes) unlink(path.c_str());
  }
}

}  // namespace

std::string default_folder() {
  for (const auto& [variable, rest] : {std::pair("XDG_CACHE_HOME", "beamty"), {"HOME", ".cache/beamty"}}) {
    const char* start = std::getenv(variable);
    if (start != nullptr && *start == '/') return beam::join_path(start, rest);
  }
  return {};
}

Store::Store(std::string folder, std::uint64_t project)
    : folder_(std::move(folder)),
      path_(beam::join_path(folder_, fmt::format("{:016x}{}", project, kSuffix))) {}

std::string_view Store::load() {
  if (!beam::exists(path_)) return {};
  try {
    loaded_ = beam::read_file(path_, kMaxBytes);
  } catch (const beam::FormatError&) {
    return {};
  }
  const std::string_view whole = beam::as_text(loaded_);
  if (whole.size() < kChecksumSize || !whole.starts_with(checksum_of(whole.substr(kChecksumSize)))) return {};
  utimensat(AT_FDCWD, path_.c_str(), nullptr, 0);  // marks it as used
  return whole.substr(kChecksumSize);
}

/// Readers see the old file or the new one. There is no `fsync`: the checksum tells what a crash tore.
void Store::save(std::string_view contents) const {
  if (kChecksumSize + contents.size() > kMaxBytes) return;
  make_folders(folder_);
  std::string temporary = path_ + ".XXXXXX";
  const int file = mkstemp(temporary.data());
  if (file < 0) return;
  const bool is_written = write_all(file, checksum_of(contents)) && write_all(file, contents);
  if (close(file) != 0 || !is_written || std::rename(temporary.c_str(), path_.c_str()) != 0)
    unlink(temporary.c_str());
  evict(folder_);
}

}  // namespace beamty::project::cache

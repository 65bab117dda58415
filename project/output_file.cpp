#include "project/output_file.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "beamreader/files.hpp"
#include "project/settings.hpp"

namespace beamty::project {

void write_atomically(const std::string& path, std::string_view text) {
  const std::string target = beam::exists(path) ? beam::real_path(path) : path;
  const std::string temporary = fmt::format("{}.{}.tmp", target, getpid());
  std::FILE* file = std::fopen(temporary.c_str(), "wbx");
  bool is_done = file != nullptr;
  if (is_done) {
    struct stat old {};
    if (stat(target.c_str(), &old) == 0) fchmod(fileno(file), old.st_mode & 0777U);
    is_done = std::fwrite(text.data(), 1, text.size(), file) == text.size() && std::fflush(file) == 0 &&
              fsync(fileno(file)) == 0;
    is_done = std::fclose(file) == 0 && is_done && std::rename(temporary.c_str(), target.c_str()) == 0;
  }
  if (is_done) return;
  const std::string cause = std::generic_category().message(errno);
  if (file != nullptr) unlink(temporary.c_str());
  throw UsageError(fmt::format("{}: cannot be written: {}", path, cause));
}

}  // namespace beamty::project

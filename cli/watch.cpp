// Changes are found by polling, which needs nothing special for folders that are deleted and made again, for
// links, or for the mounts of containers and networks.
#include "cli/watch.hpp"

#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <system_error>
#include <thread>

#include "beamreader/files.hpp"
#include "beamreader/layout.hpp"
#include "cli/cache/fingerprint.hpp"
#include "cli/configuration.hpp"

namespace beamty::cli {
namespace {

/// Also how long the inputs must be still before a compile counts as finished.
constexpr Clock::duration kInterval = std::chrono::milliseconds(250);
/// A large build is looked at less often, to keep to this share of one core.
constexpr int kRestPerLook = 20;

class Look {
 public:
  explicit Look(const Options& given) {
    Options options = given;
    try {
      const Configuration configuration = load_configuration(given);
      add_file(configuration.path);
      options = configuration.complete(given);
    } catch (const UsageError& error) {
      add_text(error.what());
    }
    add_file(options.baseline);
    add_file(find_project_file(options.operands, ".dialyzer_ignore.exs").value_or(""));
    for (const std::string& path : options.signature_files) add_file(path);
    for (const std::string& path : options.libraries) add_modules(path);
    for (const std::string& path : options.operands) {
      add_modules(path);
      add_inventory(beam::find_neighbours(path));
    }
  }

  std::uint64_t digest() const { return digest_; }

 private:
  void add_text(std::string_view text) { digest_ = hash_combine(digest_, hash_text(text)); }

  void add_file(const std::string& path) {
    add_text(path);
    digest_ = hash_combine(digest_, cache::stamp_of(path).hash);
  }

  void add_modules(const std::string& path) {
    const std::optional<beam::FileStatus> status = beam::status_of(path);
    if (status && status->is_folder) {
      add_inventory(beam::find_applications(path, beam::Reporting::nothing));
    } else {
      add_file(path);
    }
  }

  void add_inventory(const beam::Inventory& inventory) {
    for (const beam::Skipped& skipped : inventory.skipped) add_file(skipped.path);
    for (const beam::Application& application : inventory.applications) {
      for (const std::string& need : application.needs) add_text(need);
      for (const beam::ModuleFile& module : application.modules) {
        add_file(module.file.path);
        if (module.file.archive) digest_ = hash_combine(digest_, cache::content_hash(module.file.data));
      }
    }
  }

  std::uint64_t digest_ = 0;
};

/// Returns the digest of the inputs once they have changed from `checked`, and then kept still.
std::uint64_t wait_for_change(const Options& options, std::uint64_t checked) {
  bool has_changed = false;
  for (std::uint64_t last = checked;;) {
    const Clock::time_point start = Clock::now();
    const std::uint64_t digest = Look(options).digest();
    if (has_changed && digest == last) return digest;
    has_changed = has_changed || digest != last;
    last = digest;
    std::this_thread::sleep_for(has_changed ? kInterval
                                            : std::max(kInterval, kRestPerLook * (Clock::now() - start)));
  }
}

void wait_for_round(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (!WIFSIGNALED(status)) return;
  if (WTERMSIG(status) == SIGPIPE) exit_now(ExitStatus::failure);  // nobody reads the findings any more
  print_error(fmt::format("the check was ended by signal {}", WTERMSIG(status)));
}

}  // namespace

void fork_for_each_change(const Options& options) {
  if (!options.write_baseline.empty()) throw UsageError("--watch cannot be used with --write-baseline");
  // Each look comes before its check, so that what is written during a check starts another.
  for (std::uint64_t checked = Look(options).digest();; checked = wait_for_change(options, checked)) {
    const pid_t child = fork();
    if (child == 0) return;
    if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a check");
    wait_for_round(child);
    print_status("Watching for changes; Ctrl-C stops.");
  }
}

}  // namespace beamty::cli

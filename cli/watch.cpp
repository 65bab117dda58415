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
#include "project/cache/fingerprint.hpp"
#include "project/configuration.hpp"
#include "project/progress.hpp"

namespace beamty::cli {
namespace {

using project::Clock;
using project::Settings;

/// Also how long the inputs must be still before a compile counts as finished.
constexpr Clock::duration kInterval = std::chrono::milliseconds(250);
/// A large build is looked at less often, to keep to this share of one core.
constexpr int kRestPerLook = 20;

class Look {
 public:
  explicit Look(const Settings& given) {
    Settings settings = given;
    try {
      const project::Configuration configuration = project::load_configuration(given);
      add_file(configuration.path);
      settings = configuration.complete(given);
    } catch (const project::UsageError& error) {
      add_text(error.what());
    }
    add_file(settings.baseline);
    add_file(project::find_project_file(settings.paths, ".dialyzer_ignore.exs").value_or(""));
    for (const std::string& path : settings.signature_files) add_file(path);
    for (const std::string& path : settings.libraries) add_modules(path);
    for (const std::string& path : settings.paths) {
      add_modules(path);
      add_inventory(beam::find_neighbours(path));
    }
  }

  std::uint64_t digest() const { return digest_; }

 private:
  void add_text(std::string_view text) { digest_ = hash_combine(digest_, hash_text(text)); }

  void add_file(const std::string& path) {
    add_text(path);
    digest_ = hash_combine(digest_, project::cache::stamp_of(path).hash);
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
        if (module.file.archive)
          digest_ = hash_combine(digest_, project::cache::content_hash(module.file.data));
      }
    }
  }

  std::uint64_t digest_ = 0;
};

/// Returns the digest of the inputs once they have changed from `checked`, and then kept still.
std::uint64_t wait_for_change(const Settings& settings, std::uint64_t checked) {
  bool has_changed = false;
  for (std::uint64_t last = checked;;) {
    const Clock::time_point start = Clock::now();
    const std::uint64_t digest = Look(settings).digest();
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
  if (WTERMSIG(status) == SIGPIPE)
    output::exit_now(output::ExitStatus::failure);  // nobody reads the findings any more
  output::print_error(fmt::format("the check was ended by signal {}", WTERMSIG(status)));
}

}  // namespace

void fork_for_each_change(const Options& options) {
  if (!options.write_baseline.empty())
    throw project::UsageError("--watch cannot be used with --write-baseline");
  // Each look comes before its check, so that what is written during a check starts another.
  for (std::uint64_t checked = Look(options.settings).digest();;
       checked = wait_for_change(options.settings, checked)) {
    const pid_t child = fork();
    if (child == 0) return;
    if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a check");
    wait_for_round(child);
    output::print_status("Watching for changes; Ctrl-C stops.");
  }
}

}  // namespace beamty::cli

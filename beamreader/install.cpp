#include "beamreader/install.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>

#include "beamreader/files.hpp"

namespace beamty::beam {
namespace {

using Paths = std::vector<std::string>;

std::string environment(const char* name, const std::string& fallback = {}) {
  const char* value = std::getenv(name);
  return value != nullptr && *value != '\0' ? value : fallback;
}

/// The entries of `folder` whose names start with `prefix`, the highest version first.
Paths newest_first(const std::string& folder, std::string_view prefix = {}) {
  Paths paths;
  for (const FolderEntry& entry : try_list_folder(folder)) {
    if (entry.name.starts_with(prefix)) paths.push_back(join_path(folder, entry.name));
  }
  std::sort(paths.rbegin(), paths.rend(), version_less);
  return paths;
}

std::string otp_release_of(std::string_view stdlib_version) {
  // The first version of stdlib in each release from OTP 20; from OTP 25 its major number follows OTP's.
  static constexpr std::array<std::string_view, 5> kFirstVersions = {"3.4", "3.5", "3.9", "3.13", "3.15"};
  std::uint8_t major = 0;
  std::from_chars(stdlib_version.data(), stdlib_version.data() + stdlib_version.size(), major);
  if (major == 0) return {};
  if (major >= 4) return std::to_string(major + 21);
  return std::to_string(
      19 + std::count_if(kFirstVersions.begin(), kFirstVersions.end(),
                         [&](std::string_view first) { return !version_less(stdlib_version, first); }));
}

/// A Nix wrapper is a script that names the real program's place in the store.
Paths store_paths_in(const std::string& program) {
  const std::string store = environment("NIX_STORE_DIR", "/nix/store");
  Paths paths;
  if (!program.starts_with(store)) return paths;
  const std::string script = try_read_text(program).value_or("");
  for (std::size_t start = script.find(store); start != std::string::npos;
       start = script.find(store, start + 1)) {
    paths.push_back(script.substr(start, script.find_first_of("/\"': \n", start + store.size() + 1) - start));
  }
  return paths;
}

/// The prefixes of the programs of that name on `PATH`. A version manager's shim leads nowhere and is passed.
Paths prefixes_on_path(std::string_view program) {
  Paths prefixes;
  const std::string search_path = environment("PATH") + ':';
  for (std::size_t start = 0, end = 0; start < search_path.size(); start = end + 1) {
    end = search_path.find(':', start);
    const std::string candidate = join_path(search_path.substr(start, end - start), program);
    if (!exists(candidate)) continue;
    const std::string real = real_path(candidate);
    prefixes.emplace_back(parent_path(parent_path(real)));
    for (std::string& path : store_paths_in(real)) prefixes.push_back(std::move(path));
  }
  return prefixes;
}

/// kerl lists its installs as lines of `NAME PATH`.
Paths kerl_prefixes(const std::string& home) {
  const std::string list =
      try_read_text(environment("KERL_BASE_DIR", home + "/.kerl") + "/otp_installations").value_or("") + '\n';
  Paths prefixes;
  for (std::size_t start = 0, end = 0; start < list.size(); start = end + 1) {
    end = list.find('\n', start);
    if (const std::size_t space = list.find(' ', start); space < end)
      prefixes.push_back(list.substr(space + 1, end - space - 1));
  }
  return prefixes;
}

Paths managed_prefixes(const std::string& tool) {
  const std::string home = environment("HOME");
  const std::string data = environment("XDG_DATA_HOME", home + "/.local/share");
  Paths prefixes;
  const auto add = [&](const Paths& more) { prefixes.insert(prefixes.end(), more.begin(), more.end()); };
  add(newest_first(environment("ASDF_DATA_DIR", home + "/.asdf") + "/installs/" + tool));
  add(newest_first(environment("MISE_DATA_DIR", data + "/mise") + "/installs/" + tool));
  if (tool == "erlang") add(kerl_prefixes(home));
  for (const std::string& brew :
       Paths{environment("HOMEBREW_PREFIX", "/opt/homebrew"), "/home/linuxbrew/.linuxbrew", "/usr/local"}) {
    add(newest_first(brew + "/opt", tool));
  }
  add({home + "/.nix-profile", "/run/current-system/sw", "/nix/var/nix/profiles/default", "/usr/local",
       "/usr"});
  return prefixes;
}

class InstallSearch {
 public:
  InstallSearch(Platform platform, std::string release) : platform_(platform), release_(std::move(release)) {}

  std::string tool() const { return platform_ == Platform::otp ? "erlang" : "elixir"; }
  const std::optional<Install>& best() const { return best_; }

  /// Whether one of the prefixes holds the wanted release, at its top or under `lib`.
  bool settles_in(const Paths& prefixes) {
    return std::any_of(prefixes.begin(), prefixes.end(), [&](const std::string& prefix) {
      return settles_at(prefix) || settles_at(prefix + "/lib/" + tool()) ||
             settles_at(prefix + "/lib64/" + tool());
    });
  }

 private:
  bool settles_at(const std::string& root) {
    // A release is laid out like an install, but lacks the preloaded modules.
    if (platform_ == Platform::otp && !exists(root + "/bin/erl")) return false;
    const std::optional<Install> install = install_at(platform_, root);
    const bool fits = install && (release_.empty() || install->release == release_);
    if (fits || !best_) best_ = install;
    return fits;
  }

  Platform platform_;
  std::string release_;
  std::optional<Install> best_;
};

}  // namespace

std::string elixir_release_of(std::string_view version) {
  return std::string(version.substr(0, version.find('.', version.find('.') + 1)));
}

std::optional<Install> install_at(Platform platform, const std::string& root) {
  if (platform == Platform::otp) {
    const Paths versions = newest_first(join_path(root, "lib"), "stdlib-");
    if (versions.empty()) return std::nullopt;
    return Install{root, otp_release_of(application_in(versions.front() + "/ebin").version)};
  }
  const std::string folder = join_path(root, "lib/elixir/ebin");
  if (!exists(folder)) return std::nullopt;
  std::vector<Skipped> faults;  // they only leave the release unknown
  const std::vector<Application> described =
      group_applications(folder, {{join_path(folder, "elixir.app")}}, faults);
  return Install{root, described.empty() ? "" : elixir_release_of(described.front().version)};
}

std::optional<Install> find_install(Platform platform, const std::string& release, const Paths& hints) {
  InstallSearch search(platform, release);
  if (!search.settles_in(hints) &&
      !search.settles_in(prefixes_on_path(platform == Platform::otp ? "erl" : "elixir"))) {
    search.settles_in(managed_prefixes(search.tool()));
  }
  return search.best();
}

std::vector<Application> applications_of(const Install& install) {
  std::vector<Application> applications;
  for (const std::string& home : newest_first(join_path(install.root, "lib"))) {
    Application application = application_in(home + "/ebin");
    application.role = Role::platform;
    for (const FolderEntry& entry : try_list_folder(application.folder)) {
      if (entry.name.ends_with(".beam"))
        application.modules.push_back(module_in({join_path(application.folder, entry.name)}));
    }
    if (!application.modules.empty()) applications.push_back(std::move(application));
  }
  return applications;
}

}  // namespace beamty::beam

// What a run is asked to look at and to report, from the command line and from `beamty.toml`.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "checker/finding.hpp"

namespace beamty::project {

/// Wrong usage, or a file of settings that cannot be used.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Settings {
  // What is in sight.
  std::vector<std::string> paths;
  std::vector<std::string> libraries;
  std::string otp_root;
  std::string elixir_root;
  std::vector<std::string> signature_files;
  std::string configuration_file;

  // How it is checked.
  std::size_t jobs = 1;
  bool no_cache = false;
  std::string cache_folder;
  bool statistics = false;

  // What is reported.
  std::optional<checker::Level> level;
  bool dependencies = false;
  std::string baseline;
  bool no_dialyzer_ignores = false;
};

/// The position of `name` among `names`. Throws `UsageError` with a suggestion, as do the others.
std::size_t position_among(std::string_view what, std::string_view name,
                           const std::vector<std::string_view>& names);
checker::Level level_named(std::string_view name);
checker::Code code_named(std::string_view name);

std::vector<std::string_view> level_names();

}  // namespace beamty::project

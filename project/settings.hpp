// What a run is asked to look at and to report, from the command line and from `beamty.toml`.
#pragma once

#include <array>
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

inline constexpr std::array kVerdicts{checker::Verdict::fails,       checker::Verdict::may_fail,
                                      checker::Verdict::unreachable, checker::Verdict::disagrees,
                                      checker::Verdict::suspect,     checker::Verdict::unproven};

struct Settings {
  // What is in sight.
  std::vector<std::string> paths;
  std::string build;         // of the project, in place of the one that its files and the environment name
  std::string project_root;  // absolute; of the project that the working folder or `sources` lie in
  /// If there are any, only modules compiled from these files and folders are reported on. Absolute.
  std::vector<std::string> sources;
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
  bool any_release = false;  // an install is trusted although another release built the code

  // What is reported.
  std::optional<checker::Level> level;
  bool risks = false;
  bool dependencies = false;
  bool fail_on_skipped = false;
  std::string baseline;
  bool no_dialyzer_ignores = false;
  std::optional<std::vector<checker::Verdict>> fail_on;
  std::vector<checker::Code> selected_codes;  // empty for all
  std::vector<checker::Code> ignored_codes;

  bool selects(checker::Code code) const;
  /// By default, on all but guesses.
  bool fails_on(checker::Verdict verdict) const;
};

/// The position of `name` among `names`. Throws `UsageError` with a suggestion, as do the others.
std::size_t position_among(std::string_view what, std::string_view name,
                           const std::vector<std::string_view>& names);
checker::Level level_named(std::string_view name);
checker::Verdict verdict_named(std::string_view name);
checker::Code code_named(std::string_view name);

std::vector<std::string_view> level_names();
std::vector<std::string_view> verdict_names();
std::vector<std::string_view> code_names();

}  // namespace beamty::project

// `beamty.toml`.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "checker/finding.hpp"
#include "project/settings.hpp"

namespace beamty::project {

/// An empty field matches anything. Each may be a glob.
struct IgnoreRule {
  std::string application;
  std::string module;
  std::string function;
  std::string file;  // a file, or a folder above it
  std::optional<checker::Code> code;
  std::uint32_t line = 0;  // of the rule itself
};

struct LevelRule {
  std::string name;
  checker::Level level = checker::Level::definite;
  std::uint32_t line = 0;  // of the rule itself
};

struct Configuration {
  std::string path;  // empty if there is no file
  Settings defaults;
  std::vector<LevelRule> application_levels;
  std::vector<LevelRule> module_levels;
  std::vector<IgnoreRule> ignores;

  /// The most specific setting, if any names this module or its application.
  std::optional<checker::Level> level_of(Atom module, std::string_view application) const;
  /// Fills in what the command line left open.
  Settings complete(Settings settings) const;
};

/// Relative paths in the text start at the folder of `path`. Throws `UsageError`.
Configuration parse_configuration(std::string_view text, const std::string& path);

/// The nearest file of that name at or above the first path, or else the working folder, within its project.
std::optional<std::string> find_project_file(const std::vector<std::string>& paths, std::string_view name);

/// The file that `--config` names, or the project's, or an empty configuration. Throws `UsageError`.
Configuration load_configuration(const Settings& settings);

/// A file that the user named, as UTF-8. Throws `UsageError`.
std::string read_settings_file(const std::string& path);

}  // namespace beamty::project

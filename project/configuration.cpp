#include "project/configuration.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "beamreader/files.hpp"
#include "beamreader/term.hpp"
#include "project/globs.hpp"
#include "project/targets.hpp"
#include "project/text.hpp"

#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

namespace beamty::project {
namespace {

constexpr std::ptrdiff_t kMaxDotsInLine = 1000;

class ConfigurationReader {
 public:
  explicit ConfigurationReader(std::string path) : path_(std::move(path)) {}

  Configuration read(const toml::table& table) const {
    require_keys(table,
                 {"level", "fail_on", "select", "paths", "lib", "signatures", "deps", "risks", "baseline",
                  "otp_root", "elixir_root", "applications", "modules", "ignore", "fail_on_skipped"});
    Configuration configuration{path_};
    Settings& defaults = configuration.defaults;
    if (const toml::node* level = table.get("level")) defaults.level = named(*level, level_named);
    if (const toml::node* risks = table.get("risks"))
      defaults.risks = as<bool>(*risks, "true or false").get();
    if (const toml::node* deps = table.get("deps"))
      defaults.dependencies = as<bool>(*deps, "true or false").get();
    if (const toml::node* fails = table.get("fail_on_skipped"))
      defaults.fail_on_skipped = as<bool>(*fails, "true or false").get();
    if (const toml::node* verdicts = table.get("fail_on")) {
      defaults.fail_on.emplace();
      for (const toml::node& verdict : as<toml::array>(*verdicts, R"(a list of verdicts, such as ["fails"])"))
        defaults.fail_on->push_back(named(verdict, verdict_named));
    }
    if (const toml::node* codes = table.get("select")) {
      for (const toml::node& code : as<toml::array>(*codes, R"(a list of codes, such as ["bad-key"])"))
        defaults.selected_codes.push_back(named(code, code_named));
    }
    defaults.paths = paths_at(table, "paths");
    defaults.libraries = paths_at(table, "lib");
    defaults.signature_files = paths_at(table, "signatures");
    defaults.baseline = resolve(text_at(table, "baseline"));
    defaults.otp_root = resolve(text_at(table, "otp_root"));
    defaults.elixir_root = resolve(text_at(table, "elixir_root"));
    configuration.application_levels = levels_at(table, "applications");
    configuration.module_levels = levels_at(table, "modules");
    if (const toml::node* ignores = table.get("ignore")) {
      for (const toml::node& rule : as<toml::array>(*ignores, "[[ignore]] tables")) {
        configuration.ignores.push_back(ignore_rule(as<toml::table>(rule, "an [[ignore]] table")));
      }
    }
    return configuration;
  }

  [[noreturn]] void fail(std::size_t line, std::string_view cause) const {
    throw UsageError(fmt::format("{}:{}: {}", path_, line, cause));
  }

 private:
  template <typename Value>
  const toml::impl::wrap_node<Value>& as(const toml::node& node, std::string_view expected) const {
    const auto* value = node.as<Value>();
    if (value == nullptr) fail(node.source().begin.line, fmt::format("expected {}", expected));
    return *value;
  }

  const std::string& text_of(const toml::node& node) const {
    return as<std::string>(node, "a string in quotes").get();
  }

  std::string text_at(const toml::table& table, std::string_view key) const {
    const toml::node* node = table.get(key);
    return node != nullptr ? text_of(*node) : "";
  }

  template <typename Value>
  Value named(const toml::node& node, Value (*look_up)(std::string_view)) const {
    const std::string& name = text_of(node);
    try {
      return look_up(name);
    } catch (const UsageError& error) {
      fail(node.source().begin.line, error.what());
    }
  }

  void require_keys(const toml::table& table, const std::vector<std::string_view>& known) const {
    for (const auto& [key, value] : table) {
      if (std::find(known.begin(), known.end(), key.str()) != known.end()) continue;
      fail(key.source().begin.line,
           fmt::format("unknown key `{}`{}", key.str(), suggestion(key.str(), known)));
    }
  }

  std::string resolve(const std::string& path) const {
    return path.empty() ? path : beam::join_path(beam::parent_path(path_), path);
  }

  std::vector<std::string> paths_at(const toml::table& table, std::string_view key) const {
    std::vector<std::string> paths;
    if (const toml::node* node = table.get(key)) {
      for (const toml::node& item : as<toml::array>(*node, "a list of paths, such as [\"a\", \"b\"]"))
        paths.push_back(resolve(text_of(item)));
    }
    return paths;
  }

  std::vector<LevelRule> levels_at(const toml::table& table, std::string_view key) const {
    std::vector<LevelRule> rules;
    if (const toml::node* node = table.get(key)) add_levels(as<toml::table>(*node, "a table"), "", rules);
    return rules;
  }

  /// `[modules.Shop.Cart]` is a table within a table, and means the same as `[modules."Shop.Cart"]`.
  void add_levels(const toml::table& table, const std::string& name, std::vector<LevelRule>& rules) const {
    for (const auto& [key, value] : table) {
      if (const toml::table* inner = value.as_table()) {
        add_levels(*inner, fmt::format("{}{}{}", name, name.empty() ? "" : ".", key.str()), rules);
      } else if (name.empty()) {
        fail(key.source().begin.line, fmt::format("expected `\"{}\" = {{ level = \"...\" }}`", key.str()));
      } else if (key.str() == "level") {
        rules.push_back({name, named(value, level_named), table.source().begin.line});
      } else {
        fail(key.source().begin.line, fmt::format("unknown key `{}`; did you mean `level`?", key.str()));
      }
    }
  }

  IgnoreRule ignore_rule(const toml::table& table) const {
    require_keys(table, {"application", "module", "function", "file", "code", "reason"});
    IgnoreRule rule{text_at(table, "application"), text_at(table, "module"), text_at(table, "function"),
                    text_at(table, "file")};
    rule.line = table.source().begin.line;
    if (const toml::node* code = table.get("code")) rule.code = named(*code, code_named);
    if (text_at(table, "reason").empty()) fail(rule.line, "an ignore needs a `reason`");
    if (!rule.code && (rule.application + rule.module + rule.function + rule.file).empty()) {
      fail(rule.line, "an ignore needs an `application`, `module`, `function`, `file` or `code`");
    }
    return rule;
  }

  std::string path_;
};

bool is_project_root(const std::string& folder) {
  return beam::exists(folder + "/.git") || beam::exists(folder + "/_build");
}

}  // namespace

std::optional<checker::Level> Configuration::level_of(Atom module, std::string_view application) const {
  const auto precision = [](const LevelRule& rule) {
    return std::pair(rule.name.find('*') == std::string::npos, rule.name.size());
  };
  const LevelRule* best = nullptr;
  for (const LevelRule& rule : module_levels) {
    if (names_module(rule.name, module) && (best == nullptr || precision(rule) > precision(*best)))
      best = &rule;
  }
  if (best != nullptr) return best->level;
  for (const LevelRule& rule : application_levels) {
    if (names_application(rule.name, application) && (best == nullptr || precision(rule) > precision(*best)))
      best = &rule;
  }
  return best != nullptr ? std::optional(best->level) : std::nullopt;
}

Settings Configuration::complete(Settings settings) const {
  if (!settings.level) settings.level = defaults.level;
  if (!settings.fail_on) settings.fail_on = defaults.fail_on;
  if (settings.selected_codes.empty()) settings.selected_codes = defaults.selected_codes;
  resolve_paths(
      settings, defaults.paths,
      beam::join_path(settings.configuration_file.empty() ? beam::parent_path(path) : "", "_build"));
  settings.fail_on_skipped = settings.fail_on_skipped || defaults.fail_on_skipped;
  for (const auto setting : {&Settings::baseline, &Settings::otp_root, &Settings::elixir_root}) {
    if ((settings.*setting).empty()) settings.*setting = defaults.*setting;
  }
  for (const auto setting : {&Settings::libraries, &Settings::signature_files}) {
    (settings.*setting)
        .insert((settings.*setting).end(), (defaults.*setting).begin(), (defaults.*setting).end());
  }
  settings.risks = settings.risks || defaults.risks;
  settings.dependencies = settings.dependencies || defaults.dependencies;
  return settings;
}

Configuration parse_configuration(std::string_view text, const std::string& path) {
  const ConfigurationReader reader(path);
  // Each dot in a key nests a table, and toml++ walks them by recursion.
  const std::vector<std::string_view> lines = split_lines(text);
  for (std::size_t index = 0; index < lines.size(); ++index) {
    if (std::count(lines[index].begin(), lines[index].end(), '.') > kMaxDotsInLine)
      reader.fail(index + 1, "the line is too long");
  }
  try {
    return reader.read(toml::parse(text));
  } catch (const toml::parse_error& error) {
    reader.fail(error.source().begin.line, error.description());
  }
}

std::optional<std::string> find_project_file(const std::vector<std::string>& paths, std::string_view name) {
  for (const std::string& start : {paths.empty() ? "." : paths.front(), std::string(".")}) {
    for (std::string folder = beam::absolute_path(start); !folder.empty();
         folder = beam::parent_path(folder)) {
      const std::string candidate = beam::join_path(folder, name);
      if (beam::exists(candidate)) return beam::from_working_folder(candidate);
      if (is_project_root(folder)) break;
    }
  }
  return std::nullopt;
}

std::string read_settings_file(const std::string& path) {
  try {
    return beam::read_text(path);
  } catch (const beam::FormatError& error) {
    throw UsageError(fmt::format("{}: {}", path, error.what()));
  }
}

Configuration load_configuration(const Settings& settings) {
  const std::string path = settings.configuration_file.empty()
                               ? find_project_file(settings.paths, "beamty.toml").value_or("")
                               : settings.configuration_file;
  return path.empty() ? Configuration{} : parse_configuration(read_settings_file(path), path);
}

}  // namespace beamty::project

// The command line, as data.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "checker/finding.hpp"
#include "cli/console.hpp"

namespace beamty::cli {

enum class Format : std::uint8_t { text, brief, json, sarif, github };

struct Options {
  std::vector<std::string> operands;
  bool help = false;
  bool version = false;

  // What is in sight.
  std::vector<std::string> libraries;
  std::string otp_root;
  std::string elixir_root;
  std::vector<std::string> signature_files;
  std::string configuration_file;
  std::size_t jobs = 1;
  bool no_cache = false;
  std::string cache_folder;

  // What is reported.
  std::optional<checker::Level> level;
  bool dependencies = false;
  std::string baseline;
  std::string write_baseline;
  bool no_dialyzer_ignores = false;

  // How.
  Format format = Format::text;
  ColorChoice color = ColorChoice::automatic;
  bool statistics = false;
  bool watch = false;

  // Of single commands.
  std::string only;
  bool specs = false;
  bool core = false;
  std::string html;
};

enum class OptionGroup : std::uint8_t { check, types, audit, dump, inputs };

/// Throws `UsageError`.
Options parse_options(const std::vector<std::string>& arguments, std::span<const OptionGroup> groups);
std::string describe_options(std::span<const OptionGroup> groups);

struct OptionSummary {
  std::vector<std::string> flags;  // `-j`, `--jobs`
  std::string value;               // `FILE`; empty for a switch
  std::vector<std::string_view> choices;
  bool is_repeatable = false;
  std::string description;
};
std::vector<OptionSummary> summarize_options(std::span<const OptionGroup> groups);

/// Throw `UsageError` with a suggestion.
checker::Level level_named(std::string_view name);
checker::Code code_named(std::string_view name);

}  // namespace beamty::cli

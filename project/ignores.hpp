// The findings that a project silences: in `beamty.toml`, in `-dialyzer` and `@dialyzer` attributes, and in
// Dialyxir's `.dialyzer_ignore.exs`.
#pragma once

#include "project/configuration.hpp"
#include "project/report.hpp"

namespace beamty::project {

/// Whether a `-dialyzer` option or a kind of Dialyxir warning covers the code.
bool dialyzer_name_covers(std::string_view name, checker::Code code);

struct DialyxirEntry {
  std::string file;
  std::string kind;        // empty for any
  std::uint32_t line = 0;  // 0 for any
};

struct DialyxirIgnores {
  std::vector<DialyxirEntry> entries;
  std::size_t unusable = 0;  // those that rest on the wording of Dialyzer's messages
};

/// Throws `beam::FormatError`.
DialyxirIgnores parse_dialyxir_ignores(std::string_view text);

class Ignores {
 public:
  Ignores(const Settings& settings, const Configuration& configuration);

  /// `module` may be null.
  bool silence(const Diagnostic& diagnostic, const core::Module* module);
  /// Entries that could not be used, and rules that have matched nothing so far.
  std::vector<std::string> notes() const;

 private:
  const Configuration& configuration_;
  bool follows_dialyzer_;
  std::vector<bool> used_;
  std::vector<DialyxirEntry> dialyxir_;
  std::vector<std::string> notes_;
};

}  // namespace beamty::project

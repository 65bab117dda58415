// Dialyxir's ignore file, and the setting in `mix.exs` that names it. Both are read, never run.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "project/plain_regex.hpp"

namespace beamty::project {

/// An empty field matches anything.
struct DialyxirEntry {
  std::string file;
  std::string kind;
  std::uint32_t line = 0;
  /// Of an entry about a function or type that does not exist.
  std::string missing_module;  // its atom
  std::string missing_name;    // `rate/1`
  /// Of a regular expression, for lines of `FILE:LINE:KIND`.
  LineSearch search;
  bool search_has_digits = false;
};

struct DialyxirIgnores {
  std::vector<DialyxirEntry> entries;
  std::vector<std::string> notes;  // one for each entry that is not understood
};

/// A file whose name does not end in `.exs` has a part of one of Dialyzer's warnings on each line.
DialyxirIgnores parse_dialyxir_ignores(std::string_view text, const std::string& path);

struct DialyxirFile {
  std::string path;  // empty if there is none
  std::string note;  // on a setting that cannot be followed
};

/// That of the project which the first path, or else the working folder, lies in.
DialyxirFile find_dialyxir_file(const std::vector<std::string>& paths);

}  // namespace beamty::project

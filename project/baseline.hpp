// The findings that a project has accepted for now.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <tuple>

#include "project/report.hpp"

namespace beamty::project {

class Baseline {
 public:
  explicit Baseline(const std::vector<Diagnostic>& diagnostics);
  /// Throws `UsageError`, naming `path`.
  Baseline(std::string_view text, const std::string& path);

  std::string to_text() const;
  /// Replaces the file in one step. Throws `UsageError`, also rather than overwrite a file of another kind.
  void save(const std::string& path) const;

  /// Drops the known findings, and adds a note for each entry that is left over although it `could_occur`.
  void apply(Report& report, const std::function<bool(Atom module)>& could_occur) const;

 private:
  /// Holds no file or line, so that it survives moved code and another machine.
  struct Key {
    std::string module;
    std::string function;  // with its arity
    std::string code;
    std::string message;

    bool operator<(const Key& other) const {
      return std::tie(module, function, code, message) <
             std::tie(other.module, other.function, other.code, other.message);
    }
  };

  static Key key_of(const checker::Finding& finding);

  std::map<Key, std::size_t> counts_;
};

}  // namespace beamty::project

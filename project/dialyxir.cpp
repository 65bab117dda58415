#include "project/dialyxir.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "beamreader/files.hpp"
#include "beamreader/term.hpp"
#include "project/dialyzer_names.hpp"

namespace beamty::project {
namespace {

/// A finding as Dialyzer might have given it.
class Warning {
 public:
  Warning(const Diagnostic& diagnostic, const Unit& unit, const Workspace& workspace)
      : finding_(diagnostic.finding),
        workspace_(workspace),
        kinds_(dialyxir_kinds_of(finding_)),
        files_{diagnostic.place.project_path} {
    // In an umbrella, a file is named from its own application. That never makes it a dependency's.
    if (unit.application->role != beam::Role::own) return;
    const std::string& path = diagnostic.place.project_path;
    const std::string child = "apps/" + diagnostic.application + '/';
    if (path.starts_with(child)) files_.push_back(path.substr(child.size()));
    if (!is_named(finding_.file)) files_.push_back(finding_.file);
  }

  bool fits(const DialyxirEntry& entry) {
    if (entry.search) return entry.search(descriptions(entry.search_has_digits));
    if ((!entry.file.empty() && !is_named(entry.file)) || (!entry.missing_name.empty() && !misses(entry)))
      return false;
    if (entry.kind.empty() && entry.line == 0) return true;
    return std::any_of(kinds_.begin(), kinds_.end(), [&](std::string_view kind) {
      if (!entry.kind.empty() && entry.kind != kind) return false;
      if (entry.line == 0) return true;
      const std::vector<std::uint32_t> lines = lines_for(kind);
      return std::find(lines.begin(), lines.end(), entry.line) != lines.end();
    });
  }

 private:
  bool is_named(const std::string& file) const {
    return std::find(files_.begin(), files_.end(), file) != files_.end();
  }

  /// All the calls to a missing module are one finding.
  bool misses(const DialyxirEntry& entry) const {
    const std::optional<checker::Cause>& cause = finding_.cause;
    if (!cause) return false;
    const bool is_call = finding_.code == checker::Code::undefined_function;
    return name_of(is_call ? finding_.callee_module : cause->place.module) == entry.missing_module &&
           (cause->kind == checker::Cause::Kind::module || cause->name.ends_with('.' + entry.missing_name) ||
            cause->name.ends_with(':' + entry.missing_name));
  }

  /// Where beamty points at a result, Dialyzer points at the spec or at the function's head.
  std::vector<std::uint32_t> lines_for(std::string_view kind) const {
    std::vector<std::uint32_t> lines{finding_.line};
    const bool is_about_spec = kind.find("contract") != std::string_view::npos || kind == "missing_range";
    const core::Module* module =
        is_about_spec || kind.starts_with("callback_") ? workspace_.load(finding_.module) : nullptr;
    if (module == nullptr) return lines;
    const auto add_own = [&](const auto& declarations) {
      for (const auto& each : declarations) {
        if (each.name == finding_.function && each.arity == finding_.arity) lines.push_back(each.line);
      }
    };
    add_own(module->specs);
    if (!is_about_spec) add_own(module->functions);
    return lines;
  }

  /// The starts of Dialyxir's short descriptions, one to a line.
  const std::string& descriptions(bool with_all_lines) {
    std::string& text = descriptions_.at(with_all_lines ? 1 : 0);
    if (!text.empty()) return text;
    for (const std::string_view kind : kinds_) {
      for (const std::uint32_t line : with_all_lines ? lines_for(kind) : std::vector{finding_.line}) {
        for (const std::string& file : files_)
          text += fmt::format("{0}:{1}:{3} \n{0}:{1}:{2}:{3} \n", file, line, finding_.column, kind);
      }
    }
    return text;
  }

  const checker::Finding& finding_;
  const Workspace& workspace_;
  std::vector<std::string_view> kinds_;
  std::vector<std::string> files_;
  std::array<std::string, 2> descriptions_;
};

}  // namespace

DialyxirIgnores load_dialyxir_ignores(const std::vector<std::string>& paths) {
  const DialyxirFile file = find_dialyxir_file(paths);
  DialyxirIgnores ignores;
  try {
    if (!file.path.empty()) ignores = parse_dialyxir_ignores(beam::read_text(file.path), file.path);
  } catch (const beam::FormatError& error) {
    ignores.notes.push_back(fmt::format("{} is not used: {}", file.path, error.what()));
  }
  if (!file.note.empty()) ignores.notes.push_back(file.note);
  return ignores;
}

bool is_silenced_by(const DialyxirIgnores& ignores, const Diagnostic& diagnostic, const Unit& unit,
                    const Workspace& workspace) {
  if (ignores.entries.empty()) return false;
  Warning warning(diagnostic, unit, workspace);
  return std::any_of(ignores.entries.begin(), ignores.entries.end(),
                     [&](const DialyxirEntry& entry) { return warning.fits(entry); });
}

}  // namespace beamty::project

#include "project/ignores.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "beamreader/files.hpp"
#include "project/dialyxir.hpp"
#include "project/dialyzer_names.hpp"
#include "project/globs.hpp"
#include "project/text.hpp"
#include "project/unmatched.hpp"

namespace beamty::project {
namespace {

/// A plain name may be the end of the path. A glob starts at the project's root, unless it has no folder.
bool names_file(const std::string& pattern, const std::string& path) {
  return ('/' + path).ends_with('/' + pattern) || fits_path(pattern, path) ||
         (pattern.find('/') == std::string::npos && fits_path(pattern, beam::last_component(path)));
}

bool matches(const IgnoreRule& rule, const Diagnostic& diagnostic) {
  const checker::Finding& finding = diagnostic.finding;
  return rule.code.value_or(finding.code) == finding.code &&
         (rule.application.empty() || names_application(rule.application, diagnostic.application)) &&
         (rule.module.empty() || names_module(rule.module, finding.module)) &&
         (rule.function.empty() || names_function_by_glob(rule.function, finding.function, finding.arity)) &&
         (rule.file.empty() || rule.file == finding.file ||
          names_file(rule.file, diagnostic.place.project_path));
}

}  // namespace

Ignores::Ignores(const Settings& settings, const Configuration& configuration, const Workspace& workspace)
    : settings_(settings),
      configuration_(configuration),
      workspace_(workspace),
      used_(configuration.ignores.size()) {
  if (!settings.no_dialyzer_ignores) dialyxir_ = load_dialyxir_ignores(settings.paths);
}

/// Each rule and comment is asked, so that none seems unused for being second.
bool Ignores::silence(const Diagnostic& diagnostic, const Unit* unit, const Source& source,
                      const Source* cause) {
  const checker::Finding& finding = diagnostic.finding;
  // `text` names the line where the offending code starts, and `short` the one that the compiler recorded.
  const std::uint32_t start = diagnostic.range ? diagnostic.range->line : finding.line;
  bool is_silenced = comments_.silence(source, start, finding.code);
  if (start != finding.line && comments_.silence(source, finding.line, finding.code)) is_silenced = true;
  // Findings that disagree with one declaration are shown as one item, on its line.
  if (cause != nullptr && finding.verdict == checker::Verdict::disagrees &&
      comments_.silence(*cause, finding.cause->place.line, finding.code))
    is_silenced = true;
  if (!is_silenced) comments_.note_unsilenced(source, start, finding.code);
  for (std::size_t index = 0; index < used_.size(); ++index) {
    if (matches(configuration_.ignores[index], diagnostic)) used_[index] = is_silenced = true;
  }
  if (!used_.empty()) files_with_findings_.insert(diagnostic.place.project_path);
  if (is_silenced || unit == nullptr || settings_.no_dialyzer_ignores) return is_silenced;
  return is_silenced_by_attribute(finding, *unit->module) ||
         is_silenced_by(dialyxir_, diagnostic, *unit, workspace_);
}

std::vector<std::string> Ignores::notes(SourceFinder& sources) {
  std::vector<std::string> all = dialyxir_.notes;
  const bool is_partial = is_partial_run(workspace_);
  const std::vector<std::string_view> files(files_with_findings_.begin(), files_with_findings_.end());
  for (std::size_t index = 0; index < used_.size() && !is_partial; ++index) {
    if (used_[index]) continue;
    const IgnoreRule& rule = configuration_.ignores[index];
    std::string advice = advice_on(rule, workspace_);
    const bool is_file_missing =
        !rule.file.empty() &&
        !beam::exists(beam::join_path(beam::parent_path(configuration_.path), rule.file)) &&
        std::none_of(files_with_findings_.begin(), files_with_findings_.end(),
                     [&](const std::string& path) { return names_file(rule.file, path); });
    if (advice.empty() && is_file_missing) advice = did_you_mean(rule.file, files);
    all.push_back(
        fmt::format("{}:{}: this ignore matches no finding{}", configuration_.path, rule.line, advice));
  }
  for (std::string& note : comments_.notes(workspace_, sources, settings_.jobs, is_partial))
    all.push_back(std::move(note));
  return all;
}

}  // namespace beamty::project

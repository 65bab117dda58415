// The formats with one line for each finding, and the line that sums them up.
#include <fmt/core.h>

#include <algorithm>

#include "output/phrases.hpp"
#include "output/render.hpp"
#include "project/text.hpp"

namespace beamty::output {
namespace {

using project::counted;
using project::Diagnostic;
using project::inert;
using project::Report;

/// A workflow command ends at a line end, and its properties at `,` and `:`.
std::string github_escaped(std::string_view text, std::string_view special) {
  std::string result;
  for (const char letter : text) {
    result += special.find(letter) == std::string_view::npos
                  ? std::string(1, letter)
                  : fmt::format("%{:02X}", static_cast<int>(letter));
  }
  return result;
}

/// GitHub takes columns only for an annotation on one line.
std::string github_position(const Diagnostic& diagnostic) {
  if (const std::optional<project::Range>& range = diagnostic.range) {
    if (range->line != range->end_line)
      return fmt::format(",line={},endLine={}", range->line, range->end_line);
    return fmt::format(",line={},col={},endLine={},endColumn={}", range->line, range->column, range->end_line,
                       range->end_column);
  }
  const checker::Finding& finding = diagnostic.finding;
  if (finding.line == 0) return {};
  return fmt::format(",line={}", finding.line) +
         (finding.column != 0 ? fmt::format(",col={}", finding.column) : "");
}

}  // namespace

std::string render_short(const Report& report) {
  std::string text;
  for (const Diagnostic& diagnostic : report.diagnostics) {
    const checker::Finding& finding = diagnostic.finding;
    const std::string cause = describe_cause_and_refutation(diagnostic, &project::SourceLine::path);
    text +=
        fmt::format("{}: {}[{}]: {}: {}{}{}{}\n", location_of(diagnostic), severity_of(diagnostic.is_error),
                    code_of(finding), name_of(finding.verdict), inert(finding.message),
                    cause.empty() ? "" : "; cause: ", cause, owner_suffix(finding));
  }
  return text;
}

std::string render_github(const Report& report) {
  std::string text;
  for (const Diagnostic& diagnostic : report.diagnostics) {
    const checker::Finding& finding = diagnostic.finding;
    text += fmt::format("::{} file={}", severity_of(diagnostic.is_error),
                        github_escaped(inert(diagnostic.place.repository_path), "%,:"));
    text += github_position(diagnostic);
    text += fmt::format(",title={}::{}\n", name_of(finding.code),
                        github_escaped(full_message(diagnostic), "%\n"));
  }
  return text;
}

std::string summary_of(const Report& report) {
  const std::size_t findings = report.diagnostics.size();
  std::string text = fmt::format("Checked {} and {}: {}", counted(report.modules, "module"),
                                 counted(report.functions, "function"),
                                 findings == 0 ? "no findings" : counted(findings, "finding"));
  const auto is_damaged = [](const beam::Skipped& item) { return item.damaged; };
  if (findings == 0 && std::any_of(report.skipped.begin(), report.skipped.end(), is_damaged))
    text = text.substr(0, text.find(':')) + ": the check is incomplete";
  if (report.modules == 0)
    text = "Nothing could be type-checked" + (findings == 0 ? "" : ": " + counted(findings, "finding"));
  if (findings != 0) text += fmt::format(" ({})", describe_counts(report.count_by_verdict()));
  if (report.in_baseline != 0) text += fmt::format(", {} in the baseline", report.in_baseline);
  if (report.hidden_risks != 0)
    text += fmt::format(", {} (see --risks)", counted(report.hidden_risks, "risk"));
  if (report.ignored != 0) text += fmt::format(", {} ignored", report.ignored);
  if (!report.unchecked.empty())
    text += fmt::format(", {} not fully checked", counted(report.unchecked.size(), "function"));
  if (!report.approximated.empty())
    text += fmt::format(", {} approximated", counted(report.count_approximated_functions(), "function"));
  if (!report.skipped.empty()) text += fmt::format(", {} skipped", counted(report.skipped.size(), "input"));
  return text + '.';
}

}  // namespace beamty::output

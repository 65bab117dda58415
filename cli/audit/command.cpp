#include <fmt/core.h>

#include "beamreader/files.hpp"
#include "cli/audit/audit.hpp"
#include "cli/commands.hpp"
#include "cli/output_file.hpp"
#include "cli/render.hpp"
#include "cli/session.hpp"

namespace beamty::cli {
namespace {

void require_replaceable(const std::string& path) {
  const std::optional<beam::FileStatus> status = beam::status_of(path);
  if (!status) return;
  const std::optional<std::string> text = beam::try_read_text(path);
  if (text && (text->empty() || text->starts_with(kAuditPageStart))) return;
  if (!status->is_folder && (path.ends_with(".html") || path.ends_with(".htm"))) return;
  throw UsageError(
      fmt::format("{}: this is not an HTML page, so it is left as it is; choose another name", path));
}

}  // namespace

void run_audit(const Options& options) {
  // Figures compare only if every module is held to one level, whatever the project asks of itself.
  const checker::Level level = options.level.value_or(checker::Level::gradual);
  Configuration configuration = load_configuration(options);
  configuration.application_levels.clear();
  configuration.module_levels.clear();
  Options completed = configuration.complete(options);
  completed.level = level;
  completed.dependencies = true;
  if (!options.html.empty()) require_replaceable(options.html);

  Session session(completed, configuration);
  const Report report = make_report(session);
  const bool is_damaged = session.print_input_problems();
  const Audit audit = make_audit(report, session.workspace(), level);
  print(options.format == Format::json ? render_audit_json(audit) : render_audit_text(audit));
  for (const std::string& note : report.notes) print_note(note);
  if (!options.html.empty()) {
    write_atomically(options.html, render_audit_html(audit));
    print_note(fmt::format("wrote {}", options.html));
  }
  print_status(summary_of(report));

  if (is_damaged || (report.modules == 0 && report.diagnostics.empty())) exit_now(ExitStatus::failure);
  // What only a higher level shows is a measure of the code, unless that level was asked for.
  const bool fails = options.level ? !report.diagnostics.empty() : audit.total.by_level.front() > 0;
  exit_now(fails ? ExitStatus::findings : ExitStatus::clean);
}

}  // namespace beamty::cli

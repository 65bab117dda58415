#include <fmt/core.h>

#include "cli/baseline.hpp"
#include "cli/commands.hpp"
#include "cli/render.hpp"
#include "cli/session.hpp"
#include "cli/text.hpp"
#include "cli/watch.hpp"

namespace beamty::cli {
namespace {

std::string render(const Report& report, const Options& options) {
  switch (options.format) {
    case Format::brief: return render_short(report);
    case Format::json: return render_json(report);
    case Format::sarif: return render_sarif(report);
    case Format::github: return render_github(report);
    case Format::text: break;
  }
  return render_text(report, uses_color(options.color, stdout));
}

std::optional<Baseline> load_baseline(const Options& options) {
  if (options.baseline.empty() || !options.write_baseline.empty()) return std::nullopt;
  return Baseline(read_settings_file(options.baseline), options.baseline);
}

/// An entry for a module that is in sight but was not checked in this run says nothing either way.
bool could_have_findings(const Workspace& workspace, Atom module) {
  const Unit* unit = workspace.unit_of(module);
  return unit == nullptr || (unit->reported && unit->module && unit->module->missing_debug_info.empty());
}

void write_baseline(const std::string& path, Report& report, bool is_complete) {
  if (!is_complete) {
    print_error(fmt::format("{} was not written, since not all inputs could be checked", path));
    return;
  }
  Baseline(report.diagnostics).save(path);
  report.in_baseline = report.diagnostics.size();
  report.diagnostics.clear();
  report.notes.push_back(fmt::format("wrote {} to {}", counted(report.in_baseline, "finding"), path));
}

void print_statistics(Session& session, double checking, double printing) {
  const auto line = [](double seconds, std::string_view what) {
    print_status(fmt::format("{:>10.1f} ms  {}", seconds * 1000, what));
  };
  print_status(fmt::format("Phases, on {}:", counted(session.options().jobs, "thread")));
  line(session.workspace().seconds_finding(), "finding modules");
  line(session.workspace().seconds_reading(), "reading and lowering");
  line(checking, "checking, with the libraries that it reads");
  line(printing, "printing");
  print_status(fmt::format("Cache: {} of {} reused.", session.reused_reports(),
                           counted(session.workspace().reported().size(), "module report")));
  print_status("Slowest functions, each with the callees that it was first to need:");
  for (const FunctionTime& time : session.slowest_functions()) line(time.seconds, time.function);
}

/// One whole run over the session's modules.
ExitStatus check(Session& session) {
  const Options& options = session.options();
  const std::optional<Baseline> baseline = load_baseline(options);
  const Clock::time_point start = Clock::now();
  Report report = make_report(session);
  const double checking = seconds_since(start);

  const bool is_damaged = session.print_input_problems();
  if (baseline)
    baseline->apply(report, [&](Atom module) { return could_have_findings(session.workspace(), module); });
  const bool is_empty = report.modules == 0 && report.diagnostics.empty() && report.in_baseline == 0;
  if (!options.write_baseline.empty())
    write_baseline(options.write_baseline, report, !is_damaged && !is_empty);
  print(render(report, options));
  for (const auto& [module, function] : report.unchecked) {
    print_warning(fmt::format("{} was not fully checked: {}",
                              function_label(module, function.name, function.arity), function.reason));
  }
  for (const std::string& note : report.notes) print_note(note);
  if (options.statistics) print_statistics(session, checking, seconds_since(start) - checking);
  print_status(summary_of(report));

  if (is_damaged || is_empty) return ExitStatus::failure;
  return report.diagnostics.empty() ? ExitStatus::clean : ExitStatus::findings;
}

}  // namespace

void run_check(const Options& options) {
  if (options.watch) fork_for_each_change(options);
  const Configuration configuration = load_configuration(options);
  const Options completed = configuration.complete(options);
  const std::unique_ptr<cache::Cache> cache = cache::Cache::open(completed);
  Session session(completed, configuration, {}, cache.get());
  exit_now(check(session));
}

}  // namespace beamty::cli

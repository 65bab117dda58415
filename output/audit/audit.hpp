// A report, regrouped by application for a reader who does not know the code.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "project/report.hpp"

namespace beamty::project {
class Workspace;
}

namespace beamty::output {

/// Indexed by `checker::Level`. A finding counts only at the lowest level that shows it.
using LevelCounts = std::array<std::size_t, 3>;

/// A call into another application that cannot work with the version in sight.
struct BrokenCall {
  const project::Diagnostic* diagnostic = nullptr;
  std::string application;  // of the callee; empty if its module is nowhere in sight
  std::string version;

  bool is_missing() const { return diagnostic->finding.code == checker::Code::undefined_function; }
};

struct Tally {
  project::Coverage coverage;
  project::VerdictCounts by_verdict{};
  LevelCounts by_level{};
  std::map<checker::Code, LevelCounts> by_code;
};

struct ApplicationAudit {
  std::string name;  // empty for modules that belong to none
  std::string version;
  beam::Role role = beam::Role::own;
  Tally tally;
  std::vector<BrokenCall> broken_calls;
  std::vector<const beam::Skipped*> skipped;
  std::vector<const project::Unchecked*> unchecked;
};

struct Audit {
  const project::Report& report;
  std::string subject;  // the project's name
  checker::Level level = checker::Level::gradual;
  /// The project's own first, then by name.
  std::vector<ApplicationAudit> applications;
  Tally total;
  /// Inputs that belong to none of the applications.
  std::vector<const beam::Skipped*> skipped;
  std::vector<std::string> notes;

  /// Those that were checked, from `definite` up.
  std::vector<checker::Level> levels() const;
};

Audit make_audit(const project::Report& report, const project::Workspace& workspace, checker::Level level);

std::string_view name_of(beam::Role role);
std::string render_audit_text(const Audit& audit);
std::string render_audit_json(const Audit& audit);
std::string render_audit_html(const Audit& audit);

/// Every page starts with this, so that one can be told from a file that must not be replaced.
inline constexpr std::string_view kAuditPageStart = "<!DOCTYPE html>\n<!-- beamty audit -->\n";

}  // namespace beamty::output

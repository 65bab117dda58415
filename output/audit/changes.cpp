#include "output/audit/changes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "output/audit/machine_paths.hpp"
#include "project/baseline.hpp"
#include "project/configuration.hpp"
#include "project/json.hpp"
#include "project/text.hpp"
#include "project/workspace.hpp"

namespace beamty::output {
namespace {

using checker::Level;
using project::Json;

std::string text_in(const Json& object, const char* key) {
  const auto value = object.find(key);
  return value == object.end() || value->is_null() ? "" : value->get<std::string>();
}

std::uint32_t number_in(const Json& object, const char* key) {
  return object.at(key).is_null() ? 0 : object.at(key).get<std::uint32_t>();
}

Atom atom_in(const Json& object, const char* key) {
  return object.at(key).is_null() ? Atom{} : intern(text_in(object, key));
}

Level level_in(const Json& object) {
  return checker::parse_level(object.at("level").get<std::string>()).value_or(Level::risk);
}

const Json::array_t& list_in(const Json& object, const char* key) {
  return object.at(key).get_ref<const Json::array_t&>();
}

EarlierFinding read_finding(const Json& stored, const std::set<std::string>& dependencies) {
  return {text_in(stored, "identity"),
          atom_in(stored, "module"),
          atom_in(stored, "function"),
          number_in(stored, "arity"),
          text_in(stored, "code"),
          text_in(stored, "verdict"),
          level_in(stored),
          text_in(stored, "message"),
          text_in(stored, "application"),
          dependencies.contains(text_in(stored, "application")),
          text_in(stored, "file"),
          number_in(stored, "line")};
}

/// In the first round a finding is known by its code, wherever that has moved. In the second it is known by
/// its message, for code that was edited and is as wrong as before. The third is for a reworded message in an
/// audit that has no identities.
constexpr int kRounds = 3;

std::string key_of(const EarlierFinding& finding, int round) {
  const std::string own = round == 0   ? finding.identity
                          : round == 1 ? finding.message
                                       : std::to_string(finding.line);
  return fmt::format("{} {} {} {} {} {}", hash_of(finding.module), round == 0 ? 0 : hash_of(finding.function),
                     round == 0 ? 0 : finding.arity, finding.code, name_of(finding.level), own);
}

EarlierFinding as_stored(const checker::Finding& finding) {
  return {.identity = project::identity_of(finding),
          .module = finding.module,
          .function = finding.function,
          .arity = finding.arity,
          .code = std::string(name_of(finding.code)),
          .level = finding.level,
          .message = finding.message,
          .line = finding.line};
}

/// Takes the findings that are still there out of `earlier`, and returns which of the report's are not.
std::vector<bool> take_matches(std::vector<EarlierFinding>& earlier, const project::Report& report) {
  std::vector<bool> is_new(report.diagnostics.size(), true);
  std::vector<bool> is_taken(earlier.size());
  for (int round = 0; round < kRounds; ++round) {
    std::multimap<std::string, std::size_t> left;
    for (std::size_t index = 0; index < earlier.size(); ++index) {
      if (!is_taken[index] && (round < 2 || earlier[index].identity.empty()))
        left.emplace(key_of(earlier[index], round), index);
    }
    for (std::size_t index = 0; index < is_new.size(); ++index) {
      if (!is_new[index]) continue;
      const std::string key = key_of(as_stored(report.diagnostics[index].finding), round);
      const auto match = left.lower_bound(key);
      if (match == left.end() || match->first != key) continue;
      is_new[index] = false;
      is_taken[match->second] = true;
      left.erase(match);
    }
  }
  std::vector<EarlierFinding> gone;
  for (std::size_t index = 0; index < earlier.size(); ++index) {
    if (!is_taken[index]) gone.push_back(std::move(earlier[index]));
  }
  earlier = std::move(gone);
  return is_new;
}

}  // namespace

EarlierAudit read_earlier_audit(const std::string& path) try {
  const Json root = project::parse_json(project::read_settings_file(path));
  std::set<std::string> dependencies;
  for (const Json& application : list_in(root, "applications")) {
    if (application.at("role") == "dependency") dependencies.insert(text_in(application, "name"));
  }
  const Json audited = root.value("audited", Json::object());
  EarlierAudit audit{text_in(root, "project"),   text_in(audited, "date"),
                     text_in(audited, "commit"), level_in(root),
                     root.contains("risks"),     number_in(root.at("summary"), "ignored")};
  for (const Json& stored : list_in(root, "diagnostics"))
    audit.findings.push_back(read_finding(stored, dependencies));
  if (!audit.has_risks) return audit;
  for (const Json& stored : list_in(root, "risks"))
    audit.findings.push_back(read_finding(stored, dependencies));
  return audit;
} catch (const Json::exception& error) {
  const std::string_view cause = error.what();
  throw project::UsageError(fmt::format("{}: this is not the output of `beamty audit --format json` ({})",
                                        path, cause.substr(cause.find(' ') + 1)));
}

Changes compare(EarlierAudit earlier, const project::Report& report, const project::Workspace& workspace,
                Level level) {
  Changes changes{std::move(earlier)};
  std::vector<EarlierFinding>& gone = changes.earlier.findings;
  changes.is_new = take_matches(gone, report);
  for (std::size_t index = 0; index < changes.is_new.size(); ++index) {
    const Level shown_at = report.diagnostics[index].finding.level;
    const bool was_sought =
        shown_at == Level::risk ? changes.earlier.has_risks : shown_at <= changes.earlier.level;
    if (was_sought || !changes.is_new[index]) continue;
    changes.is_new[index] = false;
    ++changes.not_compared;
  }
  std::set<std::tuple<Atom, Atom, std::uint32_t>> unchecked;
  for (const auto& [module, function] : report.unchecked)
    unchecked.emplace(module, function.name, function.arity);
  const bool is_incomplete = std::any_of(report.skipped.begin(), report.skipped.end(),
                                         [](const beam::Skipped& item) { return item.damaged; });
  // The findings of a module that was deleted went with it.
  changes.not_compared += std::erase_if(gone, [&](const EarlierFinding& finding) {
    const bool is_passed_over = !report.coverage.contains(finding.module) &&
                                (is_incomplete || workspace.unit_of(finding.module) != nullptr);
    return is_passed_over || (finding.level != Level::risk && finding.level > level) ||
           unchecked.contains({finding.module, finding.function, finding.arity});
  });
  const MachinePaths paths(workspace);
  for (EarlierFinding& finding : gone) finding.file = paths.shorten(finding.file);
  return changes;
}

}  // namespace beamty::output

#include "project/left_out.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "beamreader/files.hpp"
#include "project/text.hpp"

namespace beamty::project {
namespace {

/// Of `.beam` files, about a hundred modules. A second check of a larger build would double its time for the
/// sake of a note, so that gets a sample.
constexpr std::uint64_t kMostBytesCheckedAgain = std::uint64_t{2} << 20U;
constexpr std::uint64_t kSampleBytes = std::uint64_t{512} << 10U;

auto identity_of(const checker::Finding& finding) {
  return std::tuple(finding.module, finding.function, finding.arity, finding.line, finding.column,
                    finding.code);
}

/// Own code goes first. A module that is too large is passed over for smaller ones.
std::unordered_set<Atom> modules_to_check_again(std::vector<const Unit*> units) {
  std::stable_partition(units.begin(), units.end(),
                        [](const Unit* unit) { return unit->application->role == beam::Role::own; });
  std::unordered_set<Atom> modules;
  std::uint64_t left = 0;
  for (const Unit* unit : units) left += size_of(unit->file->file);
  if (left > kMostBytesCheckedAgain) left = kSampleBytes;
  for (const Unit* unit : units) {
    const std::uint64_t size = size_of(unit->file->file);
    if (size > left) continue;
    left -= size;
    modules.insert(unit->file->name);
  }
  return modules;
}

}  // namespace

std::string describe_left_out(Session& session, std::span<const checker::ModuleReport> reports) {
  const std::vector<const Unit*>& units = session.workspace().reported();
  const std::unordered_set<Atom> modules = modules_to_check_again(units);
  Settings settings = session.settings();
  settings.any_release = true;
  settings.statistics = false;
  const std::unique_ptr<cache::Cache> cache = cache::Cache::open(settings);
  Session trusting(
      settings, session.configuration(), [&](Atom module) { return modules.contains(module); }, cache.get());

  std::set<decltype(identity_of({}))> shown;
  for (const checker::ModuleReport& report : reports) {
    for (const checker::Finding& finding : report.findings) shown.insert(identity_of(finding));
  }
  std::size_t count = 0;
  for (const checker::ModuleReport& report : trusting.check_reported()) {
    count +=
        std::count_if(report.findings.begin(), report.findings.end(),
                      [&](const checker::Finding& finding) { return !shown.contains(identity_of(finding)); });
  }
  std::string text =
      fmt::format("{} that may rest on the difference {} left out",
                  count == 0 ? "no finding" : counted(count, "finding"), count > 1 ? "were" : "was");
  const bool is_sample = modules.size() < units.size();
  if (is_sample) text += fmt::format(" in a sample of {} of the {} modules", modules.size(), units.size());
  return count > 0 || is_sample ? text + " (--any-release shows all)" : text;
}

}  // namespace beamty::project

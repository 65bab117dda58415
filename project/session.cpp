#include "project/session.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "beamreader/files.hpp"
#include "project/left_out.hpp"
#include "project/parallel.hpp"
#include "project/progress.hpp"
#include "project/text.hpp"
#include "project/word_search.hpp"

namespace beamty::project {
namespace {

constexpr std::size_t kSlowestShown = 10;
/// In nodes. Below this, sharing a module between threads costs more than it saves.
constexpr std::size_t kSmallestShare = 2000;

std::vector<checker::SignatureFile> read_signature_files(const std::vector<std::string>& paths) {
  std::vector<checker::SignatureFile> files;
  std::unordered_set<std::string> seen;
  for (const std::string& path : paths) {
    if (seen.insert(beam::absolute_path(path)).second) files.push_back({path, read_settings_file(path)});
  }
  return files;
}

std::size_t weight_of(const core::Module& module) {
  return std::accumulate(
      module.functions.begin(), module.functions.end(), std::size_t{0},
      [](std::size_t sum, const core::Function& function) { return sum + function.nodes.size(); });
}

}  // namespace

Session::Session(Settings settings, Configuration configuration, std::function<bool(Atom)> selection,
                 cache::Cache* cache)
    : settings_(std::move(settings)),
      configuration_(std::move(configuration)),
      signature_files_(read_signature_files(settings_.signature_files)),
      cache_(cache),
      workspace_(settings_, {settings_.paths, std::move(selection), cache}),
      checker_(workspace_, {[this](Atom module) { return level_of(module); }, signature_files_, share_tasks,
                            cache != nullptr ? &cache->reads() : nullptr}) {}

checker::Level Session::level_of(Atom module) const {
  const Unit* unit = workspace_.unit_of(module);
  const std::string_view application = unit != nullptr ? unit->application->name : std::string_view{};
  return configuration_.level_of(module, application)
      .value_or(settings_.level.value_or(checker::Level::definite));
}

void Session::prepare(const core::Module& module, std::size_t index) {
  const Clock::time_point start = Clock::now();
  try {
    checker_.prepare(module, index);
  } catch (const std::exception&) {
    return;  // `check` meets the same fault, and reports it
  }
  if (!settings_.statistics) return;
  const double seconds = seconds_since(start);
  const std::lock_guard guard(slowest_lock_);
  const auto place = std::find_if(slowest_.begin(), slowest_.end(),
                                  [&](const FunctionTime& time) { return time.seconds < seconds; });
  if (place == slowest_.end() && slowest_.size() == kSlowestShown) return;
  const core::Function& function = module.functions[index];
  slowest_.insert(place, {seconds, function_label(module.name, function.name, function.arity)});
  slowest_.resize(std::min(slowest_.size(), kSlowestShown));
}

checker::ModuleReport Session::check(const core::Module& module) {
  try {
    return checker_.check(module);
  } catch (const std::exception& error) {
    checker::ModuleReport report{.functions = static_cast<std::uint32_t>(module.functions.size())};
    for (const core::Function& function : module.functions) {
      report.unchecked.push_back(
          {function.name, function.arity, fmt::format("internal error: {}", error.what())});
    }
    return report;
  }
}

std::vector<checker::ModuleReport> Session::check(const std::vector<const Unit*>& units) {
  // The biggest modules go first, so that the last tasks are short.
  std::vector<std::pair<std::size_t, std::size_t>> by_weight;
  by_weight.reserve(units.size());
  for (const Unit* unit : units) by_weight.emplace_back(weight_of(*unit->module), by_weight.size());
  std::sort(by_weight.rbegin(), by_weight.rend());
  std::vector<checker::ModuleReport> reports(units.size());
  Progress progress("checking", units.size());
  run_tasks(units.size(), settings_.jobs, [&](std::size_t task) {
    const auto [weight, unit] = by_weight[task];
    const core::Module& module = *units[unit]->module;
    if (weight >= kSmallestShare || settings_.statistics)
      share_tasks(module.functions.size(), [&](std::size_t index) { prepare(module, index); });
    reports[unit] = check(module);
    progress.advance();
  });
  return reports;
}

std::vector<checker::ModuleReport> Session::check_through_cache() {
  const std::vector<const Unit*>& units = workspace_.reported();
  std::vector<std::optional<checker::ModuleReport>> known = cache_->reusable_reports(*this);
  std::vector<const Unit*> stale;
  std::vector<Atom> names;
  for (std::size_t index = 0; index < units.size(); ++index) {
    if (!known[index]) names.push_back(stale.emplace_back(units[index])->module->name);
  }
  reused_reports_ = units.size() - stale.size();
  run_tasks(names.size(), settings_.jobs, [&](std::size_t index) { workspace_.load(names[index]); });
  std::vector<checker::ModuleReport> fresh = check(stale);
  std::vector<checker::ModuleReport> reports;
  reports.reserve(units.size());
  auto next = fresh.begin();
  for (std::optional<checker::ModuleReport>& report : known)
    reports.push_back(std::move(report ? *report : *next++));
  cache_->keep(*this, reports);
  return reports;
}

std::vector<checker::ModuleReport> Session::check_reported() {
  std::vector<checker::ModuleReport> reports =
      cache_ != nullptr ? check_through_cache() : check(workspace_.reported());
  // Any change to any file can alter what this decides, so the cache keeps the reports as they were before.
  checker::Checker::settle_misspellings(
      reports,
      word_search_in(workspace_, settings_.jobs, cache_ != nullptr ? &cache_->searched_files() : nullptr));
  if (cache_ != nullptr) cache_->save(workspace_);
  if (workspace_.has_other_release()) workspace_.tell_left_out(describe_left_out(*this, reports));
  return reports;
}

}  // namespace beamty::project

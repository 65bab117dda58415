// One look at a project: its settings, its modules and a checker over them. Nothing in it is global, so a
// second look is a second session.
#pragma once

#include "checker/checker.hpp"
#include "project/cache/cache.hpp"
#include "project/configuration.hpp"
#include "project/workspace.hpp"

namespace beamty::project {

struct FunctionTime {
  double seconds = 0;
  std::string function;
};

class Session {
 public:
  /// `settings` has been completed from `configuration`. Throws `UsageError`.
  /// With a cache, the modules whose reports are reused are mere sketches.
  Session(Settings settings, Configuration configuration, std::function<bool(Atom)> selection = {},
          cache::Cache* cache = nullptr);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  const Settings& settings() const { return settings_; }
  const Configuration& configuration() const { return configuration_; }
  Workspace& workspace() { return workspace_; }
  checker::Checker& checker() { return checker_; }
  const std::vector<checker::SignatureFile>& signature_files() const { return signature_files_; }
  checker::Level level_of(Atom module) const;

  /// The report on each of `units`, in their order, made on all threads.
  std::vector<checker::ModuleReport> check(const std::vector<const Unit*>& units);
  /// The same for all of `Workspace::reported`, through the cache if there is one, and without the
  /// misspellings that other modules disprove.
  std::vector<checker::ModuleReport> check_reported();
  std::size_t reused_reports() const { return reused_reports_; }
  /// With `--stats`, of the functions checked so far, the slowest first.
  const std::vector<FunctionTime>& slowest_functions() const { return slowest_; }

 private:
  void prepare(const core::Module& module, std::size_t index);
  checker::ModuleReport check(const core::Module& module);
  std::vector<checker::ModuleReport> check_through_cache();

  Settings settings_;
  Configuration configuration_;
  std::vector<checker::SignatureFile> signature_files_;
  cache::Cache* cache_;
  std::size_t reused_reports_ = 0;
  Workspace workspace_;
  checker::Checker checker_;
  std::mutex slowest_lock_;
  std::vector<FunctionTime> slowest_;
};

}  // namespace beamty::project

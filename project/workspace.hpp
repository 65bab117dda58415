// Every module in sight: those to report on, read up front, and libraries, read when first needed.
#pragma once

#include <array>
#include <atomic>
#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "beamreader/install.hpp"
#include "beamreader/layout.hpp"
#include "checker/checker.hpp"
#include "project/cache/fingerprint.hpp"
#include "project/settings.hpp"

namespace beamty::project {

/// One module file, and what reading it gave.
struct Unit {
  const beam::Application* application = nullptr;
  const beam::ModuleFile* file = nullptr;
  std::optional<beam::Platform> install;  // if it comes from an install rather than from a path given
  bool reported = false;

  std::once_flag opened;
  std::once_flag loaded;
  /// With a cache this may be a mere sketch, without code or types, until it is loaded.
  std::optional<core::Module> module;
  std::string damage;  // why there is no module, once that is known
  int otp_release = 0;
  int elixir_checker_version = 0;
  std::vector<Atom> called_modules;        // if it is reported on
  std::atomic<bool> is_asked_for = false;  // by the checker

  // With a cache.
  cache::Fingerprint fingerprint;
  bool is_sketch = false;
  bool has_changed = false;  // between its being opened and loaded
};

/// What an earlier run learnt of files.
class KnownFiles {
 public:
  virtual ~KnownFiles() = default;
  /// Stamps the unit, and gives it a sketch if its content is known. Called from all threads.
  virtual bool restore(Unit& unit) const = 0;
};

struct WorkspaceRequest {
  std::vector<std::string> paths;
  /// If set, the modules to report on, wherever they are, in place of the project's own.
  std::function<bool(Atom)> selection;
  const KnownFiles* known_files = nullptr;
};

class Workspace : public checker::ModuleSource {
 public:
  /// Finds the modules and reads those to report on. Throws `UsageError`.
  Workspace(const Settings& settings, WorkspaceRequest request);

  const core::Module* find(Atom module) override;
  checker::Standing standing_of(Atom module) override;
  std::vector<Atom> modules_named(std::string_view prefix) override;
  std::vector<Atom> possible_callers(Atom module) override;
  bool is_other_release(Atom module, Atom user) override;
  bool is_surely_absent(Atom module, Atom user) override;

  /// Sorted by name. Each has its module, though maybe without debug info.
  const std::vector<const Unit*>& reported() const { return reported_; }
  const std::deque<beam::Application>& applications() const { return applications_; }
  /// The file that stands for the name, or null. It may not have been read.
  const Unit* unit_of(Atom module) const;
  const std::deque<Unit>& units() const { return units_; }
  /// In no order.
  std::vector<Atom> module_names() const;

  /// `unit_of`, with at least a sketch of its module, or else its damage.
  const Unit* sketch_of(Atom module) const;
  /// `find`, for others than the checker.
  const core::Module* load(Atom module) const;
  /// Moves over each module whose file is as it was, to spare reading it again. Both have a cache, nothing
  /// has been asked of this one yet, and nothing may be asked of `earlier` or its checker again.
  void take_modules_from(Workspace& earlier);
  /// The modules that those reported on call by name, with sketches. Unlike those that the checker asks
  /// for, they are the same with and without a cache.
  std::unordered_set<const Unit*> open_called_modules() const;

  /// Between them, these two cover all that `standing_of`, `is_other_release` and `is_surely_absent` go by,
  /// except whether the module in question is in sight.
  std::uint64_t digest_of_surroundings() const;
  std::uint64_t digest_of_standing(const Unit& unit) const;

  /// These two are complete once no thread calls `find` any more.
  std::vector<beam::Skipped> skipped() const;
  std::vector<std::string> notes() const;

  /// Whether some module is checked against an install of another release than the one that built it.
  bool has_other_release() const { return !other_releases_.empty(); }
  /// Completes the note on that: `3 findings ... were left out`.
  void tell_left_out(std::string sentence) { left_out_ = std::move(sentence); }

  double seconds_finding() const { return seconds_finding_; }
  double seconds_reading() const { return seconds_reading_; }

 private:
  /// What an application's resource file and manifest say, set against what is in sight.
  struct Surroundings {
    bool has_all_needs = false;
    std::string elixir_release;  // that built it; empty if unknown
  };

  void add(beam::Inventory inventory, std::optional<beam::Platform> install = std::nullopt);
  void add_paths(const Settings& settings);
  void add_install(beam::Platform platform, const std::string& root);
  void open(Unit& unit) const;
  void decode(Unit& unit) const;
  void read_reported(std::size_t jobs);
  void index_new_units();
  void pass_over(const Unit& copy, const Unit& kept);
  void survey_applications();

  const std::optional<beam::Install>& install_of(beam::Platform platform) const;
  std::string release_that_built(beam::Platform platform, const Unit& user) const;
  std::string usual_release(beam::Platform platform) const;
  bool differs_from_install(beam::Platform platform, const Unit& user) const;
  bool has_platform_of(Atom module, const Unit& user);
  bool has_gaps() const;
  void note_install(beam::Platform platform);

  WorkspaceRequest request_;
  std::deque<beam::Application> applications_;
  std::deque<Unit> units_;
  std::size_t indexed_ = 0;
  /// Never changes after construction, so that `find` takes no lock.
  std::unordered_map<Atom, Unit*> index_;
  std::vector<const Unit*> reported_;
  std::array<std::optional<beam::Install>, 2> installs_;
  std::unordered_map<const beam::Application*, Surroundings> surroundings_;
  std::unordered_set<std::string_view> application_names_;
  std::vector<beam::Skipped> skipped_;
  std::vector<std::string> notes_;
  bool any_release_;
  bool fail_on_skipped_;
  std::optional<std::unordered_set<std::string>> chosen_files_;  // if not whole applications are reported on
  std::unordered_set<Atom> uncompiled_;  // modules that an application should have, and has not
  std::vector<std::pair<std::string, std::string_view>> other_releases_;  // a note, and the option that helps
  std::string left_out_ = "findings that may rest on the difference are left out";

  /// For `possible_callers`: by the module that is called, and by application those that are not reported on.
  std::once_flag callers_once_;
  std::unordered_map<Atom, std::vector<Atom>> callers_;
  std::unordered_map<const beam::Application*, std::vector<Atom>> unopened_;

  std::once_flag names_once_;
  std::vector<std::pair<std::string_view, Atom>> names_;
  double seconds_finding_ = 0;
  double seconds_reading_ = 0;
};

/// The other modules that it calls, sorted.
std::vector<Atom> modules_called_by(const core::Module& module);

}  // namespace beamty::project

// From OLD and NEW to two questions: which interfaces to compare, and which code to check on both sides.
//
//   OLD       NEW        interfaces                   code
//   build     build      the two                      that of each
//   build     install    the build's install and NEW  the build, on each install
//   install   install    the two                      that of --build, on each install
#include "project/diff/diff.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "beamreader/files.hpp"
#include "beamreader/project.hpp"
#include "project/diff/breakage.hpp"
#include "project/diff/interfaces.hpp"

namespace beamty::project {
namespace {

using beam::Platform;

std::string& root_in(Settings& settings, Platform platform) {
  return platform == Platform::otp ? settings.otp_root : settings.elixir_root;
}

/// A module that every install has.
Atom kernel_of(Platform platform) { return platform == Platform::otp ? "lists"_atom : "Elixir.Kernel"_atom; }

template <typename Item>
void add_new(std::vector<Item>& all, const std::vector<Item>& more) {
  const std::size_t known = all.size();
  for (const Item& item : more) {
    if (std::find(all.begin(), all.begin() + known, item) == all.begin() + known) all.push_back(item);
  }
}

/// OLD or NEW.
struct Side {
  Side(Settings given, const Configuration& configuration, const std::string& path) {
    given.paths = {path};
    settings = configuration.complete(given);
    if (!settings.sources.empty())
      throw UsageError(fmt::format("{}: this is source code, and diff compares compiled code", path));
    const beam::Reporting reporting =
        settings.dependencies ? beam::Reporting::own_and_dependencies : beam::Reporting::own;
    inventory = beam::find_applications(settings.paths.front(), reporting,
                                        beam::Project::current(settings.project_root, settings.build));
    if (!has([](const beam::Application&) { return true; })) {
      throw UsageError(inventory.skipped.empty() ? fmt::format("{}: nothing is compiled here", path)
                                                 : fmt::format("{}: {}", inventory.skipped.front().path,
                                                               inventory.skipped.front().reason));
    }
    // A release may hold OTP too, but `check` reports on OTP only where there is no other code.
    has_code = !has(
        [](const beam::Application& each) { return each.reported && each.role == beam::Role::platform; });
    for (const Platform platform : {Platform::otp, Platform::elixir}) {
      if (has_code || !beam::install_at(platform, path)) continue;
      install = platform;
      root_in(settings, platform) = path;
    }
  }

  bool has(bool (*is_wanted)(const beam::Application&)) const {
    return std::any_of(
        inventory.applications.begin(), inventory.applications.end(),
        [&](const beam::Application& each) { return !each.modules.empty() && is_wanted(each); });
  }

  Settings settings;
  beam::Inventory inventory;
  bool has_code = false;  // of its own
  std::optional<Platform> install;
};

struct Check {
  Check(const Settings& settings, const Configuration& configuration)
      : cache(cache::Cache::open(settings)), session(settings, configuration, {}, cache.get()) {}

  std::unique_ptr<cache::Cache> cache;
  Session session;
};

class DiffMaker {
 public:
  DiffMaker(Settings settings, Configuration configuration)
      : given_(std::move(settings)),
        build_(std::exchange(given_.build, {})),
        configuration_(std::move(configuration)) {}

  Diff run(const std::string& old_path, const std::string& new_path) {
    const Side older = side_at(old_path);
    const Side newer = side_at(new_path);
    // `mix beamty` names the project's build whatever the command, so beside another build it is no mistake.
    if (!build_.empty() && older.install) {
      if (older.install != newer.install)
        throw UsageError("with --build, OLD and NEW must be two installs of OTP, or two of Elixir");
      try_on_platform(side_at(build_).settings, old_path, newer);
    } else if (newer.install && older.has_code) {
      try_on_platform(older.settings, {}, newer);
    } else {
      compare(older, newer);
      if (older.has_code && newer.has_code) {
        Check before(older.settings, configuration_);
        check(before, newer.settings);
      }
    }
    return std::move(diff_);
  }

 private:
  Side side_at(const std::string& path) const { return {given_, configuration_, path}; }

  void add_problems(const Workspace& workspace) {
    add_new(diff_.report.notes, workspace.notes());
    add_new(diff_.report.skipped, workspace.skipped());
  }

  void compare(const Side& older, const Side& newer) {
    const auto open = [](Settings settings) {
      // Both sides then take the types of OTP and Elixir from one install, unless they bring their own.
      settings.any_release = true;
      return std::make_unique<Workspace>(settings,
                                         WorkspaceRequest{settings.paths, [](Atom) { return false; }});
    };
    const std::unique_ptr<Workspace> before = open(older.settings);
    const std::unique_ptr<Workspace> after = open(newer.settings);
    compare_interfaces({*before, older.inventory}, {*after, newer.inventory}, given_.jobs, diff_);
    add_problems(*before);
    add_problems(*after);
  }

  void check(Check& before, const Settings& settings) {
    Check after(settings, configuration_);
    Report found = new_findings(before.session, after.session);
    add_problems(before.session.workspace());
    add_problems(after.session.workspace());
    add_new(diff_.report.notes, found.notes);
    found.notes = std::move(diff_.report.notes);
    found.skipped = std::move(diff_.report.skipped);
    diff_.report = std::move(found);
    add_callers(after.session.workspace(), diff_);
  }

  /// With no `old_root`, the build stands on the install that `check` would find for it.
  void try_on_platform(Settings build, const std::string& old_root, const Side& target) {
    const Platform platform = *target.install;
    diff_.is_about_platform = true;
    if (!old_root.empty()) root_in(build, platform) = old_root;
    std::optional<Check> before(std::in_place, build, configuration_);
    Workspace& workspace = before->session.workspace();
    const Unit* kernel = workspace.unit_of(kernel_of(platform));
    // What rests on the old install may be subtracted only if the build really runs on that.
    const bool is_at_home =
        kernel != nullptr &&
        std::none_of(workspace.reported().begin(), workspace.reported().end(), [&](const Unit* unit) {
          return workspace.is_other_release(kernel_of(platform), unit->module->name);
        });
    if (kernel != nullptr && kernel->install && (is_at_home || !old_root.empty())) {
      const std::string root = beam::absolute_path(kernel->application->folder + "/../../..");
      compare(side_at(old_root.empty() ? root : old_root), target);
      for (ApplicationDiff& application : diff_.applications) application.is_reported = false;
    } else {
      diff_.report.notes.push_back(fmt::format(
          "the install that made this build is not in sight, so its changes are not listed; name it with {}",
          platform == Platform::otp ? "--otp-root" : "--elixir-root"));
    }
    build.any_release = true;
    // The new side trusts the other of OTP and Elixir too, so the old side must.
    if (workspace.has_other_release() && (is_at_home || !old_root.empty()))
      before.emplace(build, configuration_);
    root_in(build, platform) = target.settings.paths.front();
    check(*before, build);
  }

  Settings given_;
  std::string build_;
  Configuration configuration_;
  Diff diff_;
};

}  // namespace

Bump ApplicationDiff::needed_bump() const {
  Bump needed = Bump::none;
  for (const ModuleChange& item : changes) {
    // To promise a narrower result adds nothing that users could come to need.
    if (item.is_hidden || (item.change.kind == checker::Change::Kind::result && !item.is_breaking()))
      continue;
    needed = std::max(needed, item.is_breaking() ? Bump::major : Bump::minor);
  }
  return needed;
}

std::optional<bool> ApplicationDiff::version_admits_changes() const {
  const std::optional<Bump> bump = bump_between(old_version.value_or(""), new_version.value_or(""));
  return bump ? std::optional(*bump >= needed_bump()) : std::nullopt;
}

bool Diff::fails() const {
  return report.has_errors() ||
         std::any_of(applications.begin(), applications.end(), [](const ApplicationDiff& each) {
           return each.is_reported && each.needed_bump() == Bump::major;
         });
}

Diff make_diff(const Settings& settings, const std::string& old_path, const std::string& new_path) {
  // One project's settings hold for both sides.
  const bool is_install =
      beam::install_at(Platform::otp, new_path) || beam::install_at(Platform::elixir, new_path);
  Settings project = settings;
  project.paths = {!settings.build.empty() ? settings.build : is_install ? old_path : new_path};
  return DiffMaker(settings, load_configuration(project)).run(old_path, new_path);
}

}  // namespace beamty::project

#include "project/workspace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "beamreader/files.hpp"
#include "beamreader/mix_manifest.hpp"
#include "beamreader/project.hpp"
#include "core_erlang/lower.hpp"
#include "project/gaps.hpp"
#include "project/parallel.hpp"
#include "project/progress.hpp"
#include "project/targets.hpp"
#include "project/text.hpp"

namespace beamty::project {
namespace {

bool has_same_bytes(const beam::StoredFile& left, const beam::StoredFile& right) {
  try {
    return left.read() == right.read();
  } catch (const beam::FormatError&) {
    return false;
  }
}

/// Of two files for one module, the later one is taken only if it is of more use.
int usefulness(const Unit& unit) {
  if (!unit.damage.empty()) return 0;
  return unit.module && !unit.module->missing_debug_info.empty() ? 1 : 2;
}

}  // namespace

std::vector<Atom> modules_called_by(const core::Module& module) {
  std::vector<Atom> modules;
  for (const core::Function& function : module.functions) {
    for (const core::FunctionName& callee : function.callees) {
      if (callee.module != module.name) modules.push_back(callee.module);
    }
  }
  std::sort(modules.begin(), modules.end());
  return {modules.begin(), std::unique(modules.begin(), modules.end())};
}

Workspace::Workspace(const Settings& settings, WorkspaceRequest request)
    : request_(std::move(request)),
      any_release_(settings.any_release),
      fail_on_skipped_(settings.fail_on_skipped) {
  const Clock::time_point start = Clock::now();
  add_paths(settings);
  // Which install fits is known only once the project's own modules have been read.
  read_reported(settings.jobs);
  index_new_units();
  survey_applications();
  add_install(beam::Platform::otp, settings.otp_root);
  add_install(beam::Platform::elixir, settings.elixir_root);
  read_reported(settings.jobs);
  index_new_units();
  survey_applications();
  note_install(beam::Platform::otp);
  note_install(beam::Platform::elixir);
  seconds_finding_ = seconds_since(start) - seconds_reading_;
}

void Workspace::add_paths(const Settings& settings) {
  const beam::Project project = beam::Project::current(settings.project_root, settings.build);
  const beam::Reporting reporting =
      settings.dependencies ? beam::Reporting::own_and_dependencies : beam::Reporting::own;
  beam::Inventory given;
  for (const std::string& path : request_.paths)
    given.append(beam::find_applications(path, reporting, project));
  // What one path passes over, another may name.
  std::erase_if(given.skipped, [&](const beam::Skipped& item) {
    return request_.paths.size() > 1 && !item.damaged &&
           std::any_of(given.applications.begin(), given.applications.end(),
                       [&](const beam::Application& application) {
                         return !application.modules.empty() &&
                                beam::is_within(beam::absolute_path(item.path),
                                                beam::absolute_path(application.folder));
                       });
  });
  beam::Inventory libraries;
  for (const std::string& path : settings.libraries)
    libraries.append(beam::find_applications(path, beam::Reporting::nothing, project));
  std::unordered_set<std::string> folders;
  for (const std::string& path : request_.paths) {
    const bool is_new = folders.emplace(path.ends_with(".beam") ? beam::parent_path(path) : path).second;
    if (is_new) libraries.append(beam::find_neighbours(path, project));
  }
  if (request_.selection) {
    given.builds.clear();  // what is selected may be a dependency's, or OTP's
  } else if (!settings.sources.empty() && !given.applications.empty()) {
    chosen_files_ = narrow_to_sources(given, settings);
  }
  for (beam::Application& application : given.applications) {
    if (application.role != beam::Role::own || !application.reported) continue;
    if (auto manifest = beam::read_mix_manifest(application))
      application.manifest = std::make_shared<beam::MixManifest>(std::move(*manifest));
  }
  uncompiled_ = list_gaps(given, libraries, settings);
  add(std::move(given));
  add(std::move(libraries));
}

void Workspace::add(beam::Inventory inventory, std::optional<beam::Platform> install) {
  for (beam::Application& found : inventory.applications) {
    const beam::Application& application = applications_.emplace_back(std::move(found));
    if (!application.modules.empty()) application_names_.insert(application.name);
    for (const beam::ModuleFile& file : application.modules) {
      if (install && index_.contains(file.name)) continue;
      Unit& unit = units_.emplace_back();
      unit.application = &application;
      unit.file = &file;
      unit.install = install;
      unit.reported = request_.selection ? request_.selection(file.name)
                                         : application.reported &&
                                               (!chosen_files_ || chosen_files_->contains(file.file.path));
    }
  }
  skipped_.insert(skipped_.end(), inventory.skipped.begin(), inventory.skipped.end());
  notes_.insert(notes_.end(), inventory.notes.begin(), inventory.notes.end());
}

void Workspace::open(Unit& unit) const {
  std::call_once(unit.opened, [&] {
    unit.is_sketch = request_.known_files != nullptr && request_.known_files->restore(unit);
    if (!unit.is_sketch) decode(unit);
  });
}

void Workspace::decode(Unit& unit) const try {
  beam::Bytes bytes = unit.file->file.read();
  if (request_.known_files != nullptr) {
    const std::uint64_t content = cache::content_hash(bytes);
    unit.has_changed = unit.is_sketch && content != unit.fingerprint.content;
    unit.fingerprint.content = content;
  }
  const beam::BeamFile file(std::move(bytes));
  const Atom name = file.module();
  if (!unit.reported && name != unit.file->name) {
    throw beam::FormatError(fmt::format(
        "it holds the module {}, which no VM would load from a file of this name", name_of(name)));
  }
  // Other threads may be reading what a sketch gave.
  if (!unit.is_sketch) {
    unit.otp_release = file.compile_info().otp_release;
    unit.elixir_checker_version = file.elixir_checker_version();
  } else if (name != unit.module->name) {
    throw beam::FormatError("it was replaced while it was being checked");
  }
  unit.module = core::lower(file, share_tasks);
  if (unit.reported) unit.called_modules = modules_called_by(*unit.module);
} catch (const beam::FormatError& error) {
  unit.damage = error.what();
} catch (const std::bad_alloc&) {
  unit.damage = "there is not enough memory to read it";
} catch (const std::exception& error) {
  unit.damage = fmt::format("beamty failed while reading it: {}", error.what());
}

void Workspace::read_reported(std::size_t jobs) {
  const Clock::time_point start = Clock::now();
  std::vector<std::pair<std::uint64_t, Unit*>> queue;
  for (std::size_t index = indexed_; index < units_.size(); ++index) {
    if (units_[index].reported) queue.emplace_back(size_of(units_[index].file->file), &units_[index]);
  }
  std::sort(queue.rbegin(), queue.rend());
  Progress progress("reading", queue.size());
  run_tasks(queue.size(), jobs, [&](std::size_t index) {
    open(*queue[index].second);
    progress.advance();
  });
  seconds_reading_ += seconds_since(start);
}

/// A module that is reported on goes by the name inside its file, and wins over a library of that name.
void Workspace::index_new_units() {
  index_.reserve(units_.size());
  for (; indexed_ < units_.size(); ++indexed_) {
    Unit& unit = units_[indexed_];
    Unit*& holder = index_[unit.module ? unit.module->name : unit.file->name];
    Unit* loser = &unit;
    const auto rank = [](const Unit& candidate) {
      return std::pair(candidate.reported, usefulness(candidate));
    };
    if (holder == nullptr || rank(unit) > rank(*holder)) std::swap(holder, loser);
    if (loser != nullptr && loser->module) pass_over(*loser, *holder);
  }
  reported_.clear();
  std::vector<std::pair<std::string_view, const Unit*>> by_name;
  for (const auto& [name, unit] : index_) {
    if (unit->module) by_name.emplace_back(name_of(name), unit);
  }
  std::sort(by_name.begin(), by_name.end());
  for (const auto& [name, unit] : by_name) reported_.push_back(unit);
}

void Workspace::pass_over(const Unit& copy, const Unit& kept) {
  if (has_same_bytes(copy.file->file, kept.file->file)) return;
  skipped_.push_back(
      {copy.file->file.path, fmt::format("the same module is also in {}, and that copy is used",
                                         kept.application->folder.empty() ? "." : kept.application->folder)});
}

const Unit* Workspace::unit_of(Atom module) const {
  const auto found = index_.find(module);
  return found == index_.end() ? nullptr : found->second;
}

std::vector<Atom> Workspace::module_names() const {
  std::vector<Atom> names;
  names.reserve(index_.size());
  for (const auto& [name, unit] : index_) names.push_back(name);
  return names;
}

const Unit* Workspace::sketch_of(Atom module) const {
  const auto found = index_.find(module);
  if (found == index_.end()) return nullptr;
  open(*found->second);
  return found->second;
}

const core::Module* Workspace::load(Atom module) const {
  if (sketch_of(module) == nullptr) return nullptr;
  Unit& unit = *index_.at(module);
  if (unit.is_sketch) std::call_once(unit.loaded, [&] { decode(unit); });
  return unit.damage.empty() ? &*unit.module : nullptr;
}

void Workspace::take_modules_from(Workspace& earlier) {
  for (Unit& read : earlier.units_) {
    // Any other may be a mere sketch.
    if (!read.is_asked_for || !read.module || !read.damage.empty() || sketch_of(read.module->name) == nullptr)
      continue;
    Unit& same = *index_.at(read.module->name);
    if (same.is_sketch && same.fingerprint.content == read.fingerprint.content)
      std::call_once(same.loaded, [&] { same.module = std::move(read.module); });
  }
}

const core::Module* Workspace::find(Atom module) {
  const auto found = index_.find(module);
  if (found == index_.end()) return nullptr;
  if (!found->second->is_asked_for) found->second->is_asked_for = true;
  return load(module);
}

checker::Standing Workspace::standing_of(Atom module) {
  const Unit* unit = unit_of(module);
  if (unit == nullptr) return {};
  return {intern(unit->application->name), unit->application->role == beam::Role::platform, unit->reported};
}

std::unordered_set<const Unit*> Workspace::open_called_modules() const {
  std::unordered_set<const Unit*> called;
  for (const Unit* caller : reported_) {
    for (const Atom module : caller->called_modules) called.insert(sketch_of(module));
  }
  called.erase(nullptr);
  return called;
}

std::vector<Atom> Workspace::modules_named(std::string_view prefix) {
  std::call_once(names_once_, [&] {
    for (const auto& [name, unit] : index_) names_.emplace_back(name_of(name), name);
    std::sort(names_.begin(), names_.end());
  });
  std::vector<Atom> modules;
  auto entry = std::lower_bound(names_.begin(), names_.end(), std::pair(prefix, Atom{}));
  for (; entry != names_.end() && entry->first.starts_with(prefix); ++entry) modules.push_back(entry->second);
  return modules;
}

std::vector<Atom> Workspace::possible_callers(Atom module) {
  std::call_once(callers_once_, [&] {
    for (const auto& [name, unit] : index_) {
      // Only one that is reported on is sure to have been opened.
      if (!unit->reported) {
        unopened_[unit->application].push_back(name);
        continue;
      }
      for (const Atom called : unit->called_modules) {
        const Unit* other = unit_of(called);
        if (other != nullptr && other->application == unit->application) callers_[called].push_back(name);
      }
    }
  });
  const Unit* called = unit_of(module);
  if (called == nullptr) return {};
  std::vector<Atom> callers;
  if (const auto known = callers_.find(module); known != callers_.end()) callers = known->second;
  if (const auto unopened = unopened_.find(called->application); unopened != unopened_.end())
    std::remove_copy(unopened->second.begin(), unopened->second.end(), std::back_inserter(callers), module);
  std::sort(callers.begin(), callers.end());
  return callers;
}

std::vector<beam::Skipped> Workspace::skipped() const {
  std::vector<beam::Skipped> all = skipped_;
  for (const Unit& unit : units_) {
    if (!unit.damage.empty() && (unit.reported || unit.is_asked_for))
      all.push_back({unit.file->file.path, unit.damage, true});
  }
  for (const Unit* unit : reported_) {
    const std::string& reason = unit->module->missing_debug_info;
    if (!reason.empty()) all.push_back({unit->file->file.path, reason});
  }
  std::sort(all.begin(), all.end(), [](const beam::Skipped& left, const beam::Skipped& right) {
    return std::tie(left.path, left.reason) < std::tie(right.path, right.reason);
  });
  for (beam::Skipped& item : all) item.damaged = item.damaged || fail_on_skipped_;
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

std::vector<std::string> Workspace::notes() const {
  std::vector<std::string> all = notes_;
  for (const auto& [note, option] : other_releases_) {
    // The count is of both installs together.
    const bool is_last = &note == &other_releases_.back().first;
    all.push_back(fmt::format("{}{}; name a matching install with {}", note,
                              is_last ? ", and " + left_out_ : "", option));
  }
  const std::unordered_set<const Unit*> called = open_called_modules();
  const auto is_untyped = [&](const Unit& unit) {
    return !unit.reported && unit.module && !unit.module->missing_debug_info.empty() &&
           called.contains(&unit);
  };
  const auto example = std::find_if(units_.begin(), units_.end(), is_untyped);
  if (example != units_.end()) {
    const auto count = static_cast<std::size_t>(std::count_if(example, units_.end(), is_untyped));
    all.push_back(fmt::format("no types are known for {}, such as {}: {}", counted(count, "library module"),
                              example->file->file.path, example->module->missing_debug_info));
  }
  return all;
}

}  // namespace beamty::project

#include "project/cache/cache.hpp"

#include <algorithm>
#include <iterator>

#include "beamreader/files.hpp"
#include "project/cache/interface.hpp"
#include "project/parallel.hpp"
#include "project/session.hpp"

namespace beamty::project::cache {
namespace {

using checker::ModuleReport;

/// Only picks the file: runs that share one still get the right answers, but undo each other's work.
std::uint64_t project_of(const Settings& settings) {
  const auto level = static_cast<std::uint64_t>(settings.level.value_or(checker::Level::definite));
  std::uint64_t hash = hash_combine(hash_text(settings.dependencies ? "dependencies" : "own"), level);
  for (const std::string& path : settings.paths)
    hash = hash_combine(hash, hash_text(beam::absolute_path(path)));
  return hash;
}

std::uint64_t surroundings_of(Session& session) {
  std::uint64_t hash = session.workspace().digest_of_surroundings();
  for (const checker::SignatureFile& file : session.signature_files())
    hash = hash_combine(hash_combine(hash, hash_text(file.path)), hash_text(file.text));
  return hash;
}

/// Without its interface, for which the file must be decoded.
ModuleEntry identify(Session& session, Atom name) {
  const Unit* unit = session.workspace().sketch_of(name);
  if (unit == nullptr) return {name};
  const std::uint64_t standing = hash_combine(session.workspace().digest_of_standing(*unit),
                                              static_cast<std::uint64_t>(session.level_of(name)));
  const bool is_readable = unit->damage.empty();
  return {name, hash_combine(standing, is_readable ? unit->fingerprint.content : 0), standing};
}

void add_interface(Workspace& workspace, ModuleEntry& entry) {
  if (const core::Module* module = workspace.load(entry.name)) {
    entry.interface = interface_of(
        *module, {workspace.unit_of(entry.name)->reported, workspace.has_signature_file(entry.name)});
  }
}

/// The items whose digests cannot tell that a module has come, gone, or is trusted differently.
void add_presence(Atom module, std::vector<Key>& keys) {
  keys.push_back(key_of(Facet::header, module));
  keys.push_back(key_of(Facet::as_value, module));
}

/// Whether the use of a missing module is a fault depends on all the names in sight, and on all its user's
/// code.
void add_missing_modules(const ModuleEntry& user, const Workspace& workspace, std::vector<Key>& keys) {
  for (const std::uint64_t other : user.consulted) {
    if (workspace.unit_of(Atom{other}) == nullptr) keys.push_back(key_of(Facet::header, Atom{other}));
  }
}

/// Whether the call of a missing function is a fault depends on all the names that its module exports.
void add_missing_functions(const std::unordered_map<Key, const Interface*>& by_exports,
                           const std::vector<ModuleEntry>& callers, std::vector<Key>& keys) {
  if (by_exports.empty()) return;
  for (const auto& [exports, interface] : by_exports) keys.push_back(exports);
  for (const ModuleEntry& caller : callers) {
    for (const Call& call : caller.interface.calls) {
      const auto called = by_exports.find(call.exports);
      if (called == by_exports.end()) continue;
      const std::vector<Key>& exported = called->second->exported;
      if (!std::binary_search(exported.begin(), exported.end(), call.function)) keys.push_back(call.function);
    }
  }
}

void add_consulted(const Unit& unit, std::vector<std::uint64_t>& consulted) {
  for (const Atom module : unit.consulted) {
    const auto place = std::lower_bound(consulted.begin(), consulted.end(), hash_of(module));
    if (place == consulted.end() || *place != hash_of(module)) consulted.insert(place, hash_of(module));
  }
}

/// An internal error may be a lack of memory, which the next run need not have.
bool is_worth_keeping(const ModuleReport& report) {
  return std::none_of(report.unchecked.begin(), report.unchecked.end(),
                      [](const auto& function) { return function.reason.starts_with("internal error"); });
}

bool may_suggest_module(const checker::Finding& finding) {
  return finding.code == checker::Code::undefined_function || finding.code == checker::Code::undefined_type;
}

/// Those whose sources are looked for when the reports are printed.
std::unordered_set<Atom> modules_quoted_in(const std::vector<ModuleEntry>& entries) {
  std::unordered_set<Atom> modules;
  for (const ModuleEntry& entry : entries) {
    if (!entry.report) continue;
    for (const checker::Finding& finding : entry.report->findings) {
      modules.insert(entry.name);
      for (const checker::TraceStep& step : finding.trace) modules.insert(step.place.module);
      if (!finding.cause) continue;
      modules.insert(finding.cause->place.module);
      if (finding.cause->refutation) modules.insert(finding.cause->refutation->module);
      for (const checker::Correction& correction : finding.cause->corrections)
        modules.insert(correction.declaration.module);
    }
  }
  return modules;
}

/// A damaged library is an error only when the checker asks for it, which it would not if reports were
/// reused.
bool spoils_reports(const Unit& unit) {
  return unit.has_changed || (!unit.reported && unit.is_asked_for && !unit.damage.empty());
}

}  // namespace

struct Cache::Changes {
  std::vector<Key> items;
  std::unordered_set<Key> files;  // by the keys of their modules' headers
  bool in_names = false;

  /// A message may quote a line, or suggest a name, from a module that its own names or calls.
  bool may_reword(const ModuleEntry& entry) const {
    if (entry.report->findings.empty()) return false;
    const auto is_edited = [&](Key key) { return files.contains(key); };
    const auto is_reworded = [&](const checker::Finding& finding) {
      return is_edited(key_of(Facet::header, finding.callee_module)) ||
             (in_names && may_suggest_module(finding));
    };
    return std::any_of(entry.report->findings.begin(), entry.report->findings.end(), is_reworded) ||
           std::any_of(entry.interface.uses.begin(), entry.interface.uses.end(), is_edited);
  }
};

std::unique_ptr<Cache> Cache::open(const Settings& settings) {
  const std::string folder = settings.cache_folder.empty() ? default_folder() : settings.cache_folder;
  if (settings.no_cache || folder.empty()) return nullptr;
  auto cache = std::make_unique<Cache>(folder, project_of(settings));
  return cache->snapshot_.program.content == 0 ? nullptr : std::move(cache);
}

Cache::Cache(const std::string& folder, std::uint64_t project) : store_(folder, project) {
  const std::string_view bytes = store_.load();
  const Fingerprint writer = writer_of(bytes);
  const Fingerprint program = fingerprint_of({"/proc/self/exe"}, writer);
  if (program.content == writer.content) snapshot_ = decode_snapshot(bytes);
  snapshot_.program = program;
  is_modified_ = program != writer;
  for (const FileEntry& file : snapshot_.files) {
    files_by_path_.emplace(file.path, &file);
    // Of two copies, only the one that is reported on has the fuller sketch.
    const FileEntry*& fullest = files_by_content_[file.fingerprint.content];
    if (fullest == nullptr || file.sketch.size() > fullest->sketch.size()) fullest = &file;
  }
}

bool Cache::restore(Unit& unit) const {
  const beam::StoredFile& file = unit.file->file;
  if (snapshot_.files.empty()) {
    unit.fingerprint.stamp = trusted_stamp(file);
    return false;
  }
  const auto earlier = files_by_path_.find(file.path);
  unit.fingerprint =
      fingerprint_of(file, earlier == files_by_path_.end() ? Fingerprint{} : earlier->second->fingerprint);
  const auto known = files_by_content_.find(unit.fingerprint.content);
  return known != files_by_content_.end() && decode_sketch(known->second->sketch, unit);
}

void Cache::compare_names(Workspace& workspace, Changes& changes) {
  std::vector<Atom> names = workspace.module_names();
  std::sort(names.begin(), names.end());
  std::vector<Atom> different;
  std::set_symmetric_difference(names.begin(), names.end(), snapshot_.names.begin(), snapshot_.names.end(),
                                std::back_inserter(different));
  snapshot_.names = std::move(names);
  changes.in_names = !different.empty();
  if (snapshot_.modules.empty() || different.empty()) return;
  for (const ModuleEntry& entry : snapshot_.modules) add_missing_modules(entry, workspace, changes.items);
  for (const Atom module : different) {
    add_presence(module, changes.items);
    const std::string_view name = name_of(module);
    for (std::size_t dot = name.find('.'); dot != std::string_view::npos; dot = name.find('.', dot + 1))
      changes.items.push_back(key_of(Facet::implementations, intern(name.substr(0, dot))));
  }
}

/// Returns new entries for the modules that have changed, and for those that are newly reported on.
std::vector<ModuleEntry> Cache::compare_modules(Session& session, Changes& changes) {
  std::vector<ModuleEntry>& entries = snapshot_.modules;
  for (std::size_t index = 0; index < entries.size(); ++index) module_positions_[entries[index].name] = index;
  if (entries.empty()) return {};
  for (const Unit& unit : session.workspace().units()) {
    const Atom name = unit.module ? unit.module->name : unit.file->name;
    if (unit.reported && module_positions_.emplace(name, entries.size()).second) entries.push_back({name});
  }
  std::vector<ModuleEntry> updates(entries.size());
  run_tasks(entries.size(), session.settings().jobs, [&](std::size_t index) {
    updates[index] = identify(session, entries[index].name);
    if (updates[index].version != entries[index].version) add_interface(session.workspace(), updates[index]);
  });
  std::erase_if(updates, [&](const ModuleEntry& update) {
    return update.version == entries[module_positions_.at(update.name)].version;
  });
  std::unordered_map<Key, const Interface*> new_exports;
  for (const ModuleEntry& update : updates) {
    const ModuleEntry& old = entries[module_positions_.at(update.name)];
    add_differences(old.interface, update.interface, changes.items);
    if (old.standing != update.standing) add_presence(update.name, changes.items);
    changes.files.insert(key_of(Facet::header, update.name));
    add_missing_modules(old, session.workspace(), changes.items);
    if (old.interface.exported != update.interface.exported)
      new_exports[key_of(Facet::exports, update.name)] = &update.interface;
  }
  add_missing_functions(new_exports, entries, changes.items);
  return updates;
}

/// The earlier graph is enough: a report that reached no changed item reaches the same items now.
void Cache::drop_stale_reports(Workspace& workspace, const Changes& changes) {
  Interface links;
  std::vector<const Interface*> interfaces{&snapshot_.ambient, &links};
  for (const ModuleEntry& entry : snapshot_.modules) {
    interfaces.push_back(&entry.interface);
    add_links(entry.name, entry.interface, entry.consulted, workspace, links);
  }
  const std::unordered_set<Key> stale = Graph(interfaces).affected_by(changes.items);
  for (ModuleEntry& entry : snapshot_.modules) {
    if (entry.report && (stale.contains(key_of(Facet::report, entry.name)) || changes.may_reword(entry)))
      entry.report.reset();
  }
}

std::vector<std::optional<ModuleReport>> Cache::reusable_reports(Session& session) {
  if (const std::uint64_t surroundings = surroundings_of(session); surroundings != snapshot_.surroundings) {
    snapshot_.surroundings = surroundings;
    snapshot_.modules.clear();
    snapshot_.ambient = ambient_interface(session.signature_files());
    is_modified_ = true;
  }
  Changes changes;
  compare_names(session.workspace(), changes);
  std::vector<ModuleEntry> updates = compare_modules(session, changes);
  if (changes.in_names || !updates.empty()) {
    drop_stale_reports(session.workspace(), changes);
    for (ModuleEntry& update : updates) {
      ModuleEntry& entry = snapshot_.modules[module_positions_.at(update.name)];
      update.consulted = std::move(entry.consulted);
      entry = std::move(update);
    }
    is_modified_ = true;
  }
  std::vector<std::optional<ModuleReport>> reports;
  for (const Unit* unit : session.workspace().reported()) {
    const auto position = module_positions_.find(unit->module->name);
    reports.push_back(position == module_positions_.end() ? std::nullopt
                                                          : snapshot_.modules[position->second].report);
  }
  return reports;
}

void Cache::add_new_modules(Session& session) {
  std::vector<ModuleEntry>& entries = snapshot_.modules;
  const std::size_t first = entries.size();
  for (const Atom name : snapshot_.names) {
    const Unit& unit = *session.workspace().unit_of(name);
    if ((unit.reported || unit.is_asked_for) && module_positions_.emplace(name, entries.size()).second)
      entries.push_back({name});
  }
  run_tasks(entries.size() - first, session.settings().jobs, [&](std::size_t index) {
    ModuleEntry& entry = entries[first + index];
    entry = identify(session, entry.name);
    add_interface(session.workspace(), entry);
  });
  is_modified_ = is_modified_ || entries.size() > first;
}

/// Whether saving would spare the next run the reading of some file.
bool Cache::has_new_stamps(const Workspace& workspace) const {
  return std::any_of(workspace.units().begin(), workspace.units().end(), [&](const Unit& unit) {
    if (!unit.module) return false;
    const auto earlier = files_by_path_.find(unit.file->file.path);
    return earlier == files_by_path_.end() || earlier->second->fingerprint != unit.fingerprint;
  });
}

std::vector<FileEntry> Cache::describe_files(const Workspace& workspace) const {
  const std::unordered_set<Atom> quoted = modules_quoted_in(snapshot_.modules);
  std::vector<FileEntry> files;
  for (const Unit& unit : workspace.units()) {
    if (!unit.module) continue;
    files.push_back(
        {unit.file->file.path, unit.fingerprint, encode_sketch(unit, quoted.contains(unit.module->name))});
  }
  return files;
}

void Cache::save(Session& session, const std::vector<ModuleReport>& reports) {
  Workspace& workspace = session.workspace();
  workspace.open_called_modules();
  if (reports.empty() || std::any_of(workspace.units().begin(), workspace.units().end(), spoils_reports))
    return;
  add_new_modules(session);
  for (std::size_t index = 0; index < reports.size(); ++index) {
    ModuleEntry& entry = snapshot_.modules[module_positions_.at(workspace.reported()[index]->module->name)];
    if (entry.report || !is_worth_keeping(reports[index])) continue;
    entry.report = reports[index];
    is_modified_ = true;
  }
  if (!is_modified_ && !has_new_stamps(workspace)) return;
  Snapshot next{snapshot_.program, snapshot_.surroundings, snapshot_.names, snapshot_.ambient,
                describe_files(workspace)};
  for (ModuleEntry& entry : snapshot_.modules) {
    const Unit* unit = workspace.unit_of(entry.name);
    if (unit == nullptr) continue;
    add_consulted(*unit, entry.consulted);
    next.modules.push_back(std::move(entry));
  }
  store_.save(encode(next));
}

}  // namespace beamty::project::cache

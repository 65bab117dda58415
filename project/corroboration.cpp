#include "project/corroboration.hpp"

#include <algorithm>

#include "beamreader/atom_search.hpp"
#include "beamreader/beam_file.hpp"
#include "project/parallel.hpp"

namespace beamty::project {

namespace {

/// The modules that make the same slip do not vouch for each other.
struct Suspicion {
  std::unordered_set<Atom> modules;
  bool is_made = false;
  bool is_awaited = false;
};
using Suspicions = std::unordered_map<Atom, Suspicion>;

void drop_those_in_files(const Workspace& workspace, std::size_t jobs, Suspicions& suspicions) {
  const std::vector<Atom> modules = workspace.module_names();
  beam::AtomSearch wanted;
  for (const auto& entry : suspicions) wanted.add(entry.first);
  std::mutex lock;
  run_tasks(modules.size(), jobs, [&](std::size_t index) {
    std::unique_lock guard(lock);
    if (suspicions.empty()) return;
    guard.unlock();
    std::vector<Atom> found;
    try {
      found = beam::BeamFile(workspace.unit_of(modules[index])->file->file.read()).atoms_among(wanted);
    } catch (const beam::FormatError&) {
      return;  // no VM would load it either
    }
    guard.lock();
    for (const Atom atom : found) {
      const auto suspicion = suspicions.find(atom);
      if (suspicion != suspicions.end() && !suspicion->second.modules.contains(modules[index]))
        suspicions.erase(suspicion);
    }
  });
}

void drop_known_atoms(const Workspace& workspace, std::size_t jobs,
                      std::vector<checker::ModuleReport>& reports) {
  Suspicions suspicions;
  for (const checker::ModuleReport& report : reports) {
    for (const checker::Finding& finding : report.findings) {
      if (finding.lone.atom == Atom{}) continue;
      Suspicion& suspicion = suspicions[finding.lone.atom];
      suspicion.modules.insert(finding.module);
      (finding.lone.is_awaited ? suspicion.is_awaited : suspicion.is_made) = true;
    }
  }
  std::erase_if(suspicions,
                [](const auto& entry) { return entry.second.is_made && entry.second.is_awaited; });
  if (!suspicions.empty()) drop_those_in_files(workspace, jobs, suspicions);
  for (checker::ModuleReport& report : reports) {
    std::erase_if(report.findings, [&](const checker::Finding& finding) {
      if (finding.lone.atom == Atom{}) return false;
      // Of two lone atoms that should be one, either may be the slip. The one that is awaited is told.
      return !suspicions.contains(finding.lone.atom) ||
             (!finding.lone.is_awaited && suspicions.contains(finding.lone.meant));
    });
  }
}

void drop_consequences(std::vector<checker::ModuleReport>& reports) {
  std::unordered_set<std::uint64_t> broken;
  for (const checker::ModuleReport& report : reports) {
    for (const checker::Finding& finding : report.findings) {
      if (finding.code == checker::Code::bad_return && finding.level == checker::Level::definite)
        broken.insert(finding.function_key());
    }
  }
  for (checker::ModuleReport& report : reports) {
    std::erase_if(report.findings, [&](const checker::Finding& finding) {
      return broken.contains(finding.believed_function);
    });
  }
}

}  // namespace

void corroborate(const Workspace& workspace, std::size_t jobs, std::vector<checker::ModuleReport>& reports) {
  drop_known_atoms(workspace, jobs, reports);
  drop_consequences(reports);
}

}  // namespace beamty::project

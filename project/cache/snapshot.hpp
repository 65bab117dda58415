// What one run leaves for the next.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "checker/checker.hpp"
#include "project/cache/facts.hpp"
#include "project/cache/fingerprint.hpp"
#include "project/cache/graph.hpp"
#include "project/word_search.hpp"

namespace beamty::project::cache {

/// A file that was opened.
struct FileEntry {
  std::string path;
  Fingerprint fingerprint;
  std::string sketch;  // see `encode_sketch`
};

/// A module that was reported on, or that a kept report has read.
struct ModuleEntry {
  Atom name{};
  std::uint64_t version = 0;  // of its content and its standing
  std::vector<Fact> facts;
  std::optional<checker::ModuleReport> report;
};

struct Snapshot {
  Fingerprint program;
  std::uint64_t surroundings = 0;  // if this differs, no report holds
  std::vector<Atom> names;         // of the modules in sight, in the order of the atoms
  std::vector<FileEntry> files;
  std::vector<ModuleEntry> modules;
  Graph graph;
  SearchedFiles searched;
};

/// Leaves `snapshot` as it is.
std::string encode(Snapshot& snapshot);
/// Of the program that wrote the bytes, which is the only one that can decode the rest.
Fingerprint writer_of(std::string_view bytes);
/// Empty if the bytes end early.
Snapshot decode_snapshot(std::string_view bytes);

/// As much of a unit as finding installs and printing a report need. Only findings need its functions' lines.
std::string encode_sketch(const Unit& unit, bool with_functions);
/// Fails if the unit would not be taken for the module that the sketch is of.
bool decode_sketch(std::string_view bytes, Unit& unit);

}  // namespace beamty::project::cache

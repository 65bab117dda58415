#include "output/help.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "project/text.hpp"

namespace beamty::output {
namespace {

using checker::Correction;

std::string describe(const Correction& change) {
  switch (change.operation) {
    case Correction::Operation::add_member: return fmt::format("add `{}` to {}", change.text, change.place);
    case Correction::Operation::replace: return fmt::format("write `{}` as {}", change.text, change.place);
    case Correction::Operation::add_key: return fmt::format("allow {}, with `{}`", change.place, change.text);
    case Correction::Operation::make_optional: break;
  }
  return fmt::format("make {} optional", change.place);
}

}  // namespace

std::vector<std::string> describe_changes(const project::Fix& fix) {
  std::vector<Correction> changes;
  // Each module that includes a header has its own correction of it.
  std::set<std::pair<std::string_view, std::string_view>> told;
  for (const Correction& correction : fix.corrections) {
    if (!told.emplace(correction.place, correction.text).second) continue;
    const auto same = std::find_if(changes.begin(), changes.end(), [&](const Correction& other) {
      return other.place == correction.place && other.operation == correction.operation;
    });
    if (same == changes.end()) {
      changes.push_back(correction);
    } else {
      same->text += " | " + correction.text;
    }
  }
  std::vector<std::string> sentences;
  sentences.reserve(changes.size());
  for (const Correction& change : changes) sentences.push_back(project::inert(describe(change)));
  return sentences;
}

std::vector<HelpLine> help_for(const project::Fix& fix) {
  std::vector<HelpLine> help;
  if (fix.files.empty()) {
    for (std::string& sentence : describe_changes(fix)) help.push_back({std::move(sentence)});
  }
  for (const project::Fix::File& file : fix.files) {
    for (const project::CorrectedLine& line : file.lines) {
      const bool is_first = &line == file.lines.data();
      help.push_back({is_first ? fmt::format("in {}, write", project::inert(file.path)) : "",
                      {.path = file.path, .line = line.line, .text = line.text},
                      line.column});
    }
  }
  return help;
}

}  // namespace beamty::output

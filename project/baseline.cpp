#include "project/baseline.hpp"

#include <fmt/core.h>

#include "beamreader/files.hpp"
#include "project/configuration.hpp"
#include "project/json.hpp"
#include "project/output_file.hpp"
#include "project/text.hpp"

namespace beamty::project {
namespace {

constexpr std::string_view kFormat = "beamty-baseline";
constexpr int kVersion = 1;
constexpr std::size_t kStaleShown = 20;

/// A baseline that a merge has broken may be replaced; a mistyped path to some other file may not.
void require_replaceable(const std::string& path) {
  if (!beam::exists(path)) return;
  const std::string text = read_settings_file(path);
  if (text.empty() || text.find(kFormat) != std::string::npos ||
      beam::last_component(path).find("baseline") != std::string::npos)
    return;
  throw UsageError(fmt::format(
      "{}: this file is not a baseline, so it is left as it is; remove it or choose another name", path));
}

}  // namespace

Baseline::Key Baseline::key_of(const checker::Finding& finding) {
  // Inert text is valid UTF-8, and so comes back from JSON unchanged.
  return {
      inert(name_of(finding.module)),
      finding.function == Atom{} ? "" : inert(fmt::format("{}/{}", name_of(finding.function), finding.arity)),
      std::string(name_of(finding.code)),
      inert(finding.baseline_message.empty() ? finding.message : finding.baseline_message)};
}

Baseline::Baseline(const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) ++counts_[key_of(diagnostic.finding)];
}

Baseline::Baseline(std::string_view text, const std::string& path) {
  try {
    // Copying or freeing deeply nested values would recurse, and a baseline has three levels.
    const Json root = Json::parse(text, [](int depth, Json::parse_event_t, Json&) { return depth < 8; });
    if (root.at("version") != kVersion) {
      throw UsageError(
          fmt::format("{}: this baseline has format version {}, and this beamty reads version {}; write it "
                      "again with --write-baseline",
                      path, project::to_text(root.at("version"), -1), kVersion));
    }
    for (const Json& entry : root.at("findings").get_ref<const Json::array_t&>()) {
      const auto field = [&](const char* name) { return entry.at(name).get<std::string>(); };
      counts_[{field("module"), field("function"), field("code"), field("message")}] +=
          static_cast<std::size_t>(std::max(0, entry.value("count", 1)));
    }
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    throw UsageError(
        fmt::format("{}: this is not a valid baseline ({}); write it again with --write-baseline", path,
                    cause.substr(cause.find(' ') + 1)));
  }
}

/// One line for each entry, so that a change of findings is a small diff.
std::string Baseline::to_text() const {
  std::string entries;
  for (const auto& [key, count] : counts_) {
    const Json entry = {{"module", key.module},
                        {"function", key.function},
                        {"code", key.code},
                        {"message", key.message},
                        {"count", count}};
    entries += (entries.empty() ? "\n    " : ",\n    ") + project::to_text(entry, -1);
  }
  return fmt::format("{{\n  \"format\": \"{}\",\n  \"version\": {},\n  \"findings\": [{}\n  ]\n}}\n", kFormat,
                     kVersion, entries);
}

void Baseline::save(const std::string& path) const {
  require_replaceable(path);
  write_atomically(path, to_text());
}

void Baseline::apply(Report& report, const std::function<bool(Atom module)>& could_occur) const {
  std::map<Key, std::size_t> left = counts_;
  std::vector<Diagnostic> kept;
  for (Diagnostic& diagnostic : report.diagnostics) {
    const auto entry = left.find(key_of(diagnostic.finding));
    if (entry == left.end() || entry->second == 0) {
      kept.push_back(std::move(diagnostic));
    } else {
      --entry->second;
      ++report.in_baseline;
    }
  }
  report.diagnostics = std::move(kept);
  std::size_t stale = 0;
  for (const auto& [key, count] : left) {
    const Atom module = intern(key.module);
    if (count == 0 || !could_occur(module) || ++stale > kStaleShown) continue;
    report.notes.push_back(fmt::format("stale baseline entry: {} in {} {}: {}", key.code,
                                       module_label(module), key.function, key.message));
  }
  if (stale > 0)
    report.notes.push_back(fmt::format("the baseline has {}; --write-baseline brings it up to date",
                                       counted(stale, "stale finding")));
}

}  // namespace beamty::project

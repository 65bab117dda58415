#include "project/baseline.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "beamreader/files.hpp"
#include "project/configuration.hpp"
#include "project/json.hpp"
#include "project/output_file.hpp"
#include "project/text.hpp"

namespace beamty::project {
namespace {

constexpr std::string_view kFormat = "beamty-baseline";
constexpr int kVersion = 2;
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

std::string function_of(const checker::Finding& finding) {
  return finding.function == Atom{} ? "" : fmt::format("{}/{}", name_of(finding.function), finding.arity);
}

/// The calls to a missing module are one finding, in whichever function has the first.
std::string owner_of(const checker::Finding& finding) {
  return finding.cause && finding.cause->kind == checker::Cause::Kind::module ? "" : function_of(finding);
}

std::string offending_code_of(const checker::Finding& finding) {
  return fmt::format("{:08x}", finding.fingerprint >> 32U);
}

/// Without what has varied between releases: which of the calls to a missing module is named, and whether a
/// spec's `term()` was called `dynamic()`.
std::string identity_in_format_1(std::string_view code, std::string message) {
  constexpr std::string_view kDynamic = "dynamic()";
  for (std::size_t found = message.find(kDynamic); found != std::string::npos;
       found = message.find(kDynamic, found))
    message.replace(found, kDynamic.size(), "term()");
  const std::size_t module = message.find(": there is no module ");
  return code == "undefined-function" && module != std::string::npos ? message.substr(module) : message;
}

/// A later release may know a type better, and print it otherwise: `[] | [list() | _]` became `[list()]`.
std::string without_types(const std::string& message) {
  std::size_t end = message.size();
  for (const std::string_view start :
       {" must be ", " has the wrong type", " may have the wrong type", " no clause for "})
    end = std::min(end, message.find(start));
  return message.substr(0, end);
}

checker::Level stored_level(const std::string& name) {
  return checker::parse_level(name).value_or(checker::Level::risk);
}

}  // namespace

std::string identity_of(const checker::Finding& finding) {
  return inert(fmt::format("{}:{}:{}:{}", name_of(finding.module), owner_of(finding), name_of(finding.code),
                           offending_code_of(finding)));
}

Baseline::Entry Baseline::entry_for(const checker::Finding& finding) const {
  // Inert text is valid UTF-8, and so comes back from JSON unchanged.
  Entry entry{inert(name_of(finding.module)),
              inert(goes_by_message_ ? function_of(finding) : owner_of(finding)),
              std::string(name_of(finding.code))};
  if (goes_by_message_) {
    entry.surroundings = identity_in_format_1(
        entry.code, inert(finding.baseline_message.empty() ? finding.message : finding.baseline_message));
    entry.identity = without_types(entry.surroundings);
    return entry;
  }
  entry.identity = offending_code_of(finding);
  entry.surroundings = fmt::format("{:08x}", finding.fingerprint & 0xFFFFFFFFU);
  entry.level = finding.level;
  entry.message = inert(finding.message);
  return entry;
}

void Baseline::sort_entries() {
  const auto order = [](const Entry& entry) {
    return std::tuple_cat(entry.key(), std::tie(entry.level, entry.surroundings, entry.message));
  };
  std::sort(entries_.begin(), entries_.end(),
            [&](const Entry& left, const Entry& right) { return order(left) < order(right); });
  std::vector<Entry> distinct;
  for (Entry& entry : entries_) {
    if (!distinct.empty() && order(distinct.back()) == order(entry)) {
      distinct.back().count += entry.count;
    } else {
      distinct.push_back(std::move(entry));
    }
  }
  entries_ = std::move(distinct);
}

Baseline::Baseline(const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) {
    for (const Diagnostic& place : diagnostic.places()) entries_.push_back(entry_for(place.finding));
  }
  sort_entries();
}

Baseline::Baseline(std::string_view text, const std::string& path) {
  try {
    const Json root = parse_json(text);
    goes_by_message_ = root.at("version") == 1;
    if (!goes_by_message_ && root.at("version") != kVersion) {
      throw UsageError(fmt::format(
          "{}: this baseline has format version {}, and this beamty reads versions 1 and {}; write "
          "it again with --write-baseline",
          path, project::to_text(root.at("version"), -1), kVersion));
    }
    for (const Json& stored : root.at("findings").get_ref<const Json::array_t&>()) {
      const auto field = [&](const char* name) { return stored.at(name).get<std::string>(); };
      Entry& entry = entries_.emplace_back(Entry{field("module"), field("function"), field("code")});
      entry.message = field("message");
      entry.count = static_cast<std::size_t>(std::max(0, stored.value("count", 1)));
      entry.surroundings =
          goes_by_message_ ? identity_in_format_1(entry.code, entry.message) : field("surroundings");
      entry.identity = goes_by_message_ ? without_types(entry.surroundings) : field("fingerprint");
      if (!goes_by_message_) entry.level = stored_level(field("level"));
    }
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    throw UsageError(
        fmt::format("{}: this is not a valid baseline ({}); write it again with --write-baseline", path,
                    cause.substr(cause.find(' ') + 1)));
  }
  sort_entries();
}

/// One line for each entry, so that a change of findings is a small diff.
std::string Baseline::to_text() const {
  std::string lines;
  for (const Entry& entry : entries_) {
    const Json stored = {{"module", entry.module},
                         {"function", entry.function},
                         {"code", entry.code},
                         {"fingerprint", entry.identity},
                         {"surroundings", entry.surroundings},
                         {"level", name_of(entry.level)},
                         {"message", entry.message},
                         {"count", entry.count}};
    lines += (lines.empty() ? "\n    " : ",\n    ") + project::to_text(stored, -1);
  }
  return fmt::format("{{\n  \"format\": \"{}\",\n  \"version\": {},\n  \"findings\": [{}\n  ]\n}}\n", kFormat,
                     kVersion, lines);
}

void Baseline::save(const std::string& path) const {
  require_replaceable(path);
  write_atomically(path, to_text());
}

/// Those that are still in their surroundings choose first, so that of two twins the new one is left. What
/// was accepted as possible is new once it is certain.
std::vector<bool> Baseline::take_known(const std::vector<const Diagnostic*>& places,
                                       std::vector<Entry>& left) const {
  std::vector<bool> is_known(places.size());
  for (const bool may_have_moved : {false, true}) {
    for (std::size_t index = 0; index < places.size(); ++index) {
      if (is_known[index]) continue;
      const Entry wanted = entry_for(places[index]->finding);
      const auto [first, last] =
          std::equal_range(left.begin(), left.end(), wanted,
                           [](const Entry& one, const Entry& other) { return one.key() < other.key(); });
      const auto found = std::find_if(first, last, [&](const Entry& entry) {
        return entry.count > 0 && entry.level <= wanted.level &&
               (may_have_moved || entry.surroundings == wanted.surroundings);
      });
      if (found == last) continue;
      --found->count;
      is_known[index] = true;
    }
  }
  return is_known;
}

void Baseline::apply(Report& report, const CouldOccur& could_occur) const {
  std::vector<const Diagnostic*> places;
  for (Diagnostic& diagnostic : report.diagnostics) {
    if (goes_by_message_) diagnostic.repeats.clear();  // format 1 has one entry for them all
    for (const Diagnostic& place : diagnostic.places()) places.push_back(&place);
  }
  std::vector<Entry> left = entries_;
  const std::vector<bool> is_known = take_known(places, left);
  std::size_t next = 0;
  report.in_baseline += report.drop([&](const Diagnostic&) { return is_known[next++]; });

  std::size_t stale = 0;
  for (const Entry& entry : left) {
    if (entry.count == 0) continue;
    const Atom module = intern(entry.module);
    const std::optional<checker::Code> code = checker::parse_code(entry.code);
    if ((code && !could_occur(module, *code, entry.level)) || ++stale > kStaleShown) continue;
    report.notes.push_back(fmt::format("stale baseline entry: {} in {}{}{}: {}", entry.code,
                                       module_label(module), entry.function.empty() ? "" : " ",
                                       entry.function, entry.message));
  }
  if (stale > 0)
    report.notes.push_back(fmt::format("the baseline has {}; --write-baseline brings it up to date",
                                       counted(stale, "stale finding")));
}

}  // namespace beamty::project

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "beamreader/unicode.hpp"
#include "output/render.hpp"
#include "project/text.hpp"

namespace beamty::output {
namespace {

using project::counted;
using project::Diagnostic;
using project::inert;
using project::Report;

constexpr std::size_t kTabWidth = 4;
/// In characters, on each side of the caret.
constexpr std::size_t kExcerptReach = 100;

class Palette {
 public:
  explicit Palette(bool color) : color_(color) {}

  std::string strong(std::string_view text) const { return paint("1", text); }
  std::string alarm(std::string_view text) const { return paint("1;31", text); }
  std::string margin(std::string_view text) const { return paint("34", text); }

 private:
  std::string paint(std::string_view style, std::string_view text) const {
    return color_ ? fmt::format("\x1b[{}m{}\x1b[0m", style, text) : std::string(text);
  }

  bool color_;
};

std::string owner_of(const checker::Finding& finding) {
  return inert(project::function_label(finding.module, finding.function, finding.arity));
}

std::string headline_of(const checker::Finding& finding) {
  return inert(finding.message) +
         (finding.module == Atom{} ? "" : fmt::format(" (in {})", owner_of(finding)));
}

std::string code_of(const checker::Finding& finding) {
  if (finding.level == checker::Level::definite) return fmt::format("error[{}]", name_of(finding.code));
  return fmt::format("error[{}, {}]", name_of(finding.code), name_of(finding.level));
}

std::string render_one(const Diagnostic& diagnostic, const Palette& palette) {
  const checker::Finding& finding = diagnostic.finding;
  std::string text = fmt::format("{}: {}: {}\n", palette.strong(location_of(diagnostic)),
                                 palette.alarm(code_of(finding)), palette.strong(inert(finding.message)));
  if (!diagnostic.source_line.empty()) {
    const Excerpt excerpt = make_excerpt(diagnostic.source_line, finding.column);
    const std::string number = fmt::format("{:>5}", finding.line);
    text += fmt::format("{} {}\n", palette.margin(number + " |"), excerpt.line);
    text += fmt::format("{} {}\n", palette.margin(std::string(number.size(), ' ') + " |"),
                        palette.alarm(excerpt.caret));
  }
  std::vector<checker::Detail> details = finding.details;
  if (finding.module != Atom{})
    details.insert(details.begin(),
                   {"in", project::function_label(finding.module, finding.function, finding.arity)});
  std::size_t width = 0;
  for (const checker::Detail& detail : details) width = std::max(width, detail.label.size());
  for (const checker::Detail& detail : details) {
    text += fmt::format("  {}{} {}\n", palette.strong(inert(detail.label) + ':'),
                        std::string(width - detail.label.size(), ' '), inert(detail.text));
  }
  return text + '\n';
}

/// A workflow command ends at a line end, and its properties at `,` and `:`.
std::string github_escaped(std::string_view text, std::string_view special) {
  std::string result;
  for (const char letter : text) {
    result += special.find(letter) == std::string_view::npos
                  ? std::string(1, letter)
                  : fmt::format("%{:02X}", static_cast<int>(letter));
  }
  return result;
}

std::vector<std::string_view> characters_of(std::string_view line) {
  std::vector<std::string_view> characters;
  while (!line.empty()) {
    const std::string_view before = line;
    beam::take_code_point(line);
    characters.push_back(before.substr(0, before.size() - line.size()));
  }
  return characters;
}

bool is_blank(std::string_view character) { return character == " " || character == "\t"; }

bool is_in_word(std::string_view character) {
  return character.size() > 1 || character == "_" ||
         std::isalnum(static_cast<unsigned char>(character.front())) != 0;
}

}  // namespace

std::string location_of(const Diagnostic& diagnostic) {
  const checker::Finding& finding = diagnostic.finding;
  // A line that starts with `::` is a command in a CI log.
  std::string location = (diagnostic.path.starts_with(':') ? "./" : "") + inert(diagnostic.path);
  if (finding.line != 0) location += fmt::format(":{}", finding.line);
  if (finding.line != 0 && finding.column != 0) location += fmt::format(":{}", finding.column);
  return location;
}

Excerpt make_excerpt(std::string_view source_line, std::uint32_t column) {
  std::vector<std::string_view> characters = characters_of(source_line);
  while (!characters.empty() && is_blank(characters.back())) characters.pop_back();
  const bool has_column = column >= 1 && column <= characters.size();
  const auto first = has_column ? characters.begin() + (column - 1)
                                : std::find_if_not(characters.begin(), characters.end(), is_blank);
  const auto last =
      has_column ? std::find_if_not(first + 1, is_in_word(*first) ? characters.end() : first + 1, is_in_word)
                 : characters.end();
  const auto reach = static_cast<std::ptrdiff_t>(kExcerptReach);
  const auto from = first - std::min(reach, first - characters.begin());
  const auto to = first + std::min(reach, characters.end() - first);
  Excerpt excerpt;
  if (from != characters.begin()) excerpt = {"...", "   "};
  std::size_t position = 0;
  for (auto character = from; character != to; ++character) {
    const std::string shown =
        *character == "\t" ? std::string(kTabWidth - position % kTabWidth, ' ') : inert(*character);
    const std::size_t width = project::display_width(shown);
    position += width;
    excerpt.line += shown;
    if (character < last) excerpt.caret.append(width, character < first ? ' ' : '^');
  }
  if (to != characters.end()) excerpt.line += "...";
  return excerpt;
}

std::string full_message(const checker::Finding& finding) {
  std::string text = headline_of(finding);
  for (const checker::Detail& detail : finding.details)
    text += fmt::format("\n{}: {}", inert(detail.label), inert(detail.text));
  return text;
}

std::string render_text(const Report& report, bool color) {
  std::string text;
  for (const Diagnostic& diagnostic : report.diagnostics) text += render_one(diagnostic, Palette(color));
  return text;
}

std::string render_short(const Report& report) {
  std::string text;
  for (const Diagnostic& diagnostic : report.diagnostics) {
    text += fmt::format("{}: {}: {}\n", location_of(diagnostic), code_of(diagnostic.finding),
                        headline_of(diagnostic.finding));
  }
  return text;
}

std::string render_github(const Report& report) {
  std::string text;
  for (const Diagnostic& diagnostic : report.diagnostics) {
    const checker::Finding& finding = diagnostic.finding;
    text += "::error file=" + github_escaped(inert(diagnostic.repository_path), "%,:");
    if (finding.line != 0) text += fmt::format(",line={}", finding.line);
    if (finding.line != 0 && finding.column != 0) text += fmt::format(",col={}", finding.column);
    text +=
        fmt::format(",title={}::{}\n", name_of(finding.code), github_escaped(full_message(finding), "%\n"));
  }
  return text;
}

std::string summary_of(const Report& report) {
  const std::size_t findings = report.diagnostics.size();
  std::string text = fmt::format("Checked {} and {}: {}", counted(report.modules, "module"),
                                 counted(report.functions, "function"),
                                 findings == 0 ? "no findings" : counted(findings, "finding"));
  if (report.modules == 0)
    text = "Nothing could be type-checked" + (findings == 0 ? "" : ": " + counted(findings, "finding"));
  if (report.in_baseline != 0) text += fmt::format(", {} in the baseline", report.in_baseline);
  if (report.ignored != 0) text += fmt::format(", {} ignored", report.ignored);
  if (!report.unchecked.empty())
    text += fmt::format(", {} not fully checked", counted(report.unchecked.size(), "function"));
  if (!report.skipped.empty()) text += fmt::format(", {} skipped", counted(report.skipped.size(), "input"));
  return text + '.';
}

std::string_view name_of(checker::FunctionDescription::Origin origin) {
  static constexpr std::array<std::string_view, 3> kNames = {"inferred", "spec", "signature"};
  return kNames.at(static_cast<std::size_t>(origin));
}

std::string render_types(const std::vector<ModuleTypes>& modules) {
  std::string text;
  for (const ModuleTypes& types : modules) {
    text += fmt::format("{}module {}{}\n", text.empty() ? "" : "\n",
                        project::is_elixir_module(types.module) ? "" : ":",
                        inert(project::module_label(types.module)));
    for (const checker::FunctionDescription& function : types.functions) {
      text += fmt::format("{}/{}: {}  # {}, {}{}\n", inert(name_of(function.name)), function.arity,
                          inert(function.type), name_of(function.origin), function.strong ? "strong" : "weak",
                          function.exported ? "" : ", private");
      if (!function.receives.empty()) text += fmt::format("  receives: {}\n", inert(function.receives));
    }
  }
  return text;
}

std::string render_specs(const std::vector<ModuleTypes>& modules) {
  std::string text;
  for (const ModuleTypes& types : modules) {
    const std::string_view comment = types.language == core::Language::elixir ? "#" : "%%";
    text += fmt::format("{}{} {}\n", text.empty() ? "" : "\n", comment,
                        inert(project::module_label(types.module)));
    for (const checker::FunctionDescription& function : types.functions) {
      if (function.spec.empty())
        text += fmt::format("{} no spec can be written for {}/{}\n", comment, inert(name_of(function.name)),
                            function.arity);
      for (const std::string_view line : project::split_lines(function.spec)) text += inert(line) + '\n';
    }
  }
  return text;
}

}  // namespace beamty::output

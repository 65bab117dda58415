#include "output/explain.hpp"

#include <fmt/core.h>

#include "output/embedded.hpp"
#include "project/text.hpp"

namespace beamty::output {
namespace {

/// A title, an empty line, the meaning, and the rest.
std::vector<std::string_view> page_of(checker::Code code) {
  return project::split_lines(explanation_of(code));
}

}  // namespace

std::string_view explanation_of(checker::Code code) {
  return embedded_file(fmt::format("explanations/{}.md", name_of(code))).text;
}

std::string_view meaning_of(checker::Code code) { return page_of(code).at(2); }

std::string render_explanation(checker::Code code, bool color) {
  std::string text;
  std::string_view fence;
  for (std::string_view line : page_of(code)) {
    if (line.starts_with("```")) {
      fence = fence.empty() ? line : "";
      continue;
    }
    std::string_view style;
    if (fence == "```diff") style = line.starts_with('+') ? "32" : "31";
    if (fence.empty() && line.starts_with('#')) {
      line.remove_prefix(line.find(' ') + 1);
      style = "1";
    }
    if (!fence.empty() && !line.empty()) text += "    ";
    text +=
        color && !style.empty() ? fmt::format("\x1b[{}m{}\x1b[0m\n", style, line) : fmt::format("{}\n", line);
  }
  return text;
}

}  // namespace beamty::output

#include "checker/messages/findings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/messages/names.hpp"

namespace beamty::checker {

Finding finding_at(const FunctionInfo& function, Code code, Level level) {
  constexpr std::string_view kMacroPrefix = "MACRO-";
  const ModuleInfo& module = *function.module;
  Finding finding{
      code, level, module.name, function.name.name, function.name.arity, std::string(module.file(0))};
  if (const std::string_view name = name_of(finding.function);
      module.is_elixir() && name.starts_with(kMacroPrefix) && finding.arity > 0) {
    finding.function = intern(name.substr(kMacroPrefix.size()));
    --finding.arity;
  }
  if (function.body != nullptr) {
    finding.file = module.file(function.body->file);
    finding.line = function.body->line;
    finding.column = function.body->column;
  }
  return finding;
}

NodeId placed_node(const FunctionInfo& function, NodeId node) {
  const core::Function& body = *function.body;
  const core::Kind kind = body[node].kind;
  if (!function.module->is_elixir() || (kind != core::Kind::tuple && kind != core::Kind::list)) return node;
  for (const NodeId child : body.children(node)) {
    const NodeId inner = placed_node(function, child);
    if (body[inner].line != body[node].line || body[inner].column != body[node].column) return inner;
  }
  return node;
}

std::string written_function(const core::FunctionName& name, const ModuleInfo& user) {
  return written_name(name, user.name, user.is_elixir() ? types::Syntax::elixir : types::Syntax::erlang).text;
}

std::string listed(std::span<const std::string> items, std::size_t most) {
  std::string text;
  for (std::size_t index = 0; index < items.size() && index < most; ++index)
    text += (index == 0 ? "" : ", ") + items[index];
  return items.size() > most ? fmt::format("{} and {} more", text, items.size() - most) : text;
}

std::string lines_text(std::vector<std::uint32_t> lines) {
  constexpr std::size_t kListedLines = 8;
  std::sort(lines.begin(), lines.end());
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  std::vector<std::string> numbers;
  numbers.reserve(lines.size());
  for (const std::uint32_t line : lines) numbers.push_back(std::to_string(line));
  return fmt::format("line{} {}", lines.size() == 1 ? "" : "s", listed(numbers, kListedLines));
}

void add_detail(Finding& finding, std::string label, std::string text) {
  if (text.empty()) return;
  const auto same = std::find_if(finding.details.begin(), finding.details.end(),
                                 [&](const Detail& detail) { return detail.label == label; });
  if (same == finding.details.end()) {
    finding.details.push_back({std::move(label), std::move(text)});
  } else {
    same->text += "; " + text;
  }
}

void add_repeats(Finding& finding, std::vector<std::uint32_t> lines) {
  std::erase(lines, finding.line);
  if (!lines.empty()) add_detail(finding, "also", "on " + lines_text(std::move(lines)));
}

}  // namespace beamty::checker

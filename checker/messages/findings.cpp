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

void add_detail(Finding& finding, std::string label, std::string text) {
  if (!text.empty()) finding.details.push_back({std::move(label), std::move(text)});
}

void add_repeats(Finding& finding, std::vector<std::uint32_t> lines) {
  constexpr std::size_t kListedLines = 8;
  std::sort(lines.begin(), lines.end());
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  std::erase(lines, finding.line);
  if (lines.empty()) return;
  std::string listed;
  for (std::size_t index = 0; index < lines.size() && index < kListedLines; ++index)
    listed += (index == 0 ? "" : ", ") + std::to_string(lines[index]);
  if (lines.size() > kListedLines) listed += fmt::format(" and {} more", lines.size() - kListedLines);
  add_detail(finding, "also", fmt::format("on line{} {}", lines.size() == 1 ? "" : "s", listed));
}

}  // namespace beamty::checker

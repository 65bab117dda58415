#include "project/unmatched.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "project/globs.hpp"
#include "project/text.hpp"

namespace beamty::project {
namespace {

bool has_module(std::string_view pattern, const Workspace& workspace) {
  const auto is_named = [&](const Unit& unit) { return names_module(pattern, unit.file->name); };
  return std::any_of(workspace.units().begin(), workspace.units().end(), is_named);
}

bool has_application(std::string_view pattern, const Workspace& workspace) {
  return std::any_of(workspace.applications().begin(), workspace.applications().end(),
                     [&](const beam::Application& each) { return names_application(pattern, each.name); });
}

std::string nearest_among(std::string_view word, const std::vector<std::string>& names) {
  return did_you_mean(word, std::vector<std::string_view>(names.begin(), names.end()));
}

/// `Cart` may mean `Shop.Cart`, `Shop.Tax` may mean `Shop.Tax.*`, and `Shpo.*` may mean `Shop.*`.
std::string nearest_module(std::string_view pattern, const Workspace& workspace) {
  for (const std::string_view prefix : {":", "Elixir."}) {
    if (pattern.starts_with(prefix)) pattern.remove_prefix(prefix.size());
  }
  std::vector<std::string> names;
  std::string longer;
  for (const Unit* unit : workspace.reported()) {
    const std::string label(module_label(unit->module->name));
    if (label.starts_with(fmt::format("{}.", pattern))) return fmt::format("; did you mean `{}.*`?", pattern);
    if (longer.empty() && label.ends_with(fmt::format(".{}", pattern))) longer = label;
    names.push_back(label);
    for (std::size_t end = 0; pattern.ends_with('*') && end < label.size(); ++end) {
      if (label[end] == '.' || label[end] == '_') names.push_back(label.substr(0, end + 1) + '*');
    }
  }
  return longer.empty() ? nearest_among(pattern, names) : fmt::format("; did you mean `{}`?", longer);
}

std::string nearest_application(std::string_view pattern, const Workspace& workspace) {
  std::vector<std::string> names;
  for (const bool is_reported : {true, false}) {
    for (const beam::Application& application : workspace.applications()) {
      if (application.reported == is_reported) names.push_back(application.name);
    }
  }
  return nearest_among(pattern, names);
}

std::string nearest_function(const IgnoreRule& rule, const Workspace& workspace) {
  std::vector<std::string> names;
  const bool has_arity = rule.function.find('/') != std::string::npos;
  for (const Unit* unit : workspace.reported()) {
    const Atom name = unit->module->name;
    const core::Module* module = names_module(rule.module, name) ? workspace.load(name) : nullptr;
    if (module == nullptr) continue;
    for (const core::Function& function : module->functions) {
      if (names_function_by_glob(rule.function, function.name, function.arity)) return {};
      names.push_back(
          fmt::format("{}{}", name_of(function.name), has_arity ? fmt::format("/{}", function.arity) : ""));
    }
  }
  return nearest_among(rule.function, names);
}

}  // namespace

bool is_partial_run(const Workspace& workspace) {
  if (workspace.reported().empty()) return true;
  const beam::Application& checked = *workspace.reported().front()->application;
  return std::any_of(workspace.units().begin(), workspace.units().end(), [&](const Unit& unit) {
    const beam::Application& application = *unit.application;
    const bool is_same_project = checked.project_root.empty()
                                     ? application.folder == checked.folder
                                     : application.project_root == checked.project_root;
    return !unit.reported && application.role == beam::Role::own && is_same_project &&
           workspace.unit_of(unit.file->name) == &unit;
  });
}

std::vector<std::string> notes_on_levels(const Configuration& configuration, const Workspace& workspace) {
  std::vector<std::string> notes;
  const auto note = [&](const LevelRule& rule, std::string_view what, const std::string& advice) {
    notes.push_back(fmt::format("{}:{}: `{}` matches no {}, so its level is not used{}", configuration.path,
                                rule.line, rule.name, what, advice));
  };
  for (const LevelRule& rule : configuration.application_levels) {
    if (!has_application(rule.name, workspace))
      note(rule, "application", nearest_application(rule.name, workspace));
  }
  for (const LevelRule& rule : configuration.module_levels) {
    if (!has_module(rule.name, workspace)) note(rule, "module", nearest_module(rule.name, workspace));
  }
  return notes;
}

std::string advice_on(const IgnoreRule& rule, const Workspace& workspace) {
  if (!rule.application.empty() && !has_application(rule.application, workspace))
    return nearest_application(rule.application, workspace);
  if (rule.module.empty()) return {};
  if (!has_module(rule.module, workspace)) return nearest_module(rule.module, workspace);
  return rule.function.empty() ? "" : nearest_function(rule, workspace);
}

}  // namespace beamty::project

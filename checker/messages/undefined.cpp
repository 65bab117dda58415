#include "checker/messages/undefined.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/messages/findings.hpp"
#include "checker/messages/names.hpp"
#include "checker/support/similarity.hpp"

namespace beamty::checker {

void explain_undefined(Finding& finding, const core::FunctionName& name, const ModuleInfo& user) {
  const types::Syntax syntax = user.is_elixir() ? types::Syntax::elixir : types::Syntax::erlang;
  const auto spell = [&](const core::FunctionName& function) {
    return written_name(function, Atom{}, syntax).text;
  };
  const ModuleInfo& module = user.program->module(name.module);
  finding.callee_module = name.module;
  if (module.core == nullptr) {
    finding.message =
        fmt::format("{} is undefined: there is no module {}", spell(name), print_atom(name.module, syntax));
    const auto meant = closest_name(name.module, user.program->modules_under({}));
    if (meant) add_detail(finding, "hint", fmt::format("did you mean {}?", print_atom(*meant, syntax)));
    return;
  }
  const FunctionInfo* hidden = module.function(name.name, name.arity);
  const bool is_private =
      hidden != nullptr && std::any_of(module.whole().functions.begin(), module.whole().functions.end(),
                                       [&](const core::Function& each) {
                                         return each.name == name.name && each.arity == name.arity;
                                       });
  finding.message = fmt::format("{} is {}", spell(name),
                                !is_private        ? "undefined"
                                : user.is_elixir() ? "private"
                                                   : "not exported");
  std::vector<Atom> names;
  for (const core::FunctionName& exported : module.whole().exports) names.push_back(exported.name);
  const bool has_other_arity = std::find(names.begin(), names.end(), name.name) != names.end();
  const std::optional<Atom> meant = has_other_arity ? name.name : closest_name(name.name, names);
  std::vector<std::string> options;
  for (const core::FunctionName& exported : module.whole().exports) {
    if (exported.name == meant) options.push_back(spell({name.module, exported.name, exported.arity}));
  }
  std::sort(options.begin(), options.end());
  std::string listed;
  for (const std::string& option : options) listed += (listed.empty() ? "" : " or ") + option;
  if (!listed.empty() && !is_private) add_detail(finding, "hint", fmt::format("did you mean {}?", listed));
}

}  // namespace beamty::checker

#include "checker/messages/undefined.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/messages/findings.hpp"
#include "checker/messages/names.hpp"

namespace beamty::checker {

std::string note_on_missing(Atom module, const ModuleInfo& user) {
  const std::string declaration =
      user.is_elixir()
          ? fmt::format("@compile {{:no_warn_undefined, {}}}", print_atom(module, types::Syntax::elixir))
          : fmt::format("-ignore_xref([{}])", print_atom(module, types::Syntax::erlang));
  return fmt::format("no dependency of this build has it; a module that is optional is declared with {}",
                     declaration);
}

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
  std::vector<std::string> others;
  for (const core::FunctionName& exported : module.whole().exports) {
    if (exported.name == name.name) others.push_back(spell({name.module, exported.name, exported.arity}));
  }
  std::sort(others.begin(), others.end());
  if (!others.empty() && !is_private)
    add_detail(finding, "note",
               fmt::format("with another number of arguments, there is {}", listed(others, others.size())));
}

}  // namespace beamty::checker

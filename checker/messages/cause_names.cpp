#include "checker/messages/cause_names.hpp"

#include "checker/messages/names.hpp"

namespace beamty::checker {
namespace {

types::Syntax language_of(const ModuleInfo& module) {
  const bool is_elixir =
      module.core != nullptr ? module.is_elixir() : name_of(module.name).starts_with("Elixir.");
  return is_elixir ? types::Syntax::elixir : types::Syntax::erlang;
}

}  // namespace

std::string cause_name(const ModuleInfo& module) { return print_atom(module.name, language_of(module)); }

std::string cause_name(const ModuleInfo& module, Atom name, std::optional<std::size_t> arity) {
  constexpr std::string_view kMacroPrefix = "MACRO-";
  const types::Syntax language = language_of(module);
  // A macro is compiled under another name, with its caller's environment as one more argument.
  if (language == types::Syntax::elixir && name_of(name).starts_with(kMacroPrefix) && arity > 0U) {
    name = intern(name_of(name).substr(kMacroPrefix.size()));
    --*arity;
  }
  return written_type_name(module.name, name, Atom{}, language) + (arity ? "/" + std::to_string(*arity) : "");
}

}  // namespace beamty::checker

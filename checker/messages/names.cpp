#include "checker/messages/names.hpp"

#include <fmt/core.h>

#include "checker/signatures/roles.hpp"

namespace beamty::checker {

using types::Syntax;

std::string plain_name(Atom name, Syntax syntax) {
  const std::string printed = print_atom(name, syntax);
  return syntax != Syntax::erlang && printed.starts_with(':') ? printed.substr(1) : printed;
}

std::string signature_name(Atom name) {
  // The printer quotes a key whenever the lexer would not take it for a word.
  const std::string key = types::print_key(name);
  return key.substr(0, key.size() - 1);
}

WrittenName written_name(const core::FunctionName& name, Atom user, Syntax syntax) {
  const std::string_view text = name_of(name.name);
  const bool is_elixir = syntax != Syntax::erlang;
  const bool is_erlang_module = name.module == "erlang"_atom;
  const bool is_symbol =
      is_erlang_module && !text.empty() && text.find_first_not_of("+-*/=<>:") == std::string_view::npos;
  if (const RoleDetails* written = is_elixir ? written_in_elixir(name) : nullptr)
    return {written->text, is_symbol || written->text == "in", written->positions};
  if (is_symbol || (has_role(name, FunctionRole::word_operator) && (!is_elixir || text == "not")))
    return {std::string(text), true};
  const bool is_imported =
      is_elixir ? name.module == "Elixir.Kernel"_atom || has_role(name, FunctionRole::in_kernel)
                : is_erlang_module;
  const std::string bare = fmt::format("{}/{}", plain_name(name.name, syntax), name.arity);
  if (name.module == user || is_imported) return {bare};
  return {print_atom(name.module, syntax) + (is_elixir ? "." : ":") + bare};
}

std::string written_type_name(Atom module, Atom name, Atom user, Syntax syntax) {
  if (module == user || module == Atom{}) return plain_name(name, syntax);
  return print_atom(module, syntax) + (syntax == Syntax::erlang ? ":" : ".") + plain_name(name, syntax);
}

}  // namespace beamty::checker

// Types in messages: in the module's language, under the names that its author knows.
#pragma once

#include <unordered_set>

#include "checker/program/resolver.hpp"
#include "checker/types/print.hpp"

namespace beamty::checker {

class TypeText {
 public:
  /// With `strict`, names stand for their types as `strict` reads them.
  TypeText(const ModuleInfo& module, types::Syntax syntax, bool strict = false);
  /// In the module's own language.
  explicit TypeText(const ModuleInfo& module, bool strict = false)
      : TypeText(module, module.is_elixir() ? types::Syntax::elixir : types::Syntax::erlang, strict) {}

  /// Makes the aliases in the function's declared type printable by name, ahead of those known already.
  void add_names_from(const FunctionInfo& function);
  void add_names_from(const core::Spec& spec, const Scope& scope);
  /// For output that must compile in the module: only its own types, and built-in ones.
  void keep_compilable_names();

  /// For reading: shortened, and without `dynamic()` around known types.
  std::string brief(Type type, bool shows_sizes = true) const;
  /// A tuple of arguments, in parentheses.
  std::string row(Type tuples, bool shows_sizes = false) const;
  std::string exact(Type type) const;
  std::string typespec(Type type) const;

  types::Syntax syntax() const { return syntax_; }
  std::string atom(Atom name) const { return print_atom(name, syntax_); }
  const std::vector<types::RecordLayout>& records() const { return records_; }

 private:
  void add_name(const TypeAlias& alias, std::vector<types::NamedType>& names) const;
  void collect_names(const TypeSyntax& syntax, const ModuleInfo& owner, int depth,
                     std::vector<types::NamedType>& names);

  const ModuleInfo& module_;
  types::Syntax syntax_;
  bool strict_;
  std::unordered_set<const TypeAlias*> collected_;
  std::vector<types::NamedType> names_;
  std::vector<types::RecordLayout> records_;
};

}  // namespace beamty::checker

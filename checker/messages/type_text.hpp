// Types in messages: in the module's language, under the names that its author knows.
#pragma once

#include <unordered_set>

#include "checker/program/resolver.hpp"
#include "checker/types/print.hpp"

namespace beamty::checker {

/// How much of a type is shown. Sizes and exclusions are noise, unless they are what differs.
struct Look {
  types::Manner manner = types::Manner::plain;
  bool shows_sizes = false;
  std::size_t width = 0;  // if less than the usual
};

class TypeText final : types::Declarations {
 public:
  /// With `strict`, names stand for their types as `strict` reads them.
  TypeText(const ModuleInfo& module, types::Syntax syntax, bool strict = false);
  /// In the module's own language.
  explicit TypeText(const ModuleInfo& module, bool strict = false)
      : TypeText(module, module.is_elixir() ? types::Syntax::elixir : types::Syntax::erlang, strict) {}

  /// Makes the aliases in the function's declared type printable by name, ahead of those known already.
  void add_names_from(const FunctionInfo& function);
  void add_names_from(const core::Spec& spec, const Scope& scope);
  /// Makes `declared` write the parts of this type as they are written here, however small they are.
  void add_declared(const TypeSyntax& syntax, const Scope& scope);
  void forget_declared() { declared_.clear(); }
  /// For output that must compile in the module: only its own types, and built-in ones.
  void keep_compilable_names();
  /// For a finding about only some values, where `integer() | dynamic()` says more than `term()`.
  void keep_dynamic() { keeps_dynamic_ = true; }

  /// For reading: shortened, and without `dynamic()`.
  std::string brief(Type type, Look look = {}) const;
  std::string declared(Type type, Look look = {}) const;
  /// What the names at the top of `text`, which is that of `type`, stand for; empty if that tells nothing.
  std::string definition(const std::string& text, Type type, Look look) const;
  /// `text`, and what the names at its top stand for: `mode(), which is read | write`.
  std::string with_definition(const std::string& text, Type type, Look look) const;
  /// A tuple of arguments, in parentheses.
  std::string row(Type tuples, Look look = {}) const;
  /// These two give a type that holds at least as much. The first parses anywhere.
  std::string signature(Type type, std::size_t width, bool shows_sizes) const;
  std::string typespec(Type type, std::size_t width) const;
  /// As the headlines in a baseline of format 1 have it.
  std::string in_format_1(Type type, bool shows_sizes = true) const;

  const ModuleInfo& module() const { return module_; }
  types::Syntax syntax() const { return syntax_; }
  std::string atom(Atom name) const { return print_atom(name, syntax_); }
  const std::vector<types::RecordLayout>& records() const { return records_; }

 private:
  using Names = std::vector<types::NamedType>;

  std::string name_of_type(const types::TypeLabel& label) const override;
  bool has_struct(Atom module) const override;

  std::string type_name(Atom module, Atom name) const;
  void add_name(const TypeAlias& alias, Names& names);
  void add_protocol(Atom protocol);
  std::optional<types::NamedType> name_at(const TypeSyntax& syntax, const Scope& scope) const;
  void collect_names(const TypeSyntax& syntax, const ModuleInfo& owner, int depth, Names& names);
  /// All that may be used, each also under its upper bound.
  Names usable_names(bool with_declared) const;
  std::string for_reading(Type type, Look look, bool with_declared, bool unfolds) const;

  const ModuleInfo& module_;
  types::Syntax syntax_;
  bool strict_;
  bool keeps_dynamic_ = false;
  bool must_compile_ = false;
  std::unordered_set<const TypeAlias*> collected_;
  Names aliases_;                             // the only names in baselines of format 1
  std::unordered_set<std::string> internal_;  // those of them that only a built-in signature declares
  Names protocols_;
  Names instances_;  // of types with parameters
  Names declared_;
  std::vector<types::RecordLayout> records_;
};

}  // namespace beamty::checker

// The parts of a module outside its functions, which both languages store in the same form.
#pragma once

#include <set>
#include <utility>

#include "core_erlang/builder.hpp"
#include "core_erlang/lower.hpp"

namespace beamty::core {

/// Reads `-spec`, `-callback`, `-type` and related attribute forms into a module.
class TypespecReader {
 public:
  /// `forms` are all the module's forms, which say what types it defines and exports.
  TypespecReader(Module& module, Terms forms);

  /// Returns false if the `attribute` form is not about types.
  bool read(const Term& form, std::uint32_t file);
  TypeSyntax type(const Term& node);

 private:
  using NameSet = std::set<std::pair<Atom, std::size_t>>;

  void read_spec(const Term& form, std::uint32_t file, bool is_callback);
  void read_definition(const Term& form, std::uint32_t file, TypeDefinition::Visibility visibility);
  SpecArm arm(const Term& node);
  bool fill(TypeSyntax& syntax, const Term& node);
  bool fill_built_in(TypeSyntax& syntax, Atom name, const Term& arguments);
  bool fill_function(TypeSyntax& syntax, Terms arguments);
  void fill_record(TypeSyntax& syntax, Terms arguments);
  void fill_entries(TypeSyntax& syntax, TypeSyntax::Form form, Terms entries);
  void add_children(TypeSyntax& syntax, Terms nodes);

  Module& module_;
  NameSet defined_;
  NameSet exported_;
  NameSet optional_callbacks_;
  std::uint32_t depth_ = 0;
};

/// Reads an attribute whose value is a plain term: `behaviour`, `dialyzer`, `beamty` and so on.
/// The compilers check few of these values, so one of another shape is passed over.
void read_attribute(Module& module, Atom name, const Term& value, std::uint32_t line);

/// Numbers the source files of a module.
class FileTable {
 public:
  explicit FileTable(Module& module) : files_(module.files) {}
  std::uint32_t index_of(std::string path);

 private:
  std::vector<std::string>& files_;
  KeyIndex numbers_;
};

/// Tells which functions are exported.
class ExportTable {
 public:
  explicit ExportTable(const Module& module);

  bool has(const Function& function) { return exported_[key(function)] != KeyIndex::kAbsent; }

 private:
  template <typename Named>
  static std::uint64_t key(const Named& function) {
    return hash_combine(hash_of(function.name), function.arity);
  }

  KeyIndex exported_;
};

/// How the functions of a module are divided among threads.
struct Division {
  std::size_t parts = 1;
  TaskRunner share = run_in_turn;

  /// Calls `lower(first, end, parts)` for ranges that cover the functions.
  void run(const std::vector<Function>& functions,
           const std::function<void(std::size_t, std::size_t, std::size_t)>& lower) const;
};

namespace erlang {
/// `otp_release` is that of the compiler, or 0.
void lower_forms(Module& module, Terms forms, int otp_release, Division division = {});
}  // namespace erlang

namespace elixir {
/// `payload` is `{elixir_v1, Map, Specs}`.
void lower_definitions(Module& module, const Term& payload, Division division = {});
}  // namespace elixir

}  // namespace beamty::core

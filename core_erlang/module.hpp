// Everything that the checker knows of one module. Immutable once lowered.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core_erlang/core.hpp"
#include "core_erlang/type_syntax.hpp"

namespace beamty::core {

enum class Language : std::uint8_t { erlang, elixir };

struct RecordField {
  Atom name{};
  bool has_default = false;
  std::optional<TypeSyntax> type;
};

struct RecordDefinition {
  Atom name{};
  bool native = false;
  std::uint32_t file = 0;
  std::uint32_t line = 0;
  std::vector<RecordField> fields;
  bool exported = false;  // a native record, by `-export_record`
};

struct Behaviour {
  Atom module{};
  std::uint32_t line = 0;
};

/// The text of one `beamty` attribute.
struct SignatureText {
  std::string text;
  std::uint32_t line = 0;  // 0 in Elixir, which keeps no lines for attributes
};

/// One entry of `-dialyzer` or `@dialyzer`, such as `{nowarn_function, f/1}` or `no_match`.
struct DialyzerOption {
  Atom option{};
  Atom function{};  // `Atom{}` for the whole module
  std::uint32_t arity = 0;
};

struct Module {
  Atom name{};
  Language language = Language::erlang;
  /// Empty if the module has debug info. Otherwise why not, with the option that would keep it; only
  /// `name`, `exports`, `imports` and what the `Attr` chunk holds are then filled in.
  std::string missing_debug_info;
  /// Source paths as the compiler recorded them (relative ones for Elixir); the first is the module's own.
  std::vector<std::string> files;
  std::string absolute_source;  // on the build machine; may be empty
  std::uint32_t line = 0;

  std::vector<FunctionName> exports;  // from the export table
  std::vector<FunctionName> imports;  // from the import table, only when debug info is missing
  std::vector<Function> functions;    // in source order, without those that were never compiled
  std::vector<Spec> specs;
  std::vector<Spec> callbacks;
  std::vector<TypeDefinition> types;
  std::vector<RecordDefinition> records;
  std::vector<Behaviour> behaviours;
  std::vector<SignatureText> signatures;
  std::vector<DialyzerOption> dialyzer_options;
  /// Functions that the runtime calls or replaces: `-on_load`, `-nifs`, `@after_verify`.
  std::vector<FunctionName> entry_points;
  std::vector<FunctionName> native_functions;
  /// `@compile {:no_warn_undefined, ...}` and `-ignore_xref`; a whole module has `name == Atom{}`.
  std::vector<FunctionName> optional_calls;

  std::optional<std::vector<Atom>> struct_fields;  // without `__struct__`
  bool is_protocol = false;
  bool falls_back_to_any = false;
  Atom implements_protocol{};
  Atom implements_for{};

  std::vector<std::string> unsupported;  // unknown constructs outside functions
};

}  // namespace beamty::core

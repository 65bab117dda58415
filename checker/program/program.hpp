// The modules in sight, indexed: what each declares, with signatures laid over its specs.
#pragma once

#include <array>
#include <atomic>
#include <deque>
#include <map>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "checker/program/source.hpp"
#include "checker/signatures/parser.hpp"
#include "checker/support/basics.hpp"
#include "checker/support/lazy.hpp"

namespace beamty::checker {

class Program;
struct Analysis;
struct Callee;
struct ModuleInfo;
struct RecordFields;
struct RecordShape;
struct Scheme;
struct Summary;
struct Template;

/// Where a declared type was written, which decides how it is read.
enum class Origin : std::uint8_t {
  none,
  spec,       // a typespec: `term()` is `dynamic()` below `strict`
  signature,  // the paper's syntax and rules
  builtin,    // signature syntax, trusted like a spec
};

/// A `-type`, a signature's `type`, or a record.
struct TypeAlias {
  enum class Recursion : std::uint8_t { unknown, no, yes };

  const ModuleInfo* module = nullptr;
  Origin origin = Origin::spec;
  const core::TypeDefinition* definition = nullptr;  // one of these two
  const core::RecordDefinition* record = nullptr;
  std::string_view file;

  mutable std::atomic<Recursion> recursion = Recursion::unknown;
  mutable std::array<std::atomic<Type>, 2> instance{};  // if it has no parameters; by strictness
  Lazy<Template> as_template;
  Lazy<bool> is_worth_naming;  // in messages
  std::array<Lazy<RecordFields>, 2> fields;
  Lazy<RecordShape> shape;

  TypeAlias();
  ~TypeAlias();
  Atom name() const { return record != nullptr ? record->name : definition->name; }
};

struct FunctionInfo {
  const ModuleInfo* module = nullptr;
  core::FunctionName name;
  const core::Function* body = nullptr;  // null if there is no debug info, or it was not lowered
  const core::Spec* spec = nullptr;
  Origin origin = Origin::none;
  std::string_view spec_file;
  bool inherits_spec = false;  // from the arity that has all the default arguments
  bool exported = false;
  bool is_native = false;

  std::array<Lazy<Scheme>, 2> scheme;  // by strictness
  Lazy<Summary> heads;
  Lazy<std::vector<Callee>> callees;

  enum class Progress : std::uint8_t { untouched, claimed, done };
  mutable std::atomic<Progress> progress = Progress::untouched;
  mutable std::unique_ptr<Analysis> analysis;  // readable once `done`
  Lazy<std::vector<Finding>> findings;

  FunctionInfo();
  ~FunctionInfo();
  /// Whether callers learn something from the body: all of its type, or whether it is strong.
  bool is_typed_by_body() const {
    return body != nullptr && !is_native && (origin == Origin::none || origin == Origin::signature);
  }
};

struct FileError {
  std::string file;
  SyntaxError error;
};

/// What a module puts into records against their declarations, by record and field.
using StrayFields = std::map<std::pair<Atom, std::size_t>, Type>;

struct ModuleInfo {
  Program* program = nullptr;
  Atom name{};
  const core::Module* core = nullptr;  // null if the module is not in sight
  Level level = Level::definite;
  std::vector<Ignore> ignores;
  std::vector<FileError> signature_errors;
  bool has_signatures = false;
  Lazy<Type> implementations;  // of a protocol
  Lazy<StrayFields> stray_fields;
  Lazy<std::vector<std::pair<std::uint32_t, Atom>>> vocabulary;  // the atoms of its types, by their letters
  Lazy<Atom> lookalike;                                          // of a module that is not in sight

  std::deque<FunctionInfo> functions;
  std::deque<TypeAlias> aliases;

  const FunctionInfo* function(Atom function_name, std::uint32_t arity) const;
  const TypeAlias* type(Atom type_name, std::size_t arity) const;
  const TypeAlias* record(Atom record_name) const;
  bool is_elixir() const { return core != nullptr && core->language == core::Language::elixir; }
  std::string_view file(std::uint32_t index) const;

 private:
  friend class ModuleIndexer;
  std::unordered_map<std::uint64_t, FunctionInfo*> function_index_;
  std::unordered_map<std::uint64_t, TypeAlias*> alias_index_;
  std::deque<ParsedSignatures> parsed_;
  std::deque<core::Spec> inherited_specs_;
};

struct ParsedFile {
  std::string path;
  ParsedSignatures signatures;
};

class Program {
 public:
  Program(ModuleSource& source, Settings settings);
  ~Program();

  /// Indexes the module on first use. One that is not in sight still has its built-in signatures.
  const ModuleInfo& module(Atom name);
  ModuleSource& source() const { return source_; }
  const std::vector<ParsedFile>& signature_files() const { return signature_files_; }
  Level configured_level(Atom module) const { return settings_.level_of(module); }

  void for_each(std::size_t count, bool is_worth_sharing, const Task& task) const {
    (is_worth_sharing ? settings_.share : run_in_turn)(count, task);
  }

  /// The one type for `key`, which `make` builds without needing any other instance.
  Type unique_instance(std::uint64_t key, const std::function<Type()>& make);
  /// Guards the marking of components, of aliases and of functions alike.
  std::mutex& component_lock() { return component_lock_; }

 private:
  struct Entry;
  struct Shard;

  ModuleSource& source_;
  Settings settings_;
  std::vector<ParsedFile> signature_files_;
  std::vector<Shard> shards_;
  std::mutex component_lock_;
};

}  // namespace beamty::checker

// The modules in sight, indexed: what each declares, with signatures laid over its specs. Each way to a fact
// of the input notes the read (reads.hpp).
#pragma once

#include <array>
#include <atomic>
#include <deque>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "checker/program/memo.hpp"
#include "checker/program/source.hpp"
#include "checker/signatures/parser.hpp"
#include "checker/support/basics.hpp"

namespace beamty::checker {

class Program;
class Specialisations;
struct Analysis;
struct Behaviour;
struct Breaches;
struct Callee;
struct CallSites;
struct FunctionValues;
struct Judgements;
struct ModuleInfo;
struct ModuleProcesses;
struct RecordFields;
struct RecordShape;
struct Scheme;
struct Server;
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
  Memo<Template> as_template;
  Memo<bool> is_worth_naming;  // in messages
  std::array<Memo<RecordFields>, 2> fields;
  Memo<RecordShape> shape;
  Memo<std::vector<Breaches>> breaches;  // by field

  Question question() const;
  Atom name() const { return record != nullptr ? record->name : definition->name; }
};

/// A function's analysis under one set of premises. One thread claims a whole cycle, and the others wait.
struct AnalysisSlot {
  enum class Progress : std::uint8_t { untouched, claimed, done };

  std::atomic<Progress> progress = Progress::untouched;
  std::shared_ptr<const Analysis> analysis;  // readable once `done`
};

struct FunctionInfo {
  const ModuleInfo* module = nullptr;
  core::FunctionName name;
  Watched<core::Function> body;  // null if there is no debug info
  const core::Spec* spec = nullptr;
  Origin origin = Origin::none;
  std::string_view spec_file;
  std::uint32_t defaults_for = 0;  // as in its body
  bool inherits_spec = false;      // from that arity
  bool exported = false;
  bool is_native = false;  // by `-nifs`
  bool is_stub = false;    // its body calls `nif_error`

  std::array<Memo<Scheme>, 2> scheme;  // by strictness
  Memo<Summary> heads;
  Memo<std::vector<Callee>> callees;
  mutable AnalysisSlot as_declared;
  mutable AnalysisSlot by_code;
  Memo<std::unique_ptr<Specialisations>> specialisations;
  Memo<Breaches> breaches;
  Memo<Judgements> judgements;
  Memo<std::unique_ptr<FunctionValues>> values;

  /// Whether its body is what runs.
  bool has_code() const { return body != nullptr && !is_native && !is_stub; }
  /// Whether callers learn something from the body: all of its type, or whether it is strong.
  bool is_typed_by_body() const {
    return body != nullptr && !is_native && (origin == Origin::none || origin == Origin::signature);
  }
  /// The arity on which the declared type is written.
  const FunctionInfo& spec_owner() const;
  Question question(Facet facet) const;
};

struct FileError {
  std::string file;
  SyntaxError error;
};

/// The lines about behaviours and processes in one file or attribute.
struct ProcessSource {
  const ProcessSignatures* signatures = nullptr;
  Origin origin = Origin::builtin;
  std::string_view file;
  std::uint32_t line = 0;  // of the attribute, in place of the lines within its text
};

struct ModuleInfo {
  Program* program = nullptr;
  Atom name{};
  /// Null if the module is not in sight. Only for its `Facet::header`: the rest is read through `whole`.
  const core::Module* core = nullptr;
  Standing standing;
  Level level = Level::definite;
  std::vector<Ignore> ignores;
  std::vector<ProcessSource> processes;
  std::vector<FileError> signature_errors;
  bool has_signatures = false;
  Memo<Type> implementations;  // of a protocol
  Memo<std::vector<Atom>> added_keys;
  Memo<bool> is_placeholder;
  Memo<Behaviour> behaviour;
  Memo<std::vector<Server>> servers;
  Memo<std::unique_ptr<ModuleProcesses>> process_types;
  Memo<CallSites> call_sites;

  Memo<std::vector<std::pair<std::uint64_t, Atom>>> vocabulary;  // the atoms of its types, by their letters
  Memo<Atom> lookalike;                                          // of a module that is not in sight

  /// For one who reads its lines or the names of its files, which are part of no other fact.
  void note_positions() const;
  const core::Module& whole() const;
  const std::deque<FunctionInfo>& functions() const;
  const std::deque<TypeAlias>& aliases() const;
  const FunctionInfo* function(Atom function_name, std::uint32_t arity) const;
  const TypeAlias* type(Atom type_name, std::size_t arity) const;
  const TypeAlias* record(Atom record_name) const;
  bool is_elixir() const { return core != nullptr && core->language == core::Language::elixir; }
  std::string_view file(std::uint32_t index) const;
  Question question(Facet facet, Atom item = {}, std::uint32_t arity = 0) const;

 private:
  friend class ModuleIndexer;
  std::deque<FunctionInfo> functions_;
  std::deque<TypeAlias> aliases_;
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
  /// These four are `ModuleSource`'s. `modules_under` gives all for `Atom{}`.
  std::vector<Atom> modules_under(Atom prefix) const;
  std::vector<Atom> possible_callers(Atom module) const;
  bool is_other_release(Atom module, Atom user) const;
  bool is_surely_absent(Atom module, Atom user) const;
  /// For an application that is no part of OTP or Elixir; for `*`, of all such.
  std::vector<Atom> modules_of(Atom application) const;
  ReadLog* reads() const { return settings_.reads; }
  const std::vector<ParsedFile>& signature_files() const { return signature_files_; }
  Level configured_level(Atom module) const { return settings_.level_of(module); }

  void for_each(std::size_t count, bool is_worth_sharing, const Task& task) const;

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

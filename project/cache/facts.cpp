// Each structure has all its fields bound by name, so that a new one is a compile error here rather than a
// stale answer. Lines and columns are bound and left out: they belong to `Facet::whole`.
#include "project/cache/facts.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <type_traits>

#include "checker/lints/atom_uses.hpp"
#include "checker/program/placeholders.hpp"
#include "project/workspace.hpp"

namespace beamty::project::cache {
namespace {

using checker::Facet;
using checker::key_of;

class Digest {
 public:
  explicit Digest(const std::vector<std::string>& files) : files_(files) {}

  template <typename... Values>
  std::uint64_t of(const Values&... values) {
    value_ = 0;
    mix(values...);
    return value_;
  }

  /// Whether something is written in a header, and in which.
  std::uint64_t header_of(std::uint32_t file) const {
    return file == 0 || file >= files_.size() ? file : hash_text(files_[file]);
  }

 private:
  template <typename... Values>
  void mix(const Values&... values) {
    (add(values), ...);
  }

  template <typename Value>
  requires std::is_integral_v<Value> || std::is_enum_v<Value>
  void add(Value value) { value_ = hash_combine(value_, static_cast<std::uint64_t>(value)); }

  template <typename Value>
  void add(const std::vector<Value>& values) {
    add(values.size());
    for (const Value& value : values) add(value);
  }

  template <typename Value>
  void add(const std::optional<Value>& value) {
    add(value.has_value());
    if (value) add(*value);
  }

  void add(const std::string& text) { add(hash_text(text)); }
  /// The bits of a large integer depend on the run.
  void add(const Integer& integer) { add(integer.hash()); }

  void add(const core::TypeSyntax& type) {
    const auto& [form, line, column, module, name, low, high, children] = type;
    mix(form, module, name, low, high, children);
  }

  void add(const core::Constraint& constraint) {
    const auto& [variable, type] = constraint;
    mix(variable, type);
  }

  void add(const core::SpecArm& arm) {
    const auto& [parameters, result, constraints] = arm;
    mix(parameters, result, constraints);
  }

  void add(const core::Spec& spec) {
    const auto& [name, arity, file, line, optional, arms] = spec;
    mix(name, arity, header_of(file), optional, arms);
  }

  void add(const core::TypeDefinition& type) {
    const auto& [name, visibility, exported, file, line, parameters, body] = type;
    mix(name, visibility, exported, header_of(file), parameters, body);
  }

  void add(const core::RecordField& field) {
    const auto& [name, has_default, type] = field;
    mix(name, has_default, type);
  }

  void add(const core::RecordDefinition& record) {
    const auto& [name, native, file, line, fields, exported] = record;
    mix(name, native, header_of(file), fields, exported);
  }

  void add(const core::FunctionName& function) {
    const auto& [module, name, arity] = function;
    mix(module, name, arity);
  }

  void add(const core::RecordName& record) {
    const auto& [module, name] = record;
    mix(module, name);
  }

  void add(const core::Node& node) {
    const auto& [kind, flags, column, line, first_child, child_count, value] = node;
    // Mixed apart, so that a node need not wait for the one before it.
    const std::uint64_t place = std::uint64_t{first_child} << 32U | child_count;
    const std::uint64_t form = hash_combine(static_cast<std::uint64_t>(kind) << 8U | flags, 0);
    add(hash_combine(hash_combine(form, place), kind == core::Kind::integer ? node.integer().hash() : value));
  }

  void add(const core::Function& function) {
    const auto& [name, arity, exported, generated, defaults_for, file, line, column, nodes, edges, root,
                 variables, callees, records, texts, unsupported] = function;
    mix(name, arity, exported, generated, defaults_for, header_of(file), nodes, edges, root, variables,
        callees, records, texts, unsupported);
  }

  void add(const core::Behaviour& behaviour) {
    const auto& [module, line] = behaviour;
    mix(module);
  }

  void add(const core::SignatureText& signature) {
    const auto& [text, line] = signature;
    mix(text);
  }

  void add(const core::DialyzerOption& entry) {
    const auto& [option, function, arity] = entry;
    mix(option, function, arity);
  }

  const std::vector<std::string>& files_;
  std::uint64_t value_ = 0;
};

/// The lists of a module that have a say in a function's declaration.
enum class Mention : std::uint8_t { definition, spec, callback, exported, entry_point, native };

/// One fact may come in several parts.
void add_parts(const core::Module& module, std::vector<Fact>& parts) {
  const auto& [name, language, missing_debug_info, files, absolute_source, line, exports, imports, functions,
               specs, callbacks, types, records, behaviours, signatures, dialyzer_options, entry_points,
               native_functions, optional_calls, struct_fields, is_protocol, falls_back_to_any,
               implements_protocol, implements_for, unsupported] = module;
  Digest digest(files);
  const auto add = [&](Facet facet, Atom item, std::size_t arity, const auto&... values) {
    const checker::Key key = key_of(facet, module.name, item, static_cast<std::uint32_t>(arity));
    parts.push_back({static_cast<std::uint64_t>(key), digest.of(values...)});
  };
  add(Facet::header, {}, 0, name, language, missing_debug_info, imports, callbacks, behaviours, signatures,
      dialyzer_options, entry_points, native_functions, optional_calls, struct_fields, is_protocol,
      falls_back_to_any, implements_protocol, implements_for, unsupported, checker::is_hollow(module));
  add(Facet::atoms, {}, 0, checker::atoms_in_types(module));
  for (const core::TypeDefinition& type : types) add(Facet::type, type.name, type.parameters.size(), type);
  for (const core::RecordDefinition& record : records) add(Facet::record, record.name, 0, record);
  for (const core::Function& function : functions) {
    add(Facet::code, function.name, function.arity, function);
    add(Facet::declaration, function.name, function.arity, Mention::definition, function.has_body(),
        function.defaults_for, checker::is_stub(function));
  }
  for (const core::Spec& spec : specs) add(Facet::declaration, spec.name, spec.arity, Mention::spec, spec);
  if (is_protocol) {
    for (const core::Spec& spec : callbacks)
      add(Facet::declaration, spec.name, spec.arity, Mention::callback, spec);
  }
  const auto add_mentions = [&](Mention mention, const std::vector<core::FunctionName>& names) {
    for (const core::FunctionName& function : names)
      add(Facet::declaration, function.name, function.arity, mention);
  };
  add_mentions(Mention::exported, exports);
  add_mentions(Mention::entry_point, entry_points);
  add_mentions(Mention::native, native_functions);
}

/// These are facts of the modules that it calls, to which each caller gives a part.
void add_calls(const core::Module& module, std::uint64_t standing, std::vector<Fact>& parts) {
  for (const Atom other : modules_called_by(module))
    parts.push_back({static_cast<std::uint64_t>(key_of(Facet::callers, other)), standing});
}

}  // namespace

std::vector<Fact> facts_of(Atom name, const core::Module* module, std::uint64_t standing,
                           std::uint64_t content) {
  std::vector<Fact> parts{{static_cast<std::uint64_t>(key_of(Facet::header, name)), standing},
                          {static_cast<std::uint64_t>(key_of(Facet::whole, name)), content}};
  if (module != nullptr) {
    add_parts(*module, parts);
    add_calls(*module, standing, parts);
  }
  // Of two declarations of one name the later counts, so parts keep their order.
  std::stable_sort(parts.begin(), parts.end(),
                   [](const Fact& left, const Fact& right) { return left.key < right.key; });
  std::vector<Fact> facts;
  for (const Fact& part : parts) {
    if (facts.empty() || facts.back().key != part.key) facts.push_back({part.key, 0});
    facts.back().digest = hash_combine(facts.back().digest, part.digest);
  }
  return facts;
}

void add_differences(const std::vector<Fact>& before, const std::vector<Fact>& after,
                     std::vector<checker::Key>& keys) {
  std::vector<Fact> different;
  std::set_symmetric_difference(before.begin(), before.end(), after.begin(), after.end(),
                                std::back_inserter(different), [](const Fact& left, const Fact& right) {
                                  return std::tie(left.key, left.digest) < std::tie(right.key, right.digest);
                                });
  for (const Fact& fact : different) keys.push_back(static_cast<checker::Key>(fact.key));
}

}  // namespace beamty::project::cache

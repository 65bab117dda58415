#include "project/cache/interface.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "checker/lints/atom_uses.hpp"
#include "checker/lints/slips.hpp"
#include "checker/signatures/parser.hpp"

namespace beamty::project::cache {
namespace {

using core::Kind;
using core::NodeId;
using core::TypeSyntax;

template <typename Value>
void drop_repeats(std::vector<Value>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

/// Gathers one item: a digest of what it says, and the keys of what it names.
class ItemBuilder {
 public:
  explicit ItemBuilder(Atom module) : module_(module) {}

  template <typename... Values>
  void mix(Values... values) {
    ((digest_ = hash_combine(digest_, static_cast<std::uint64_t>(values))), ...);
  }

  void use(Key key) { uses_.push_back(key); }
  /// An item of a module that is not in sight depends on its staying so.
  void use(Facet facet, Atom module, Atom name = {}, std::uint32_t arity = 0) {
    const Atom owner = module == Atom{} ? module_ : module;
    use(key_of(facet, owner, name, arity));
    use(key_of(Facet::header, owner));
  }
  /// Any atom may name a module, now or after the next edit.
  void use_as_value(Atom atom) { use(key_of(Facet::as_value, atom)); }

  void use_dynamic_call(Atom name, std::uint32_t arity) {
    use(key_of(Facet::dynamic_call, module_, name, arity));
    dynamic_calls_.push_back({hash_of(name), arity});
  }
  /// Those of all items so far.
  std::vector<DynamicCall> take_dynamic_calls() {
    drop_repeats(dynamic_calls_);
    return std::exchange(dynamic_calls_, {});
  }

  void add(const TypeSyntax& type) {
    using Form = TypeSyntax::Form;
    mix(type.form, type.module, type.name, type.low.hash(), type.high.hash(), type.children.size());
    if (type.form == Form::atom) use_as_value(type.name);
    if (type.form == Form::structure) use_as_value(type.module);
    if (type.form == Form::record) use(Facet::record, type.module, type.name);
    if (type.form == Form::named || type.form == Form::local) use(Facet::type, type.module, type.name);
    add_all(type.children);
  }

  void add(const core::Spec& spec) {
    mix(spec.name, spec.arity, spec.optional, spec.arms.size());
    for (const core::SpecArm& arm : spec.arms) {
      mix(arm.parameters.size(), arm.constraints.size());
      add_all(arm.parameters);
      add(arm.result);
      for (const core::Constraint& constraint : arm.constraints) {
        mix(constraint.variable);
        add(constraint.type);
      }
    }
  }

  void add(const core::TypeDefinition& type) {
    mix(type.visibility, type.exported, type.parameters.size());
    for (const Atom parameter : type.parameters) mix(parameter);
    add(type.body);
  }

  void add(const core::RecordDefinition& record) {
    mix(record.native);
    use_as_value(record.name);
    for (const core::RecordField& field : record.fields) {
      mix(field.name, field.has_default, field.type.has_value());
      if (field.type) add(*field.type);
    }
  }

  /// A name without a module is that of the module declared.
  void add(const checker::ParsedSignatures& signatures) {
    const Atom own = module_;
    for (const checker::ModuleSignatures& declared : signatures.modules) {
      module_ = declared.module;
      add_all(declared.functions);
      add_all(declared.types);
    }
    module_ = own;
  }

  template <typename Part>
  void add_all(const std::vector<Part>& parts) {
    for (const Part& part : parts) add(part);
  }

  void finish(Key key, Interface& interface) {
    drop_repeats(uses_);
    interface.items.push_back({digest_, key, static_cast<std::uint32_t>(uses_.size())});
    interface.uses.insert(interface.uses.end(), uses_.begin(), uses_.end());
    uses_.clear();
    digest_ = 0;
  }

 private:
  Atom module_;
  std::uint64_t digest_ = 0;
  std::vector<Key> uses_;
  std::vector<DynamicCall> dynamic_calls_;
};

/// Adds what one node names.
void use_node(const core::Function& function, NodeId id, ItemBuilder& item) {
  const core::Node& node = function[id];
  switch (node.kind) {
    case Kind::atom:
    case Kind::dot:
    case Kind::map_update: item.use_as_value(node.atom()); break;
    case Kind::call:
    case Kind::function_reference: {
      const core::FunctionName& callee = function.callees[node.value];
      item.use(Facet::function, callee.module, callee.name, callee.arity);
      break;
    }
    case Kind::record:
    case Kind::record_update:
    case Kind::record_access:
      item.use(Facet::record, function.records[node.value].module, function.records[node.value].name);
      break;
    case Kind::dynamic_call: {
      const core::Node& name = function[function.child(id, 1)];
      item.use_dynamic_call(name.kind == Kind::atom ? name.atom() : Atom{}, node.child_count - 2);
      break;
    }
    default: break;
  }
}

/// A node's value, without the numbering that an edit elsewhere in the function would shift.
std::uint64_t meaning_of(const core::Function& function, const core::Node& node) {
  switch (node.kind) {
    case Kind::integer: return node.integer().hash();
    case Kind::string:
    case Kind::binary: return hash_text(function.texts[node.value]);
    case Kind::call:
    case Kind::function_reference: return function.callees[node.value].hash();
    case Kind::record:
    case Kind::record_update:
    case Kind::record_access:
      return hash_combine(hash_of(function.records[node.value].module),
                          hash_of(function.records[node.value].name));
    default: return node.value;
  }
}

void add_body(const core::Function& function, ItemBuilder& item) {
  item.mix(function.root, function.unsupported.size());
  for (const NodeId edge : function.edges) item.mix(edge);
  for (NodeId id = 0; id < function.nodes.size(); ++id) {
    const core::Node& node = function[id];
    item.mix(node.kind, node.flags, node.first_child, node.child_count, meaning_of(function, node));
    use_node(function, id, item);
  }
}

/// The patterns and guards alone, which a call is held against even if there is a spec.
void add_heads(const core::Function& function, ItemBuilder& item) {
  std::vector<NodeId> pending;
  for (const NodeId clause : function.children(function.root)) {
    const std::span<const NodeId> parts = function.children(clause);
    item.mix(function[clause].flags, parts.size());
    pending.insert(pending.end(), parts.begin(), parts.end() - 1);
  }
  // Variables and shared nodes are numbered as they are met.
  std::vector<std::size_t> slots(function.variables.size());
  std::vector<std::size_t> visits(function.nodes.size());
  for (std::size_t step = 1; !pending.empty(); ++step) {
    const NodeId id = pending.back();
    pending.pop_back();
    item.mix(visits[id]);
    if (visits[id] != 0) continue;
    visits[id] = step;
    const core::Node& node = function[id];
    const bool is_variable = node.kind == Kind::bind || node.kind == Kind::variable;
    if (is_variable && slots.at(node.value) == 0) slots[node.value] = step;
    item.mix(node.kind, node.flags, node.child_count,
             is_variable ? slots[node.value] : meaning_of(function, node));
    use_node(function, id, item);
    pending.insert(pending.end(), function.children(id).begin(), function.children(id).end());
  }
}

/// Names that are one slip apart share one of these: the sum of all their letters, or of all but one.
std::vector<Key> keys_of_near_names(Atom atom) {
  if (name_of(atom).size() + 1 < checker::kShortestWord) return {};
  const auto term_of = [](char letter) {
    return static_cast<std::uint32_t>(hash_combine(0, static_cast<std::uint8_t>(letter)));
  };
  std::uint32_t sum = 0;
  for (const char letter : name_of(atom)) sum += term_of(letter);
  std::vector<Key> keys{key_of(Facet::anagrams, {}, {}, sum)};
  for (const char letter : name_of(atom))
    keys.push_back(key_of(Facet::anagrams, {}, {}, sum - term_of(letter)));
  return keys;
}

/// What the parts of a module say of one function.
struct FunctionParts {
  Atom name{};
  std::uint32_t arity = 0;
  bool is_exported = false;
  bool is_native = false;
  const core::Function* definition = nullptr;
  const core::Spec* spec = nullptr;
};

class InterfaceBuilder {
 public:
  InterfaceBuilder(const core::Module& module, ModuleUse use)
      : module_(module),
        is_reported_(use.is_reported),
        has_signatures_(use.has_signature_file || !module.signatures.empty()),
        item_(module.name) {}

  Interface build() && {
    gather_functions();
    add_header();
    add_value();
    add_types();
    for (const auto& [hash, function] : functions_) add_function(function);
    if (is_reported_) add_report();
    // These come last, since the report does not use them.
    add_arities();
    add_vocabulary();
    add_calls_and_exports();
    interface_.dynamic_calls = item_.take_dynamic_calls();
    return std::move(interface_);
  }

 private:
  std::uint64_t hash_of_function(Atom name, std::uint32_t arity) const {
    return core::FunctionName{module_.name, name, arity}.hash();
  }
  template <typename Named>
  FunctionParts& parts_of(const Named& named) {
    return functions_
        .try_emplace(hash_of_function(named.name, named.arity), FunctionParts{named.name, named.arity})
        .first->second;
  }
  void finish(Facet facet, Atom name = {}, std::uint32_t arity = 0) {
    item_.finish(key_of(facet, module_.name, name, arity), interface_);
  }

  void gather_functions() {
    for (const core::Function& function : module_.functions) parts_of(function).definition = &function;
    for (const core::FunctionName& name : module_.exports) parts_of(name).is_exported = true;
    for (const core::FunctionName& name : module_.native_functions) parts_of(name).is_native = true;
    const auto declare = [&](const std::vector<core::Spec>& specs) {
      for (const core::Spec& spec : specs) {
        if (!spec.arms.empty()) parts_of(spec).spec = &spec;
      }
    };
    if (module_.is_protocol) declare(module_.callbacks);
    declare(module_.specs);
  }

  void mix_presence(Atom name, std::uint32_t arity) {
    const auto found = functions_.find(hash_of_function(name, arity));
    item_.mix(found != functions_.end(), found != functions_.end() && found->second.is_exported);
  }

  void add_header() {
    item_.mix(module_.language, module_.missing_debug_info.empty(), module_.is_protocol,
              module_.falls_back_to_any, module_.implements_protocol, module_.implements_for);
    mix_presence("$handle_undefined_function"_atom, 2);
    for (const core::FunctionName& name : module_.optional_calls) item_.mix(name.hash());
    for (const core::SignatureText& signature : module_.signatures) {
      item_.mix(hash_text(signature.text));
      item_.add(checker::parse_signatures(signature.text, module_.name));
    }
    finish(Facet::header);
  }

  void add_value() {
    item_.use(key_of(Facet::header, module_.name));
    mix_presence("compare"_atom, 2);
    mix_presence("fetch"_atom, 2);
    item_.mix(module_.struct_fields.has_value());
    if (module_.struct_fields) {
      for (const Atom field : *module_.struct_fields) item_.mix(field);
    }
    finish(Facet::as_value);
  }

  void add_types() {
    for (const core::TypeDefinition& type : module_.types) {
      item_.add(type);
      finish(Facet::type, type.name);
    }
    for (const core::RecordDefinition& record : module_.records) {
      item_.add(record);
      finish(Facet::record, record.name);
    }
    interface_.has_implementations = module_.is_protocol && !module_.falls_back_to_any;
    if (interface_.has_implementations) {
      item_.use(key_of(Facet::implementations, module_.name));
      finish(Facet::type, "t"_atom);
    }
    item_.add_all(module_.callbacks);
    finish(Facet::callbacks);
  }

  void use_behaviours() {
    for (const core::Behaviour& behaviour : module_.behaviours) {
      item_.mix(behaviour.module);
      item_.use(Facet::callbacks, behaviour.module);
    }
  }

  void add_function(const FunctionParts& parts) {
    const core::Function* definition = parts.definition;
    item_.use(key_of(Facet::header, module_.name));
    item_.mix(parts.is_exported, parts.is_native, definition != nullptr, parts.spec != nullptr);
    if (parts.spec != nullptr) item_.add(*parts.spec);
    if (definition != nullptr && definition->has_body()) {
      item_.mix(definition->generated, definition->defaults_for);
      if (parts.spec != nullptr && !has_signatures_ && !false) {
        add_heads(*definition, item_);
      } else {
        add_body(*definition, item_);
        if (parts.is_exported) use_behaviours();
      }
    }
    finish(Facet::function, parts.name, parts.arity);
  }

  void add_calls_and_exports() {
    std::vector<std::pair<Key, Key>> calls;
    const auto add_calls = [&](const std::vector<core::FunctionName>& names) {
      for (const auto& [module, name, arity] : names)
        calls.emplace_back(key_of(Facet::exports, module), key_of(Facet::function, module, name, arity));
    };
    for (const core::Function& function : module_.functions) add_calls(function.callees);
    add_calls(module_.imports);
    drop_repeats(calls);
    std::vector<Key> defined;
    for (const auto& [hash, parts] : functions_)
      defined.push_back(key_of(Facet::function, module_.name, parts.name, parts.arity));
    drop_repeats(defined);
    for (const auto& [exports, function] : calls) {
      if (!std::binary_search(defined.begin(), defined.end(), function))
        interface_.calls.push_back({exports, function});
    }
    for (const core::FunctionName& name : module_.exports)
      interface_.exported.push_back(key_of(Facet::function, module_.name, name.name, name.arity));
    drop_repeats(interface_.exported);
  }

  void add_arities() {
    std::map<std::uint32_t, std::vector<Atom>> names_by_arity;
    for (const auto& [hash, parts] : functions_) names_by_arity[parts.arity].push_back(parts.name);
    for (auto& [arity, names] : names_by_arity) {
      std::sort(names.begin(), names.end());
      for (const Atom name : names) {
        item_.mix(name);
        item_.use(key_of(Facet::function, module_.name, name, arity));
      }
      finish(Facet::any_function, {}, arity);
    }
  }

  void add_vocabulary() {
    std::map<Key, std::vector<Atom>> anagrams;
    for (const Atom atom : checker::atoms_in_types(module_)) {
      for (const Key key : keys_of_near_names(atom)) anagrams[key].push_back(atom);
    }
    for (const auto& [key, atoms] : anagrams) {
      for (const Atom atom : atoms) item_.mix(atom);
      item_.finish(key, interface_);
    }
  }

  /// Besides, any change to the module's own file makes a new report.
  void add_report() {
    for (const Item& item : interface_.items) item_.use(item.key);
    for (const auto& [hash, parts] : functions_) {
      if (parts.definition == nullptr || parts.spec == nullptr) continue;
      for (NodeId id = 0; id < parts.definition->nodes.size(); ++id) use_node(*parts.definition, id, item_);
    }
    for (const core::FunctionName& name : module_.imports)
      item_.use(Facet::function, name.module, name.name, name.arity);
    use_behaviours();
    for (const auto& [atom, count] : checker::count_atoms(module_)) {
      if (!count.is_lone()) continue;
      for (const Key key : keys_of_near_names(atom)) item_.use(key);
    }
    item_.use(key_of(Facet::ambient));
    finish(Facet::report);
  }

  const core::Module& module_;
  bool is_reported_;
  bool has_signatures_;
  std::unordered_map<std::uint64_t, FunctionParts> functions_;
  ItemBuilder item_;
  Interface interface_;
};

}  // namespace

Interface interface_of(const core::Module& module, ModuleUse use) {
  return InterfaceBuilder(module, use).build();
}

Interface ambient_interface(std::span<const checker::SignatureFile> signature_files) {
  ItemBuilder item(Atom{});
  for (const checker::SignatureFile& file : signature_files) item.add(checker::parse_signatures(file.text));
  for (const Atom module : checker::modules_with_builtin_signatures())
    item.add(checker::builtin_signatures(module));
  // The rules for comprehensions and for `Enum` name these themselves.
  item.use(Facet::type, "Elixir.Enumerable"_atom, "t"_atom);
  item.use_as_value("Elixir.MapSet"_atom);
  item.use_as_value("Elixir.Range"_atom);
  Interface interface;
  item.finish(key_of(Facet::ambient), interface);
  return interface;
}

void add_links(Atom module, const Interface& interface, std::span<const std::uint64_t> consulted,
               checker::ModuleSource& source, Interface& links) {
  ItemBuilder item(module);
  for (const DynamicCall& call : interface.dynamic_calls) {
    const Atom name{call.name};
    const auto arity = static_cast<std::uint32_t>(call.arity);
    const Facet facet = name == Atom{} ? Facet::any_function : Facet::function;
    item.use(key_of(facet, module, name, arity));
    item.use(key_of(Facet::exports, module));
    for (const std::uint64_t other : consulted) {
      item.use(key_of(facet, Atom{other}, name, arity));
      item.use(key_of(Facet::exports, Atom{other}));
    }
    item.finish(key_of(Facet::dynamic_call, module, name, arity), links);
  }
  if (!interface.has_implementations) return;
  const std::string prefix = std::string(name_of(module)) + '.';
  for (const Atom implementation : source.modules_named(prefix)) {
    const std::string target(name_of(implementation).substr(prefix.size()));
    for (const std::string& name : {target, "Elixir." + target}) item.use_as_value(Atom{hash_text(name)});
  }
  item.finish(key_of(Facet::implementations, module), links);
}

}  // namespace beamty::project::cache

// The top level of an Elixir module.
#include <algorithm>
#include <set>

#include "core_erlang/declarations.hpp"
#include "core_erlang/elixir/lowering.hpp"

namespace beamty::core::elixir {
namespace {

struct Definition {
  Function function;
  bool is_macro = false;
  std::vector<DefinitionClause> clauses;
};

Terms list_under(const Term& map, Atom key) {
  const Term* value = map.find(key);
  return value != nullptr && value->is_list() ? value->list() : Terms{};
}

std::string text_under(const Term& map, Atom key) {
  const Term* value = map.find(key);
  return value != nullptr ? value->text() : std::string();
}

/// The arity that a clause of the function `name` fills in default arguments for, or 0.
std::uint32_t full_arity(const Term& clause, Atom name) {
  const Term& body = clause[3];
  const Term* target = is_form(body, "super"_atom) ? body[1].find("super"_atom) : nullptr;
  if (target == nullptr || !(*target)[1].is(name) || body[2].count <= clause[1].count) return 0;
  return body[2].count + (is_macro_kind((*target)[0]) ? 1 : 0);
}

/// Templates each have their own lines.
std::uint64_t position_key(const DefinitionClause& clause) {
  const Term* file = (*clause.term)[0].find("file"_atom);
  const std::uint64_t seed = file != nullptr ? hash_text((*file)[0].text()) : 0;
  return hash_combine(hash_combine(seed, clause.at.line), clause.at.column);
}

class ModuleReader {
 public:
  ModuleReader(Module& module, const Term& map) : module_(module) {
    read_header(map);
    read_attributes(map);
    std::set<std::pair<Atom, std::uint32_t>> unreachable;
    for (const Term& entry : list_under(map, "unreachable"_atom))
      unreachable.emplace(entry[0].atom(), arity_of(entry[1]));
    for (const Term& entry : list_under(map, "definitions"_atom)) {
      if (entry[3].count > 0 && !unreachable.contains({entry[0][0].atom(), arity_of(entry[0][1])}))
        read_definition(entry);
    }
    std::stable_sort(definitions_.begin(), definitions_.end(),
                     [](const Definition& left, const Definition& right) {
                       return std::pair(left.function.line, left.function.arity) <
                              std::pair(right.function.line, right.function.arity);
                     });
    judge_clauses();
  }

  void lower_functions(Division division) {
    ExportTable exports(module_);
    module_.functions.reserve(definitions_.size());
    for (Definition& definition : definitions_) {
      Function& function = module_.functions.emplace_back(std::move(definition.function));
      function.exported = exports.has(function);
    }
    division.run(module_.functions, [&](std::size_t first, std::size_t end, std::size_t parts) {
      Lowering lowering(module_.name, parts);
      for (std::size_t index = first; index < end; ++index)
        lower(definitions_[index], lowering, module_.functions[index]);
    });
  }

 private:
  static void lower(const Definition& definition, Lowering& lowering, Function& function) {
    lowering.lower_body(function, definition.is_macro, definition.clauses);
    function.generated =
        std::all_of(definition.clauses.begin(), definition.clauses.end(),
                    [](const DefinitionClause& clause) { return clause.at.has(generated); }) &&
        std::none_of(function.nodes.begin(), function.nodes.end(), is_written_operation);
  }

  /// Data and variables that a macro was given, such as a struct's defaults, are not code to check.
  static bool is_written_operation(const Node& node) {
    return node.is_written() && node.kind > Kind::unknown;
  }

  void read_header(const Term& map) {
    module_.language = Language::elixir;
    files_.index_of(text_under(map, "relative_file"_atom));
    if (std::string source = text_under(map, "file"_atom); !source.empty())
      module_.absolute_source = std::move(source);
    const Term* position = map.find("anno"_atom);
    if (position == nullptr) position = map.find("line"_atom);
    if (position == nullptr) return;
    has_columns_ = position->is_tuple(2);
    module_.line = position_number<std::uint32_t>(has_columns_ ? (*position)[0] : *position);
  }

  void read_attributes(const Term& map) {
    for (const Term& entry : list_under(map, "attributes"_atom))
      read_attribute(module_, entry[0].atom(), entry[1], 0);
    for (const Term& option : list_under(map, "compile_opts"_atom))
      read_attribute(module_, "compile"_atom, option, 0);
    for (const Term& hook : list_under(map, "after_verify"_atom)) {
      module_.entry_points.push_back({hook[0].atom(), hook[1].atom(), 1});
    }
    const Term* fields = map.find("struct"_atom);
    if (fields == nullptr || !fields->is_list()) return;
    module_.struct_fields.emplace();
    for (const Term& field : fields->list()) {
      if (const Term* name = field.find("field"_atom)) module_.struct_fields->push_back(name->atom());
    }
  }

  void read_definition(const Term& entry) {
    Definition& definition = definitions_.emplace_back();
    definition.is_macro = is_macro_kind(entry[1]);
    Function& function = definition.function;
    function.name = definition.is_macro ? macro_name(entry[0][0].atom()) : entry[0][0].atom();
    function.arity = arity_of(entry[0][1]) + (definition.is_macro ? 1 : 0);
    for (const Term& clause : entry[3].list()) {
      const std::uint32_t defaults_for = full_arity(clause, entry[0][0].atom());
      if (entry[3].count == 1) function.defaults_for = defaults_for;
      definition.clauses.push_back(read_clause(clause));
      if (defaults_for == 0) count_position(definition.clauses.back());
    }
    const DefinitionClause& first = definition.clauses.front();
    function.line = first.at.line;
    function.column = first.at.column;
    const Term* file = (*first.term)[0].find("file"_atom);
    if (file != nullptr && !first.authorship.foreign) function.file = files_.index_of((*file)[0].text());
  }

  DefinitionClause read_clause(const Term& clause) {
    const Metadata metadata(clause[0]);
    DefinitionClause result{&clause, metadata.position};
    if (result.at.line == 0) result.at.line = module_.line;
    has_columns_ |= result.at.column != 0;
    result.authorship.quoted = metadata.from_quote || result.at.has(generated);
    result.authorship.line = result.at.line;
    // `file` names either the macro's source or a template, whose lines are those of its author's code.
    if (const Term* file = clause[0].find("file"_atom); file != nullptr && result.authorship.quoted) {
      const std::string path = (*file)[0].text();
      result.authorship.foreign = path.ends_with(".ex") || path.ends_with(".exs");
    }
    result.at = result.at.with_if(result.authorship.quoted, generated);
    return result;
  }

  void count_position(const DefinitionClause& clause) {
    std::uint32_t& count = clauses_at_[position_key(clause)];
    count = count == KeyIndex::kAbsent ? 1 : count + 1;
  }

  /// Adds what only the whole module shows: whether it has columns, and which clauses share a position.
  void judge_clauses() {
    for (Definition& definition : definitions_) {
      for (DefinitionClause& clause : definition.clauses) {
        const std::uint32_t count = clauses_at_[position_key(clause)];
        clause.authorship.has_columns = has_columns_;
        clause.authorship.repeated = count > 1 && count != KeyIndex::kAbsent;
        // A macro can also build a definition without `quote`, which leaves no context.
        const bool is_assembled = has_columns_ && clause.at.column == 0 && definition.clauses.size() > 1;
        clause.at = clause.at.with_if(clause.authorship.repeated || is_assembled, expanded);
      }
    }
  }

  Module& module_;
  FileTable files_{module_};
  std::vector<Definition> definitions_;
  KeyIndex clauses_at_;
  bool has_columns_ = false;
};

}  // namespace

void lower_definitions(Module& module, const Term& payload, Division division) {
  ModuleReader reader(module, payload[1]);
  TypespecReader typespecs(module, payload[2].list());
  for (const Term& form : payload[2].list()) typespecs.read(form, 0);
  reader.lower_functions(division);
}

}  // namespace beamty::core::elixir

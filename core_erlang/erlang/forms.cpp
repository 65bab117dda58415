// The top level of an Erlang module.
#include "core_erlang/declarations.hpp"
#include "core_erlang/erlang/lowering.hpp"

namespace beamty::core::erlang {
namespace {

constexpr int kFirstReleaseWithAssignments = 29;

class FormReader {
 public:
  FormReader(Module& module, Terms forms, int otp_release) : module_(module), typespecs_(module, forms) {
    names_.qualifiers_assign = otp_release == 0 || otp_release >= kFirstReleaseWithAssignments;
    add_home("module_info"_atom, 0, module.name);
    add_home("module_info"_atom, 1, module.name);
    add_home("behaviour_info"_atom, 1, module.name);
    const bool names_file =
        !forms.empty() && forms[0].is_tagged("attribute"_atom, 4) && forms[0][2].is("file"_atom);
    if (!names_file) files_.index_of(std::string(name_of(module.name)) + ".erl");
    for (const Term& form : forms) read(form);
  }

  void lower_functions(Division division) {
    for (RecordDefinition& record : module_.records)
      record.exported = std::find(exported_records_.begin(), exported_records_.end(), record.name) !=
                        exported_records_.end();
    ExportTable exports(module_);
    const bool has_tables = names_.home_of("yeccpars2"_atom, 7) == module_.name ||
                            names_.home_of("yystate"_atom, 6) == module_.name ||
                            names_.home_of("yystate"_atom, 7) == module_.name;
    for (std::size_t index = 0; index < clauses_.size(); ++index) {
      Function& function = module_.functions[index];
      function.exported = exports.has(function);
      function.generated |= from_asn1_ || (has_tables && is_generator_output(module_.files[function.file]));
    }
    division.run(module_.functions, [&](std::size_t first, std::size_t end, std::size_t parts) {
      Lowering lowering(names_, parts);
      for (std::size_t index = first; index < end; ++index) {
        lowering.lower_body(module_.functions[index], *clauses_[index]);
      }
    });
  }

 private:
  /// In what yecc and leex write, the author's own code is attributed to the grammar or to a header.
  static bool is_generator_output(std::string_view path) {
    return path.ends_with(".erl") || path.ends_with("yeccpre.hrl") || path.ends_with("leexinc.hrl");
  }

  static bool has_option(const Term& options, Atom wanted) {
    const Terms all = options.is_list() ? options.list() : Terms(&options, 1);
    return std::any_of(all.begin(), all.end(), [&](const Term& option) { return option.is(wanted); });
  }

  void add_home(Atom name, std::uint32_t arity, Atom home) { names_.homes[{Atom{}, name, arity}] = home; }

  void read(const Term& form) {
    constexpr std::size_t kQuotedLength = 80;
    switch (form[0].atom()) {
      case "function"_atom: read_function(form); break;
      case "attribute"_atom: read_attribute_form(form); break;
      case "eof"_atom:
      case "warning"_atom: break;
      default: module_.unsupported.push_back(form.to_string(kQuotedLength));
    }
  }

  void read_function(const Term& form) {
    const Place at = read_annotation(form[1]);
    Function& function = module_.functions.emplace_back();
    function.name = form[2].atom();
    function.arity = arity_of(form[3]);
    function.generated = at.has(generated) || at.line == 0;
    function.file = file_;
    function.line = at.line;
    function.column = at.column;
    clauses_.push_back(&form[4]);
    add_home(function.name, function.arity, module_.name);
  }

  void read_attribute_form(const Term& form) {
    const std::uint32_t line = read_annotation(form[1]).line;
    const Term& value = form[3];
    if (form[2].is("compile"_atom) && has_option(value, "tuple_calls"_atom)) names_.has_tuple_calls = true;
    switch (form[2].atom()) {
      case "file"_atom: file_ = files_.index_of(value[0].text()); break;
      case "module"_atom: module_.line = line; break;
      case "asn1_info"_atom: from_asn1_ = true; break;
      case "record"_atom: read_record(value, false, line); break;
      case "native_record"_atom: read_record(value, true, line); break;
      case "export_record"_atom:
        for (const Term& name : value.list()) exported_records_.push_back(name.atom());
        break;
      case "import"_atom:
        for (const Term& entry : value[1].list())
          add_home(entry[0].atom(), arity_of(entry[1]), value[0].atom());
        break;
      case "import_record"_atom:
        for (const Term& name : value[1].list())
          names_.records.try_emplace(name.atom(), RecordLayout{value[0].atom(), true});
        break;
      default:
        if (!typespecs_.read(form, file_)) read_attribute(module_, form[2].atom(), value, line);
    }
  }

  void read_record(const Term& declaration, bool native, std::uint32_t line) {
    RecordDefinition definition{declaration[0].atom(), native, file_, line};
    RecordLayout layout{module_.name, native};
    for (const Term& entry : declaration[1].list()) {
      const bool is_typed = entry[0].is("typed_record_field"_atom);
      const Term& field = is_typed ? entry[1] : entry;
      const Atom name = field[2][2].atom();
      const Term* initial = field.count > 3 ? &field[3] : nullptr;
      const auto position = static_cast<std::uint32_t>(layout.fields.size());
      if (!layout.positions.emplace(name, position).second) Builder::refuse("a record repeats a field");
      layout.fields.push_back({name, initial});
      definition.fields.push_back({name, initial != nullptr});
      if (is_typed) definition.fields.back().type = typespecs_.type(entry[2]);
    }
    if (!names_.records.emplace(definition.name, std::move(layout)).second)
      Builder::refuse("a record is declared twice");
    module_.records.push_back(std::move(definition));
  }

  Module& module_;
  TypespecReader typespecs_;
  FileTable files_{module_};
  Names names_;
  std::vector<const Term*> clauses_;  // of each function
  std::vector<Atom> exported_records_;
  std::uint32_t file_ = 0;
  bool from_asn1_ = false;
};

}  // namespace

void lower_forms(Module& module, Terms forms, int otp_release, Division division) {
  FormReader(module, forms, otp_release).lower_functions(division);
}

}  // namespace beamty::core::erlang

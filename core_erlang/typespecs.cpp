#include "core_erlang/declarations.hpp"
#include "core_erlang/erlang/syntax.hpp"

namespace beamty::core {
namespace {

using Form = TypeSyntax::Form;
using Visibility = TypeDefinition::Visibility;

// Types are trees of vectors, so even destroying one recurses.
constexpr std::uint32_t kTypeDepthLimit = 1'000;
constexpr std::size_t kQuotedLength = 80;

std::optional<Visibility> visibility_of(const Term& attribute_name) {
  if (attribute_name.is("type"_atom)) return Visibility::transparent;
  if (attribute_name.is("opaque"_atom)) return Visibility::opaque;
  if (attribute_name.is("nominal"_atom)) return Visibility::nominal;
  return std::nullopt;
}

void add_names(std::set<std::pair<Atom, std::size_t>>& names, const Term& list) {
  if (!list.is_list()) return;
  for (const Term& entry : list.list()) {
    if (entry.is_tuple(2) && entry[0].is_atom())
      names.emplace(entry[0].atom(), position_number<std::size_t>(entry[1]));
  }
}

bool fill_bounds(TypeSyntax& syntax, Form form, const Term& low, const Term& high) {
  const auto first = erlang::fold_number(low);
  const auto second = erlang::fold_number(high);
  if (!first || !second || !first->is_integer() || !second->is_integer()) return false;
  if (form == Form::bitstring && (first->integer() < 0 || second->integer() < 0)) return false;
  syntax.form = form;
  syntax.low = first->integer();
  syntax.high = second->integer();
  return true;
}

bool is_type(const Term& node, Atom name) { return node[0].is("type"_atom) && node[2].is(name); }

}  // namespace

TypespecReader::TypespecReader(Module& module, Terms forms) : module_(module) {
  for (const Term& form : forms) {
    if (!form.is_tagged("attribute"_atom, 4)) continue;
    const Term& value = form[3];
    if (form[2].is("export_type"_atom)) add_names(exported_, value);
    if (form[2].is("optional_callbacks"_atom)) add_names(optional_callbacks_, value);
    if (visibility_of(form[2]) && value.is_tuple(3) && value[0].is_atom())
      defined_.emplace(value[0].atom(), value[2].count);
  }
}

bool TypespecReader::read(const Term& form, std::uint32_t file) {
  try {
    if (const auto visibility = visibility_of(form[2])) {
      read_definition(form, file, *visibility);
    } else if (form[2].is("spec"_atom) || form[2].is("callback"_atom)) {
      read_spec(form, file, form[2].is("callback"_atom));
    } else {
      return false;
    }
  } catch (const beam::FormatError&) {
    module_.unsupported.push_back(form.to_string(kQuotedLength));
  }
  return true;
}

void TypespecReader::read_definition(const Term& form, std::uint32_t file, Visibility visibility) {
  const Term& value = form[3];
  // Before OTP 19 the field types of a record were repeated as a type named `{record, Name}`.
  if (value[0].is_tuple()) return;
  TypeDefinition definition{value[0].atom(), visibility, false, file, erlang::read_annotation(form[1]).line};
  for (const Term& parameter : value[2].list()) definition.parameters.push_back(parameter[2].atom());
  definition.exported = exported_.contains({definition.name, definition.parameters.size()});
  definition.body = type(value[1]);
  module_.types.push_back(std::move(definition));
}

void TypespecReader::read_spec(const Term& form, std::uint32_t file, bool is_callback) {
  const Term& key = form[3][0];
  const std::size_t name_index = key.count == 3 ? 1 : 0;
  Spec spec{key[name_index].atom(), arity_of(key[name_index + 1]), file,
            erlang::read_annotation(form[1]).line};
  spec.optional = is_callback && optional_callbacks_.contains({spec.name, spec.arity});
  for (const Term& node : form[3][1].list()) {
    spec.arms.push_back(arm(node));
    if (spec.arms.back().parameters.size() != spec.arity) Builder::refuse("a spec of the wrong arity");
  }
  if (spec.arms.empty()) Builder::refuse("a spec without a type");
  std::vector<Spec>& specs = is_callback ? module_.callbacks : module_.specs;
  specs.push_back(std::move(spec));
}

SpecArm TypespecReader::arm(const Term& node) {
  const bool is_bounded = is_type(node, "bounded_fun"_atom);
  const Term& arrow = is_bounded ? node[3][0] : node;
  const Terms parameters = arrow[3][0][3].list();
  SpecArm result;
  result.parameters.reserve(parameters.size());
  for (const Term& parameter : parameters) result.parameters.push_back(type(parameter));
  result.result = type(arrow[3][1]);
  for (const Term& constraint : is_bounded ? node[3][1].list() : Terms{}) {
    const Term& sides = constraint[3][1];
    result.constraints.push_back({sides[0][2].atom(), type(sides[1])});
  }
  return result;
}

TypeSyntax TypespecReader::type(const Term& node) {
  const Setting step(depth_, depth_ + 1);
  const Place at = erlang::read_annotation(node[1]);
  TypeSyntax syntax{Form::named, at.line, at.column};
  if (depth_ <= kTypeDepthLimit && fill(syntax, node)) return syntax;
  module_.unsupported.push_back(node.to_string(kQuotedLength));
  return {Form::named, at.line, at.column, Atom{}, "dynamic"_atom};
}

void TypespecReader::add_children(TypeSyntax& syntax, Terms nodes) {
  syntax.children.reserve(nodes.size());
  for (const Term& node : nodes) syntax.children.push_back(type(node));
}

bool TypespecReader::fill(TypeSyntax& syntax, const Term& node) {
  switch (node[0].atom()) {
    case "type"_atom: return fill_built_in(syntax, node[2].atom(), node[3]);
    case "atom"_atom:
      syntax.form = Form::atom;
      syntax.name = node[2].atom();
      return true;
    case "var"_atom:
      syntax.form = node[2].is("_"_atom) ? Form::named : Form::variable;
      syntax.name = node[2].is("_"_atom) ? "term"_atom : node[2].atom();
      return true;
    case "user_type"_atom:
      syntax.form = Form::local;
      syntax.name = node[2].atom();
      add_children(syntax, node[3].list());
      return true;
    case "remote_type"_atom:
      syntax.module = node[2][0][2].atom();
      syntax.name = node[2][1][2].atom();
      add_children(syntax, node[2][2].list());
      return true;
    case "ann_type"_atom: syntax = type(node[2][1]); return true;
    case "paren_type"_atom: syntax = type(node[2][0]); return true;
    default: return fill_bounds(syntax, Form::range, node, node);
  }
}

bool TypespecReader::fill_built_in(TypeSyntax& syntax, Atom name, const Term& arguments) {
  if (arguments.is("any"_atom)) {
    syntax.name = name;
    return true;
  }
  const Terms nodes = arguments.list();
  switch (name) {
    case "union"_atom: syntax.form = Form::union_of; break;
    case "tuple"_atom: syntax.form = Form::tuple; break;
    case "map"_atom: fill_entries(syntax, Form::map, nodes); return true;
    case "range"_atom: return fill_bounds(syntax, Form::range, arguments[0], arguments[1]);
    case "fun"_atom: return fill_function(syntax, nodes);
    default:
      if (name == "binary"_atom && nodes.size() == 2)
        return fill_bounds(syntax, Form::bitstring, nodes[0], nodes[1]);
      if (name == "record"_atom && !nodes.empty()) {
        fill_record(syntax, nodes);
        return true;
      }
      // A module may redefine a built-in type. `erlang` does so only to document them.
      if (module_.name != "erlang"_atom && defined_.contains({name, nodes.size()})) syntax.form = Form::local;
      syntax.name = name;
  }
  add_children(syntax, nodes);
  return true;
}

bool TypespecReader::fill_function(TypeSyntax& syntax, Terms arguments) {
  // Elixir compiles `fun(t)`, which means nothing, to a `fun` with one argument.
  if (arguments.size() < 2) {
    syntax.name = "function"_atom;
    return true;
  }
  syntax.form = is_type(arguments[0], "any"_atom) ? Form::any_arity : Form::arrow;
  if (syntax.form == Form::arrow) add_children(syntax, arguments[0][3].list());
  syntax.children.push_back(type(arguments[1]));
  return arguments.size() == 2;
}

void TypespecReader::fill_record(TypeSyntax& syntax, Terms arguments) {
  const Term& name = arguments[0];
  const bool is_remote = name[0].is("tuple"_atom);
  if (is_remote) syntax.module = name[2][0][2].atom();
  syntax.name = (is_remote ? name[2][1] : name)[2].atom();
  fill_entries(syntax, Form::record, arguments.subspan(1));
}

/// The associations of a map type, or the fields of a record type.
void TypespecReader::fill_entries(TypeSyntax& syntax, Form form, Terms entries) {
  syntax.form = form;
  syntax.children.reserve(entries.size());
  for (const Term& node : entries) {
    const Place at = erlang::read_annotation(node[1]);
    TypeSyntax& entry = syntax.children.emplace_back(TypeSyntax{Form::field, at.line, at.column});
    const Terms sides = node[3].list();
    if (sides.size() != 2) Builder::refuse("an entry without a key and a type");
    if (form == Form::record) {
      entry.name = sides[0][2].atom();
    } else {
      entry.form = node[2].is("map_field_exact"_atom) ? Form::required : Form::optional;
    }
    add_children(entry, form == Form::record ? sides.subspan(1) : sides);
  }
}

}  // namespace beamty::core

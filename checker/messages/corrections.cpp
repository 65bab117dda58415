#include "checker/messages/corrections.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/contracts/mismatch.hpp"
#include "checker/contracts/pieces.hpp"
#include "checker/messages/names.hpp"
#include "checker/program/builtin_types.hpp"
#include "checker/program/resolver.hpp"

namespace beamty::checker {
namespace {

using Kind = Correction::Declaration::Kind;
using Step = Correction::Step;
using types::empty_list;
using types::Syntax;

constexpr int kDeepest = 3;
constexpr std::size_t kLongestMember = 72;
constexpr std::size_t kLongestIntegers = 24;
constexpr std::size_t kMostAtoms = 32;
constexpr std::size_t kMostInnerAtoms = 8;
constexpr std::size_t kMostTuples = 8;
constexpr std::size_t kMostKeys = 4;

Syntax syntax_at(const Spot& spot) { return spot.declaration.is_elixir ? Syntax::elixir : Syntax::erlang; }

/// Erlang wants a record defined above its use in a type. Headers are taken to be included at the top.
bool is_defined_above(const TypeAlias& record, const Spot& spot) {
  if (record.file == spot.declaration.file) return record.record->line <= spot.declaration.line;
  if (spot.declaration.kind == Kind::record)
    return record.record < spot.module->record(spot.declaration.name)->record;
  return spot.declaration.file == spot.module->file(0);
}

/// Rounds types up to what people write, and prints them so that they compile at one spot. The module's own
/// type names are not used: a header must read the same whichever module's finding corrects it.
///
///   {ok, 7, <<_:72>>, [a, b]}   is written   {ok, integer(), binary(), [a | b]}
class Writer {
 public:
  explicit Writer(const Spot& spot) : spot_(spot), syntax_(syntax_at(spot)) {
    names_.push_back({*builtin_type("iodata"_atom, {}, term()), "iodata()"});
    names_.push_back({*builtin_type("iolist"_atom, {}, term()), "iolist()"});
    if (syntax_ == Syntax::elixir) names_.push_back({bare_struct(spot.module->name), "%__MODULE__{}"});
  }

  std::vector<std::string> members(const Gap& gap) {
    std::vector<std::string> texts;
    for (const Type member : rounded_members(gap.missing, kDeepest)) {
      // Beside `pos_integer()`, say `0` and not `integer()`.
      const bool is_exact = member == kAnyInteger && may_be(gap.declared, types::kInteger);
      texts.push_back(text(is_exact && has_few_integers(gap.missing) ? gap.missing & member : member));
    }
    std::sort(texts.begin(), texts.end());
    return texts;
  }

 private:
  std::string text(Type type) const {
    return print(type, {.syntax = syntax_,
                        .names = names_,
                        .records = records_,
                        .show_dynamic = false,
                        .as_typespec = true,
                        .show_sizes = false});
  }

  bool has_few_integers(Type type) const { return text(type & kAnyInteger).size() <= kLongestIntegers; }

  static Type bare_struct(Atom name) {
    return types::map(std::array{types::MapEntry{types::atom("__struct__"_atom), types::atom(name)}});
  }

  Type rounded(Type type, int depth) { return types::union_of(rounded_members(upper(type), depth)); }

  /// Of a constructor at `depth`. At the last level only a part of one word is kept.
  Type rounded_part(Type type, int depth) {
    if (depth > 0) return rounded(type, depth - 1);
    const Types members = depth == 0 ? rounded_members(upper(type), -1) : Types{};
    return members.size() == 1 ? members[0] : term();
  }

  Types rounded_members(Type type, int depth) {
    if (is_vague(type)) return {term()};
    Types members;
    const auto take = [&](Type whole, Type member) {
      if (is_empty(type & whole)) return;
      members.push_back(member);
      type -= whole;
    };
    const auto atoms = atoms_of(type);
    if (!atoms || atoms->size() > (depth == kDeepest ? kMostAtoms : kMostInnerAtoms))
      take(kAnyAtom, kAnyAtom);
    if (is_subtype(common().boolean, type)) take(common().boolean, common().boolean);
    if (may_be(type, types::kInteger) && may_be(type, types::kFloat)) take(kAnyNumber, kAnyNumber);
    take(kAnyInteger, kAnyInteger);
    take(kAnyFunction, kAnyFunction);
    take(kAnyBitstring, is_subtype(type & kAnyBitstring, common().binary) ? common().binary : kAnyBitstring);
    if (!is_empty(type & kAnyCons)) take(kAnyList, rounded_piece(type & kAnyCons, depth));
    if (joined_by_tag(pieces_of(type & kAnyTuple)).size() > kMostTuples) take(kAnyTuple, kAnyTuple);
    for (const Type piece : joined_by_tag(pieces_of(type))) members.push_back(rounded_piece(piece, depth));
    return without_covered(members);
  }

  /// An outermost one loses its inner levels until it is short.
  Type rounded_piece(Type piece, int depth) {
    for (const bool is_outermost = depth == kDeepest;; --depth) {
      const Type member = may_be(piece, types::kTuple)  ? rounded_tuple(piece, depth)
                          : may_be(piece, types::kMap)  ? rounded_map(piece, depth)
                          : may_be(piece, types::kCons) ? rounded_list(piece, depth)
                                                        : piece;
      if (!is_outermost || depth < 0 || text(member).size() <= kLongestMember) return member;
    }
  }

  static Types without_covered(const Types& members) {
    Types kept;
    for (const Type member : members) {
      if (std::any_of(kept.begin(), kept.end(), [&](Type other) { return is_subtype(member, other); }))
        continue;
      kept.truncate(
          std::remove_if(kept.begin(), kept.end(), [&](Type other) { return is_subtype(other, member); }));
      kept.push_back(member);
    }
    return kept;
  }

  /// `{error, a} | {error, b}` is written `{error, a | b}`.
  static Types joined_by_tag(const Types& pieces) {
    Types joined;
    for (const Type piece : pieces) {
      const auto is_alike = [&](Type other) {
        const Type both = piece | other;
        return is_only(both, types::kTuple) && single_atom(tuple_element(both, 0)) &&
               single_integer(tuple_sizes(both));
      };
      const auto alike = std::find_if(joined.begin(), joined.end(), is_alike);
      if (alike == joined.end()) {
        joined.push_back(piece);
      } else {
        *alike |= piece;
      }
    }
    return joined;
  }

  Type rounded_list(Type cells, int depth) {
    const Type ending = list_terminator(cells);
    if (is_vague(ending) || is_subtype(ending, empty_list())) {
      if (is_text(cells)) return list(common().character);
      return list(rounded_part(list_elements(cells), depth));
    }
    return is_subtype(cells, names_[1].type) ? names_[1].type : kAnyList;
  }

  Type rounded_tuple(Type tuples, int depth) {
    const std::optional<Integer> size = single_integer(tuple_sizes(tuples));
    if (!size) return kAnyTuple;
    Types elements(static_cast<std::size_t>(size->small()));
    tuple_elements(tuples, elements);
    const std::optional<Atom> tag = elements.empty() ? std::nullopt : single_atom(elements[0]);
    const TypeAlias* record = tag ? spot_.module->record(*tag) : nullptr;
    if (record != nullptr && !record->record->native &&
        record->record->fields.size() + 1 == elements.size() && is_defined_above(*record, spot_))
      return rounded_record(*record, elements, depth);
    if (depth < 0) return kAnyTuple;
    for (Type& element : elements) element = rounded_part(element, depth);
    return tuple(elements);
  }

  /// Only the fields that contradict the record's declaration are spelt out.
  Type rounded_record(const TypeAlias& record, Types elements, int depth) {
    types::RecordLayout layout{record.name()};
    for (const core::RecordField& field : record.record->fields) layout.fields.push_back(field.name);
    // The printer needs only to tell a field that is as declared, and a variable is like no other type.
    const Type as_declared = types::variable("as declared"_atom);
    layout.declared.assign(layout.fields.size(), as_declared);
    const std::vector<Type>& declared = fields_of(record, false).declared;
    for (std::size_t position = 0; position < declared.size(); ++position) {
      Type& element = elements[position + 1];
      element = overlaps(element, declared[position]) ? as_declared : rounded_part(element, depth);
    }
    records_.push_back(std::move(layout));
    return tuple(elements);
  }

  bool is_whole_struct(Type maps, Atom name) const {
    const core::Module* module = spot_.module->program->module(name).core;
    if (syntax_ != Syntax::elixir || module == nullptr || !module->struct_fields) return false;
    std::vector<types::MapEntry> entries{{types::atom("__struct__"_atom), types::atom(name)}};
    for (const Atom field : *module->struct_fields) entries.push_back({types::atom(field), term()});
    return overlaps(maps, types::map(entries));
  }

  Type rounded_map(Type maps, int depth) {
    if (const Atom name = struct_of(maps); name != Atom{})
      return is_whole_struct(maps, name) ? bare_struct(name) : kAnyMap;
    std::vector<types::MapEntry> entries = map_shapes(maps).at(0).entries;
    if (depth <= 0 || entries.size() > kMostKeys) return kAnyMap;
    for (types::MapEntry& entry : entries) {
      if (!single_atom(entry.key) || single_atom(entry.key) == "__struct__"_atom) return kAnyMap;
      entry.value = rounded(entry.value, depth - 1);
    }
    return types::map(entries);
  }

  const Spot& spot_;
  Syntax syntax_;
  std::vector<types::NamedType> names_;
  std::vector<types::RecordLayout> records_;
};

/// "element 2 of the result of find/1"
std::string in_words(const Spot& spot) {
  const Syntax syntax = syntax_at(spot);
  const Correction::Declaration& declaration = spot.declaration;
  const std::string name = plain_name(declaration.name, syntax);
  std::string words = declaration.kind == Kind::record ? "#" + name + "{}"
                      : declaration.kind == Kind::type
                          ? fmt::format("the type {}/{}", name, declaration.arity)
                          : fmt::format("{}/{}", name, declaration.arity);
  const auto part = [&](const Step& step) -> std::string {
    switch (step.kind) {
      case Step::Kind::arm: return step.count > 1 ? fmt::format("arm {} of ", step.index + 1) : "";
      case Step::Kind::parameter: return fmt::format("parameter {} of ", step.index + 1);
      case Step::Kind::result: return "the result of ";
      case Step::Kind::constraint:
        return fmt::format("`{}` in the spec of ", plain_name(step.name, Syntax::elixir));
      case Step::Kind::member: return "";
      case Step::Kind::element:
        return fmt::format("element {} of the {}tuple in ", step.index + 1,
                           step.name == Atom{} ? "" : "`" + print_atom(step.name, syntax) + "` ");
      case Step::Kind::argument:
        return is_list_name(step.name)
                   ? "the elements of the list in "
                   : fmt::format("argument {} of {}() in ", step.index + 1, plain_name(step.name, syntax));
      case Step::Kind::key: return fmt::format("the key `{}` in ", print_atom(step.name, syntax));
      case Step::Kind::entry: return fmt::format("the values of entry {} of the map in ", step.index + 1);
      case Step::Kind::field: return fmt::format("the field `{}` in ", print_atom(step.name, syntax));
    }
    return "";
  };
  for (const Step& step : spot.path) words.insert(0, part(step));
  return words;
}

}  // namespace

std::vector<Correction> corrections_for(const Premise& premise, std::span<const Type> given,
                                        std::span<const std::uint32_t> arms) {
  std::vector<Correction> corrections;
  for (const Gap& gap : find_gaps(premise, given, arms)) {
    Correction correction{gap.spot.declaration, gap.spot.path, gap.operation, "", in_words(gap.spot)};
    if (gap.operation == Correction::Operation::make_optional) corrections.push_back(correction);
    for (std::string& member : Writer(gap.spot).members(gap)) {
      correction.text = std::move(member);
      corrections.push_back(correction);
    }
  }
  return corrections;
}

}  // namespace beamty::checker

#include "checker/typing/data.hpp"

#include <algorithm>

#include "checker/builtins/maps.hpp"
#include "checker/patterns/keys.hpp"
#include "checker/patterns/literals.hpp"
#include "checker/patterns/patterns.hpp"
#include "checker/support/match_patterns.hpp"
#include "checker/typing/checks.hpp"
#include "checker/typing/clauses.hpp"
#include "checker/typing/expressions.hpp"
#include "checker/typing/narrowing.hpp"
#include "checker/typing/struct_fields.hpp"

namespace beamty::checker {
namespace {

using core::Kind;
using SegmentType = core::Segment::Type;

/// `{X, X}` repeated doubles a type without lengthening the code.
constexpr std::uint32_t kConstructedSizeLimit = 50'000;
constexpr std::size_t kWrappedPathLimit = 8;
constexpr std::size_t kMapFieldLimit = 512;

Type bounded(Type type) { return size_of(type) > kConstructedSizeLimit ? widen(type) : type; }

/// Anywhere in a constructor.
bool has_match_variable(const core::Function& function, NodeId node) {
  const Kind kind = function[node].kind;
  if (kind == Kind::atom) return is_match_variable(function[node].atom());
  const auto children = function.children(node);
  return (kind == Kind::tuple || kind == Kind::list || kind == Kind::record || kind == Kind::field) &&
         std::any_of(children.begin(), children.end(),
                     [&](NodeId child) { return has_match_variable(function, child); });
}

bool believes_fields(const Premises& premises, const TypeAlias& record) {
  for (std::size_t position = 0; position < record.record->fields.size(); ++position) {
    if (!premises.grants(field_premise(record, position))) return false;
  }
  return true;
}

Type evaluate_key(Context& context, NodeId pair, bool names_field) {
  Expressions& expressions = context.parts.expressions;
  const NodeId key = context.body.child(pair, 0);
  const Type type = expressions.evaluate(key).type;
  return names_field ? as_key(context.body, expressions.source_of(key), type) : type;
}

Type segment_domain(core::Segment segment, bool has_size) {
  switch (segment.type) {
    case SegmentType::floating: return kAnyNumber;
    case SegmentType::binary:
    case SegmentType::bitstring: return has_size ? kAnyBitstring : types::bitstring(0, segment.unit);
    default: return kAnyInteger;
  }
}

}  // namespace

Value Data::evaluate_tuple(NodeId node) {
  Types elements;
  std::optional<std::size_t> branching;
  for (const NodeId child : body_.children(node)) {
    const Value element = expressions().evaluate(child);
    if (element.type == none()) return {};
    if (element.paths != 0 && environment_.outcome_count(element.paths) <= kWrappedPathLimit)
      branching = elements.size();
    elements.push_back(element.type);
  }
  const Type whole = bounded(types::tuple(elements));
  if (!branching) return {whole};
  // `{ok, case ... end}` has the paths of its element.
  SmallVector<Environment::Outcome, 4> outcomes;
  const NodeId element = body_.child(node, *branching);
  checks().for_each_path(element, context_.values[element], false,
                         [&](NodeId last, Type type, bool is_speculative) {
                           elements[*branching] = type;
                           outcomes.push_back({last, {types::tuple(elements)}, {}, is_speculative, false});
                         });
  return {whole, outcomes.empty() ? 0 : environment_.add_paths(outcomes)};
}

Type Data::evaluate_list(NodeId node) {
  Types elements;
  for (const NodeId child : body_.children(node)) {
    elements.push_back(expressions().evaluate(child).type);
    if (elements.back() == none()) return none();
  }
  Type cells = types::empty_list();
  if (body_[node].has(core::has_tail)) {
    cells = elements.back();
    elements.pop();
  }
  if (elements.size() > kExactListLength) {
    const Type element = join_types(elements) | list_elements(cells);
    const Type joined = nonempty_list(element, list_terminator(cells) | (cells - kAnyCons));
    return is_gradual(cells) ? gradual(joined) : joined;
  }
  for (std::size_t count = elements.size(); count > 0; --count) cells = cons(elements[count - 1], cells);
  return bounded(cells);
}

Type Data::evaluate_map(NodeId node) {
  SmallVector<types::MapEntry, 8> fields;
  Types keys;
  Types values;
  const auto pairs = body_.children(node);
  for (const NodeId pair : pairs) {
    const Type key = evaluate_key(context_, pair, pairs.size() <= kMapFieldLimit);
    const Type value = key == none() ? none() : expressions().evaluate(body_.child(pair, 1)).type;
    if (value == none()) return none();
    if (is_field_key(key) && (pairs.size() <= kMapFieldLimit || body_[node].has(core::struct_syntax))) {
      fields.push_back({upper(key), value});
    } else {
      keys.push_back(key);
      values.push_back(value);
    }
  }
  std::reverse(fields.begin(), fields.end());  // the last of equal keys wins
  const Type named = types::map(fields);
  if (body_[node].has(core::struct_syntax) && body_[node].is_written()) {
    for (const NodeId pair : pairs.subspan(1)) check_struct_field(context_, named, pair);
  }
  if (keys.empty()) return bounded(named);
  // No type tells which of several such keys has which value.
  const Type value = join_types(values);
  const bool are_alike =
      std::all_of(values.begin(), values.end(), [&](Type each) { return kinds_of(each) == kinds_of(value); });
  const types::MapEntry others{join_types(keys), are_alike ? value : gradual(value), true};
  return map_merge(named, types::map({&others, 1})) - common().empty_map;
}

/// Reads a key that has to be there; `none()` if it never is.
Type Data::demand(NodeId node, const Operand& map, Type key) {
  KeyDemand found =
      demand_key(*module_.program, context_.premises, map.value.type, key, Level::gradual, options_.level);
  const bool is_public = key == types::atom("__struct__"_atom);
  if (options_.level > Level::definite && !is_public)
    clauses().check_inspection(node, map.value.type, kAnyMap);
  if (!found.problem) return found.value;
  found.problem->node = node;
  found.problem->operand = map.node;
  // With a computed key, the paper asks only that it may be there.
  if (found.value == none()) {
    checks().fail(map, *found.problem);
  } else if (is_field_key(key)) {
    checks().report(*found.problem);
  }
  return found.value;
}

Type Data::evaluate_map_update(NodeId node) {
  const auto children = body_.children(node);
  Operand map = expressions().operand(children[0]);
  if (map.value.type == none()) return none();
  const Atom name = body_[node].atom();
  // A struct's name is tested before the pairs are evaluated, and that it is a map only after.
  Type updated;
  if (name != Atom{})
    updated = checks().require_and_assume(map, struct_named(name), {fault::WrongRecord{}, node});
  SmallVector<std::array<Type, 2>, 8> entries;
  for (const NodeId pair : children.subspan(1)) {
    const Type key = evaluate_key(context_, pair, true);
    const Type value = key == none() ? none() : expressions().evaluate(body_.child(pair, 1)).type;
    if (value == none()) return none();
    entries.push_back({key, value});
  }
  if (name == Atom{}) updated = checks().require_and_assume(map, kAnyMap, {fault::NotAMap{}, node});
  bool has_put = false;
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const NodeId pair = children[index + 1];
    const auto [key, value] = entries[index];
    if (!body_[pair].has(core::exact)) {
      if (options_.level > Level::definite && !has_put) clauses().check_inspection(pair, updated, kAnyMap);
      updated = map_put(updated, key, value);
      has_put = true;
    } else if (demand(pair, {map.node, {updated}}, key) == none()) {
      updated = gradual(kAnyMap);
    } else {
      if (is_field_key(key) && !has_put) narrowing().narrow(map.node, map_with(upper(key), term()));
      if (module_.is_elixir()) check_struct_field(context_, updated, pair);
      updated = map_replace(updated, key, value);
    }
  }
  return bounded(updated);
}

Type Data::evaluate_dot(NodeId node) {
  Operand base = expressions().operand(body_.child(node, 0));
  if (base.value.type == none()) return none();
  // `module.function` without parentheses still calls it.
  const Type key = types::atom(body_[node].atom());
  checks().require_and_assume(base, kAnyMap | as_module(base.value.type),
                              {fault::NotAMap{body_[node].atom()}, node});
  if (!may_be(base.value.type, types::kMap)) return dynamic();
  const Type value = demand(node, base, key);
  if (value == none()) return dynamic();
  narrowing().narrow(base.node, map_with(key, term()) | common().module);
  return may_be(static_part(base.value.type), types::kAtom) ? value | dynamic() : value;
}

Type Data::evaluate_bitstring(NodeId node) {
  // The VM evaluates all segments before it checks any.
  Operands operands;
  for (const NodeId segment : body_.children(node)) {
    if (!expressions().evaluate_operands(body_.children(segment), operands)) return none();
  }
  BitCount total;
  bool is_vague = false;
  std::span<Operand> rest = operands;
  for (const NodeId segment : body_.children(node)) {
    const auto parts = rest.first(body_[segment].child_count);
    rest = rest.subspan(parts.size());
    const auto specifiers = core::Segment::unpack(body_[segment].value);
    const bool has_size = parts.size() > 1;
    BitCount bits = segment_bits(body_, segment);
    if (has_size)
      checks().require_and_assume(parts[1], common().non_negative, {fault::SegmentSize{}, segment});
    const Type value = checks().require_and_assume(parts[0], segment_domain(specifiers, has_size),
                                                   {fault::Segment{}, segment});
    if (const auto sizes = has_size || !is_only(value, types::kBitstring) ? std::nullopt : bit_sizes(value)) {
      bits = {sizes->base, sizes->unit};
    }
    is_vague = is_vague || (bits.unit % 8 != 0 && (has_size || is_gradual(value)));
    total.add(bits);
  }
  return is_vague ? gradual(total.type()) : total.type();
}

/// The type that the field holds from now on.
Type Data::check_field(NodeId record, NodeId field, const Operand& value, bool is_pattern) {
  const TypeAlias* declaration = context_.record_of(record);
  const Atom name = body_[field].atom();
  const auto position = declaration != nullptr ? field_position(*declaration, name) : std::nullopt;
  if (!position) return value.value.type;
  const Type declared = fields_of(*declaration, is_strict()).declared[*position];
  if (is_pattern) return overlaps(value.value.type, declared) ? value.value.type : dynamic();
  const Problem problem{fault::Field{declaration->module->name, declaration->name(),
                                     static_cast<std::uint32_t>(*position), name},
                        body_[field].has(core::implicit) ? record : field};
  if (!context_.is_granted(field_premise(*declaration, *position))) {
    const Environment::Mark mark = environment_.mark();
    if (options_.checks_withheld) checks().require(value, declared, problem);
    environment_.roll_back(mark);
    return value.value.type;
  }
  const std::size_t earlier_problems = checks().count();
  if (!checks().require(value, declared, problem)) return dynamic();
  return checks().count() > earlier_problems ? gradual(value.value.type) : value.value.type;
}

void Data::check_exported(NodeId node) {
  const TypeAlias* declaration = context_.record_of(node);
  if (declaration != nullptr && declaration->module != &module_ && declaration->record->native &&
      !declaration->record->exported)
    checks().fail({}, {fault::PrivateRecord{body_.records[body_[node].value]}, node});
}

Type Data::evaluate_record(NodeId node) {
  check_exported(node);
  auto fields = body_.children(node);
  const TypeAlias* declaration = context_.record_of(node);
  const bool is_update = kind_of(node) == Kind::record_update;
  if (is_update) fields = fields.subspan(1);
  Operands values;
  bool is_pattern = false;
  for (const NodeId field : fields) {
    values.push_back(expressions().operand(body_.child(field, 0)));
    if (values.back().value.type == none()) return none();
    is_pattern =
        is_pattern || values.back().value.type == types::atom("_"_atom) || has_match_variable(body_, field);
  }
  Type record;
  if (is_update) {  // the compiler puts the new values before the record
    Operand base = expressions().operand(body_.child(node, 0));
    if (base.value.type == none()) return none();
    record = checks().require_and_assume(base, record_with(context_, node), {fault::WrongRecord{}, node});
  }
  const bool is_tuple = declaration != nullptr && !declaration->record->native;
  SmallVector<Type, 32> built(is_tuple && !is_update ? declaration->record->fields.size() : 0, dynamic());
  if (!is_tuple && !is_update)
    record = declaration != nullptr && believes_fields(context_.premises, *declaration)
                 ? resolve_alias(*declaration, is_strict())
                 : gradual(record_with(context_, node));
  SmallVector<types::Replacement, 8> replacements;
  for (std::size_t index = 0; index < fields.size(); ++index) {
    const Type value = check_field(node, fields[index], values[index], is_pattern);
    const Atom name = body_[fields[index]].atom();
    const auto position = is_tuple ? field_position(*declaration, name) : std::nullopt;
    if (!is_tuple) {
      record = record_replace(record, name, value);
    } else if (position && is_update) {
      replacements.push_back({*position + 1, value});
    } else if (position) {
      built[*position] = value;
    }
  }
  if (!replacements.empty()) record = tuple_replace(record, replacements);
  return bounded(is_tuple && !is_update ? record_type(*declaration, built) : record);
}

Type Data::evaluate_record_access(NodeId node) {
  check_exported(node);
  Operand base = expressions().operand(body_.child(node, 0));
  if (base.value.type == none()) return none();
  const Type record =
      checks().require_and_assume(base, record_with(context_, node), {fault::WrongRecord{}, node});
  const Type value = field_of(context_, node, record, body_[body_.child(node, 1)].atom());
  return value == none() ? dynamic() : value;
}

}  // namespace beamty::checker

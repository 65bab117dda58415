#include "checker/typing/matching.hpp"

#include <algorithm>

#include "checker/builtins/maps.hpp"
#include "checker/patterns/keys.hpp"
#include "checker/patterns/literals.hpp"
#include "checker/program/protocols.hpp"
#include "checker/typing/checks.hpp"
#include "checker/typing/clauses.hpp"
#include "checker/typing/expressions.hpp"
#include "checker/typing/narrowing.hpp"
#include "checker/typing/private_calls.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

constexpr Slot kNoSlot = ~Slot{0};
/// Guards on more outer variables than this still narrow them, but count as inexact.
constexpr std::size_t kOuterColumnLimit = 6;

using Slots = SmallVector<Slot, 8>;

bool contains(const Slots& slots, std::uint64_t slot) {
  return std::find(slots.begin(), slots.end(), slot) != slots.end();
}

/// Visits the variables that an expression reads.
void for_each_variable(const core::Function& function, NodeId node, FunctionRef<void(Slot)> visit) {
  if (function[node].kind == Kind::variable) visit(static_cast<Slot>(function[node].value));
  for (const NodeId child : function.children(node)) for_each_variable(function, child, visit);
}

/// In `case X of X when ...`, only the guard decides.
bool repeats(const core::Function& function, NodeId pattern, Slot subject) {
  if (function[pattern].kind != Kind::pin) return false;
  const core::Node& pinned = function[function.child(pattern, 0)];
  return pinned.kind == Kind::variable && pinned.value == subject;
}

Type row_of(std::span<const Type> columns) {
  return columns.size() == 1 ? columns[0] : types::tuple(columns);
}

Type rescued_type(const core::Function& function, NodeId pattern) {
  Types named;
  for (const NodeId module : function.children(pattern).subspan(1)) {
    // `rescue e in ErlangError` takes whatever exception an Erlang error is turned into.
    const bool is_specific =
        function[module].kind == Kind::atom && function[module].atom() != "Elixir.ErlangError"_atom;
    named.push_back(is_specific ? struct_named(function[module].atom()) : common().structure);
  }
  return gradual(named.empty() ? common().structure : types::union_of(named));
}

}  // namespace

Scrutiny Matching::scrutinise(std::span<const Operand> subjects, std::span<const NodeId> clauses) {
  Scrutiny scrutiny{subjects};
  Slots outer;
  SmallVector<bool, 16> is_tested(subjects.size(), false);
  for (const NodeId clause : clauses) {
    const auto patterns = body_.patterns(clause);
    for (std::size_t index = 0; index < patterns.size(); ++index) {
      is_tested[index] = is_tested[index] || !is_irrefutable(body_[patterns[index]]);
    }
    for (const NodeId guard : body_.guards(clause)) {
      for_each_variable(body_, guard, [&](Slot slot) {
        if (environment_.type(slot) != none() && !contains(outer, slot) && outer.size() < kOuterColumnLimit)
          outer.push_back(slot);
        for (std::size_t index = 0; index < patterns.size(); ++index) {
          if (kind_of(patterns[index]) == Kind::bind && body_[patterns[index]].value == slot)
            is_tested[index] = true;
        }
      });
    }
  }
  Types types;
  for (std::size_t index = 0; index < subjects.size(); ++index) {
    const NodeId node = subjects[index].node;
    const Slot slot =
        node != kNoNode && kind_of(node) == Kind::variable ? static_cast<Slot>(body_[node].value) : kNoSlot;
    const auto same = std::find(outer.begin(), outer.end(), slot);
    if (!is_tested[index] && same == outer.end()) continue;
    if (same != outer.end()) outer.erase(static_cast<std::size_t>(same - outer.begin()));
    scrutiny.columns.push_back({index, slot});
    types.push_back(subjects[index].value.type);
  }
  for (const Slot slot : outer) {
    scrutiny.columns.push_back({subjects.size(), slot});
    types.push_back(environment_.type(slot));
  }
  scrutiny.row = row_of(types);
  return scrutiny;
}

Ways Matching::ways_into(const Scrutiny& scrutiny, NodeId clause) {
  Ways ways;
  for (Conjunction& guard : analyse_guards(context_, body_.guards(clause)))
    ways.push_back(way_into(scrutiny, clause, std::move(guard)));
  return ways;
}

Way Matching::way_into(const Scrutiny& scrutiny, NodeId clause, Conjunction guard) {
  const auto patterns = body_.patterns(clause);
  Types possible;
  Types sure;
  for (const Scrutiny::Column& column : scrutiny.columns) {
    const Bounds matched =
        column.subject < patterns.size() && !repeats(body_, patterns[column.subject], column.slot)
            ? pattern_bounds(context_, patterns[column.subject], guard)
            : Bounds{};
    const Bounds guarded = guard.bounds_of(column.slot);
    possible.push_back(matched.possible & guarded.possible);
    sure.push_back(matched.sure & guarded.sure);
  }
  const auto is_in_row = [&](const Constraint& each) {
    return environment_.type(each.slot) == none() ||
           std::any_of(scrutiny.columns.begin(), scrutiny.columns.end(),
                       [&](const Scrutiny::Column& column) { return column.slot == each.slot; });
  };
  const bool is_certain =
      guard.is_certain && std::all_of(guard.constraints.begin(), guard.constraints.end(), is_in_row);
  const Type row = row_of(possible);
  return {{row, !is_certain ? none() : sure == possible ? row : row_of(sure)}, std::move(guard)};
}

Entry Matching::enter(const Scrutiny& scrutiny, NodeId clause, Type row, const Conjunction& guard) {
  Types columns(scrutiny.columns.size(), row);
  if (columns.size() > 1) tuple_elements(row, columns);
  Types types;
  for (const Operand& subject : scrutiny.subjects) types.push_back(subject.value.type);
  bool is_consistent = true;
  for (std::size_t index = 0; index < columns.size(); ++index) {
    const auto [subject, slot] = scrutiny.columns[index];
    if (subject < types.size()) types[subject] = columns[index];
    if (slot != kNoSlot) {
      // The column is the variable's own type, narrowed, unless it has changed since.
      const Type now = environment_.type(slot);
      const bool is_current = subject >= types.size() || now == scrutiny.subjects[subject].value.type;
      is_consistent =
          is_consistent &&
          (now == none() ||
           narrowing().narrow_variable(slot, is_current ? columns[index] : now & upper(columns[index]), 0));
    } else if (const NodeId node = scrutiny.subjects[subject].node;
               node != kNoNode && narrowing().is_refinable(node)) {
      is_consistent = is_consistent && narrowing().narrow(node, upper(columns[index]));
    }
  }
  const auto patterns = body_.patterns(clause);
  for (std::size_t index = 0; index < patterns.size(); ++index) {
    const Operand& subject = scrutiny.subjects[index];
    if (!bind(patterns[index], types[index], {subject.node, patterns[index]})) return Entry::mismatch;
  }
  // The row cannot speak of variables inside a bitstring or under a computed key.
  for (const Constraint& constraint : guard.constraints) {
    const Type now = environment_.type(constraint.slot);
    if (asks_struct_for_other_key(now, constraint.bounds.possible)) return Entry::mismatch;
    if (now != none() && !narrowing().narrow_variable(constraint.slot, now & constraint.bounds.possible, 0)) {
      return overlaps(now, constraint.bounds.possible) ? Entry::contradiction : Entry::mismatch;
    }
  }
  return is_consistent ? Entry::entered : Entry::contradiction;
}

/// `%Kiln{} = kiln when kiln.degrees > 900`, where the struct has no such field.
bool Matching::asks_struct_for_other_key(Type value, Type guarded) const {
  if (value == none() || !is_only(guarded, types::kMap) || !struct_names(value)) return false;
  const std::vector<types::MapShape> shapes = map_shapes(guarded);
  return std::all_of(shapes.begin(), shapes.end(), [&](const types::MapShape& shape) {
    return std::any_of(shape.entries.begin(), shape.entries.end(), [&](const types::MapEntry& entry) {
      return !entry.optional && single_atom(entry.key) != "__struct__"_atom &&
             structs_lack_field(*module_.program, context_.premises, value, entry.key);
    });
  });
}

bool Matching::bind(NodeId pattern, Type type, const Environment::Definition& definition) {
  if (type == none()) return false;
  context_.set_value(pattern, {type});
  const auto children = body_.children(pattern);
  switch (kind_of(pattern)) {
    case Kind::bind: {
      Environment::Definition own = definition;
      if (pattern != definition.pattern) own.paths = 0;
      environment_.define(static_cast<Slot>(body_[pattern].value), type, own);
      return true;
    }
    case Kind::both: return bind(children[0], type, definition) && bind(children[1], type, definition);
    case Kind::pin: {
      if (kind_of(children[0]) != Kind::variable) return true;
      const Type pinned = expressions().evaluate_variable(children[0]).type;
      if (!overlaps(pinned, type)) return false;
      narrowing().narrow(children[0], upper(type) | of_kinds(kinds_of(type) & types::kFunction));
      return true;
    }
    case Kind::exception: return bind(children[0], rescued_type(body_, pattern), {});
    case Kind::bitstring: return bind_segments(pattern, type, definition);
    case Kind::tuple:
    case Kind::list:
    case Kind::map:
    case Kind::record: return bind_parts(pattern, type, definition);
    case Kind::wildcard: return true;
    default: return overlaps(type, constant_bounds(body_, pattern).possible);
  }
}

bool Matching::bind_parts(NodeId pattern, Type type, const Environment::Definition& definition) {
  const auto children = body_.children(pattern);
  Types parts(children.size());
  if (kind_of(pattern) == Kind::tuple) tuple_elements(type, parts);
  Type rest = type;
  for (std::size_t index = 0; index < children.size(); ++index) {
    NodeId part = children[index];
    if (kind_of(pattern) == Kind::list) {
      const bool is_tail = index + 1 == children.size() && body_[pattern].has(core::has_tail);
      parts[index] = is_tail ? rest : list_head(rest);
      if (index + 1 < children.size()) rest = list_tail(rest);
    } else if (kind_of(pattern) == Kind::map) {
      const Type key = key_of_pair(context_, part);
      if (asks_struct_for_other_key(type, map_with(key, term()))) return false;
      parts[index] = map_lookup(type, key).value;
      part = body_.child(part, 1);
      // The map's type did not take this key's pattern into account, unless it could name the key.
      if (!is_irrefutable(body_[part]))
        parts[index] = normalised(parts[index] & pattern_bounds(context_, part, {}).possible);
    } else if (kind_of(pattern) == Kind::record) {
      parts[index] = field_of(context_, pattern, type, body_[part].atom());
      if (options_.level > Level::definite && is_gradual(parts[index])) check_declared_opacity(pattern, part);
      part = body_.child(part, 0);
    }
    if (options_.level > Level::definite) clauses().check_opacity(parts[index], part);
    if (!bind(part, parts[index], definition)) return false;
  }
  return true;
}

/// The field of a dynamic record has the values of its declared type, but not its opaque name.
void Matching::check_declared_opacity(NodeId record, NodeId field) {
  const TypeAlias* declaration = context_.record_of(record);
  const auto position =
      declaration != nullptr ? field_position(*declaration, body_[field].atom()) : std::nullopt;
  if (!position || is_irrefutable(body_[body_.child(field, 0)])) return;
  const Type declared = fields_of(*declaration, is_strict()).declared[*position];
  if (!branded_parts(declared).empty() && context_.premises.grants(field_premise(*declaration, *position)))
    clauses().check_opacity(declared, body_.child(field, 0));
}

/// Whether a variable that the segment reads, as its size or as its value, rules a match out.
bool Matching::contradicts_variables(NodeId segment, Type matched) const {
  const auto rules_out = [&](NodeId node, Type wanted) {
    return kind_of(node) == Kind::variable && !overlaps(expressions().evaluate_variable(node).type, wanted);
  };
  const auto parts = body_.children(segment);
  return (parts.size() > 1 && rules_out(parts[1], kAnyInteger)) ||
         (kind_of(parts[0]) == Kind::pin &&
          rules_out(body_.child(parts[0], 0), may_be(matched, types::kNumber) ? kAnyNumber : kAnyBitstring));
}

bool Matching::bind_segments(NodeId pattern, Type type, const Environment::Definition& definition) {
  const auto whole = bit_sizes(type);
  if (!whole) return false;
  BitCount before;
  for (const NodeId segment : body_.children(pattern)) {
    Type matched = matched_segment_type(body_, segment);
    const bool is_rest = body_[segment].child_count == 1 && matched == kAnyBitstring;
    if (is_rest && (whole->base | whole->unit | before.base | before.unit) % 8 == 0)
      matched = common().binary;
    if (contradicts_variables(segment, matched)) return false;
    before.add(segment_bits(body_, segment));
    const NodeId value = body_.child(segment, 0);
    if (kind_of(value) == Kind::bitstring) matched &= pattern_bounds(context_, value, {}).possible;
    const bool binds =
        kind_of(value) == Kind::bind || kind_of(value) == Kind::bitstring || kind_of(value) == Kind::both;
    if (binds && !bind(value, as_gradual_as(type, matched), {kNoNode, definition.pattern})) return false;
  }
  return true;
}

Value Matching::evaluate_match(NodeId node) {
  const NodeId pattern = body_.child(node, 0);
  const Operand source = expressions().operand(body_.child(node, 1));
  const Type given = source.value.type;
  if (given == none()) return {};
  if (is_irrefutable(body_[pattern])) {
    bind(pattern, given, {source.node, pattern, source.value.paths, context_.epoch});
    return source.value;
  }
  const Bounds accepted = pattern_bounds(context_, pattern, {});
  if (PrivateCall* call = body_[node].is_written() ? private_calls().private_call_at(source.node) : nullptr) {
    call->wanted = upper(accepted.possible);
    call->is_asserted = true;
  }
  const Type matched = normalised(given & accepted.possible);
  Problem problem{.fault = fault::NoMatch{},
                  .node = node,
                  .operand = source.node,
                  .expected = accepted.possible,
                  .given = given};
  if (!bind(pattern, matched, {source.node, pattern})) {
    checks().fail({}, problem);
    // Its variables stay unbound, which reads as dynamic.
    return {dynamic()};
  }
  narrowing().narrow(source.node, accepted.possible);
  if (options_.level > Level::definite) clauses().check_opacity(given, pattern);
  if (is_strict() && !is_subtype(upper(given), accepted.sure)) {
    problem.level = Level::strict;
    problem.is_certain = false;
    checks().report(problem);
  }
  // An assertion may rule out the branches that earlier variables came from.
  if (matched != given || accepted.sure != accepted.possible) context_.epoch = context_.fresh_epoch();
  return {matched};
}

}  // namespace beamty::checker

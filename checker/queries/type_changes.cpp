// A function's new type serves its old callers if it is a subtype of the old one:
//   old parameters ≤ new parameters, and for the arguments that both take, new result ≤ old result.
// For those who implement a callback, both are the other way round.
#include "checker/queries/type_changes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/program/behaviours.hpp"
#include "checker/summaries/worlds.hpp"
#include "checker/typing/evaluator.hpp"

namespace beamty::checker {
namespace {

using Kind = Change::Kind;
using types::Arrow;

/// What the module itself declares. A built-in signature is the same for all versions.
const core::Spec* own_spec(const FunctionInfo& function) {
  if (function.origin != Origin::builtin) return function.spec;
  for (const core::Spec& spec : function.module->whole().specs) {
    if (spec.name == function.name.name && spec.arity == function.name.arity) return &spec;
  }
  return nullptr;
}

Origin own_origin(const FunctionInfo& function) {
  return function.origin == Origin::builtin ? Origin::spec : function.origin;
}

/// The one that `summary_by_code` draws on, which also tells whether it was given up on.
const Analysis& analysis_by_code(const FunctionInfo& function) {
  const Summary& summary = summary_by_code(function);
  const bool is_own = function.by_code.progress == AnalysisSlot::Progress::done &&
                      &function.by_code.analysis->summary == &summary;
  return is_own ? *function.by_code.analysis : analysis_of(function);
}

/// Whether it returns for such an argument and nowhere surely fails, with each call followed into its callee.
bool may_return_for(const FunctionInfo& function, std::size_t position, Type values) {
  std::vector<NodeId> calls;
  for (NodeId node = 0; node < function.body->nodes.size(); ++node) {
    if (function.body->nodes[node].kind == core::Kind::call) calls.push_back(node);
  }
  Types arguments(function.name.arity, dynamic());
  arguments[position] = gradual(values);
  Run run;
  Evaluator evaluator(function, {.world = &by_code_alone(), .focus = {&function, calls}});
  evaluator.run(arguments, run);
  const auto fails = [](const Problem& problem) { return problem.is_certain && raises(problem); };
  return run.has_sound_path && std::none_of(evaluator.problems().begin(), evaluator.problems().end(), fails);
}

/// An inferred parameter is an upper bound, so the old code may have failed on `values` too, only further in:
///   old  parse(conn) = with [h] <- header(conn), do: h, else: (_ -> :error)      new  parse(%Conn{} = conn)
/// Gives the first kind of scalar that it did take. Compound values are in outline, and cannot be tried.
Type taken_by(const FunctionInfo& function, std::size_t position, Type values) {
  bool has_tried = false;
  for (const types::Kinds kind :
       {types::kAtom, types::kInteger, types::kFloat, types::kBitstring, types::kEmptyList}) {
    if (!may_be(values, kind)) continue;
    has_tried = true;
    if (may_return_for(function, position, values & of_kinds(kind))) return values & of_kinds(kind);
  }
  return has_tried ? none() : values;
}

/// An example with every key of a large map would drown its message.
std::string shortened(const std::string& example) {
  constexpr std::size_t kLongest = 120;
  const std::size_t cut = example.find(", ", kLongest);
  return cut == std::string::npos ? example : example.substr(0, cut) + ", ...";
}

bool are_same(const std::vector<Arrow>& left, const std::vector<Arrow>& right) {
  return std::equal(left.begin(), left.end(), right.begin(), right.end(),
                    [](const Arrow& one, const Arrow& other) {
                      return one.parameters == other.parameters && one.result == other.result;
                    });
}

}  // namespace

TypeChanges::TypeChanges(Versions& versions, const ModuleInfo& older, const ModuleInfo& newer)
    : modules_{&older, &newer}, outward_(versions, newer) {}

Type TypeChanges::Side::column(std::size_t position) const {
  Types members;
  for (const Arrow& arrow : arrows)
    members.push_back(position < arrow.parameters.size() ? arrow.parameters[position] : arrow.result);
  return types::union_of(members);
}

/// `term()` is read as all values, or nothing could narrow it. So is a variable among the parameters.
TypeChanges::Side TypeChanges::declared(std::size_t index, const core::Spec& spec, Origin origin) const {
  Side side{index, {}, make_scheme(spec, {modules_.at(index), origin, true})};
  for (const Arm& arm : side.scheme->arms) {
    std::vector<Binding> bounds;
    bounds.reserve(arm.variables.size());
    for (const TypeVariable& variable : arm.variables) bounds.push_back({variable.name, variable.bound});
    Arrow& arrow = side.arrows.emplace_back(Arrow{{}, arm.result.declared});
    for (const Arm::Part& parameter : arm.parameters)
      arrow.parameters.push_back(bounds.empty() ? parameter.declared
                                                : side.scheme->resolve_with(parameter.syntax, bounds));
  }
  return side;
}

/// A clause that only raises takes nothing.
TypeChanges::Side TypeChanges::inferred(std::size_t index, const FunctionInfo& function) {
  Side side{.index = index, .code = &function};
  const Analysis& analysis = analysis_by_code(function);
  if (!analysis.unchecked.empty()) throw types::BudgetExhausted();
  for (const InferredArrow& arrow : analysis.summary.arrows) {
    if (arrow.result != none())
      side.arrows.push_back({{arrow.parameters.begin(), arrow.parameters.end()}, arrow.result});
  }
  return side;
}

Type TypeChanges::excess(Type more, Type less, Reading reading) {
  if (more == less) return none();
  const Type offered = outward_.offered(more, reading);
  if (offered == outward_.offered(less, reading)) return none();
  return normalised(offered - outward_.allowed(less, reading));
}

Type TypeChanges::rows_of(std::span<const Arrow> arrows, Reading reading, bool are_allowed) {
  Types rows;
  for (const Arrow& arrow : arrows) {
    Types row;
    // `[a] | [b]` is offered as `[a | b]`, which two arms for `[a]` and `[b]` would seem not to cover.
    for (const Type parameter : arrow.parameters)
      row.push_back(are_allowed ? outward_.allowed(parameter, reading) | kAnyCons
                                : outward_.offered(parameter, reading));
    rows.push_back(tuple(row));
  }
  return types::union_of(rows);
}

std::vector<TypeChanges::Excess> TypeChanges::excess_arguments(const Side& more, const Side& less,
                                                               Reading reading) {
  std::vector<Excess> found;
  const std::size_t arity = more.arrows.front().parameters.size();
  bool has_narrower_column = false;
  for (std::size_t position = 0; position < arity; ++position) {
    Type values = excess(more.column(position), less.column(position), reading);
    has_narrower_column = has_narrower_column || values != none();
    if (more.code != nullptr) values = taken_by(*more.code, position, values);
    if (values != none()) found.push_back({position, outward_.example(values)});
  }
  if (has_narrower_column || arity < 2 || less.arrows.size() < 2) return found;
  const Type offered = rows_of(more.arrows, reading, false);
  if (offered == rows_of(less.arrows, reading, false)) return found;
  if (const Type rows = offered - rows_of(less.arrows, reading, true); !is_empty(rows)) {
    const std::string row = outward_.example(rows);
    found.push_back({std::nullopt, fmt::format("({})", row.substr(1, row.size() - 2))});
  }
  return found;
}

/// A result that comes only with arguments which the other side does not take is no excess.
std::vector<TypeChanges::Excess> TypeChanges::excess_results(const Side& more, const Side& less,
                                                             Reading reading) {
  const Reading of_arguments{reading.is_inferred, !reading.is_received};
  for (const Arrow& arrow : more.arrows) {
    Types results;
    for (const Arrow& other : less.arrows) {
      const auto meet = [&](Type one, Type another) {
        return one == another ||
               overlaps(outward_.offered(one, of_arguments), outward_.allowed(another, of_arguments));
      };
      if (std::equal(arrow.parameters.begin(), arrow.parameters.end(), other.parameters.begin(), meet))
        results.push_back(other.result);
    }
    if (results.empty()) continue;
    // Which clause of a body gives which of its results is no promise.
    const Type promised =
        reading.is_inferred ? less.column(arrow.parameters.size()) : types::union_of(results);
    const Type values = excess(arrow.result, promised, reading);
    if (values == none()) continue;
    if (reading.is_inferred &&
        !is_subtype(rows_of({&arrow, 1}, of_arguments, false), rows_of(less.arrows, of_arguments, true)))
      continue;
    return {{arrow.parameters.size(), outward_.example(values)}};
  }
  return {};
}

TypeText& TypeChanges::text_of(std::size_t index) {
  std::optional<TypeText>& text = texts_.at(index);
  return text ? *text : text.emplace(*modules_.at(index), true);
}

std::string TypeChanges::column_text(const Side& side, std::size_t position) {
  TypeText& text = text_of(side.index);
  text.forget_declared();
  if (!side.scheme) return text.brief(side.column(position));
  for (const Arm& arm : side.scheme->arms)
    text.add_declared((position < arm.parameters.size() ? arm.parameters[position] : arm.result).syntax,
                      side.scheme->scope);
  return text.declared(side.column(position));
}

Change TypeChanges::describe(Change change, std::string_view verb, const Excess& excess, const Side& older,
                             const Side& newer) {
  change.is_inferred = !older.scheme;
  change.example = excess.example;
  change.message +=
      fmt::format(" {} {}{}", verb, excess.position ? "" : "the arguments ", shortened(excess.example));
  if (!excess.position) return change;
  const std::size_t arity = older.arrows.front().parameters.size();
  if (*excess.position < arity) change.message += fmt::format(" as argument {}", *excess.position + 1);
  change.before = column_text(older, *excess.position);
  change.after = column_text(newer, *excess.position);
  return change;
}

std::vector<Change> TypeChanges::of_function(const FunctionInfo& older, const FunctionInfo& newer,
                                             const Change& subject) {
  const bool is_inferred = own_spec(older) == nullptr || own_spec(newer) == nullptr;
  if (is_inferred && (!older.has_code() || !newer.has_code())) return {};
  // What a server's `handle_call` takes is between it and its own module, which changes with it.
  if (is_inferred && !callbacks_implemented_by(older, false).empty()) return {};
  const Side before = is_inferred ? inferred(0, older) : declared(0, *own_spec(older), own_origin(older));
  const Side after = is_inferred ? inferred(1, newer) : declared(1, *own_spec(newer), own_origin(newer));
  if (before.arrows.empty() || are_same(before.arrows, after.arrows)) return {};
  std::vector<Change> changes;
  if (after.arrows.empty()) {
    Change& change = changes.emplace_back(subject);
    change.kind = Kind::result;
    change.is_incompatible = change.is_inferred = true;
    change.message += " no longer returns at all";
    return changes;
  }
  const auto add = [&](Kind kind, bool is_incompatible, std::string_view verb,
                       const std::vector<Excess>& found) {
    for (const Excess& each : found) {
      Change& change = changes.emplace_back(describe(subject, verb, each, before, after));
      change.kind = kind;
      change.is_incompatible = is_incompatible;
    }
  };
  add(Kind::parameters, true, "no longer takes", excess_arguments(before, after, {is_inferred, false}));
  add(Kind::result, true, "may now return", excess_results(after, before, {is_inferred, true}));
  // An inferred type is an upper bound, and that it has moved the harmless way is no news.
  if (is_inferred) return changes;
  add(Kind::parameters, false, "now also takes", excess_arguments(after, before, {false, false}));
  add(Kind::result, false, "no longer returns", excess_results(before, after, {false, true}));
  return changes;
}

std::vector<Change> TypeChanges::of_callback(const core::Spec& older, const core::Spec& newer,
                                             const Change& subject) {
  const Side before = declared(0, older, Origin::spec);
  const Side after = declared(1, newer, Origin::spec);
  if (before.arrows.empty() || after.arrows.empty() || are_same(before.arrows, after.arrows)) return {};
  std::vector<Change> changes;
  const auto add = [&](bool is_incompatible, std::string_view verb, const std::vector<Excess>& found) {
    for (const Excess& each : found)
      changes.emplace_back(describe(subject, verb, each, before, after)).is_incompatible = is_incompatible;
  };
  add(true, "may now be given", excess_arguments(after, before, {false, true}));
  add(true, "may no longer return", excess_results(before, after, {false, false}));
  add(false, "is no longer given", excess_arguments(before, after, {false, true}));
  add(false, "may now return", excess_results(after, before, {false, false}));
  return changes;
}

std::vector<Change> TypeChanges::of_field(Type older, Type newer, const Change& subject) {
  std::vector<Change> changes;
  const auto add = [&](std::string_view verb, Type values) {
    if (values == none()) return;
    Change& change = changes.emplace_back(subject);
    change.is_incompatible = true;
    change.example = outward_.example(values);
    change.message += fmt::format(" {} {}", verb, shortened(change.example));
    change.before = text_of(0).brief(older);
    change.after = text_of(1).brief(newer);
  };
  add("may now hold", excess(newer, older, {false, true}));
  add("no longer takes", excess(older, newer, {false, false}));
  return changes;
}

}  // namespace beamty::checker

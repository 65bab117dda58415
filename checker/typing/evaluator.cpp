#include "checker/typing/evaluator.hpp"

#include <algorithm>
#include <tuple>

#include "checker/patterns/literals.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

Type type_of_unknown(core::Unknown unknown) {
  switch (unknown) {
    case core::Unknown::stacktrace: return common().stacktrace;
    case core::Unknown::pid: return of_kinds(types::kPid);
    case core::Unknown::port: return of_kinds(types::kPort);
    case core::Unknown::reference: return of_kinds(types::kReference);
    case core::Unknown::function: return gradual(kAnyFunction);
    default: return dynamic();
  }
}

/// Whether the construct hands its tail position on to its parts.
bool passes_tail(Kind kind) {
  return kind == Kind::block || kind == Kind::case_of || kind == Kind::receive || kind == Kind::try_catch ||
         kind == Kind::with;
}

bool names_remote_type(const TypeSyntax& syntax) {
  return (syntax.form == TypeSyntax::Form::named && syntax.module != Atom{}) ||
         std::any_of(syntax.children.begin(), syntax.children.end(), names_remote_type);
}

bool is_same_place(const Problem& left, const Problem& right) {
  return left.node == right.node && left.index == right.index &&
         (code_of(left) == code_of(right) || left.leans_on_dynamic || right.leans_on_dynamic);
}

}  // namespace

Evaluator::Evaluator(const FunctionInfo& function, RunOptions options)
    : info_(function),
      body_(*function.body),
      module_(*function.module),
      callees_(callees_of(function)),
      options_(options),
      broken_slot_(static_cast<Slot>(body_.variables.size())),
      environment_(body_.variables.size() + 1),
      values_(body_.nodes.size()),
      marks_(body_.nodes.size()) {
  records_.reserve(body_.records.size());
  for (const core::RecordName& name : body_.records) {
    const bool is_own = name.module == module_.name || name.module == Atom{};
    records_.push_back((is_own ? module_ : module_.program->module(name.module)).record(name.name));
  }
}

void Evaluator::run(std::span<const Type> parameters, Run& run) {
  run_clauses(body_.root, parameters, run, true);
}

void Evaluator::run_alternatives(std::size_t count, FunctionRef<bool(std::size_t)> each) {
  if (count == 1) {
    each(0);
    return;
  }
  struct Extent {
    std::size_t problems;
    std::size_t visits;
    bool fails_wholly = false;
  };
  SmallVector<Extent, 5> starts;
  {
    const Temporarily multiplied(alternatives_, alternatives_ * static_cast<std::uint32_t>(count));
    for (std::size_t index = 0; index < count; ++index) {
      starts.push_back({problems_.size(), visit_log_.size()});
      const bool fails_wholly = each(index);
      starts[index].fails_wholly = fails_wholly;
    }
  }
  starts.push_back({problems_.size(), visit_log_.size()});
  const auto passes_in = [&](const Problem& problem, std::size_t index) {
    const auto visits =
        std::span(visit_log_).subspan(starts[index].visits, starts[index + 1].visits - starts[index].visits);
    const auto found = std::span(problems_).subspan(starts[index].problems,
                                                    starts[index + 1].problems - starts[index].problems);
    return std::find(visits.begin(), visits.end(), problem.node) != visits.end() &&
           std::none_of(found.begin(), found.end(), [&](const Problem& other) {
             return other.node == problem.node && other.index == problem.index && other.is_certain &&
                    !other.leans_on_dynamic;
           });
  };
  SmallVector<std::size_t, 4> doubtful;
  for (std::size_t own = 0; own < count; ++own) {
    for (std::size_t position = starts[own].problems; position < starts[own + 1].problems; ++position) {
      const Problem& problem = problems_[position];
      const bool is_comparison = problem.reason == Reason::comparison;
      if (!problem.is_certain || is_dead_clause(problem.reason) ||
          (starts[own].fails_wholly && !is_comparison))
        continue;
      for (std::size_t other = 0; other < count; ++other) {
        if (other != own && passes_in(problem, other)) doubtful.push_back(position);
      }
    }
  }
  for (const std::size_t position : doubtful) weaken(problems_[position]);
  if (alternatives_ == 1) visit_log_.clear();
}

void Evaluator::conclude(Analysis& analysis) {
  std::erase_if(problems_, [&](const Problem& problem) {
    if (is_dead_clause(problem.reason)) return (marks_[problem.node] & kReached) != 0;
    return problem.reason == Reason::comparison && !problem.is_certain;
  });
  std::stable_sort(problems_.begin(), problems_.end(), [](const Problem& left, const Problem& right) {
    return std::tie(left.node, left.index, left.level) < std::tie(right.node, right.index, right.level);
  });
  problems_.erase(std::unique(problems_.begin(), problems_.end(), is_same_place), problems_.end());
  analysis.problems = std::move(problems_);
  analysis.received = std::move(received_);
  analysis.applies_to_unknown = applies_to_unknown_;
  analysis.expressions = analysis.static_expressions = 0;
  for (NodeId node = 0; node < body_.nodes.size(); ++node) {
    if ((marks_[node] & kEvaluated) == 0) {
      // A call that was never typed might pass anything.
      const bool is_call = kind_of(node) == Kind::call || kind_of(node) == Kind::function_reference;
      if (PrivateCall* call = is_call ? note_private_call(node, callee_of(node), {}) : nullptr)
        call->is_reached = false;
    } else if (!passes_tail(kind_of(node))) {
      ++analysis.expressions;
      analysis.static_expressions += is_gradual(values_[node].type) ? 0 : 1;
    }
  }
  analysis.private_calls = std::move(private_calls_);
}

Value Evaluator::evaluate(NodeId node, Position position) {
  types::StepBudget::spend(1);
  marks_[node] |= kEvaluated;
  if (alternatives_ > 1) visit_log_.push_back(node);
  const std::size_t earlier_problems = problems_.size();
  Value value = evaluate_kind(node, position);
  // What a doubtful operation yields is not blamed a second time.
  if (problems_.size() > earlier_problems && problems_.back().node == node &&
      problems_.back().level <= Level::gradual && !passes_tail(kind_of(node))) {
    value.type = gradual(value.type);
  }
  values_[node] = value;
  if (position == Position::tail && !passes_tail(kind_of(node)) && !std::exchange(path_is_finished_, false)) {
    finish_path(node, value, !in_written_branch_ && !body_[node].is_written());
  }
  return value;
}

Value Evaluator::evaluate_kind(NodeId node, Position position) {
  switch (kind_of(node)) {
    case Kind::atom:
    case Kind::integer:
    case Kind::floating:
    case Kind::string:
    case Kind::binary: return {constant_type(body_, node)};
    case Kind::variable: return evaluate_variable(node);
    case Kind::unknown: return {type_of_unknown(body_[node].as<core::Unknown>())};
    case Kind::tuple: return evaluate_tuple(node);
    case Kind::list: return {evaluate_list(node)};
    case Kind::map: return {evaluate_map(node)};
    case Kind::map_update: return {evaluate_map_update(node)};
    case Kind::dot: return {evaluate_dot(node)};
    case Kind::bitstring: return {evaluate_bitstring(node)};
    case Kind::record:
    case Kind::record_update: return {evaluate_record(node)};
    case Kind::record_access: return {evaluate_record_access(node)};
    case Kind::call: return {evaluate_call(node, position)};
    case Kind::apply: return {evaluate_apply(node)};
    case Kind::dynamic_call: return {evaluate_dynamic_call(node)};
    case Kind::function_reference:
    case Kind::dynamic_reference: return {evaluate_reference(node)};
    case Kind::lambda: return {evaluate_lambda(node, position)};
    case Kind::block: return evaluate_block(node, position);
    case Kind::match: return evaluate_match(node);
    case Kind::case_of: return evaluate_case(node, position);
    case Kind::receive: return evaluate_receive(node, position);
    case Kind::try_catch: return evaluate_try(node, position);
    case Kind::with: return evaluate_with(node, position);
    case Kind::comprehension: return {evaluate_comprehension(node)};
    default: return {dynamic()};
  }
}

bool Evaluator::evaluate_operands(std::span<const NodeId> nodes, Operands& operands) {
  for (const NodeId node : nodes) {
    operands.push_back(operand(node));
    if (operands.back().value.type == none()) return false;
  }
  return true;
}

Value Evaluator::evaluate_variable(NodeId node) const {
  const auto slot = static_cast<Slot>(body_[node].value);
  const Type type = environment_.type(slot);
  // Unbound here means that it was bound in a part that could not be typed.
  if (type == none()) return {dynamic()};
  const Environment::Definition& definition = environment_.definition(slot);
  return {type, definition.epoch == epoch_ ? definition.paths : 0};
}

Value Evaluator::evaluate_block(NodeId node, Position position) {
  const auto steps = body_.children(node);
  for (const NodeId step : steps.first(steps.size() - 1)) {
    if (evaluate(step).type == none()) return {};
  }
  return evaluate(steps.back(), position);
}

Type Evaluator::bound_of(Slot slot) const {
  const Type type = environment_.type(slot);
  return type == none() ? term() : upper(type);
}

const TypeAlias* Evaluator::record_of(NodeId node) { return records_[body_[node].value]; }

Type Evaluator::trusted_field(const TypeAlias& record, std::size_t field) const {
  if (options_.trust == Trust::nothing) return term();
  const Type trusted = fields_of(record, is_strict()).trusted[field];
  if (options_.trust == Trust::everything) return trusted;
  // Other modules may know of values that a header, or a type of theirs, fails to list.
  const std::optional<TypeSyntax>& declared = record.record->fields[field].type;
  if (record.record->file != 0 || (declared && names_remote_type(*declared)))
    return of_kinds(kinds_of(trusted));
  if (options_.stray_fields == nullptr) return trusted;
  const auto stray = options_.stray_fields->find({record.name(), field});
  return stray != options_.stray_fields->end() ? trusted | stray->second : trusted;
}

bool Evaluator::believes_spec_of(const FunctionInfo& callee) const {
  if (options_.trust != Trust::local) return options_.trust != Trust::nothing;
  return callee.module == &module_ || callee.origin != Origin::spec;
}

}  // namespace beamty::checker

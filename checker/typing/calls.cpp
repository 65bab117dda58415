// Calls by name, and those among them whose callee has no declared type.
#include <algorithm>

#include "checker/typing/evaluator.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

constexpr std::size_t kKnownModuleLimit = 8;
constexpr std::uint32_t kSpecialisationDepth = 3;
/// The nodes of callees that one function may have typed again, per node of its own.
constexpr std::size_t kSpecialisationFactor = 8;
constexpr std::size_t kSpecialisationAllowance = 400;

template <typename Operands>
Types types_of(const Operands& operands) {
  Types types;
  for (const auto& operand : operands) types.push_back(operand.value.type);
  return types;
}

bool suits(std::span<const Type> arguments, std::span<const Type> parameters) {
  return std::equal(arguments.begin(), arguments.end(), parameters.begin(), types::overlaps);
}

bool are_all_dynamic(std::span<const Type> arguments) {
  return std::all_of(arguments.begin(), arguments.end(), [](Type type) { return type == dynamic(); });
}

/// Whether the argument is, or directly holds, what a function's earlier clauses have left of a dynamic
/// value.
bool has_leftover(Type type) {
  const auto is_left = [](Type part) { return is_leftover(part) && part != dynamic(); };
  if (is_gradual(type)) return is_left(type);
  const std::vector<types::TupleShape> shapes = tuple_shapes(type);
  return is_left(list_head(type)) || std::any_of(shapes.begin(), shapes.end(), [&](const auto& shape) {
           return std::any_of(shape.elements.begin(), shape.elements.end(), is_left);
         });
}

}  // namespace

bool is_self_contained(const FunctionInfo& function) {
  const std::vector<Callee>& callees = callees_of(function);
  return std::none_of(callees.begin(), callees.end(), [](const Callee& callee) {
    return callee.function != nullptr && callee.function->is_typed_by_body();
  });
}

Type Evaluator::evaluate_call(NodeId node, Position position) {
  const Callee& callee = callee_of(node);
  const bool may_invoke =
      callee.has_rule() || (callee.function != nullptr && callee.function->spec != nullptr);
  Operands arguments;
  std::vector<Closure> closures;
  for (const NodeId argument : body_.children(node)) {
    const Kind kind = kind_of(argument);
    if (may_invoke && (kind == Kind::lambda || kind == Kind::function_reference)) {
      closures.reserve(callee.name.arity);
      const std::size_t arity = kind == Kind::lambda ? body_.patterns(body_.child(argument, 0)).size()
                                                     : callee_of(argument).name.arity;
      values_[argument] = {gradual(types::function_of_arity(static_cast<std::uint32_t>(arity)))};
      arguments.push_back({argument, values_[argument], &closures.emplace_back()});
    } else {
      arguments.push_back(operand(argument));
      if (arguments.back().value.type == none()) return none();
    }
  }
  // A later argument may have told more of a variable.
  for (Operand& argument : arguments) {
    if (kind_of(argument.node) == Kind::variable) argument.value.type = current_type(argument.node);
  }
  const std::size_t earlier_problems = problems_.size();
  const Type result = call(node, callee, arguments, position);
  if (problems_.size() == earlier_problems || problems_.back().level != Level::definite)
    check_format(node, callee, arguments);
  if (!closures.empty()) {
    for (Operand& argument : arguments) finish_closure(argument);
  }
  if (result == none() && !path_is_finished_) record_arrow(none());
  return result;
}

Type Evaluator::evaluate_dynamic_call(NodeId node) {
  Operands operands;
  if (!evaluate_operands(body_.children(node), operands)) return none();
  // In Elixir, `map.key()` still reads a field.
  const Type fields = module_.is_elixir() && operands.size() == 2 ? kAnyMap : none();
  const Type module = require_and_assume(
      operands[0], (module_.is_elixir() ? as_module(operands[0].value.type) : kAnyAtom) | fields,
      {Reason::not_a_module, node});
  const auto name = single_atom(require_and_assume(operands[1], kAnyAtom, {Reason::not_a_module, node, 1}));
  const auto modules = name && is_only(module, types::kAtom) ? atoms_of(module) : std::nullopt;
  if (!modules || modules->empty() || modules->size() > kKnownModuleLimit) return dynamic();
  const Temporarily unordered(in_dynamic_call_, true);
  const Environment::Mark mark = environment_.mark();
  Type result;
  const std::size_t earlier_problems = problems_.size();
  run_alternatives(modules->size(), [&](std::size_t index) {
    Operands arguments(operands.begin() + 2, operands.end());
    Callee callee =
        find_callee({(*modules)[index], *name, static_cast<std::uint32_t>(arguments.size())}, module_);
    // Calling through a variable is the usual way to use a module that may be missing.
    if (callee.status == Callee::Status::undefined_module) callee.status = Callee::Status::unknown;
    visit_log_.push_back(node);
    result |= call(node, callee, arguments, Position::inner);
    environment_.roll_back(mark);
    return false;
  });
  if (is_gradual(module)) {
    const auto is_doubt = [](const Problem& problem) { return !problem.is_certain; };
    problems_.erase(std::remove_if(problems_.begin() + static_cast<std::ptrdiff_t>(earlier_problems),
                                   problems_.end(), is_doubt),
                    problems_.end());
  }
  if (result == none()) record_arrow(none());
  return as_gradual_as(module, result);
}

void Evaluator::check_defined(NodeId site, const Callee& callee) {
  const bool lacks_module = callee.status == Callee::Status::undefined_module;
  const bool is_call = kind_of(site) == Kind::call;
  const bool is_hidden = is_call && body_[site].has(core::qualified) && callee.function != nullptr &&
                         callee.function->module == &module_ && !callee.function->exported;
  if (!lacks_module && !is_hidden && callee.status != Callee::Status::undefined_function) return;
  // Code may try a function that only some versions have, but nobody tries a misspelling.
  const bool is_slip = !lacks_module && is_misspelt(callee.name, module_);
  // `apply` is the usual way to call what may be missing without a warning from the compiler.
  const bool is_applied = is_call && body_[site].has(core::applied) && (lacks_module || module_.is_elixir());
  if (!is_slip &&
      (is_applied ||
       is_optional_call(callee.name, module_,
                        lacks_module && !is_misspelt(callee.name.module, module_) ? nullptr : &body_)))
    return;
  const bool is_probed = !is_slip && (lacks_module || probe_ == Probe::surely ||
                                      (probe_ == Probe::perhaps && !has_wrong_arity(callee.name, info_)));
  const Temporarily probing(handled_errors_, is_probed ? handled_errors_ : none());
  report({.reason = lacks_module ? Reason::undefined_module : Reason::undefined_function,
          .node = site,
          .callee = callee.name});
}

Type Evaluator::call(NodeId site, const Callee& callee, std::span<Operand> arguments, Position position) {
  if (callee.has_rule()) return call_rule(site, callee, arguments);
  check_defined(site, callee);
  if (callee.function == nullptr) return dynamic();
  const Type result = call_known(site, callee, arguments, position);
  PrivateCall* noted = note_private_call(site, callee, arguments);
  if (noted != nullptr && position == Position::tail) noted->is_tail = frame_->is_outermost;
  return result;
}

Type Evaluator::call_known(NodeId site, const Callee& callee, std::span<Operand> arguments,
                           Position position) {
  if (callee.function->spec != nullptr) return call_declared(site, callee, arguments);
  if (!callee.function->is_typed_by_body()) return dynamic();
  if (summary_if_ordered(callee) != nullptr) return call_inferred(site, callee, arguments);
  if (!check_summary(site, callee, heads_of(*callee.function), arguments)) return dynamic();
  if (in_dynamic_call_)
    return is_self_contained(*callee.function) ? specialise(site, callee, arguments, dynamic()) : dynamic();
  if (!assume_arguments(site, callee, arguments, heads_of(*callee.function).accepted)) return dynamic();
  return call_in_cycle(callee, position);
}

/// The callee's summary, if the order of inference guarantees that it is there.
const Summary* Evaluator::summary_if_ordered(const Callee& callee) const {
  const FunctionInfo* function = callee.function;
  if (function == nullptr || !function->is_typed_by_body() || in_dynamic_call_ || options_.heads_only)
    return nullptr;
  if (options_.cycle != nullptr && options_.cycle->results.contains(function)) return nullptr;
  return &function->analysis->summary;
}

Type Evaluator::call_in_cycle(const Callee& callee, Position position) {
  Cycle& cycle = *options_.cycle;
  if (position == Position::tail && frame_->is_outermost && frame_->run->records_arrows) {
    // The callee's results are this function's too, which needs no further round to find out.
    cycle.tail_callees.push_back(callee.function);
    record_arrow(none(), true);
    frame_->run->has_sound_path = true;
    path_is_finished_ = true;
    return none();
  }
  cycle.was_consulted = true;
  return gradual(cycle.results.at(callee.function));
}

bool Evaluator::check_summary(NodeId site, const Callee& callee, const Summary& summary,
                              std::span<Operand> arguments) {
  const Types given = types_of(arguments);
  if (are_all_dynamic(given) && !is_strict()) return true;
  Problem problem{.reason = Reason::argument, .node = site, .callee = callee.name};
  const bool has_arrow =
      arguments.size() == 1
          ? overlaps(given[0], summary.accepted[0])
          : std::any_of(summary.arrows.begin(), summary.arrows.end(),
                        [&](const InferredArrow& arrow) { return suits(given, arrow.parameters); });
  // A catch-all that hands its leftovers to a helper which rejects them is a way to fail on purpose.
  const auto level_for = [&](std::span<const Type> rejected) {
    return !has_arrow && std::any_of(rejected.begin(), rejected.end(), has_leftover) ? Level::gradual
                                                                                     : Level::definite;
  };
  for (problem.index = 0; problem.index < arguments.size(); ++problem.index) {
    if (has_arrow && arguments[problem.index].value.paths == 0) continue;
    problem.level = level_for({&given[problem.index], 1});
    // What the body goes on to need is no static demand: only the heads give the domain.
    if (!require_overlap(arguments[problem.index], summary.accepted[problem.index], problem)) return false;
  }
  problem.reason = Reason::arguments;
  problem.index = 0;
  problem.level = level_for(given);
  if (!has_arrow) {
    problem.given = types::tuple(given);
    for (const InferredArrow& arrow : summary.arrows) problem.expected |= types::tuple(arrow.parameters);
    fail({}, problem);
    return false;
  }
  if (options_.level == Level::definite || callee.function->spec != nullptr) return true;
  Types rows;
  for (const InferredArrow& head : heads_of(*callee.function).arrows)
    rows.push_back(types::tuple(head.parameters));
  if (const Type domain = types::union_of(rows); arguments.size() == 1) {
    problem.reason = Reason::argument;
    problem.operand = arguments[0].node;
    check_statically(given[0], tuple_element(domain, 0), problem);
  } else {
    check_statically(types::tuple(given), domain, problem);
  }
  return true;
}

Type Evaluator::call_inferred(NodeId site, const Callee& callee, std::span<Operand> arguments) {
  const Summary& summary = callee.function->analysis->summary;
  if (summary.rests_on_specs && !believes_summaries()) return specialise(site, callee, arguments, dynamic());
  rests_on_specs_ = rests_on_specs_ || summary.rests_on_specs;
  if (!check_summary(site, callee, summary, arguments)) return dynamic();
  const Types given = types_of(arguments);
  Type result = summary.result;
  const bool is_specialised = summary.is_specialisable && !are_all_dynamic(given);
  if (!are_all_dynamic(given)) {
    Types results;
    for (const InferredArrow& arrow : summary.arrows) {
      if (suits(given, arrow.parameters)) results.push_back(arrow.result);
    }
    if (results.size() < summary.arrows.size()) result = gradual(join_types(results));
    if (is_specialised && result != none()) result = specialise(site, callee, arguments, result);
  }
  if (options_.known_results != nullptr) {
    const auto known = options_.known_results->find(callee.function);
    if (known != options_.known_results->end()) result = normalised(result & upper(known->second));
  }
  if (options_.trust != Trust::everything && summary.rests_on_specs) {
    // The summary took its arguments to suit the specs that they are passed to.
    return is_specialised ? result : specialise(site, callee, arguments, result);
  }
  return assume_arguments(site, callee, arguments, summary.accepted) ? result : dynamic();
}

/// Narrows the arguments to what the callee takes. That fails if one variable is given for two parameters
/// that have no value in common.
bool Evaluator::assume_arguments(NodeId site, const Callee& callee, std::span<const Operand> arguments,
                                 std::span<const Type> accepted) {
  for (std::uint32_t index = 0; index < arguments.size(); ++index) {
    const NodeId node = arguments[index].node;
    if (node == kNoNode || narrow(node, accepted[index]) || kind_of(node) != Kind::variable) continue;
    const bool is_conflict = overlaps(arguments[index].value.type, accepted[index]);
    const Problem problem{.reason = Reason::argument, .node = site, .index = index, .callee = callee.name};
    if (is_conflict && !require_overlap({node, {current_type(node)}}, accepted[index], problem)) return false;
  }
  return true;
}

/// Types a small callee again for these very arguments, which is how it keeps their types in its result.
Type Evaluator::specialise(NodeId site, const Callee& callee, std::span<const Operand> arguments,
                           Type general) {
  specialised_nodes_ += callee.function->body->nodes.size();
  const std::size_t allowance = options_.call_depth > 0
                                    ? kSpecialisationAllowance / 2
                                    : kSpecialisationAllowance + kSpecialisationFactor * body_.nodes.size();
  if (options_.call_depth >= kSpecialisationDepth || specialised_nodes_ > allowance) return general;
  const Types given = types_of(arguments);
  Evaluator inner(*callee.function,
                  {.trust = options_.trust,
                   .call_depth = options_.call_depth + 1,
                   .stray_fields = callee.function->module == &module_ ? options_.stray_fields : nullptr});
  Run run;
  inner.run(given, run);
  const auto is_callers_fault = [&] {
    if (callee.function->spec != nullptr) return false;
    if (!in_dynamic_call_) return !callee.function->analysis->summary.has_faults;
    Run alone;
    Evaluator(*callee.function, {.call_depth = kSpecialisationDepth})
        .run(Types(given.size(), dynamic()), alone);
    return !alone.has_broken_path;
  };
  const auto fault = std::find_if(inner.problems_.begin(), inner.problems_.end(), [](const Problem& problem) {
    return problem.level == Level::definite && raises(problem.reason);
  });
  if (run.has_broken_path && !run.has_sound_path && !run.may_raise && fault != inner.problems_.end() &&
      is_callers_fault()) {
    const FunctionInfo* refuser = fault->reason == Reason::argument && fault->callee.module != Atom{}
                                      ? find_callee(fault->callee, *callee.function->module).function
                                      : nullptr;
    const bool breaks_spec = refuser != nullptr && refuser->origin == Origin::spec;
    fail({}, {.reason = Reason::fails_inside,
              .node = site,
              .key = breaks_spec ? types::atom(fault->callee.name) : none(),
              .callee = callee.name,
              .expected = fault->expected,
              .given = types::tuple(given),
              .inner_line = callee.function->body->nodes[fault->node].line});
    return dynamic();
  }
  return run.results.empty() ? none() : gradual(join_types(run.results));
}

/// With no arguments, the function escapes and may be called with anything.
PrivateCall* Evaluator::note_private_call(NodeId site, const Callee& callee,
                                          std::span<const Operand> arguments) {
  const FunctionInfo* function = callee.function;
  if (function == nullptr || options_.call_depth > 0 || !has_known_callers(*function)) return nullptr;
  const Types given = arguments.empty() ? Types(callee.name.arity, dynamic()) : types_of(arguments);
  return &private_calls_.emplace_back(PrivateCall{.callee = function,
                                                  .arguments = {given.begin(), given.end()},
                                                  .site = site,
                                                  .follows_failure = is_broken()});
}

/// The private call that has just been evaluated at `site`, unless a handler may be meant for its misuse.
PrivateCall* Evaluator::private_call_at(NodeId site) {
  const bool is_there = !private_calls_.empty() && private_calls_.back().site == site;
  return is_there && handled_errors_ == none() ? &private_calls_.back() : nullptr;
}

}  // namespace beamty::checker

#include "checker/typing/bodies.hpp"

#include <algorithm>

#include "checker/support/outlines.hpp"
#include "checker/support/temporarily.hpp"
#include "checker/typing/any_arity.hpp"
#include "checker/typing/branches.hpp"
#include "checker/typing/checks.hpp"
#include "checker/typing/clauses.hpp"
#include "checker/typing/narrowing.hpp"
#include "checker/typing/observer.hpp"
#include "checker/typing/repetitions.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

/// A clause with more distinct paths than this has the rest merged into its last arrow.
constexpr std::size_t kArrowsPerClause = 6;

}  // namespace

void Bodies::run_clauses(NodeId definition, std::span<const Type> parameters, Run& run, bool is_outermost) {
  Frame frame{&run, kNoNode, 0, is_outermost};
  const Temporarily<Frame*> inside(frame_, &frame);
  const Temporarily outer_epoch(context_.epoch, context_.epoch);
  const Environment::Mark mark = environment_.mark();
  environment_.set(context_.broken_slot, none());
  if (kind_of(definition) == Kind::lambda && body_[definition].value != 0) {
    environment_.define(static_cast<Slot>(body_[definition].value - 1),
                        gradual(types::function_of_arity(static_cast<std::uint32_t>(parameters.size()))), {});
  }
  Operands subjects;
  for (const Type parameter : parameters) subjects.push_back({kNoNode, {parameter}});
  const auto all = body_.children(definition);
  const NodeId site = is_outermost && !all.empty() ? all[0] : definition;
  repetitions().visit(site);
  clauses().dispatch(site, subjects, all, Mismatch::raises, [&](NodeId clause) {
    frame.clause = clause;
    frame.first_arrow = run.arrows.size();
    if (options_.heads_only) return record_arrow(dynamic());
    if (run.walked != none()) pair_value_with_key(body_.patterns(clause), run.walked);
    Fork forked = branches().fork(Position::tail);
    branches().take_branch(forked, clause, body_.body(clause));
  });
  if (frame.clause == kNoNode) {
    if (!run.omits_failures) run.results.push_back(dynamic());
    run.has_broken_path = checks().is_broken();
    run.arrows.push_back({ParameterTypes(parameters.size(), term()), dynamic()});
  }
  environment_.roll_back(mark);
}

/// In `maps:fold(fun(floor, Value, _) -> ...`, `Value` is what the map holds under `floor`.
void Bodies::pair_value_with_key(std::span<const NodeId> patterns, Type map) {
  if (patterns.size() < 2 || kind_of(patterns[1]) != Kind::bind || !is_only(map, types::kMap)) return;
  const auto slot = static_cast<Slot>(body_[patterns[1]].value);
  const Type own = upper(map_lookup(map, upper(context_.values[patterns[0]].type)).value);
  const Type value = environment_.type(slot);
  if (!is_subtype(upper(value), own) && overlaps(value, own)) environment_.set(slot, value & own);
}

void Bodies::finish_path(NodeId node, Value value, bool is_speculative) {
  if (value.type == none()) return;
  Run& run = *frame_->run;
  const bool is_sound = check_result(node, value, is_speculative) && !checks().is_broken();
  (is_sound ? run.has_sound_path : run.has_broken_path) = true;
  if (!checks().is_broken() || !run.omits_failures) run.results.push_back(value.type);
  if (options_.observer != nullptr && frame_->is_outermost && !checks().is_broken())
    options_.observer->note_result(node, value.type, is_speculative);
  if (!run.records_arrows) return;
  const auto record_part = [&](Type part) {
    const Environment::Mark mark = environment_.mark();
    if (overlaps(value.type, part) && narrowing().narrow(node, part)) record_arrow(value.type & part);
    environment_.roll_back(mark);
  };
  if (run.tested != none()) return record_part(run.tested);
  // A test as the result makes the function a predicate.
  if (!frame_->is_outermost || upper(value.type) != common().boolean || !narrowing().is_refinable(node))
    return record_arrow(value.type);
  record_part(common().yes);
  record_part(common().no);
}

bool Bodies::check_result(NodeId node, Value value, bool is_speculative) {
  bool passes = true;
  for (const Expectation& expectation : frame_->run->expectations) {
    if (expectation.type == term() || expectation.type == dynamic() || !passes) continue;
    checks().for_each_path(node, value, is_speculative, [&](NodeId last, Type type, bool is_guess) {
      Problem problem{.fault = expectation.fault,
                      .node = last,
                      .operand = last,
                      .expected = expectation.type,
                      .given = type};
      // A call about which little is known may well never return.
      if (expectation.type == none() && is_gradual(type)) return;
      if (!is_guess && !overlaps(type, expectation.type)) {
        passes = false;
        checks().report(problem);
      } else if (!is_guess && problem.is<fault::Result>() && fits_only_when_empty(type, expectation.type)) {
        checks().report(problem);
      } else if (options_.level > Level::definite && !expectation.definite_only && !body_.generated) {
        checks().check_statically(type, expectation.type, problem);
        if (frame_->is_outermost) check_returned_at_any_arity(context_, type, problem);
      }
    });
  }
  return passes;
}

void Bodies::record_arrow(Type result, bool loops) {
  Run& run = *frame_->run;
  run.may_raise = run.may_raise || (result == none() && !checks().is_broken());
  if (!run.records_arrows || (run.tested != none() && result == none())) return;
  Types parameters;
  for (const NodeId pattern : body_.patterns(frame_->clause)) {
    parameters.push_back(upper(context_.values[pattern].type) & narrowing().refinement_of(pattern));
  }
  const auto own = std::span(run.arrows).subspan(frame_->first_arrow);
  auto same = std::find_if(own.begin(), own.end(), [&](const InferredArrow& arrow) {
    return std::equal(parameters.begin(), parameters.end(), arrow.parameters.begin());
  });
  if (same == own.end() && own.size() < kArrowsPerClause) {
    run.arrows.push_back({{parameters.begin(), parameters.end()}, result, loops});
    return;
  }
  if (same == own.end()) --same;
  for (std::size_t index = 0; index < parameters.size(); ++index) {
    same->parameters[index] = upper(join_types(std::array{same->parameters[index], parameters[index]}));
  }
  same->result = join_types(std::array{same->result, result});
  same->loops = same->loops || loops;
}

bool Bodies::loop_back() {
  if (!frame_->is_outermost || !frame_->run->records_arrows) return false;
  record_arrow(none(), true);
  frame_->run->has_sound_path = true;
  path_is_finished_ = true;
  return true;
}

}  // namespace beamty::checker

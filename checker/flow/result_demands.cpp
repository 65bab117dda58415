// demand(f) = ⋃ over the calls of f: what the patterns there take, or for a tail call, what the caller may
// return: its declared result, or else its own demand.
#include "checker/flow/result_demands.hpp"

#include <algorithm>

#include "checker/builtins/callee.hpp"
#include "checker/program/behaviours.hpp"
#include "checker/program/scheme.hpp"
#include "checker/summaries/worlds.hpp"
#include "checker/support/outlines.hpp"

namespace beamty::checker {
namespace {

constexpr std::size_t kLargestCycle = 32;

/// One cause gives one finding, so a caller with a fault of its own asks for nothing.
bool has_own_fault(const FunctionInfo& function) {
  const std::vector<Problem>& problems = analysis_of(function).problems;
  return function.body->generated || std::any_of(problems.begin(), problems.end(), is_definite);
}

Type tagged_by(Type tags) { return types::open_tuple(std::array{tags}); }

/// `{ok, X} = f()` expects to crash on any other outcome, but not on `ok` or `{ok, X, Y}`.
Demand asserted(Type taken) {
  const Type tags = tuple_element(taken, 0);
  const bool is_tagged = tags == none() || (is_only(tags, types::kAtom) && atoms_of(tags));
  const Type other_tags = is_tagged ? kAnyAtom - tags : types::atom("error"_atom);
  return {taken, outline_of(taken) | (is_tagged ? other_tags : kAnyAtom) | tagged_by(other_tags) |
                     types::empty_list()};
}

/// Where a helper cannot tell that a value is always found, the caller's author may.
Demand declared(Type taken, const FunctionInfo& declarer) {
  const Type error = types::atom("error"_atom);
  const Type absent =
      common().falsy | common().undefined | types::atom("none"_atom) | types::empty_list() | error;
  return {taken, outline_of(taken) | absent | tuple({error, term()}), &declarer};
}

Demand demand_on_tail_calls(const FunctionInfo& function, const Demands& demands) {
  if (has_known_callers(function) && function.spec == nullptr) {
    const auto found = demands.find(&function);
    return found != demands.end() ? found->second : Demand{};
  }
  Type allowed = term();
  if (function.spec != nullptr && !function.inherits_spec && function.origin != Origin::builtin) {
    allowed = none();
    for (const Arm& arm : scheme_of(function, false).arms) allowed |= upper(arm.result.accepted);
  }
  for (const Callback& callback : callbacks_implemented_by(function)) allowed &= upper(callback.result);
  return allowed == none() || allowed == term() ? Demand{term()} : declared(allowed, function);
}

/// Returns whether some demand grew.
bool add_demands(const FunctionInfo& caller, Demands& demands) {
  const std::vector<PrivateCall>& calls = analysis_of(caller).private_calls;
  if (calls.empty()) return false;
  const bool is_faulty = has_own_fault(caller);
  std::optional<Demand> on_tail_calls;
  bool has_grown = false;
  for (const PrivateCall& call : calls) {
    Demand& demand = demands[call.callee];
    if (demand.taken == term() || call.callee->spec != nullptr) continue;
    if (call.is_tail && !on_tail_calls) on_tail_calls = demand_on_tail_calls(caller, demands);
    const Demand more = is_faulty          ? Demand{term()}
                        : call.is_tail     ? *on_tail_calls
                        : call.is_asserted ? asserted(call.wanted)
                                           : Demand{call.wanted, types::empty_list()};
    if (demand.declarer == nullptr && more.declarer != nullptr) {
      demand.declarer = more.declarer;
      has_grown = true;
    }
    if (is_subtype(more.taken, demand.taken) && is_subtype(more.excused, demand.excused)) continue;
    demand = {demand.taken | more.taken, demand.excused | more.excused, demand.declarer};
    has_grown = true;
  }
  return has_grown;
}

}  // namespace

Demands demands_in(const std::vector<Layer>& layers) {
  Demands demands;
  for (const Layer& layer : layers) {
    for (const Component& component : layer) {
      if (component.size() > kLargestCycle) {
        for (const FunctionInfo* member : component) demands[member] = {term()};
      }
      for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (const FunctionInfo* caller : component) has_grown = add_demands(*caller, demands) || has_grown;
      }
    }
  }
  std::erase_if(demands, [](const auto& entry) {
    const auto& [function, demand] = entry;
    return demand.taken == none() || demand.taken == term() ||
           is_subtype(upper(analysis_of(*function).summary.result), demand.taken | demand.excused);
  });
  return demands;
}

}  // namespace beamty::checker

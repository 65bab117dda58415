#include "checker/problems/problem.hpp"

namespace beamty::checker {

Code code_of(const Problem& problem) {
  if (problem.leans_on_dynamic) return Code::uses_dynamic;
  switch (problem.reason) {
    case Reason::no_implementation: return Code::missing_impl;
    case Reason::result:
    case Reason::unwanted_result: return Code::bad_return;
    case Reason::callback_result: return Code::bad_callback;
    case Reason::not_a_function:
    case Reason::not_a_module: return Code::bad_call;
    case Reason::not_a_map:
    case Reason::missing_key:
    case Reason::unused_key: return Code::bad_key;
    case Reason::field: return Code::bad_field;
    case Reason::index: return Code::bad_index;
    case Reason::segment:
    case Reason::segment_size: return Code::bad_segment;
    case Reason::comparison:
    case Reason::struct_ordering: return Code::bad_comparison;
    case Reason::unanswered_request:
    case Reason::no_match: return Code::no_match;
    case Reason::non_exhaustive: return Code::non_exhaustive;
    case Reason::covered_clause:
    case Reason::impossible_clause: return Code::dead_clause;
    case Reason::opaque_inspected:
    case Reason::opaque_forged:
    case Reason::nominal_mixed: return Code::opaque_violation;
    case Reason::undefined_function:
    case Reason::undefined_module: return Code::undefined_function;
    default: return Code::bad_argument;
  }
}

bool raises(Reason reason) {
  switch (code_of({reason})) {
    case Code::bad_return:
    case Code::bad_callback:
    case Code::bad_comparison:
    case Code::dead_clause:
    case Code::opaque_violation: return false;
    default: return reason != Reason::field && reason != Reason::unused_key;
  }
}

bool has_counterpart(std::span<const Problem> others, const Problem& problem) {
  return std::any_of(others.begin(), others.end(), [&](const Problem& other) {
    return other.node == problem.node && code_of(other) == code_of(problem);
  });
}

}  // namespace beamty::checker

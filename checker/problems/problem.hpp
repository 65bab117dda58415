// A failed check, before it is put into words.
#pragma once

#include <algorithm>

#include "checker/finding.hpp"
#include "checker/support/basics.hpp"

namespace beamty::checker {

enum class Reason : std::uint8_t {
  argument,         // argument `index` of a call
  arguments,        // each suits some arm or clause, but not the same one. `given` is their tuple
  fails_inside,     // the callee's body fails on the tuple `given`, or breaks the spec of the function `key`
  function_input,   // the function in argument `index` does not take what it will be called with
  function_output,  // ... or returns the wrong thing
  format_value,     // value `index` of the list, for the directive `key`
  format_count,     // `expected` and `given` are numbers of values
  boolean_operand,  // of `andalso`, `and`, or a filter
  generator_source,
  collected_element,
  timeout,
  no_implementation,  // `key` is the protocol
  no_access,          // `x[key]` on a struct that does not implement Access
  result,
  callback_result,  // `callee` is the callback
  unwanted_result,  // of a private function; `expected` is what its callers take
  not_a_function,   // `index` is the arity called
  not_a_module,
  not_a_map,
  missing_key,   // `key`
  unused_key,    // `x[key]` with a key of a kind that the map never has
  wrong_record,  // or struct
  field,         // `key` is the field's name
  index,         // `key` is the index
  segment,
  segment_size,
  comparison,  // `given` and `expected` are the two sides
  struct_ordering,
  no_match,            // `expected` is what the patterns accept
  unanswered_request,  // by the callback `callee`; `expected` is what its clauses with that tag take
  non_exhaustive,      // `given` is the missing part
  covered_clause,      // earlier clauses take all that it matches
  impossible_clause,   // `expected` is what it matches
  opaque_inspected,    // `key` is the brand, as an atom
  opaque_forged,
  nominal_mixed,
  undefined_function,
  undefined_module,
};

struct Problem {
  Reason reason = Reason::argument;
  NodeId node = kNoNode;  // the operation, clause or result that the finding points at
  std::uint32_t index = 0;
  Type key;
  core::FunctionName callee;
  Level level = Level::definite;
  NodeId operand = kNoNode;  // the expression that gave the value
  NodeId path = kNoNode;     // the result of the one branch that fails, if others pass
  Type expected;
  Type given;
  std::uint32_t inner_line = 0;        // where the callee fails
  bool is_certain = true;              // fails for every value; else only for some
  bool is_guards_doing = false;        // a dead clause whose patterns alone could match
  bool leaves_tag_out = false;         // a dead clause beside which a whole alternative goes unhandled
  bool rests_on_declarations = false;  // a dead clause that would be alive without them
  bool rests_on_callers = false;       // found for the arguments that a private function is given
  bool is_caught = false;              // an enclosing handler expects the failure
  bool leans_on_dynamic = false;       // it passes, but only thanks to `dynamic()`
};

/// For a failure that turns out to concern only some of the values that get there.
inline void weaken(Problem& problem) {
  problem.level = std::max(problem.level, Level::gradual);
  problem.is_certain = false;
}

Code code_of(const Problem& problem);
/// Whether another run found the same fault.
bool has_counterpart(std::span<const Problem> others, const Problem& problem);
/// Whether the fault raises an exception at that place, so that an enclosing handler may be meant for it.
bool raises(Reason reason);
inline bool is_dead_clause(Reason reason) {
  return reason == Reason::covered_clause || reason == Reason::impossible_clause;
}

}  // namespace beamty::checker

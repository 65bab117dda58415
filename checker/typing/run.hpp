// What goes into typing a function body once, and what comes out.
#pragma once

#include <unordered_map>

#include "checker/program/program.hpp"
#include "checker/typing/summary.hpp"

namespace beamty::checker {

/// How much of what is declared a run believes. Runs that believe less tell defensive clauses from dead ones.
enum class Trust : std::uint8_t {
  everything,
  callees,  // not the function's own spec, nor that arguments suit the specs they are passed to
  local,    // nor the specs of other modules
  nothing,  // no spec and no record declaration
};

/// The results assumed for the functions of a cycle while it is being inferred.
struct Cycle {
  std::unordered_map<const FunctionInfo*, Type> results;
  bool was_consulted = false;
  std::vector<const FunctionInfo*> tail_callees;
};

/// What some private functions return for the arguments that they are really given.
using KnownResults = std::unordered_map<const FunctionInfo*, Type>;

struct RunOptions {
  Level level = Level::definite;
  Trust trust = Trust::everything;
  Cycle* cycle = nullptr;
  bool heads_only = false;
  bool judges_strength = false;                     // a callee that is given the wrong type may not notice
  std::span<const FunctionInfo* const> distrusted;  // callees that are known to break their specs
  std::uint32_t call_depth = 0;                     // of specialisation
  const KnownResults* known_results = nullptr;
  const StrayFields* stray_fields = nullptr;
};

/// What each result of a function or lambda must be.
struct Expectation {
  Type type;
  Fault fault = fault::Result{};  // what it is to return something else
  bool definite_only = false;
};

/// What running all the clauses of a function or lambda gave.
struct Run {
  std::span<const Expectation> expectations;
  bool records_arrows = false;
  bool omits_failures = false;  // leave out the dynamic results that stand in after a certain failure
  Type tested = none();         // if not `none()`, arrows are recorded only for the results within it

  Types results;
  std::vector<InferredArrow> arrows;
  bool has_sound_path = false;  // one that returns, with no certain failure on the way
  bool has_broken_path = false;
  bool may_raise = false;  // on purpose
};

/// The summary of a function from its patterns and guards alone.
const Summary& heads_of(const FunctionInfo& function);

}  // namespace beamty::checker

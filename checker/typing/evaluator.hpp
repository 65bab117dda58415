// Types one function body by running it on types instead of values.
//
// An expression's type is an upper bound of its values, and `none()` if it never returns. After a check that
// fails for every value, typing goes on with `dynamic()`, so that one cause gives one finding.
// The members are defined in the files named above each group.
#pragma once

#include <optional>

#include "checker/builtins/callee.hpp"
#include "checker/patterns/patterns.hpp"
#include "checker/program/scheme.hpp"
#include "checker/typing/environment.hpp"
#include "checker/typing/summary.hpp"

namespace beamty::checker {

class Instantiation;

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
  Reason reason = Reason::result;
  std::uint32_t index = 0;
  core::FunctionName callee;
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

class Evaluator final : private PatternContext {
 public:
  Evaluator(const FunctionInfo& function, RunOptions options);

  void run(std::span<const Type> parameters, Run& run);
  /// Runs `each` for 0 to count - 1. A failure stays definite only if it occurs in every run that reaches
  /// its place, or in one for which `each` returns true: that whole alternative fails.
  void run_alternatives(std::size_t count, FunctionRef<bool(std::size_t)> each);
  /// Moves the problems, calls and counts of all runs into `analysis`.
  void conclude(Analysis& analysis);
  bool rests_on_specs() const { return rests_on_specs_; }

 private:
  friend class RuleCall;

  enum class Position : std::uint8_t { inner, tail };

  /// A lambda or function reference among a call's arguments, typed once its parameters are known.
  struct Closure {
    bool was_invoked = false;
    Types last_arguments;
    Type last_result;
    std::vector<Problem> problems;
    std::size_t settled = 0;  // problems before this are from earlier arms, not earlier rounds
    std::size_t distinct_runs = 0;
    bool ran_since_settled = false;

    void settle() {
      settled = problems.size();
      distinct_runs += std::exchange(ran_since_settled, false) ? 1 : 0;
    }
  };
  struct Operand {
    NodeId node = kNoNode;
    Value value;
    Closure* closure = nullptr;
  };
  using Operands = SmallVector<Operand, 6>;

  /// The function or lambda whose tail positions are being evaluated.
  struct Frame {
    Run* run = nullptr;
    NodeId clause = kNoNode;
    std::size_t first_arrow = 0;  // of this clause
    bool is_outermost = false;
  };

  struct Fork {
    Position position;
    Environment::Mark mark;
    std::uint32_t epoch;
    SmallVector<Environment::Outcome, 4> outcomes;
    bool has_dead_end = false;
  };

  /// The subjects that some clause tests, and the outer variables that some guard does, as one type.
  struct Scrutiny {
    struct Column {
      std::size_t subject;  // past the subjects for an outer variable
      Slot slot;
    };
    std::span<const Operand> subjects;
    SmallVector<Column, 4> columns;
    Type row;
  };
  /// One alternative of a clause's guard, together with its patterns.
  struct Way {
    Bounds row;
    Conjunction guard;
  };
  using Ways = SmallVector<Way, 1>;
  enum class Entry : std::uint8_t { entered, mismatch, contradiction };
  /// Whether an enclosing `try` is there in case a function is undefined: its handlers name that error, or it
  /// has just one call.
  enum class Probe : std::uint8_t { no, perhaps, surely };
  enum class Mismatch : std::uint8_t { raises, is_skipped };

  /// Fixed points inside more fixed points than this start from `dynamic()`, or the rounds would multiply.
  static constexpr std::uint32_t kLoopDepthLimit = 2;

  enum Mark : std::uint8_t { kEvaluated = 1, kReached = 2 };

  // evaluator.cpp
  Value evaluate(NodeId node, Position position = Position::inner);
  Value evaluate_kind(NodeId node, Position position);
  bool evaluate_operands(std::span<const NodeId> nodes, Operands& operands);
  Operand operand(NodeId node) { return {node, evaluate(node)}; }
  Value evaluate_variable(NodeId node) const;
  Value evaluate_block(NodeId node, Position position);
  const core::Function& function() const override { return body_; }
  Type bound_of(Slot slot) const override;
  const Builtin* builtin_called(NodeId call) override { return callee_of(call).builtin; }
  const TypeAlias* record_of(NodeId node) override;
  Type trusted_field(const TypeAlias& record, std::size_t field) const override;
  const Callee& callee_of(NodeId node) const { return callees_[body_[node].value]; }
  core::Kind kind_of(NodeId node) const { return body_[node].kind; }
  bool believes_spec_of(const FunctionInfo& callee) const;
  /// Whether a summary that rests on specs will do.
  bool believes_summaries() const { return options_.trust < Trust::local; }
  bool is_strict() const { return options_.level == Level::strict; }

  // checks.cpp
  bool require(const Operand& operand, Type expected, Problem problem);
  bool is_beyond_judgement(Type given, const Problem& problem) const;
  bool require_overlap(const Operand& operand, Type expected, Problem problem);
  Type require_and_assume(Operand& operand, Type expected, const Problem& problem);
  void check_statically(Type given, Type expected, Problem problem);
  void report(Problem problem);
  void fail(const Operand& operand, const Problem& problem);
  bool is_broken() const { return environment_.type(broken_slot_) != none(); }
  void for_each_path(NodeId node, Value value, bool is_speculative,
                     FunctionRef<void(NodeId, Type, bool)> each);
  bool is_feasible(const Environment::Outcome& outcome) const;

  // narrowing.cpp
  bool narrow(NodeId node, Type wanted, int depth = 0);
  bool narrow_variable(Slot slot, Type narrowed, int depth);
  void narrow_siblings(NodeId pattern);
  bool narrow_parts(NodeId node, Type wanted, int depth);
  bool narrow_paths(std::uint32_t paths, Type wanted, int depth);
  bool narrow_call(NodeId node, Type wanted, int depth);
  bool is_refinable(NodeId node) const;
  Type current_type(NodeId node) const;
  Types arguments_giving(const Callee& callee, std::span<const Type> arguments, Type wanted);
  Type refinement_of(NodeId pattern);

  // data.cpp
  Value evaluate_tuple(NodeId node);
  Type evaluate_list(NodeId node);
  Type evaluate_map(NodeId node);
  Type evaluate_map_update(NodeId node);
  Type evaluate_dot(NodeId node);
  Type evaluate_bitstring(NodeId node);
  Type evaluate_record(NodeId node);
  Type evaluate_record_access(NodeId node);
  Type check_field(NodeId record, NodeId field, const Operand& value, bool is_pattern);
  Type demand(NodeId node, const Operand& map, Type key);

  // matching.cpp
  Scrutiny scrutinise(std::span<const Operand> subjects, std::span<const NodeId> clauses);
  Ways ways_into(const Scrutiny& scrutiny, NodeId clause);
  Way way_into(const Scrutiny& scrutiny, NodeId clause, Conjunction guard);
  Entry enter(const Scrutiny& scrutiny, NodeId clause, Type row, const Conjunction& guard);
  bool bind(NodeId pattern, Type type, const Environment::Definition& definition);
  bool bind_parts(NodeId pattern, Type type, const Environment::Definition& definition);
  bool bind_segments(NodeId pattern, Type type, const Environment::Definition& definition);
  Value evaluate_match(NodeId node);

  // clauses.cpp
  void dispatch(NodeId site, std::span<const Operand> subjects, std::span<const NodeId> clauses,
                Mismatch mismatch, FunctionRef<void(NodeId)> each);
  Entry try_clause(const Scrutiny& scrutiny, NodeId clause, const Ways& ways, std::span<const Type> rows,
                   FunctionRef<void(NodeId)> each);
  void check_coverage(NodeId site, const Scrutiny& scrutiny, std::size_t clauses, Type possible,
                      Type remaining);
  bool is_setting(NodeId node) const;
  void check_opacity(Type subject, NodeId pattern);
  void check_inspection(NodeId node, Type subject, Type structure);

  // branches.cpp
  Fork fork(Position position);
  void take_branch(Fork& fork, NodeId owner, NodeId body);
  void add_outcome(Fork& fork, NodeId node, Value value, bool is_speculative);
  Value join(Fork& fork);
  void take_clauses(Fork& fork, NodeId site, std::span<const Operand> subjects,
                    std::span<const NodeId> clauses, Mismatch mismatch);
  bool enter_only_clause(const Scrutiny& scrutiny, NodeId clause, const Ways& ways);
  Value evaluate_case(NodeId node, Position position);
  Value evaluate_receive(NodeId node, Position position);
  Value evaluate_try(NodeId node, Position position);
  Value evaluate_with(NodeId node, Position position);
  bool evaluate_step(NodeId step, Fork& branches, Types* leaks);

  // handlers.cpp
  Type errors_handled_by(NodeId handlers);
  bool is_handled(const Problem& problem) const;

  // comprehensions.cpp
  Type evaluate_comprehension(NodeId node);
  Type evaluate_templates(std::span<const NodeId> templates, Type target);
  Operand evaluate_source(NodeId generator);
  bool evaluate_qualifier(NodeId qualifier, bool& always_yields);
  bool evaluate_generator(NodeId generator, Operand source, bool& always_yields);
  Type evaluate_reduction(NodeId clauses, Type initial);

  // functions.cpp
  void run_clauses(NodeId clauses, std::span<const Type> parameters, Run& run, bool is_outermost);
  void finish_path(NodeId node, Value value, bool is_speculative);
  bool check_result(NodeId node, Value value, bool is_speculative);
  void record_arrow(Type result, bool loops = false);
  Type evaluate_lambda(NodeId node, Position position);
  Type evaluate_reference(NodeId node);
  Type force(Operand& operand);
  Type invoke(Operand& function, std::span<const Type> arguments, const Expectation& expected, NodeId site);
  Type passing(Operand& function, Type element, Type wanted, const Expectation& expected, NodeId site);
  Type run_closure(Operand& function, std::span<const Type> arguments, Run& run);
  void finish_closure(Operand& operand);
  Type evaluate_apply(NodeId node);
  Type apply_value(Type function, std::span<Operand> arguments, Problem problem);

  // calls.cpp
  Type evaluate_call(NodeId node, Position position);
  Type evaluate_dynamic_call(NodeId node);
  Type call(NodeId site, const Callee& callee, std::span<Operand> arguments, Position position);
  Type call_known(NodeId site, const Callee& callee, std::span<Operand> arguments, Position position);
  Type call_inferred(NodeId site, const Callee& callee, std::span<Operand> arguments);
  Type call_in_cycle(const Callee& callee, Position position);
  void check_defined(NodeId site, const Callee& callee);
  bool check_summary(NodeId site, const Callee& callee, const Summary& summary, std::span<Operand> arguments);
  Type specialise(NodeId site, const Callee& callee, std::span<const Operand> arguments, Type general);
  const Summary* summary_if_ordered(const Callee& callee) const;
  bool assume_arguments(NodeId site, const Callee& callee, std::span<const Operand> arguments,
                        std::span<const Type> accepted);
  PrivateCall* note_private_call(NodeId site, const Callee& callee, std::span<const Operand> arguments);
  PrivateCall* private_call_at(NodeId site);

  // declared_calls.cpp
  Type call_declared(NodeId site, const Callee& callee, std::span<Operand> arguments);
  bool check_arguments(NodeId site, const Callee& callee, const Scheme& scheme, std::span<Operand> arguments);
  Type apply_arm(NodeId site, const Callee& callee, std::size_t arm_index, std::span<Operand> arguments,
                 std::span<const Type> types);
  void apply_function_arguments(NodeId site, const Callee& callee, const Arm& arm,
                                std::span<Operand> arguments, Instantiation& instantiation);
  void apply_predicate(NodeId site, const Callee& callee, const Arm& arm, std::size_t index,
                       Operand& argument, Instantiation& instantiation);
  Type refine_bounded(NodeId site, const Callee& callee, std::span<const Operand> arguments, Type result);
  void apply_ground_function(NodeId site, const Callee& callee, std::size_t index, Type declared,
                             Operand& argument);

  // formats.cpp
  void check_format(NodeId site, const Callee& callee, std::span<const Operand> arguments);

  // rule_calls.cpp
  Type call_rule(NodeId site, const Callee& callee, std::span<Operand> arguments);

  const FunctionInfo& info_;
  const core::Function& body_;
  const ModuleInfo& module_;
  const std::vector<Callee>& callees_;
  const RunOptions options_;
  const Slot broken_slot_;  // an extra variable, bound on the paths that have surely failed

  Environment environment_;
  std::vector<Value> values_;  // by node, as last evaluated or matched
  std::vector<std::uint8_t> marks_;
  std::vector<const TypeAlias*> records_;
  std::vector<Problem> problems_;
  std::vector<PrivateCall> private_calls_;
  std::vector<NodeId> visit_log_;  // the nodes evaluated under `run_alternatives`
  std::vector<Type> received_;

  Frame* frame_ = nullptr;
  /// Changes whenever the way on depends on a test, after which a variable's branches are no longer paths.
  std::uint32_t epoch_ = 0;
  std::uint32_t last_epoch_ = 0;
  std::uint32_t alternatives_ = 1;  // how many times the current code is being run
  std::uint32_t loop_depth_ = 0;    // of fixed points under way
  std::size_t specialised_nodes_ = 0;
  Type handled_errors_;  // the reasons that enclosing handlers take
  Probe probe_ = Probe::no;
  bool in_written_branch_ = true;
  bool in_dynamic_call_ = false;
  bool path_is_finished_ = false;
  bool rests_on_specs_ = false;
  bool applies_to_unknown_ = false;
};

/// What `type` must be within to name an Elixir module: `nil` is at fault by name, not as a part of
/// `module()`.
inline Type as_module(Type type) { return is_gradual(type) || atoms_of(type) ? common().module : kAnyAtom; }
/// The arguments on which a unary function surely does not return a value in `wanted`.
Type inputs_not_giving(Type function, Type wanted);
/// Whether typing the function needs no other function's inferred type.
bool is_self_contained(const FunctionInfo& function);
/// The summary of a function from its patterns and guards alone.
const Summary& heads_of(const FunctionInfo& function);

/// Sets a variable for the length of a scope.
template <typename Setting>
class Temporarily {
 public:
  Temporarily(Setting& setting, Setting value) : setting_(setting), saved_(std::exchange(setting, value)) {}
  ~Temporarily() { setting_ = saved_; }
  Temporarily(const Temporarily&) = delete;
  Temporarily& operator=(const Temporarily&) = delete;

 private:
  Setting& setting_;
  Setting saved_;
};

}  // namespace beamty::checker

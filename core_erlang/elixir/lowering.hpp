// Lowers the definitions of one Elixir module: data.cpp, calls.cpp and control.cpp.
#pragma once

#include <vector>

#include "core_erlang/builder.hpp"
#include "core_erlang/elixir/authorship.hpp"

namespace beamty::core::elixir {

/// `{Metadata, Parameters, Guards, Body}`, and what the module as a whole says about it.
struct DefinitionClause {
  const Term* term = nullptr;
  Place at;
  Authorship authorship;
};

class Lowering {
 public:
  Lowering(Atom module, std::size_t parts) : module_(module), builder_(parts) {}

  void lower_body(Function& function, bool is_macro, std::span<const DefinitionClause> clauses);

 private:
  // data.cpp
  /// An expression, guard or pattern, as the builder's context says.
  NodeId lower(const Term& node, Place parent);
  NodeId lower_in(Context context, const Term& node, Place parent);
  /// A map key or a segment size, which is an expression even within a pattern.
  NodeId lower_operand(const Term& node, Place parent);
  void push_all(Terms nodes, Place parent);
  NodeId literal(const Term& node, Place at);
  NodeId form(const Term& node, Place parent);
  NodeId variable(const Term& node, const Metadata& metadata, Place at);
  NodeId tuple(Terms elements, Place at);
  NodeId list(const Term& node, Place at);
  const Term* push_elements(Terms elements, Place at);
  NodeId map(Terms entries, const Term* struct_name, Place at);
  NodeId pair(const Term& entry, bool is_exact, Place at);
  NodeId bitstring(Terms segments, Place at);
  void push_segments(const Term& node, Place parent);

  // calls.cpp
  NodeId call(const Term& node, const Metadata& metadata, Place at);
  NodeId remote_call(const Term& node, const Metadata& metadata, Place at);
  NodeId super_call(const Term& node, Place at);
  void push_operands(const Term& node, Atom connective, Place at);
  NodeId capture(const Term& node, Place at);

  // control.cpp
  NodeId definition_clause(const DefinitionClause& clause, std::uint32_t arity, bool is_macro);
  NodeId control(const Term& node, Place at);
  NodeId block(Terms expressions, Place at);
  void push_patterns(Terms patterns, Place at);
  void push_guards(const Term* guard, Place at);
  NodeId clause(const Term& node, std::size_t arity, Place parent);
  NodeId clauses(const Term* nodes, Place at);
  NodeId lambda(Terms nodes, Place at);
  NodeId case_of(const Term& node, Place parent);
  NodeId scaffold_clause(const Term& node, Place at);
  NodeId scaffold_term(Context context, const Term& node, Place at);
  void push_truth_test(bool truthy, Place at);
  NodeId truth_clause(bool truthy, NodeId body, Place at);
  NodeId cond(Terms nodes, Place parent);
  NodeId receive(const Term& options, Place at);
  NodeId try_catch(const Term& options, Place at);
  NodeId handler(const Term& node, bool rescues, Place parent);
  NodeId exception(const Term& head, Place at);
  NodeId with(Terms parts, Place at);
  NodeId arrow(const Term& node, Kind kind, Source source, Place parent);
  NodeId comprehension(Terms parts, Place at);
  NodeId qualifier(const Term& node, Place parent);

  Atom module_;
  Builder builder_;
  Authorship authorship_;
  KeyIndex slots_;       // by name and version
  Slot head_start_ = 0;  // the first slot of the patterns being lowered
};

}  // namespace beamty::core::elixir

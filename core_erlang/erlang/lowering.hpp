// Lowers the functions of one Erlang module: data.cpp, records.cpp, calls.cpp and control.cpp.
#pragma once

#include <unordered_map>
#include <vector>

#include "core_erlang/builder.hpp"
#include "core_erlang/erlang/scope.hpp"
#include "core_erlang/erlang/syntax.hpp"

namespace beamty::core::erlang {

struct RecordLayout {
  struct Field {
    Atom name{};
    const Term* initial = nullptr;
  };

  Atom module{};
  bool native = false;
  std::vector<Field> fields;
  std::unordered_map<Atom, std::uint32_t> positions;  // in `fields`
};

/// What the module's forms say about the names in its functions.
struct Names {
  struct Hash {
    std::size_t operator()(const FunctionName& function) const { return function.hash(); }
  };

  /// The module of each local or imported function. The keys have no module.
  std::unordered_map<FunctionName, Atom, Hash> homes;
  std::unordered_map<Atom, RecordLayout> records;
  /// From OTP 29, `P = E` among a comprehension's qualifiers is a binding rather than a filter.
  bool qualifiers_assign = true;
  /// With `-compile(tuple_calls)`, `M:f(X)` also takes a tuple that starts with a module.
  bool has_tuple_calls = false;

  /// A name that is neither local nor imported compiles only if it is an auto-imported built-in.
  Atom home_of(Atom name, std::size_t arity) const {
    const auto found = homes.find({Atom{}, name, static_cast<std::uint32_t>(arity)});
    return found == homes.end() ? "erlang"_atom : found->second;
  }
};

class Lowering {
 public:
  Lowering(const Names& names, std::size_t parts) : names_(names), builder_(parts) {}

  void lower_body(Function& function, const Term& clauses);

 private:
  enum class Head : std::uint8_t { branch, function, handler };

  // data.cpp
  Place locate(const Term& node, Place parent) const;
  /// An expression, guard or pattern, as the builder's context says.
  NodeId lower(const Term& node, Place parent);
  NodeId lower_in(Context context, const Term& node, Place parent);
  void push_all(Terms nodes, Place parent);
  NodeId variable(const Term& node, Place at);
  NodeId string(const Term& characters, Place at);
  NodeId list(const Term& node, Place at);
  const Term& push_elements(const Term& node, Place at);
  NodeId map(const Term& node, Place at);
  NodeId pair(const Term& node, Place parent);
  NodeId bitstring(const Term& node, Place at);
  void push_segments(const Term& element, Place parent);
  NodeId segment(NodeId value, const Term& size, Segment type, Place at);
  NodeId operator_pattern(const Term& node, Place at);

  // records.cpp
  const RecordLayout& layout_of(const Term& name) const;
  const RecordLayout* tuple_layout_of(const Term& name) const;
  std::uint32_t record_index(const Term& name);
  NodeId record(const Term& node, Place at);
  NodeId field(const Term& node, Place parent);
  void push_every_field(const RecordLayout& layout, Terms written, Place at);
  NodeId default_value(const Term* initial, Place at);
  NodeId record_access(const Term& node, Place at);
  NodeId field_position(const Term& node, Place at);
  NodeId record_info(Terms arguments, Place at);
  NodeId record_test(Terms arguments, Place at);

  // calls.cpp
  NodeId operation(const Term& node, Place at);
  void push_operands(const Term& node, Place at);
  NodeId call(const Term& node, Place at);
  NodeId named_call(Atom module, Atom name, Terms arguments, Place at);
  NodeId function_value(const Term& node, Place at);
  NodeId guard_test(const Term& node, Place parent);
  bool is_guard_test(const Term& node) const;
  bool is_guard_call(const Term& node) const;

  // control.cpp
  NodeId control(const Term& node, Place at);
  NodeId body(Terms expressions, Place at);
  NodeId match(const Term& node, Place at);
  NodeId clause(const Term& node, Head head, std::size_t arity, Place parent);
  void push_head(Terms patterns, Head head, Place at);
  void push_guards(Terms alternatives, Place at);
  void push_branches(const Term& clauses, Head head, std::size_t arity, Place at);
  NodeId branches(const Term& clauses, Head head, Place at);
  NodeId case_of(const Term* subject, const Term& clauses, Place at);
  NodeId lambda(const Term* name, const Term& clauses, Place at);
  NodeId receive(const Term& node, Place at);
  NodeId try_catch(const Term& node, Place at);
  NodeId catch_all(const Term& node, Place at);
  NodeId maybe(const Term& node, Place at);
  NodeId maybe_step(const Term& node, Slot result, Place parent);
  NodeId comprehension(const Term& node, Collector collector, Place at);
  NodeId qualifier(const Term& node, Place parent);
  void push_generators(Terms generators, Place parent);

  const Names& names_;
  Builder builder_;
  Scope scope_{builder_};
  /// Set in generated functions, and in record defaults, whose own lines may be in another file.
  bool all_generated_ = false;
  bool keeps_position_ = false;
};

}  // namespace beamty::core::erlang

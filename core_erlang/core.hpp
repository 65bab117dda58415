// The core calculus: the one language that Erlang and Elixir functions are lowered into.
//
// A function is a flat array of nodes. Each kind below states its `value` and its children, in
// order. Variables are slots, unique within the function; an Erlang variable that several branches
// of one `case` export has the same slot in all of them.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "common/atom.hpp"
#include "common/integer.hpp"

namespace beamty::core {

using NodeId = std::uint32_t;
using Slot = std::uint32_t;

enum class Kind : std::uint8_t {
  // Data. These are patterns too, with patterns as children.
  atom,       // value: the atom
  integer,    // value: Integer::bits(). Characters, signs and constant patterns are folded
  floating,   // value: the bits of the double
  string,     // a non-empty Erlang string. value: index into `texts` (UTF-8)
  binary,     // a constant binary. value: index into `texts` (bytes)
  list,       // children: elements, then the tail if `has_tail`. Nested cons cells are flattened
  tuple,      // children: elements
  map,        // children: pairs. A struct has `struct_syntax`, and `__struct__` as its first pair
  pair,       // children: key, value. `exact` for `:=`. The key is an expression, also in a pattern
  bitstring,  // children: segments
  segment,    // value: Segment::pack(). children: the value, then the size (an expression) if given
  record,     // value: index into `records`. children: fields. Building a tuple record lists every field
              // in declared order, defaults and `_ = V` included (`implicit`). Otherwise only those
              // written; `_ = P` in a pattern is spelt out
  field,      // value: the field's name. children: its value

  // Patterns only.
  wildcard,
  bind,       // value: slot. The first occurrence of a variable
  pin,        // children: an expression to equal: `^x`, a bound variable, or a repeat within the pattern
  both,       // children: two patterns (`P = Q`)
  exception,  // a `rescue` head. children: a bind or wildcard, then the atoms of the modules (none: any)

  // Expressions.
  variable,            // value: slot
  unknown,             // a value with no syntax. value: Unknown
  map_update,          // value: the struct's name in `%S{m | ...}`, else 0. children: map, pairs
  dot,                 // `x.key` without parentheses. value: the key. children: x
  record_update,       // value: index into `records`. children: record, fields
  record_access,       // value: index into `records`. children: record, the field's name as an atom node
  call,                // value: index into `callees`. children: arguments. Operators are calls to `erlang`.
                       // Only in guards, `andalso` and `orelse` are calls too, with two or more operands
  apply,               // children: function, arguments
  dynamic_call,        // children: module, name, arguments
  function_reference,  // value: index into `callees`
  dynamic_reference,   // children: module, name, arity
  lambda,              // value: 1 + the slot of its own name, or 0. children: one or more clauses
  block,               // children: one or more expressions
  match,               // children: pattern, expression
  case_of,             // value: CaseOrigin. children: subjects (none for Erlang's `if`), then clauses
  clause,              // value: number of patterns. children: patterns, guard alternatives, body
  clauses,             // children: zero or more clauses
  receive,             // children: clauses node, then timeout and its body if there is an `after`
  try_catch,           // children: body, clauses node (`of`/`else`), clauses node (handlers, each with the
                       // patterns class, reason, stack), then the `after` body if any. `catch E` is one too
  with,           // `with` and `maybe`. children: steps or plain expressions, body, clauses node (`else`)
  step,           // `P <- E`, `P ?= E`. children: E, a clause whose body is a wildcard node
  comprehension,  // value: Collector. children: qualifiers, then `collect`. A qualifier is a generator,
                  // zip, filter, or a match (a binding that does not filter)
  generator,      // value: Source. `strict` if a mismatch raises. children: the source, a clause whose
                  // body is a wildcard node, with two patterns (key, value) for Source::map
  zip,            // children: generators
  filter,         // value: Filter. children: the test
  collect,        // children by Collector. list, bitstring: templates. map: pairs.
                  // into: collectable, template. reduce: initial value, clauses node
};

enum class Unknown : std::uint8_t {
  anything,    // what `catch` yields, `__CALLER__`
  stacktrace,  // `__STACKTRACE__`
  pid,
  port,
  reference,
  function,
  unsupported,  // a construct that lowering does not know; also listed in `Function::unsupported`
};

/// The syntax that a `case_of` came from.
enum class CaseOrigin : std::uint8_t {
  written,    // `case`
  erlang_if,  // no subjects, guards only
  condition,  // Elixir's `if`, `unless`, `!`, `&&`, `||`, and each step of `cond`. Its clauses are
              // `generated`
  boolean,    // `andalso`, `orelse`, Elixir's `and`, `or`: `generated` clauses for `true` and `false` only
};

enum class Collector : std::uint8_t { list, bitstring, map, into, reduce };
enum class Source : std::uint8_t { list, bitstring, map, enumerable };
enum class Filter : std::uint8_t {
  guard,    // an Erlang guard test, in guard form: raising or a non-boolean means false
  boolean,  // any other Erlang expression
  truthy,   // Elixir
};

struct Segment {
  enum class Type : std::uint8_t { integer, floating, binary, bitstring, utf8, utf16, utf32 };
  Type type = Type::integer;
  bool is_signed = false;
  std::uint16_t unit = 1;  // with the language's default filled in. A constant string is a `binary` segment

  constexpr std::uint64_t pack() const {
    return static_cast<std::uint64_t>(type) | (is_signed ? 0x100U : 0U) | (std::uint64_t{unit} << 16U);
  }
  static constexpr Segment unpack(std::uint64_t bits) {
    return {static_cast<Type>(bits & 0xFFU), (bits & 0x100U) != 0, static_cast<std::uint16_t>(bits >> 16U)};
  }
};

enum Flag : std::uint8_t {
  /// Surely not written by a person here: the compiler's, marked so, or in a definition from a `quote`.
  generated = 1U << 0U,
  /// Probably from the body of a macro, judging by positions and contexts. Its arguments are not.
  /// The Kernel macros that are Elixir's own syntax (`<>`, `#{}`, `in`, `|>`, `raise`) do not count.
  expanded = 1U << 1U,
  has_tail = 1U << 2U,       // list
  exact = 1U << 2U,          // pair
  strict = 1U << 2U,         // generator
  struct_syntax = 1U << 2U,  // map
  implicit = 1U << 2U,       // field
  applied = 1U << 2U,        // call: written with `apply`
  qualified = 1U << 3U,      // call: written with its module, so that only an export will do
};

struct Node {
  Kind kind = Kind::wildcard;
  std::uint8_t flags = 0;
  std::uint16_t column = 0;  // 0 when unknown
  std::uint32_t line = 0;    // that of the nearest enclosing node when the input has none
  std::uint32_t first_child = 0;
  std::uint32_t child_count = 0;
  std::uint64_t value = 0;

  bool has(Flag flag) const { return (flags & flag) != 0; }
  bool is_written() const { return (flags & (generated | expanded)) == 0; }
  Atom atom() const { return Atom{value}; }
  Integer integer() const { return Integer::from_bits(value); }
  template <typename Enumeration>
  Enumeration as() const {
    return static_cast<Enumeration>(value);
  }
};
static_assert(sizeof(Node) == 24);

/// Local calls, imports and auto-imported built-ins are resolved, so `module` is always set.
struct FunctionName {
  Atom module{};
  Atom name{};
  std::uint32_t arity = 0;

  friend bool operator==(const FunctionName&, const FunctionName&) = default;
  std::uint64_t hash() const { return hash_combine(hash_combine(hash_of(module), hash_of(name)), arity); }
};

/// `module` is the declaring module; both are `Atom{}` for the anonymous native record `#_`.
struct RecordName {
  Atom module{};
  Atom name{};

  friend bool operator==(const RecordName&, const RecordName&) = default;
};

struct Function {
  Atom name{};  // a macro is named `MACRO-name` and takes the caller's environment first
  std::uint32_t arity = 0;
  bool exported = false;
  bool generated = false;  // every clause is, and holds no operation that a person wrote
  /// For an arity that default arguments made: the full arity, which its one clause calls. Else 0.
  std::uint32_t defaults_for = 0;
  std::uint32_t file = 0;  // index into `Module::files`: the file that the lines below are in
  std::uint32_t line = 0;
  std::uint16_t column = 0;

  std::vector<Node> nodes;  // empty when the body was not asked for
  std::vector<NodeId> edges;
  NodeId root = 0;                    // a `clauses` node
  std::vector<Atom> variables;        // the name of each slot; `Atom{}` if no person wrote it
  std::vector<FunctionName> callees;  // no repeats
  std::vector<RecordName> records;    // no repeats
  std::vector<std::string> texts;
  std::vector<std::string> unsupported;  // constructs that lowering does not know

  bool has_body() const { return !nodes.empty(); }
  const Node& operator[](NodeId node) const { return nodes[node]; }
  std::span<const NodeId> children(NodeId node) const {
    return {edges.data() + nodes[node].first_child, nodes[node].child_count};
  }
  NodeId child(NodeId node, std::size_t index) const { return edges[nodes[node].first_child + index]; }

  std::span<const NodeId> patterns(NodeId clause) const {
    return children(clause).first(nodes[clause].value);
  }
  std::span<const NodeId> guards(NodeId clause) const {
    return children(clause).subspan(nodes[clause].value, nodes[clause].child_count - nodes[clause].value - 1);
  }
  NodeId body(NodeId clause) const { return children(clause).back(); }
};

}  // namespace beamty::core

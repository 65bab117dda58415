// Builds the nodes of one function after another, children first. Both lowerings share it.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "beamreader/term.hpp"
#include "core_erlang/core.hpp"
#include "core_erlang/key_index.hpp"

namespace beamty::core {

using beam::Term;
using Terms = std::span<const Term>;

/// Where a node stands, and its flags.
struct Place {
  std::uint32_t line = 0;
  std::uint16_t column = 0;
  std::uint8_t flags = 0;

  bool has(Flag flag) const { return (flags & flag) != 0; }
  Place with(unsigned more) const { return {line, column, static_cast<std::uint8_t>(flags | more)}; }
  Place with_if(bool condition, Flag flag) const { return condition ? with(flag) : *this; }
  bool same_position(Place other) const { return line == other.line && column == other.column; }
};

/// A line or a column, or 0 if the term is no such number.
template <typename Number>
Number position_number(const Term& term) {
  if (!term.is_integer() || !term.integer().is_small()) return 0;
  return std::in_range<Number>(term.integer().small()) ? static_cast<Number>(term.integer().small()) : 0;
}

/// Throws `FormatError` unless the term is an integer from 0 to 255.
std::uint32_t arity_of(const Term& term);

/// Gives a variable another value until the end of the block.
template <typename Value>
class Setting {
 public:
  Setting(Value& variable, Value value) : variable_(variable), before_(std::exchange(variable, value)) {}
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;
  ~Setting() { variable_ = before_; }

 private:
  Value& variable_;
  Value before_;
};

/// What is being lowered. Map keys and segment sizes within a pattern count as guards.
enum class Context : std::uint8_t { body, guard, pattern };

class Builder {
 public:
  /// For one of the `parts` that a module is lowered in.
  explicit Builder(std::size_t parts) : copied_(kCopyLimit - kCopyLimit / parts) {}

  /// Where a node's children start on the stack of pending children.
  enum class Mark : std::size_t {};

  /// Gives `function` the root that `lower_clauses` returns. If that throws `FormatError`, because of a
  /// malformed node or a limit, the function gets one clause that accepts anything and is `unsupported`.
  template <typename Callable>
  void build(Function& function, Callable lower_clauses) {
    try {
      start();
      finish(function, lower_clauses());
    } catch (const beam::FormatError& error) {
      give_up(function, error.what());
    }
  }

  Context context() const { return context_; }
  bool in_pattern() const { return context_ == Context::pattern; }
  [[nodiscard]] Setting<Context> enter(Context context) { return {context_, context}; }
  /// To be held by every recursive step, so that nesting is limited.
  [[nodiscard]] Setting<std::uint32_t> descend() {
    if (depth_ >= kDepthLimit) refuse("code nested more than 10,000 levels deep");
    spend(1);
    return {depth_, depth_ + 1};
  }
  /// To be held while making nodes that the input does not spell out, so that their number is limited.
  [[nodiscard]] Setting<bool> copy() { return {copying_, true}; }
  void spend(std::size_t steps) {
    if (copying_ && (copied_ += steps) > kCopyLimit) refuse("records that expand to too much code");
  }
  [[noreturn]] static void refuse(const char* reason);

  Mark mark() const { return Mark{pending_.size()}; }
  void push(NodeId child) { pending_.push_back(child); }
  std::size_t count(Mark from) const { return pending_.size() - static_cast<std::size_t>(from); }
  NodeId last() const { return pending_.back(); }
  const Node& operator[](NodeId node) const { return draft_.nodes[node]; }

  /// A node whose children are those pushed since `from`.
  NodeId close(Kind kind, Place at, Mark from, std::uint64_t value = 0);
  NodeId node(Kind kind, Place at, std::initializer_list<NodeId> children, std::uint64_t value = 0);
  NodeId leaf(Kind kind, Place at, std::uint64_t value = 0);

  NodeId atom(Place at, Atom value) { return leaf(Kind::atom, at, hash_of(value)); }
  NodeId integer(Place at, Integer value) { return leaf(Kind::integer, at, value.bits()); }
  NodeId number(Place at, const Term& value);
  NodeId wildcard(Place at) { return leaf(Kind::wildcard, at); }
  NodeId text(Kind kind, Place at, std::string_view bytes);
  NodeId unknown(Place at, Unknown what);
  /// Records a construct that is not known, or not allowed where it stands.
  NodeId unsupported(Place at, const Term& construct);

  Slot slot_count() const { return static_cast<Slot>(draft_.variables.size()); }
  Slot new_slot(Atom name);
  /// A pattern that equals the variable.
  NodeId pin(Place at, Slot slot) { return node(Kind::pin, at, {leaf(Kind::variable, at, slot)}); }

  /// The elements since `from`, the last being the tail if `with_tail`.
  NodeId list(Place at, Mark from, bool with_tail);
  /// The expressions since `from`, of which there must be some. One stands for itself.
  NodeId block(Place at, Mark from);
  /// The value, and the size if there is one, since `from`.
  NodeId segment(Place at, Mark from, Segment segment);
  NodeId text_segment(Place at, std::string_view bytes);
  /// The arguments are those since `from`. `andalso` and `orelse` become a `case_of` outside guards.
  NodeId call(Place at, Atom module, Atom name, Mark from);
  void mark_qualified(NodeId node) {
    if (draft_.nodes[node].kind == Kind::call) draft_.nodes[node].flags |= qualified;
  }
  NodeId reference(Place at, const FunctionName& function);
  std::uint32_t record_index(const RecordName& record);

 private:
  // Well above any written code, and within what a thread's stack holds.
  static constexpr std::uint32_t kDepthLimit = 10'000;
  // For a whole module. Defaults that build other records can double in size with each declaration.
  static constexpr std::size_t kCopyLimit = 4'000'000;

  void start();
  void finish(Function& function, NodeId root);
  void give_up(Function& function, const char* reason);
  NodeId pop();
  NodeId short_circuit(Place at, bool is_conjunction);
  std::uint32_t callee_index(const FunctionName& function);

  Function draft_;  // its vectors keep their capacity from one function to the next
  std::vector<NodeId> pending_;
  KeyIndex callees_;
  KeyIndex records_;
  Context context_ = Context::body;
  std::uint32_t depth_ = 0;
  bool copying_ = false;
  std::size_t copied_;
};

/// Applies one specifier of the bit syntax (`binary`, `signed`, `little`...). False if it is not one.
bool apply_specifier(Segment& segment, Atom name);

/// Sets the unit that was written, or the type's default if that is 0.
void set_unit(Segment& segment, std::uint16_t written);

}  // namespace beamty::core

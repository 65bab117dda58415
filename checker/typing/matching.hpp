// Matching one pattern or clause head, and giving its variables their types.
#pragma once

#include "checker/patterns/patterns.hpp"
#include "checker/typing/part.hpp"

namespace beamty::checker {

/// The subjects that some clause tests, and the outer variables that some guard does, as one type.
struct Scrutiny {
  struct Column {
    std::size_t subject;  // past the subjects for an outer variable
    Slot slot;
  };
  std::span<const Operand> subjects;
  SmallVector<Column, 4> columns;
  Type row;

  std::uint32_t width() const { return static_cast<std::uint32_t>(columns.size()); }
};
/// One alternative of a clause's guard, together with its patterns.
struct Way {
  Bounds row;
  Conjunction guard;
};
using Ways = SmallVector<Way, 1>;
enum class Entry : std::uint8_t { entered, mismatch, contradiction };

class Matching : Part {
 public:
  explicit Matching(Context& context) : Part(context) {}

  Scrutiny scrutinise(std::span<const Operand> subjects, std::span<const NodeId> clauses);
  Ways ways_into(const Scrutiny& scrutiny, NodeId clause);
  Way way_into(const Scrutiny& scrutiny, NodeId clause, Conjunction guard);
  Entry enter(const Scrutiny& scrutiny, NodeId clause, Type row, const Conjunction& guard);
  Value evaluate_match(NodeId node);

 private:
  bool bind(NodeId pattern, Type type, const Environment::Definition& definition);
  bool bind_parts(NodeId pattern, Type type, const Environment::Definition& definition);
  bool asks_struct_for_other_key(Type value, Type guarded) const;
  void check_declared_opacity(NodeId record, NodeId field);
  bool contradicts_variables(NodeId segment, Type matched) const;
  bool bind_segments(NodeId pattern, Type type, const Environment::Definition& definition);
};

}  // namespace beamty::checker

// Trying a series of clauses on some subjects: reachability and exhaustivity (§4.2 of the paper).
#pragma once

#include "checker/typing/matching.hpp"
#include "checker/typing/part.hpp"

namespace beamty::checker {

/// What happens to a value that no clause takes.
enum class Mismatch : std::uint8_t { raises, is_skipped };

class Clauses : Part {
 public:
  explicit Clauses(Context& context) : Part(context) {}

  void dispatch(NodeId site, std::span<const Operand> subjects, std::span<const NodeId> clauses,
                Mismatch mismatch, FunctionRef<void(NodeId)> each);
  void check_opacity(Type subject, NodeId pattern);
  void check_inspection(NodeId node, Type subject, Type structure);
  /// Enters a clause that has no siblings and stays there; reports it if no value can.
  bool enter_only_clause(const Scrutiny& scrutiny, NodeId clause, const Ways& ways);

  /// A literal, or a call to a function that is one, is a switch that a macro or a build option has set.
  bool is_setting(NodeId node) const;

 private:
  Entry try_clause(const Scrutiny& scrutiny, NodeId clause, const Ways& ways, std::span<const Type> rows,
                   FunctionRef<void(NodeId)> each);
  void check_coverage(NodeId site, const Scrutiny& scrutiny, std::size_t clauses, Type possible,
                      Type remaining);
};

}  // namespace beamty::checker

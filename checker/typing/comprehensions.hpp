// Comprehensions. The body may never run, so what it learns of outer variables is forgotten afterwards.
#pragma once

#include "checker/typing/part.hpp"

namespace beamty::checker {

class Comprehensions : Part {
 public:
  explicit Comprehensions(Context& context) : Part(context) {}

  Type evaluate_comprehension(NodeId node);

 private:
  Type evaluate_templates(std::span<const NodeId> templates, Type target);
  bool evaluate_qualifier(NodeId qualifier, bool& always_yields);
  Operand evaluate_source(NodeId generator);
  bool evaluate_generator(NodeId generator, Operand source, bool& always_yields);
  Type evaluate_reduction(NodeId clauses, Type initial);
};

}  // namespace beamty::checker

// Tries changes to a function, by typing changed copies of it. Nothing is typed until a question is asked.
#pragma once

#include "checker/hints/rewrite.hpp"
#include "checker/typing/evaluator.hpp"
#include "checker/verdicts/judgement.hpp"

namespace beamty::checker {

class Experiment {
 public:
  using Change = FunctionRef<void(Rewrite&)>;

  explicit Experiment(const Judgement& judgement) : judgement_(judgement), function_(*judgement.function) {}

  /// Whether the change leaves no problem at that place, and brings none elsewhere. False if that cannot be
  /// told: the problem takes more than this function to show, or too much has been tried.
  bool is_cured_by(Change change);
  /// Whether it surely does leave one at that place.
  bool survives(Change change);
  /// The upper bound of an expression in the unchanged function; `none()` if it is not reached.
  Type type_at(NodeId node);

 private:
  using Problems = std::optional<std::vector<Problem>>;

  Problems problems_after(Change change);
  Problems problems_of(const FunctionInfo& function);
  const Types& parameters();
  bool is_in_its_place(const Problem& other) const;

  const Judgement& judgement_;
  const FunctionInfo& function_;
  std::size_t trials_ = 0;
  Problems unchanged_;
  std::optional<Types> parameters_;
  std::optional<Evaluator> evaluator_;
};

}  // namespace beamty::checker

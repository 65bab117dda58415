// Lets a built-in rule work on a call.
#include "checker/program/protocols.hpp"
#include "checker/typing/evaluator.hpp"

namespace beamty::checker {

class RuleCall final : public BuiltinCall {
 public:
  RuleCall(Evaluator& evaluator, NodeId site, const Callee& callee, std::span<Evaluator::Operand> arguments)
      : evaluator_(evaluator), site_(site), callee_(callee), arguments_(arguments) {}

  bool has_failed() const { return has_failed_; }

  std::size_t arity() const override { return arguments_.size(); }
  Type type(std::size_t index) const override { return evaluator_.force(argument(index)); }

  Type require(std::size_t index, Type expected) override {
    return check(index, expected, {Reason::argument});
  }

  Type require_implementation(std::size_t index, Atom protocol) override {
    return check(index, implementations_of(protocol, caller()),
                 {.reason = Reason::no_implementation, .key = types::atom(protocol)});
  }

  void assume(std::size_t index, Type known) override {
    Evaluator::Operand& operand = argument(index);
    operand.value.type &= known;
    if (operand.node != kNoNode) evaluator_.narrow(operand.node, known);
  }

  void report(std::size_t index, Problem problem) override {
    if (has_failed_) return;
    problem = about(index, problem);
    has_failed_ = problem.is_certain && problem.level == Level::definite && raises(problem.reason);
    if (has_failed_) {
      evaluator_.fail({}, problem);
    } else {
      evaluator_.report(problem);
    }
  }

  Type invoke(std::size_t index, std::span<const Type> arguments, Type expected) override {
    return evaluator_.invoke(argument(index), arguments, expectation(index, expected), site_);
  }

  Type passing(std::size_t index, Type element, Type wanted, Type expected) override {
    return evaluator_.passing(argument(index), element, wanted, expectation(index, expected), site_);
  }

  bool is_literal(std::size_t index) const override { return evaluator_.is_setting(argument(index).node); }

  Level level() const override { return evaluator_.options_.level; }
  const ModuleInfo& caller() const override { return evaluator_.module_; }
  const Builtin& builtin() const override { return *callee_.builtin; }

 private:
  std::uint32_t position(std::size_t index) const { return builtin().order.at(index); }
  Evaluator::Operand& argument(std::size_t index) const { return arguments_[position(index)]; }

  Type check(std::size_t index, Type expected, const Problem& problem) {
    // After one failure, the other arguments are most likely wrong for the same reason.
    if (has_failed_) return argument(index).value.type = gradual(expected);
    has_failed_ = !overlaps(type(index), expected);
    return evaluator_.require_and_assume(argument(index), expected, about(index, problem));
  }

  Problem about(std::size_t index, Problem problem) const {
    problem.node = site_;
    problem.index = position(index);
    problem.callee = callee_.name;
    problem.operand = argument(index).node;
    return problem;
  }

  Expectation expectation(std::size_t index, Type expected) const {
    return {expected, Reason::function_output, position(index), callee_.name};
  }

  Evaluator& evaluator_;
  NodeId site_;
  const Callee& callee_;
  std::span<Evaluator::Operand> arguments_;
  bool has_failed_ = false;
};

Type Evaluator::call_rule(NodeId site, const Callee& callee, std::span<Operand> arguments) {
  RuleCall call(*this, site, callee, arguments);
  const Type result = callee.builtin->rule(call);
  return call.has_failed() ? dynamic() : normalised(result);
}

}  // namespace beamty::checker

// Whether an enclosing handler is there for a failure: it must take the error that the failure raises.
#pragma once

#include "checker/support/temporarily.hpp"
#include "checker/typing/part.hpp"

namespace beamty::checker {

/// Whether an enclosing `try` is there in case a function is undefined: its handlers name that error, or it
/// has just one call.
enum class Probe : std::uint8_t { no, perhaps, surely };

class Handlers : Part {
 public:
  struct Scope {
    Type errors;  // the reasons that enclosing handlers take
    Probe probe = Probe::no;
  };

  explicit Handlers(Context& context) : Part(context) {}

  /// For as long as the result lives, the code is the `attempt` of a `try` whose handlers are `clauses`.
  [[nodiscard]] Temporarily<Scope> cover(NodeId attempt, NodeId clauses);
  bool is_handled(const Problem& problem) const;
  /// For as long as the result lives, no error counts as handled, unless `keeps`.
  [[nodiscard]] Temporarily<Type> suspend_unless(bool keeps) {
    return {scope_.errors, keeps ? scope_.errors : none()};
  }
  bool take_any_error() const { return scope_.errors != none(); }
  Probe probe() const { return scope_.probe; }

 private:
  Type errors_handled_by(NodeId clauses);

  Scope scope_;
};

}  // namespace beamty::checker

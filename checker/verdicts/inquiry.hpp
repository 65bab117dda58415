// What a problem rests on, found by typing the same code again with premises withheld.
//
// Every question has three answers. When a budget runs out the answer is "unknown", which never acquits.
#pragma once

#include <functional>
#include <map>

#include "checker/support/function_ref.hpp"
#include "checker/verdicts/trial.hpp"

namespace beamty::checker {

enum class Answer : std::uint8_t { no, yes, unknown };

/// The ways of doubting that need no choice of premises.
enum class Doubt : std::uint8_t {
  parameters,    // arguments may not keep to specs
  outsiders,     // as `parameters`, and a field that other modules fill may hold its spare values
  declarations,  // the code may rely on no declaration itself, though its callees may
  evident,       // code alone, as far as that shows without typing another function again
  code_alone,
};

struct Grounds {
  enum class Basis : std::uint8_t { code, premise, unknown };

  Basis basis = Basis::unknown;
  Premise premise;
  // The trial in which the premise was still granted and the problem still there.
  std::size_t round = 0;
  std::size_t position = 0;
};

class Inquiry {
 public:
  /// Types the code in question; nothing if a budget ran out.
  using Typing = std::function<std::optional<std::vector<Problem>>(const RunOptions&)>;
  /// Whether a problem of another run is the one asked about.
  using Test = FunctionRef<bool(const Problem&)>;

  struct Subject {
    Typing typing;
    std::size_t nodes = 0;  // that one typing covers
    Level level = Level::definite;
    Focus focus;
    std::optional<Premise> pinned;  // never withheld
  };

  /// `allowance` is the number of nodes that trials may yet type.
  Inquiry(Subject subject, std::size_t& allowance) : subject_(std::move(subject)), allowance_(allowance) {}

  /// Null if a budget ran out.
  const std::vector<Problem>* problems_despite(Doubt doubt);
  Answer holds_despite(Doubt doubt, Test test);
  /// The problem as code alone shows it, or null.
  const Problem* find_by_code(Test test);
  /// For a problem that code alone does not show: the nearest premise without which it is gone.
  Grounds find_premise(Test test);
  /// Whether the problem stays if the premise that was found allows these values too.
  Answer holds_if_amended(const Grounds& grounds, Type values, Test test);

 private:
  using Outcome = std::optional<std::vector<Problem>>;

  /// Each round withholds all that the last one relied on, or else reopens the next layer of callees.
  struct Round {
    std::vector<Premise> premises;
    std::size_t reopened = 0;               // of `reopened_`
    std::map<std::size_t, Outcome> trials;  // by the number of premises withheld
  };

  Outcome run_trial(const Round& round, std::size_t withheld, std::optional<Trial::Amendment> amendment,
                    Reliance& reliance);
  Answer holds_in(Round& round, std::size_t withheld, Test test);
  bool add_round();

  Subject subject_;
  std::size_t& allowance_;
  std::map<Doubt, Outcome> doubts_;
  std::vector<Round> rounds_;
  std::vector<const FunctionInfo*> reopened_;
  Reliance relied_on_{.is_itemised = true};  // by the last trial of each round
};

}  // namespace beamty::checker

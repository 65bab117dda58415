#include "checker/verdicts/inquiry.hpp"

#include <algorithm>

#include "checker/summaries/worlds.hpp"
#include "checker/verdicts/idioms.hpp"

namespace beamty::checker {
namespace {

/// The doubts that type no callee again.
class Sceptic final : public World {
 public:
  explicit Sceptic(Doubt doubt) : doubt_(doubt) {}

  bool grants(const Premise& premise, const FunctionInfo& user) const override {
    if (doubt_ == Doubt::declarations) return false;
    return (doubt_ != Doubt::evident && premise.kind != Premise::Kind::parameters) ||
           counts_as_code(premise, user);
  }
  const Summary* summary_of(const FunctionInfo& callee) const override {
    const Summary& summary = analysis_of(callee).summary;
    return doubt_ == Doubt::evident && summary.rests_on_premises ? nullptr : &summary;
  }
  Type amendment(const Premise& premise) const override {
    return doubt_ == Doubt::outsiders ? spare_values_of(premise) : none();
  }
  bool is_shared() const override { return true; }

 private:
  Doubt doubt_;
};

const World& world_with(Doubt doubt) {
  static const std::array sceptics{Sceptic(Doubt::parameters), Sceptic(Doubt::outsiders),
                                   Sceptic(Doubt::declarations), Sceptic(Doubt::evident)};
  if (doubt == Doubt::code_alone) return by_code_alone();
  return sceptics.at(static_cast<std::size_t>(doubt));
}

const Problem* find(const std::vector<Problem>* problems, Inquiry::Test test) {
  if (problems == nullptr) return nullptr;
  const auto found = std::find_if(problems->begin(), problems->end(), test);
  return found != problems->end() ? &*found : nullptr;
}

Answer answer_from(const std::optional<std::vector<Problem>>& problems, Inquiry::Test test) {
  return !problems ? Answer::unknown : find(&*problems, test) != nullptr ? Answer::yes : Answer::no;
}

template <typename Item>
bool contains(const std::vector<Item>& items, const Item& item) {
  return std::find(items.begin(), items.end(), item) != items.end();
}

}  // namespace

const std::vector<Problem>* Inquiry::problems_despite(Doubt doubt) {
  const auto [entry, is_new] = doubts_.try_emplace(doubt);
  if (is_new) {
    entry->second = subject_.typing({.world = &world_with(doubt),
                                     .level = subject_.level,
                                     .checks_withheld = true,
                                     .focus = doubt == Doubt::code_alone ? subject_.focus : Focus{}});
  }
  return entry->second ? &*entry->second : nullptr;
}

Answer Inquiry::holds_despite(Doubt doubt, Test test) {
  problems_despite(doubt);
  return answer_from(doubts_.at(doubt), test);
}

const Problem* Inquiry::find_by_code(Test test) {
  const Problem* evident = find(problems_despite(Doubt::evident), test);
  return evident != nullptr ? evident : find(problems_despite(Doubt::code_alone), test);
}

Inquiry::Outcome Inquiry::run_trial(const Round& round, std::size_t withheld,
                                    std::optional<Trial::Amendment> amendment, Reliance& reliance) {
  const auto reopened = std::span(reopened_).first(round.reopened);
  std::size_t nodes = subject_.nodes;
  for (const FunctionInfo* function : reopened) nodes += function->body->nodes.size();
  if (nodes > allowance_) return std::nullopt;
  allowance_ -= nodes;
  const Trial trial(std::span(round.premises).first(withheld), reopened, amendment, subject_.level, reliance);
  if (trial.is_incomplete()) return std::nullopt;
  return subject_.typing(
      {.world = &trial, .reliance = &reliance, .level = subject_.level, .checks_withheld = true});
}

Answer Inquiry::holds_in(Round& round, std::size_t withheld, Test test) {
  const auto [entry, is_new] = round.trials.try_emplace(withheld);
  Reliance unheeded;
  if (is_new)
    entry->second = run_trial(round, withheld, {}, withheld == round.premises.size() ? relied_on_ : unheeded);
  return answer_from(entry->second, test);
}

bool Inquiry::add_round() {
  if (rounds_.empty()) {
    rounds_.emplace_back();
    return true;
  }
  Round next{relied_on_.premises, reopened_.size()};
  if (subject_.pinned) std::erase(next.premises, *subject_.pinned);
  // Of two premises that each suffice, the later is named. That should be what some code gives.
  std::stable_partition(next.premises.begin(), next.premises.end(),
                        [](const Premise& premise) { return premise.kind == Premise::Kind::parameters; });
  if (next.premises.size() == rounds_.back().premises.size()) {
    for (const FunctionInfo* callee : relied_on_.callees) {
      if (!contains(reopened_, callee)) reopened_.push_back(callee);
    }
    if (std::exchange(next.reopened, reopened_.size()) == reopened_.size()) return false;
  }
  rounds_.push_back(std::move(next));
  return true;
}

Grounds Inquiry::find_premise(Test test) {
  for (std::size_t number = 0; number < rounds_.size() || add_round(); ++number) {
    Round& round = rounds_[number];
    const Answer without_any = holds_in(round, round.premises.size(), test);
    if (without_any == Answer::yes) continue;
    if (without_any == Answer::unknown || round.premises.empty()) return {};
    // It holds with `low` premises withheld, and is gone with `high`.
    std::size_t low = 0;
    for (std::size_t high = round.premises.size(); high - low > 1;) {
      const std::size_t middle = (low + high) / 2;
      const Answer answer = holds_in(round, middle, test);
      if (answer == Answer::unknown) return {};
      (answer == Answer::yes ? low : high) = middle;
    }
    return {Grounds::Basis::premise, round.premises[low], number, low};
  }
  return {Grounds::Basis::code};
}

Answer Inquiry::holds_if_amended(const Grounds& grounds, Type values, Test test) {
  Reliance unheeded;
  return answer_from(
      run_trial(rounds_[grounds.round], grounds.position, {{grounds.premise, values}}, unheeded), test);
}

}  // namespace beamty::checker

#include "checker/summaries/worlds.hpp"

#include <algorithm>

#include "checker/builtins/callee.hpp"
#include "checker/summaries/analysis.hpp"
#include "checker/summaries/cycles.hpp"
#include "checker/support/components.hpp"

namespace beamty::checker {
namespace {

using Progress = AnalysisSlot::Progress;

/// A world whose analyses all threads share.
class SharedWorld : public World {
 public:
  SharedWorld(AnalysisSlot FunctionInfo::*slot, Facet facet) : slot_(slot), facet_(facet) {}

  bool is_shared() const override { return true; }

  const Analysis& analysis(const FunctionInfo& function) const {
    Reader::note(function.question(facet_).key);
    const auto is_done = [this](const FunctionInfo* each) { return is_done_or_awaited(*each); };
    if (!is_done(&function)) {
      settle_components(
          &function, [this](const FunctionInfo* each) { return dependencies_of(*each); }, is_done,
          [this](std::span<const FunctionInfo*> members, bool is_cyclic) { settle(members, is_cyclic); });
    }
    const std::shared_ptr<const Analysis>& found = slot_of(function).analysis;
    if (found == nullptr) throw std::runtime_error("another thread failed to type a callee");
    return *found;
  }

 protected:
  ~SharedWorld() = default;

  virtual bool needs_summary(const FunctionInfo& callee, const FunctionInfo& user) const = 0;
  virtual Analysis summarise(const FunctionInfo& function, Cycle* cycle) const = 0;

 private:
  /// However the work ends, those who wait for it go on.
  struct Claim {
    const SharedWorld& world;
    std::span<const FunctionInfo* const> members;

    ~Claim() {
      for (const FunctionInfo* member : members) {
        world.slot_of(*member).progress = Progress::done;
        world.slot_of(*member).progress.notify_all();
      }
    }
  };

  AnalysisSlot& slot_of(const FunctionInfo& function) const {
    return const_cast<FunctionInfo&>(function).*slot_;  // a pointer to a member forgets `mutable`
  }

  std::vector<const FunctionInfo*> dependencies_of(const FunctionInfo& function) const {
    const Reader reader(function.question(facet_));
    std::vector<const FunctionInfo*> found;
    for (const Callee& callee : callees_of(function)) {
      if (callee.function == nullptr || !needs_summary(*callee.function, function)) continue;
      Reader::note(callee.function->question(facet_).key);
      found.push_back(callee.function);
    }
    return found;
  }

  /// A thread claims a cycle only once all below it are done, so waiting for a claimed one cannot deadlock.
  bool is_done_or_awaited(const FunctionInfo& function) const {
    const std::atomic<Progress>& progress = slot_of(function).progress;
    if (progress == Progress::untouched) return false;
    progress.wait(Progress::claimed);
    return true;
  }

  void settle(std::span<const FunctionInfo*> members, bool is_cyclic) const {
    std::unique_lock guard(members[0]->module->program->component_lock());
    if (slot_of(*members[0]).progress != Progress::untouched) {
      guard.unlock();
      for (const FunctionInfo* member : members) is_done_or_awaited(*member);
      return;
    }
    for (const FunctionInfo* member : members) slot_of(*member).progress = Progress::claimed;
    guard.unlock();

    const Claim claim{*this, members};
    std::vector<Analysis> analyses =
        summarise_component(members, is_cyclic, [this](const FunctionInfo& function, Cycle* cycle) {
          const Reader reader(function.question(facet_));
          return summarise(function, cycle);
        });
    for (std::size_t index = 0; index < members.size(); ++index)
      slot_of(*members[index]).analysis = std::make_shared<const Analysis>(std::move(analyses[index]));
  }

  AnalysisSlot FunctionInfo::*slot_;
  Facet facet_;
};

/// A call to a function with a spec needs no summary, so most of a library is never typed.
class AsDeclared final : public SharedWorld {
 public:
  AsDeclared() : SharedWorld(&FunctionInfo::as_declared, Facet::summary) {}

  bool grants(const Premise&, const FunctionInfo&) const override { return true; }
  const Summary* summary_of(const FunctionInfo& callee) const override { return &analysis(callee).summary; }

 private:
  bool needs_summary(const FunctionInfo& callee, const FunctionInfo&) const override {
    return callee.is_typed_by_body();
  }
  Analysis summarise(const FunctionInfo& function, Cycle* cycle) const override {
    Analysis made = check_and_summarise(
        function, {.world = this, .level = std::min(level_of(function), Level::gradual), .cycle = cycle});
    // A summary without premises also serves code alone, where other arguments may reach any of its calls.
    for (const Callee& callee : callees_of(function)) {
      const FunctionInfo* other = callee.function;
      if (made.summary.rests_on_premises) break;
      if (other == nullptr || (cycle != nullptr && cycle->results.contains(other))) continue;
      made.summary.rests_on_premises =
          other->spec != nullptr ? !counts_as_code(result_of(*other), function)
                                 : other->is_typed_by_body() && summary_of(*other)->rests_on_premises;
    }
    return made;
  }
};

bool needs_no_premise(const FunctionInfo& function) {
  return function.spec == nullptr && !analysis_of(function).summary.rests_on_premises;
}

/// A thread that holds a claim here may wait in `AsDeclared`, but never the other way round.
class ByCodeAlone final : public SharedWorld {
 public:
  ByCodeAlone() : SharedWorld(&FunctionInfo::by_code, Facet::summary_by_code) {}

  bool grants(const Premise& premise, const FunctionInfo& user) const override {
    return counts_as_code(premise, user);
  }
  const Summary* summary_of(const FunctionInfo& callee) const override {
    return &(needs_no_premise(callee) ? analysis_of(callee) : analysis(callee)).summary;
  }
  const Summary* summary_despite_spec(const FunctionInfo& callee) const override {
    return summary_of(callee);
  }

 private:
  bool needs_summary(const FunctionInfo& callee, const FunctionInfo& user) const override {
    if (callee.spec != nullptr) return callee.has_code() && !counts_as_code(result_of(callee), user);
    return callee.is_typed_by_body() && !needs_no_premise(callee);
  }
  Analysis summarise(const FunctionInfo& function, Cycle* cycle) const override {
    return summarise_body(function, {.world = this, .cycle = cycle});
  }
};

const AsDeclared kAsDeclared;
const ByCodeAlone kByCodeAlone;

}  // namespace

const World& as_declared() { return kAsDeclared; }
const World& by_code_alone() { return kByCodeAlone; }

const Analysis& analysis_of(const FunctionInfo& function) { return kAsDeclared.analysis(function); }
const Summary& summary_by_code(const FunctionInfo& function) { return *kByCodeAlone.summary_of(function); }

}  // namespace beamty::checker

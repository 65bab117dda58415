#include "checker/typing/specialisations.hpp"

#include <algorithm>

#include "checker/support/budget.hpp"
#include "checker/typing/environment.hpp"
#include "checker/typing/evaluator.hpp"

namespace beamty::checker {

class Specialisations {
 public:
  struct Request {
    const World* world = nullptr;
    std::uint32_t call_depth = 0;
    bool is_unordered = false;
    bool is_loop = false;
    Types arguments;

    friend bool operator==(const Request&, const Request&) = default;
  };
  struct Answer {
    Specialisation found;
    std::uint64_t steps = 0;
    bool relies = false;  // on some premise
  };

  /// An answer never moves or changes once it is here.
  const Answer* find(const Request& request) {
    const std::lock_guard guard(lock_);
    const auto found = answers_.find(request);
    return found != answers_.end() ? &found->second : nullptr;
  }
  const Answer& keep(Request&& request, Answer&& answer) {
    const std::lock_guard guard(lock_);
    return answers_.try_emplace(std::move(request), std::move(answer)).first->second;
  }

 private:
  struct Hash {
    std::size_t operator()(const Request& request) const {
      std::uint64_t hash = request.call_depth;
      for (const Type argument : request.arguments) hash = hash_combine(hash, argument.handle());
      return hash;
    }
  };

  std::mutex lock_;
  std::unordered_map<Request, Answer, Hash> answers_;
};

namespace {

/// After these, a parameter that still grows becomes `dynamic()`.
constexpr int kLoopRounds = 2;

Specialisation run_for(const FunctionInfo& function, const Types& arguments, const RunOptions& options) {
  Evaluator evaluator(function, options);
  Run run;
  evaluator.run(arguments, run);
  const auto problems = evaluator.problems();
  const auto failure = std::find_if(problems.begin(), problems.end(), is_definite_failure);
  return {run.results.empty() ? none() : gradual(join_types(run.results)), run.has_sound_path,
          run.has_broken_path, run.may_raise,
          failure != problems.end() ? std::make_shared<const Problem>(*failure) : nullptr};
}

Type run_loop(const FunctionInfo& function, Types parameters, RunOptions options) {
  std::vector<Types> calls;
  options.loop = &calls;
  for (int round = 0;; ++round) {
    calls.clear();
    Run run;
    Evaluator(function, options).run(parameters, run);
    bool has_grown = false;
    for (std::size_t index = 0; index < parameters.size(); ++index) {
      Types passed{parameters[index]};
      for (const Types& call : calls) {
        if (!is_subtype(upper(call[index]), upper(parameters[index]))) passed.push_back(call[index]);
      }
      if (passed.size() == 1) continue;
      has_grown = true;
      parameters[index] = round < kLoopRounds ? widen_for_fixed_point(join_types(passed)) : dynamic();
    }
    if (!has_grown) return run.results.empty() ? none() : join_types(run.results);
  }
}

Specialisation answer_for(const FunctionInfo& function, const Types& arguments, const RunOptions& options,
                          bool is_loop) {
  const auto run = [&](const RunOptions& chosen) {
    return is_loop ? Specialisation{run_loop(function, arguments, chosen)}
                   : run_for(function, arguments, chosen);
  };
  if (!options.world->is_shared() || options.reliance->is_itemised || options.is_under_focus)
    return run(options);
  const Question question = function.question(Facet::specialisations);
  Specialisations& kept =
      *function.specialisations.get(question, [] { return std::make_unique<Specialisations>(); });
  Specialisations::Request request{options.world, options.call_depth, options.is_unordered, is_loop,
                                   arguments};
  const Specialisations::Answer* answer = kept.find(request);
  if (answer != nullptr) {
    Budget::spend(answer->steps);
  } else {
    const Reader reader(question);
    Reliance reliance;
    RunOptions own = options;
    own.reliance = &reliance;
    const std::uint64_t before = Budget::left();
    Specialisation found = run(own);
    answer = &kept.keep(std::move(request), {std::move(found), before - Budget::left(), reliance.is_any});
  }
  options.reliance->is_any = options.reliance->is_any || answer->relies;
  return answer->found;
}

}  // namespace

Specialisation specialise_for(const FunctionInfo& function, const Types& arguments,
                              const RunOptions& options) {
  return answer_for(function, arguments, options, false);
}

Type result_of_loop(const FunctionInfo& function, const Types& parameters, const RunOptions& options) {
  return answer_for(function, parameters, options, true).result;
}

}  // namespace beamty::checker

#include "checker/risks/risks.hpp"

#include <algorithm>

#include "checker/builtins/callee.hpp"
#include "checker/risks/values.hpp"
#include "checker/risks/walk.hpp"
#include "checker/support/budget.hpp"

namespace beamty::checker {
namespace {

/// For each function and length of route.
constexpr std::size_t kMostMade = 8;
constexpr std::ptrdiff_t kMostAlike = 2;
/// The steps of all the walks for one question: a fixed number, and so many for each node.
constexpr std::int64_t kAllowance = 4000;
constexpr std::int64_t kStepsPerNode = 20;

std::int64_t allowance_for(const FunctionInfo& function) {
  return kAllowance + kStepsPerNode * static_cast<std::int64_t>(function.body->nodes.size());
}

const FunctionInfo& called_at(const FunctionInfo& function, NodeId call) {
  return *callees_of(function)[(*function.body)[call].value].function;
}

std::vector<Site> route_through(Site site, const Made& made) {
  std::vector<Site> route{site};
  route.insert(route.end(), made.route.begin(), made.route.end());
  return route;
}

const std::vector<Made>& made_by(const FunctionInfo& function, std::size_t calls);

std::vector<Made> find_made(const FunctionInfo& function, std::size_t calls) {
  const Budget budget(function.body->nodes.size());
  std::int64_t allowance = allowance_for(function);
  std::vector<Made> found;
  const auto add = [&](Site site, const Made& inner) {
    if (found.size() == kMostMade) return;
    std::optional<Outline> outline =
        glance_at_result(site, inner.route.empty() ? nullptr : &inner.outline, allowance);
    const auto is_same = [&](const Made& other) { return other.outline.hash() == outline->hash(); };
    if (outline && std::count_if(found.begin(), found.end(), is_same) < kMostAlike)
      found.push_back({route_through(site, inner), std::move(*outline)});
  };
  const Origins& origins = origins_in(function);
  for (const Origins::Place& place : calls == 0 ? origins.makers : origins.calls) {
    if (calls == 0) {
      if (place.means_failure) add({&function, place.node}, {});
      continue;
    }
    for (const Made& inner : made_by(called_at(function, place.node), calls - 1))
      add({&function, place.node}, inner);
  }
  return found;
}

/// What comes out of so many nested calls. No answer needs one for as many calls, so recursion needs no care.
const std::vector<Made>& made_by(const FunctionInfo& function, std::size_t calls) {
  return values_of(function).made.at(calls).get(function.question(Facet::made_values),
                                                [&] { return find_made(function, calls); });
}

std::vector<Risk> find_risks(const FunctionInfo& function) {
  const Budget budget(function.body->nodes.size());
  std::int64_t allowance = allowance_for(function);
  std::vector<Risk> found;
  const auto examine = [&](Site site, const Made& inner) {
    if (!may_fail_at_a_glance(site, inner.route.empty() ? nullptr : &inner.outline, allowance)) return;
    std::optional<Risk> risk = follow(route_through(site, inner), allowance);
    const auto is_same = [&](const Risk& other) {
      return other.node == risk->node || other.steps[0].site == risk->steps[0].site;
    };
    if (risk && std::none_of(found.begin(), found.end(), is_same)) found.push_back(std::move(*risk));
  };
  const Origins& origins = origins_in(function);
  for (const Origins::Place& place : origins.makers) {
    if (place.may_be_used) examine({&function, place.node}, {});
  }
  for (const Origins::Place& place : origins.calls) {
    for (std::size_t calls = 0; place.may_be_used && calls < kLongestRoute; ++calls) {
      for (const Made& inner : made_by(called_at(function, place.node), calls))
        examine({&function, place.node}, inner);
    }
  }
  return found;
}

}  // namespace

const std::vector<Risk>& risks_in(const FunctionInfo& function) {
  return values_of(function).risks.get(function.question(Facet::risks), [&] {
    return function.body->generated ? std::vector<Risk>() : find_risks(function);
  });
}

}  // namespace beamty::checker

// Intersections of arrows: construction, subtyping and application.
#include "checker/types/connectives.hpp"
#include "checker/types/parts.hpp"
#include "checker/types/products.hpp"

namespace beamty::types {
namespace detail {
namespace {

Type make_function(std::size_t arity, TypeSpan arrows) {
  return intern_node({Form::function, 0, kFunction, 0, make_key(arity + 1, 0)}, arrows);
}

Type domain_of(Type arrow_node) { return tuple(parameters_of(arrow_node)); }

/// Whether, for each Q ⊆ arrows, `arguments ≤ ⋁_{i ∈ Q} domain_i` or `unwanted ∧ ⋀_{i ∉ Q} result_i` is
/// empty.
bool never_returns(TypeSpan arrows, Type arguments, Type unwanted, EmptinessTest& empty) {
  spend(1);
  if (empty(arguments) || empty(unwanted)) return true;
  while (!arrows.empty() && disjoint(arguments, domain_of(arrows[0]))) arrows = arrows.subspan(1);
  return !arrows.empty() &&
         never_returns(arrows.subspan(1), arguments, unwanted & result_of(arrows[0]), empty) &&
         never_returns(arrows.subspan(1), arguments - domain_of(arrows[0]), unwanted, empty);
}

/// Splits the arguments by the domains that they lie in. `result` is nothing while they lie in none.
void collect_results(std::span<const Arrow> arrows, TypeSpan domains, Type arguments,
                     std::optional<Type> result, Types& results) {
  for (std::size_t index = 0; index < arrows.size(); ++index) {
    spend(1);
    if (!overlaps(arguments, domains[index])) continue;
    const Type narrowed = result.value_or(term()) & arrows[index].result;
    if (narrowed == result) continue;
    collect_results(arrows.subspan(index + 1), domains.subspan(index + 1), arguments & domains[index],
                    narrowed, results);
    arguments -= domains[index];
    if (is_empty(arguments)) return;
  }
  if (result) results.push_back(*result);
}

}  // namespace

Type intersect_functions(Type left, Type right) {
  Types arrows(children(left));
  arrows.append(children(right));
  std::sort(arrows.begin(), arrows.end(), before);
  arrows.truncate(std::unique(arrows.begin(), arrows.end()));
  return make_function(arity_of(left), arrows);
}

bool function_within(Type left, Type right, EmptinessTest& empty) {
  if (is_mask(right)) return true;
  if (key_of(left) != key_of(right)) return false;
  const TypeSpan arrows = children(left);
  const auto follows = [&](Type goal) {
    if (std::find(arrows.begin(), arrows.end(), goal) != arrows.end()) return true;
    Type outside = domain_of(goal);
    for (const Type known : arrows) outside -= domain_of(known);
    return empty(outside) && never_returns(arrows, domain_of(goal), ~result_of(goal), empty);
  };
  return std::all_of(children(right).begin(), children(right).end(), follows);
}

}  // namespace detail

using namespace detail;

Type arrow(std::span<const Type> parameters, Type result) {
  Types items(parameters);
  if (result == term() && items.contains(none())) return make_function(parameters.size(), {});
  items.push_back(result);
  return make_function(parameters.size(), Types{intern_node({Form::arrow, kHasArrow}, items)});
}

Type function_of_arity(std::uint32_t arity) { return make_function(arity, {}); }

Type apply(std::span<const Arrow> arrows, std::span<const Type> arguments) {
  Types domains;
  for (const Arrow& next : arrows) domains.push_back(upper(tuple(next.parameters)));
  Types results;
  collect_results(arrows, domains, upper(tuple(arguments)), std::nullopt, results);
  return union_of(results);
}

}  // namespace beamty::types

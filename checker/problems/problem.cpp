#include "checker/problems/problem.hpp"

namespace beamty::checker {

Code code_of(const Problem& problem) {
  if (problem.leans_on_dynamic) return Code::uses_dynamic;
  return std::visit([]<typename Kind>(const Kind&) { return Kind::kCode; }, problem.fault);
}

std::optional<fault::FormatUse> format_use_of(const Problem& problem) {
  const auto use = [](const auto& each) -> std::optional<fault::FormatUse> {
    if constexpr (requires { each.use; }) return each.use;
    return std::nullopt;
  };
  return std::visit(use, problem.fault);
}

bool raises(const Problem& problem) {
  if (const auto use = format_use_of(problem)) return use == fault::FormatUse::raises;
  return std::visit([]<typename Kind>(const Kind&) { return Kind::kRaises; }, problem.fault);
}

std::optional<core::FunctionName> callee_of(const Problem& problem) {
  const auto callee = [](const auto& each) -> std::optional<core::FunctionName> {
    if constexpr (requires { each.callee; }) {
      if (each.callee.name != Atom{}) return each.callee;
    }
    return std::nullopt;
  };
  return std::visit(callee, problem.fault);
}

std::uint32_t position_of(const Problem& problem) {
  // These two share their node with a fault in its first operand.
  if (problem.is<fault::NotAFunctionName, fault::SegmentSize>()) return 1;
  const auto position = [](const auto& each) -> std::uint32_t {
    if constexpr (requires { each.index; }) return each.index;
    if constexpr (requires { each.position; }) return each.position;
    if constexpr (requires { each.columns; }) return each.columns;
    if constexpr (requires { each.arity; }) return each.arity;
    return 0;
  };
  return std::visit(position, problem.fault);
}

void place_in_call(Fault& fault, const core::FunctionName& callee, std::uint32_t index) {
  const auto place = [&](auto& each) {
    if constexpr (requires { each.index; }) {
      each.callee = callee;
      each.index = index;
    }
  };
  std::visit(place, fault);
}

bool has_counterpart(std::span<const Problem> others, const Problem& problem) {
  return std::any_of(others.begin(), others.end(), [&](const Problem& other) {
    return other.node == problem.node && code_of(other) == code_of(problem);
  });
}

}  // namespace beamty::checker

#include "checker/typing/format_takers.hpp"

#include <algorithm>

#include "checker/patterns/patterns.hpp"
#include "checker/program/scheme.hpp"
#include "checker/signatures/roles.hpp"
#include "checker/typing/format_directives.hpp"

namespace beamty::checker {
namespace {

using core::Kind;
using fault::FormatUse;

constexpr std::size_t kWrapperNodes = 400;
constexpr int kWrapperDepth = 3;

std::optional<FormatTaker> taker_by_code(const Callee& callee, std::size_t index, int depth);

/// Whether all the parts of the node are evaluated whenever it is, with no handler around them.
bool runs_all_parts(Kind kind) {
  return kind == Kind::block || kind == Kind::match || kind == Kind::call || kind == Kind::tuple ||
         kind == Kind::list || kind == Kind::bitstring || kind == Kind::segment;
}

/// What one clause does with a parameter. A wrapper only hands it on, perhaps with some text and values
/// added:
///   warn(Format, Values) -> io:format("~p: " ++ Format ++ "~n", [self() | Values]).
class WrapperClause {
 public:
  WrapperClause(const FunctionInfo& function, NodeId clause, std::size_t index, int depth)
      : function_(function),
        body_(*function.body),
        patterns_(body_.patterns(clause)),
        index_(index),
        depth_(depth) {
    visit(body_.body(clause), true);
  }

  bool has_other_use() const { return has_other_use_; }
  const std::optional<FormatTaker>& taker() const { return taker_; }

 private:
  /// A list, of characters or of values, as the parameter and the values that its other parts take or give.
  struct Parts {
    int parameters = 0;
    std::size_t values = 0;
    bool is_known = true;
  };

  bool is_parameter(NodeId node, std::size_t index) const {
    return index < patterns_.size() && body_[node].kind == Kind::variable &&
           body_[patterns_[index]].kind == Kind::bind && body_[node].value == body_[patterns_[index]].value;
  }

  void read_format(NodeId node, Parts& parts) const {
    if (is_parameter(node, index_)) {
      ++parts.parameters;
    } else if (is_append(body_, node)) {
      for (const NodeId side : body_.children(node)) read_format(side, parts);
    } else if (const auto text = literal_text(body_, node)) {
      const Directives directives = read_directives(*text);
      parts.values += directives.parameters.size();
      parts.is_known = parts.is_known && !directives.invalid;
    } else {
      parts.is_known = false;
    }
  }

  void read_values(NodeId node, Parts& parts) const {
    const auto children = body_.children(node);
    if (is_parameter(node, index_ + 1)) {
      ++parts.parameters;
    } else if (is_append(body_, node)) {
      for (const NodeId side : children) read_values(side, parts);
    } else if (body_[node].kind == Kind::list) {
      const bool has_tail = body_[node].has(core::has_tail);
      parts.values += children.size() - (has_tail ? 1 : 0);
      if (has_tail) read_values(children.back(), parts);
    } else {
      parts.is_known = false;
    }
  }

  std::optional<FormatTaker> handed_on(NodeId call, std::size_t place) const {
    Parts format;
    read_format(body_.child(call, place), format);
    if (!format.is_known || format.parameters != 1) return std::nullopt;
    const Callee callee = find_callee(body_.callees[body_[call].value], *function_.module);
    const std::optional<FormatTaker> inner = taker_by_code(callee, place, depth_ + 1);
    Parts values;
    if (inner && inner->has_values) read_values(body_.child(call, place + 1), values);
    if (!inner || !values.is_known || values.parameters > 1 || values.values != format.values)
      return std::nullopt;
    return FormatTaker{values.parameters == 1, inner->use};
  }

  void visit(NodeId node, bool is_sure) {
    has_other_use_ = has_other_use_ || is_parameter(node, index_);
    const auto children = body_.children(node);
    for (std::size_t place = 0; place < children.size() && !has_other_use_; ++place) {
      auto taker = body_[node].kind == Kind::call ? handed_on(node, place) : std::nullopt;
      if (!taker) {
        visit(children[place], is_sure && runs_all_parts(body_[node].kind));
        continue;
      }
      if (!is_sure && taker->use == FormatUse::raises) taker->use = FormatUse::is_unsure;
      has_other_use_ = taker_ && taker_->has_values != taker->has_values;
      if (!taker_ || taker->use < taker_->use) taker_ = taker;
    }
  }

  const FunctionInfo& function_;
  const core::Function& body_;
  std::span<const NodeId> patterns_;
  std::size_t index_;
  int depth_;
  std::optional<FormatTaker> taker_;
  bool has_other_use_ = false;
};

std::optional<FormatTaker> taker_by_code(const Callee& callee, std::size_t index, int depth) {
  if (const auto position = role_of(callee.name, FunctionRole::format)) {
    if (*position != index) return std::nullopt;
    return FormatTaker{index + 1 < callee.name.arity,
                       has_role(callee.name, FunctionRole::logs) ? FormatUse::is_logged : FormatUse::raises};
  }
  const FunctionInfo* function = callee.function;
  if (function == nullptr || function->origin == Origin::builtin || depth > kWrapperDepth ||
      !function->has_code() || function->body->nodes.size() > kWrapperNodes)
    return std::nullopt;
  const core::Function& body = *function->body;
  std::optional<FormatTaker> found;
  bool is_sure = true;
  for (const NodeId clause : body.children(body.root)) {
    if (!is_irrefutable(body[body.patterns(clause)[index]])) return std::nullopt;
    const WrapperClause wrapper(*function, clause, index, depth);
    const std::optional<FormatTaker>& taker = wrapper.taker();
    if (wrapper.has_other_use() || (found && taker && found->has_values != taker->has_values))
      return std::nullopt;
    is_sure = is_sure && taker && (!found || found->use == taker->use);
    if (taker) found = taker;
  }
  if (found && !is_sure && found->use == FormatUse::raises) found->use = FormatUse::is_unsure;
  return found;
}

/// `(io:format(), [term()])`
bool is_declared_to_take_format(const FunctionInfo& function, std::size_t index) {
  if (function.origin != Origin::spec || index + 1 >= function.name.arity) return false;
  const std::vector<Arm>& arms = scheme_of(function, false).arms;
  return !arms.empty() && std::all_of(arms.begin(), arms.end(), [&](const Arm& arm) {
    const TypeSyntax& syntax = arm.parameters[index].syntax;
    return syntax.module == "io"_atom && syntax.name == "format"_atom &&
           is_only(arm.parameters[index + 1].accepted, types::kList);
  });
}

}  // namespace

std::optional<FormatTaker> format_taker(const Callee& callee, std::size_t index) {
  if (const auto taker = taker_by_code(callee, index, 0)) return taker;
  if (callee.function == nullptr || !is_declared_to_take_format(*callee.function, index)) return std::nullopt;
  return FormatTaker{true, FormatUse::is_unsure};
}

bool is_append(const core::Function& body, NodeId node) {
  return body[node].kind == Kind::call &&
         body.callees[body[node].value] == core::FunctionName{kErlang, "++"_atom, 2};
}

}  // namespace beamty::checker

#include "checker/messages/extents.hpp"

#include <algorithm>

#include "checker/landmark.hpp"
#include "checker/signatures/roles.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

/// An alias hides all but the last segment of a module's name.
Label atom_label(Atom atom) {
  const std::string_view name = name_of(atom);
  return label_of(name.starts_with("Elixir.") ? name.substr(name.rfind('.') + 1) : name);
}

/// `Map.fetch/2` gives `fetch`.
std::string_view bare_name(std::string_view written) {
  written = written.substr(0, written.rfind('/'));
  return written.substr(written.rfind('.') + 1);
}

bool is_condition(const core::Node& node) {
  return node.kind == Kind::case_of && node.as<core::CaseOrigin>() != core::CaseOrigin::written;
}

class Surveyor {
 public:
  Surveyor(const FunctionInfo& function, NodeId target)
      : body_(*function.body), is_elixir_(function.module->is_elixir()), target_(target) {}

  Extent survey() && {
    const auto clauses = body_.children(body_.root);
    // Children are made before their parents, so a clause's nodes are those since the clause before.
    const auto holder = std::lower_bound(clauses.begin(), clauses.end(), target_);
    if (holder == clauses.end()) return {};
    const std::uint32_t definition_line = body_[*holder].line;
    for (const NodeId clause : clauses) {
      if (body_[clause].line == definition_line) visit({clause, clause, false});
    }
    const auto found =
        std::find_if(seen_.begin(), seen_.end(), [&](const Seen& seen) { return seen.node == target_; });
    const Seen own = found != seen_.end() ? *found : Seen{target_, target_, false};
    Extent extent = describe(target_);
    extent.definition_line = definition_line;
    extent.line = body_[own.placed].line;
    extent.column = body_[own.placed].column;
    extent.is_last = own.is_last;
    for (const Seen& seen : seen_) {
      if (seen.is_last != own.is_last || body_[seen.placed].line != extent.line) continue;
      const Extent other = describe(seen.node);
      if (other.construct != extent.construct || other.label != extent.label) continue;
      if (seen.node == target_) extent.rank = extent.count;
      if (++extent.count == Extent::kMostCounted) break;
    }
    return extent;
  }

 private:
  struct Seen {
    NodeId node;
    NodeId placed;  // itself, or the nearest enclosing node with a position of its own
    bool is_last;
  };

  /// An Elixir block may have the line of any macro around it, even of `defimpl`, and hands it on to
  /// constants.
  bool lacks_position(NodeId id, NodeId parent) const {
    const core::Node& node = body_[id];
    const bool is_constant = node.kind <= Kind::list || (node.kind == Kind::tuple && node.child_count == 2);
    return is_elixir_ && (node.kind == Kind::block || (is_constant && node.line == body_[parent].line &&
                                                       node.column == body_[parent].column));
  }

  bool ends_with(NodeId parent, std::size_t index) const {
    const std::size_t count = body_[parent].child_count;
    switch (body_[parent].kind) {
      case Kind::clause:
      case Kind::block:
      case Kind::collect: return index + 1 == count;
      case Kind::try_catch: return index == 0 || index == 3;
      case Kind::receive: return index == 2;
      case Kind::with: return index + 2 == count;
      default: return false;
    }
  }

  void visit(const Seen& seen) {
    const core::Node& node = body_[seen.node];
    const auto children = body_.children(seen.node);
    const bool has_scaffold =
        is_condition(node) && node.as<core::CaseOrigin>() != core::CaseOrigin::erlang_if;
    for (std::size_t index = 0; index < children.size(); ++index) {
      // Nobody wrote the heads of the clauses behind an `if`.
      const bool is_branch = has_scaffold && index > 0;
      const NodeId child = is_branch ? body_.body(children[index]) : children[index];
      visit({child, lacks_position(child, seen.node) ? seen.placed : child,
             is_branch || ends_with(seen.node, index)});
    }
    seen_.push_back(seen);
  }

  static Extent of(Construct construct, Label label = 0) {
    return {.construct = construct, .label = label, .compiled_label = label};
  }
  static Extent operation(std::string_view name) { return of(Construct::operation, label_of(name)); }

  Extent describe_call(const core::FunctionName& callee) const {
    Extent extent = operation(name_of(callee.name));
    if (const RoleDetails* written = is_elixir_ ? written_in_elixir(callee) : nullptr)
      extent.label = label_of(bare_name(written->text));
    if (is_elixir_ && (callee.name == "member"_atom || callee.name == "member?"_atom))
      extent.label = label_of("in");
    if (callee.name == "andalso"_atom || callee.name == "orelse"_atom) extent.label = kCondition;
    return extent;
  }

  /// The label of a child, if that is an atom.
  Label label_at(NodeId node, std::size_t index, Label otherwise) const {
    if (index >= body_[node].child_count) return otherwise;
    const core::Node& child = body_[body_.child(node, index)];
    return child.kind == Kind::atom ? atom_label(child.atom()) : otherwise;
  }

  Extent describe(NodeId id) const {
    const core::Node& node = body_[id];
    switch (node.kind) {
      case Kind::atom: return of(Construct::atom, atom_label(node.atom()));
      case Kind::integer:
      case Kind::floating: return of(Construct::number);
      case Kind::string:
      case Kind::list: return of(Construct::list);
      case Kind::binary:
      case Kind::bitstring: return of(Construct::binary);
      case Kind::tuple: return of(Construct::tuple, tuple_label(node.child_count, label_at(id, 0, 0)));
      case Kind::map:
      case Kind::map_update: return of(Construct::map);
      case Kind::record:
      case Kind::record_update: return of(Construct::record);
      case Kind::wildcard: return of(Construct::variable, label_of("_"));
      case Kind::bind:
      case Kind::variable: return of(Construct::variable, label_of(name_of(body_.variables[node.value])));
      case Kind::clause: return of(Construct::head);
      case Kind::call:
      case Kind::function_reference: return describe_call(body_.callees[node.value]);
      case Kind::dynamic_call:
      case Kind::dynamic_reference:
      case Kind::record_access: return of(Construct::operation, label_at(id, 1, kApplication));
      case Kind::apply: return of(Construct::operation, kApplication);
      case Kind::dot: return operation(name_of(node.atom()));
      case Kind::field:
      case Kind::both:
      case Kind::match: return operation("=");
      case Kind::lambda: return operation("fn");
      case Kind::case_of:
        return is_condition(node) ? of(Construct::operation, kCondition) : operation("case");
      case Kind::receive: return operation("receive");
      case Kind::try_catch: return operation("try");
      case Kind::with: return operation("with");
      case Kind::comprehension: return operation("for");
      default: return of(Construct::other);
    }
  }

  const core::Function& body_;
  bool is_elixir_;
  NodeId target_;
  std::vector<Seen> seen_;  // operands before operations
};

/// What is no expression by itself stands for the part that is at fault: `X` in `<<X:8>>`.
NodeId shown_part(const core::Function& body, NodeId node) {
  switch (body[node].kind) {
    case Kind::pair:
    case Kind::segment:
    case Kind::filter:
    case Kind::pin: return body.child(node, 0);
    case Kind::step:
    case Kind::generator: return body.child(node, 1);
    case Kind::block:
    case Kind::collect: return shown_part(body, body.children(node).back());
    default: return node;
  }
}

}  // namespace

Extent extent_of(const FunctionInfo& function, NodeId node) {
  const core::Function& body = *function.body;
  // Nobody wrote the call by which an arity that default arguments make passes them on.
  if (const NodeId clause = body.child(body.root, 0); body.defaults_for != 0 && node == body.body(clause))
    node = clause;
  return Surveyor(function, shown_part(body, node)).survey();
}

Extent extent_of(const FunctionInfo& function, const Problem& problem) {
  const Kind kind = (*function.body)[problem.node].kind;
  const bool is_about_operand =
      problem.operand != kNoNode && (kind == Kind::generator || kind == Kind::segment ||
                                     problem.is<fault::BooleanOperand, fault::Timeout>());
  return extent_of(function, is_about_operand ? problem.operand : problem.node);
}

Extent extent_of(const core::TypeSyntax& type) {
  return Extent{.construct = Construct::type, .label = label_of(name_of(type.name))};
}

}  // namespace beamty::checker

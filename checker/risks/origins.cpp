#include "checker/risks/origins.hpp"

#include <algorithm>

#include "checker/risks/library.hpp"
#include "checker/risks/values.hpp"
#include "checker/signatures/roles.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

/// What becomes of an expression's value.
enum class Fate : std::uint8_t { dropped, returned, used };

/// The atom with which a branch says what happened: itself, or the first element of a tuple.
std::optional<Atom> tag_of(const core::Function& body, NodeId node) {
  if (body[node].kind == Kind::tuple && body[node].child_count > 0) node = body.child(node, 0);
  return body[node].kind == Kind::atom && body[node].is_written() ? std::optional(body[node].atom())
                                                                  : std::nullopt;
}

bool means_failure(Atom tag) {
  constexpr std::array kTags{"error"_atom,   "false"_atom,     "none"_atom,   "null"_atom,
                             "nomatch"_atom, "not_found"_atom, "timeout"_atom};
  return std::find(kTags.begin(), kTags.end(), tag) != kTags.end();
}

class OriginFinder {
 public:
  explicit OriginFinder(const FunctionInfo& function)
      : function_(function), body_(*function.body), callees_(callees_of(function)) {}

  Origins find() && {
    visit(body_.root, Fate::returned, false);
    return std::move(origins_);
  }

 private:
  static void add(std::vector<Origins::Place>& places, NodeId node, Fate fate, bool is_failure = true) {
    if (fate != Fate::dropped) places.push_back({node, is_failure, fate == Fate::used});
  }

  /// Returns whether it holds a literal that stands for nothing.
  bool visit_data(NodeId node, Fate fate) {
    if (body_[node].kind == Kind::atom) return stands_for_nothing(body_[node].atom());
    bool holds_nothing = false;
    for (const NodeId child : body_.children(node)) {
      if (is_data(body_[child].kind)) {
        holds_nothing = visit_data(child, fate) || holds_nothing;
      } else {
        const bool is_updated = child == body_.child(node, 0) && body_[node].kind >= Kind::map_update;
        visit(child, is_updated ? Fate::used : fate, false);
      }
    }
    return holds_nothing;
  }

  Fate fate_of_argument(NodeId call, NodeId argument, Fate fate) const {
    const Callee& callee = callees_[body_[call].value];
    const Kind kind = body_[argument].kind;
    if ((kind == Kind::lambda || kind == Kind::function_reference) &&
        !is_entered(callee, *function_.module)) {
      const RoleDetails* visit = visit_of(callee.name);
      return visit != nullptr && collects(*visit) ? fate : Fate::dropped;
    }
    // Whatever a library does with a literal, it does every time.
    const bool is_seen_by_typing = is_data(kind) && !is_entered(callee, *function_.module) &&
                                   !has_role(callee.name, FunctionRole::adds_key);
    return is_seen_by_typing ? Fate::dropped : Fate::used;
  }

  void visit(NodeId node, Fate fate, bool ends_branch) {
    const core::Node& here = body_[node];
    if (is_data(here.kind)) {
      const bool is_empty = here.kind == Kind::list && here.child_count == 0;
      if (visit_data(node, fate) || (ends_branch && is_empty)) {
        add(origins_.makers, node, fate);
      } else if (const std::optional<Atom> tag = ends_branch ? tag_of(body_, node) : std::nullopt) {
        add(origins_.makers, node, fate, means_failure(*tag));
      }
      return;
    }
    if (here.kind == Kind::call || here.kind == Kind::function_reference) {
      const Callee& callee = callees_[here.value];
      if (is_entered(callee, *function_.module)) {
        if (callee.function != &function_) add(origins_.calls, node, fate);
      } else if (miss_of(callee.name) != nullptr) {
        add(origins_.makers, node, fate);
      }
    }
    const auto children = body_.children(node);
    for (std::size_t index = 0; index < children.size(); ++index) visit_child(node, index, fate, ends_branch);
  }

  void visit_child(NodeId node, std::size_t index, Fate fate, bool ends_branch) {
    const NodeId child = body_.child(node, index);
    const bool is_last = index + 1 == body_[node].child_count;
    const bool is_branch = body_[child].kind == Kind::clause || body_[child].kind == Kind::clauses;
    switch (body_[node].kind) {
      case Kind::clause:
        if (is_last) visit(child, fate, true);
        return;
      case Kind::block: return visit(child, is_last ? fate : Fate::dropped, is_last && ends_branch);
      case Kind::match:
        if (is_last) visit(child, Fate::used, false);
        return;
      case Kind::call: return visit(child, fate_of_argument(node, child, fate), false);
      case Kind::lambda: return visit(child, fate, false);
      case Kind::receive: return visit(child, is_branch || is_last ? fate : Fate::used, is_last);
      case Kind::with: return visit(child, index + 2 >= body_[node].child_count ? fate : Fate::dropped, true);
      case Kind::step:
      case Kind::generator:
        if (index == 0) visit(child, Fate::used, false);
        return;
      case Kind::comprehension: return visit(child, Fate::dropped, false);
      default: return visit(child, is_branch ? fate : Fate::used, false);
    }
  }

  const FunctionInfo& function_;
  const core::Function& body_;
  const std::vector<Callee>& callees_;
  Origins origins_;
};

}  // namespace

bool is_data(Kind kind) {
  return (kind <= Kind::field && kind != Kind::bitstring && kind != Kind::segment) ||
         kind == Kind::map_update || kind == Kind::record_update;
}

const Origins& origins_in(const FunctionInfo& function) {
  return values_of(function).origins.get(function.question(Facet::origins),
                                         [&] { return OriginFinder(function).find(); });
}

SmallVector<NodeId> way_up_from(const FunctionInfo& function, NodeId node) {
  const std::vector<NodeId>& parents =
      values_of(function).parents.get(function.question(Facet::origins), [&] {
        const core::Function& body = *function.body;
        std::vector<NodeId> found(body.nodes.size(), kNoNode);
        for (std::vector pending{body.root}; !pending.empty();) {
          const NodeId parent = pending.back();
          pending.pop_back();
          for (const NodeId child : body.children(parent)) {
            if (std::exchange(found[child], parent) == kNoNode) pending.push_back(child);
          }
        }
        return found;
      });
  SmallVector<NodeId> way;
  for (; node != kNoNode; node = parents[node]) way.push_back(node);
  return way;
}

}  // namespace beamty::checker

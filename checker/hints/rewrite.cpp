#include "checker/hints/rewrite.hpp"

#include <algorithm>

namespace beamty::checker {

using core::Kind;

NodeId Rewrite::add(Kind kind, std::uint64_t value, std::initializer_list<NodeId> children) {
  body_.nodes.push_back({.kind = kind,
                         .line = body_.line,
                         .first_child = static_cast<std::uint32_t>(body_.edges.size()),
                         .child_count = static_cast<std::uint32_t>(children.size()),
                         .value = value});
  body_.edges.insert(body_.edges.end(), children);
  return static_cast<NodeId>(body_.nodes.size() - 1);
}

NodeId Rewrite::call(const core::FunctionName& callee, std::initializer_list<NodeId> arguments) {
  const auto index = static_cast<std::size_t>(std::find(body_.callees.begin(), body_.callees.end(), callee) -
                                              body_.callees.begin());
  if (index == body_.callees.size()) body_.callees.push_back(callee);
  return add(Kind::call, index, arguments);
}

NodeId Rewrite::copy(NodeId node) {
  const core::Node same = body_[node];
  body_.nodes.push_back(same);
  return static_cast<NodeId>(body_.nodes.size() - 1);
}

void Rewrite::replace(NodeId node, NodeId fresh) { body_.nodes[node] = body_[fresh]; }

Slot Rewrite::fresh_slot() {
  body_.variables.emplace_back();
  return static_cast<Slot>(body_.variables.size() - 1);
}

void Rewrite::pass_to(NodeId node, Atom module, Atom name) {
  replace(node, call({module, name, 1}, {copy(node)}));
}

void Rewrite::wrap(NodeId node, Atom tag) { replace(node, add(Kind::tuple, 0, {atom(tag), copy(node)})); }

void Rewrite::unwrap(NodeId node, Atom tag) {
  const Slot slot = fresh_slot();
  const NodeId pattern = add(Kind::tuple, 0, {atom(tag), add(Kind::bind, slot)});
  replace(node, add(Kind::block, 0, {add(Kind::match, 0, {pattern, copy(node)}), add(Kind::variable, slot)}));
}

void Rewrite::rule_out(NodeId node, Atom value) {
  const Slot slot = fresh_slot();
  const NodeId refusal = call({"erlang"_atom, "error"_atom, 1}, {atom(value)});
  replace(node, add(Kind::case_of, 0,
                    {copy(node), add(Kind::clause, 1, {atom(value), refusal}),
                     add(Kind::clause, 1, {add(Kind::bind, slot), add(Kind::variable, slot)})}));
}

void Rewrite::set_child(NodeId node, std::size_t index, NodeId child) {
  body_.edges[body_[node].first_child + index] = child;
}

bool Rewrite::rename(NodeId root, Atom written, Atom meant) {
  core::Node& node = body_.nodes[root];
  bool is_found = (node.kind == Kind::atom || node.kind == Kind::dot) && node.atom() == written;
  if (is_found) node.value = static_cast<std::uint64_t>(meant);
  for (const NodeId child : body_.children(root)) is_found = rename(child, written, meant) || is_found;
  return is_found;
}

}  // namespace beamty::checker

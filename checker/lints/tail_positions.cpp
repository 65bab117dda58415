#include "checker/lints/tail_positions.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

void find_returns(const core::Function& body, NodeId id, std::uint64_t slot, std::vector<NodeId>& found) {
  const auto children = body.children(id);
  const Kind kind = body[id].kind;
  if (kind == Kind::variable && body[id].value == slot && body[id].is_written()) found.push_back(id);
  if (kind == Kind::block || kind == Kind::clause) find_returns(body, children.back(), slot, found);
  for (const NodeId child : kind == Kind::case_of ? children : std::span<const NodeId>()) {
    if (body[child].kind == Kind::clause) find_returns(body, child, slot, found);
  }
}

}  // namespace

std::vector<NodeId> returns_of_parameter(const core::Function& body, std::size_t position) {
  std::vector<NodeId> found;
  for (const NodeId clause : body.children(body.root)) {
    const core::Node& parameter = body[body.patterns(clause)[position]];
    if (parameter.kind == Kind::bind) find_returns(body, clause, parameter.value, found);
  }
  return found;
}

}  // namespace beamty::checker

// The calls that a library makes for its caller: `spawn/3`, `rpc:call/4`, a server's `init`, a child's start.
// Most are made by another process, so what they show or break does not hold on the caller's path.
#include <algorithm>

#include "checker/signatures/roles.hpp"
#include "checker/support/temporarily.hpp"
#include "checker/typing/calls.hpp"
#include "checker/typing/checks.hpp"
#include "checker/typing/expressions.hpp"
#include "checker/typing/narrowing.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

bool mentions(const core::Function& body, std::initializer_list<Atom> atoms) {
  return std::any_of(body.nodes.begin(), body.nodes.end(), [&](const core::Node& node) {
    return node.kind == Kind::atom && std::find(atoms.begin(), atoms.end(), node.atom()) != atoms.end();
  });
}

bool adds_arguments(const ModuleInfo& module) {
  if (module.core == nullptr) return false;
  const std::vector<core::Function>& functions = module.whole().functions;
  return std::any_of(functions.begin(), functions.end(), [](const core::Function& body) {
    return mentions(body, {"simple_one_for_one"_atom, "extra_arguments"_atom});
  });
}

/// Some supervisors add arguments to those that a specification lists. It is seldom plain which one gets it.
bool may_get_more_arguments(const core::FunctionName& start, const ModuleInfo& user) {
  const ModuleInfo& child = user.program->module(start.module);
  if (child.core == nullptr) return false;
  const auto is_longer = [&](const core::FunctionName& other) {
    return other.name == start.name && other.arity > start.arity;
  };
  if (std::none_of(child.whole().exports.begin(), child.whole().exports.end(), is_longer)) return false;
  if (user.standing.is_platform || adds_arguments(user)) return true;
  const std::vector<Atom> neighbours = user.program->modules_of(user.standing.application);
  return std::any_of(neighbours.begin(), neighbours.end(),
                     [&](Atom name) { return adds_arguments(user.program->module(name)); });
}

}  // namespace

void Calls::check_calls_by_name(NodeId site, const Callee& callee) {
  if (const auto children = role_of(callee.name, FunctionRole::starts_children))
    check_children(expressions().source_of(body_.child(site, *children)));
  if (!calls_by_name(callee.name)) return;
  const auto named = named_call_in(body_, site, [&](NodeId part) { return expressions().source_of(part); });
  // A library may know some of its own names without calling them, as `timer` does `send`.
  if (!named || named->name.module == callee.name.module) return;
  // The other node may run other code, and its caller may allow for that.
  if (!named->is_remote || !mentions(body_, {"undef"_atom})) call_by_name(site, *named);
}

/// In Elixir, `Worker` and `{Worker, argument}` stand for what `Worker.child_spec/1` gives.
void Calls::check_children(NodeId list) {
  if (kind_of(list) != Kind::list || body_[list].has(core::has_tail)) return;
  for (const NodeId child : body_.children(list)) {
    const bool is_pair = kind_of(child) == Kind::tuple && body_[child].child_count == 2;
    const core::Node& module = body_[is_pair ? body_.child(child, 0) : child];
    if (module.kind != Kind::atom) continue;
    call_by_name(child,
                 {{module.atom(), "child_spec"_atom, 1}, body_.children(child).subspan(is_pair ? 1 : 0)});
  }
}

void Calls::check_child_start(NodeId node) {
  if (options_.call_depth > 0 || (kind_of(node) == Kind::tuple && body_[node].child_count != 6)) return;
  const auto start = child_start_in(body_, node, [&](NodeId part) { return expressions().source_of(part); });
  if (!start) return;
  const std::size_t earlier_problems = checks().count();
  call_by_name(node, *start);
  if (checks().count() > earlier_problems && may_get_more_arguments(start->name, module_))
    checks().drop_since(earlier_problems);
}

void Calls::call_by_name(NodeId site, const NamedCall& named) {
  Callee callee = find_callee(named.name, module_);
  if (callee.status == Callee::Status::undefined_module && named.is_remote) return;
  if (callee.function != nullptr && callee.function->module == &module_ && !callee.function->exported)
    callee = {named.name, Callee::Status::undefined_function};
  Operands arguments(named.name.arity - named.arguments.size(), {kNoNode, {dynamic()}});
  for (const NodeId argument : named.arguments)
    arguments.push_back({argument, {narrowing().current_type(argument)}});
  const std::vector<Callee>& ordered = callees_of(context_.info);
  const auto is_callee = [&](const Callee& other) { return other.name == named.name; };
  const Temporarily unordered(in_dynamic_call_,
                              in_dynamic_call_ || std::none_of(ordered.begin(), ordered.end(), is_callee));
  const Environment::Mark mark = environment_.mark();
  call(site, callee, arguments, Position::inner);
  environment_.roll_back(mark);
}

}  // namespace beamty::checker

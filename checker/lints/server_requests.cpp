// A server is a process, so no type says which module runs it. It is this one if it is addressed by the
// module's name, or if an exported function sends it a request with a tag that the module's own clauses have.
#include "checker/lints/server_requests.hpp"

#include <algorithm>

#include "checker/builtins/callee.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

/// A larger function does more than pass a request on.
constexpr std::size_t kLargestForwarder = 80;

/// How a callee sends a request.
struct Sending {
  const FunctionInfo* handler = nullptr;
  std::size_t request = 1;  // its position among the arguments
  bool is_to_own_name = false;
};

const FunctionInfo* handler_of(const core::FunctionName& sender, const ModuleInfo& module) {
  if (sender.module != "gen_server"_atom && sender.module != "Elixir.GenServer"_atom) return nullptr;
  const FunctionInfo* handler = sender.name == "call"_atom   ? module.function("handle_call"_atom, 3)
                                : sender.name == "cast"_atom ? module.function("handle_cast"_atom, 2)
                                                             : nullptr;
  const bool is_written = handler != nullptr && handler->body != nullptr && !handler->body->generated;
  return is_written && handler->exported && sender.arity >= 2 ? handler : nullptr;
}

bool is_atom(const core::Function& body, NodeId node, Atom atom) {
  return body[node].kind == Kind::atom && body[node].atom() == atom;
}

std::optional<Sending> direct_sending(const FunctionInfo& function, NodeId call) {
  const core::Function& body = *function.body;
  const FunctionInfo* handler = handler_of(body.callees[body[call].value], *function.module);
  if (handler == nullptr) return std::nullopt;
  NodeId server = body.child(call, 0);
  if (body[server].kind == Kind::tuple && body[server].child_count == 2 &&
      is_atom(body, body.child(server, 0), "global"_atom))
    server = body.child(server, 1);
  const bool is_to_own_name = is_atom(body, server, function.module->name);
  if (body[server].kind == Kind::atom && !is_to_own_name) return std::nullopt;
  return Sending{handler, 1, is_to_own_name};
}

bool is_variable_of(const core::Function& body, NodeId node, NodeId pattern) {
  return body[node].kind == Kind::variable && body[pattern].kind == Kind::bind &&
         body[node].value == body[pattern].value;
}

/// For a function such as `call(Request) -> gen_server:call(?MODULE, Request, infinity)`.
std::optional<Sending> forwarding_by(const FunctionInfo& function) {
  const core::Function& body = *function.body;
  if (body.nodes.size() > kLargestForwarder || body[body.root].child_count != 1) return std::nullopt;
  const auto parameters = body.patterns(body.child(body.root, 0));
  for (NodeId call = 0; call < body.nodes.size(); ++call) {
    std::optional<Sending> sending =
        body[call].kind == Kind::call ? direct_sending(function, call) : std::nullopt;
    for (std::size_t index = 0; sending && index < parameters.size(); ++index) {
      sending->request = index;
      if (is_variable_of(body, body.child(call, 1), parameters[index])) return sending;
    }
  }
  return std::nullopt;
}

/// An atom, or the one that a tuple starts with.
Atom tag_of(const core::Function& body, NodeId node) {
  if (body[node].kind == Kind::both)
    return std::max(tag_of(body, body.child(node, 0)), tag_of(body, body.child(node, 1)));
  if (body[node].kind == Kind::tuple && body[node].child_count > 0) node = body.child(node, 0);
  return body[node].kind == Kind::atom ? body[node].atom() : Atom{};
}

/// The type that the atoms and tuples of an expression or pattern show.
Type shape_of(const core::Function& body, NodeId node) {
  types::StepBudget::spend(1);
  Types parts;
  const Kind kind = body[node].kind;
  if (kind == Kind::atom) return types::atom(body[node].atom());
  if (kind != Kind::tuple && kind != Kind::both) return term();
  for (const NodeId child : body.children(node)) parts.push_back(shape_of(body, child));
  return kind == Kind::tuple ? tuple(parts) : parts[0] & parts[1];
}

/// Whether a clause for any request goes on to look at it, other than to print it.
bool examines_request(const core::Function& body, NodeId clause) {
  const NodeId request = body.patterns(clause)[0];
  if (body[request].kind == Kind::wildcard) return false;
  if (body[request].kind != Kind::bind) return true;
  for (NodeId node = 0; node < body.nodes.size(); ++node) {
    const Kind kind = body[node].kind;
    const bool only_shows = kind == Kind::list || kind == Kind::tuple || kind == Kind::pair ||
                            (kind == Kind::call && body.callees[body[node].value].name == "inspect"_atom);
    const auto children = body.children(node);
    if (!only_shows && std::any_of(children.begin(), children.end(),
                                   [&](NodeId child) { return is_variable_of(body, child, request); }))
      return true;
  }
  return false;
}

std::optional<Problem> check_request(const FunctionInfo& function, NodeId request, const Sending& sending) {
  const Atom tag = tag_of(*function.body, request);
  if (tag == Atom{} || !(*function.body)[request].is_written()) return std::nullopt;
  Problem problem{.fault = fault::UnansweredRequest{sending.handler->name},
                  .node = request,
                  .given = shape_of(*function.body, request)};
  const core::Function& handler = *sending.handler->body;
  bool has_catch_all = false;
  for (const NodeId clause : handler.children(handler.root)) {
    const NodeId pattern = handler.patterns(clause)[0];
    const Atom own_tag = tag_of(handler, pattern);
    if (own_tag != Atom{} && own_tag != tag) continue;
    const Type shape = shape_of(handler, pattern);
    if (shape == term() && !examines_request(handler, clause)) {
      has_catch_all = true;
    } else if (overlaps(shape, problem.given)) {
      return std::nullopt;
    } else if (own_tag == tag) {
      problem.expected |= shape;
    }
  }
  // A catch-all may be meant for a request of its own, as for one that only waits for the server.
  const bool is_sure = problem.expected != none() ? sending.is_to_own_name || function.exported
                                                  : sending.is_to_own_name && !has_catch_all;
  return is_sure ? std::optional(problem) : std::nullopt;
}

}  // namespace

std::vector<Problem> unanswered_requests_of(const FunctionInfo& function) {
  const ModuleInfo& module = *function.module;
  std::vector<Problem> problems;
  // What a server sends while it handles something goes to another one.
  if ((module.function("handle_call"_atom, 3) == nullptr &&
       module.function("handle_cast"_atom, 2) == nullptr) ||
      name_of(function.name.name).starts_with("handle_"))
    return problems;
  const core::Function& body = *function.body;
  for (NodeId call = 0; call < body.nodes.size(); ++call) {
    if (body[call].kind != Kind::call) continue;
    const FunctionInfo* callee = callees_of(function)[body[call].value].function;
    const bool is_local = callee != nullptr && callee->module == &module && callee->body != nullptr;
    const std::optional<Sending> sending = is_local ? forwarding_by(*callee) : direct_sending(function, call);
    if (!sending) continue;
    if (const auto problem = check_request(function, body.child(call, sending->request), *sending))
      problems.push_back(*problem);
  }
  return problems;
}

}  // namespace beamty::checker

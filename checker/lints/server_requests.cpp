// A server is a process, so no type says which module runs it. It is taken to be this one if it is addressed
// by the module's name, or in the same way as by another request that the module's clauses do take.
#include "checker/lints/server_requests.hpp"

#include <algorithm>
#include <unordered_set>

#include "checker/builtins/callee.hpp"
#include "checker/signatures/roles.hpp"
#include "checker/support/budget.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

/// A larger function does more than pass a request on.
constexpr std::size_t kLargestForwarder = 80;

/// How the code names a server. Nothing is known if all are unset.
struct Address {
  bool is_own_name = false;
  Atom variable{};                          // `Server`
  const FunctionInfo* forwarder = nullptr;  // one that finds the server by itself

  friend bool operator==(const Address&, const Address&) = default;
};

/// A call that sends a request, which `handler` gets if the server is the module's own.
struct Sending {
  const FunctionInfo* function = nullptr;
  NodeId request = 0;
  const FunctionInfo* handler = nullptr;
  Address address;
};

bool is_atom(const core::Function& body, NodeId node, Atom atom) {
  return body[node].kind == Kind::atom && body[node].atom() == atom;
}

bool is_variable_of(const core::Function& body, NodeId node, NodeId pattern) {
  return body[node].kind == Kind::variable && body[pattern].kind == Kind::bind &&
         body[node].value == body[pattern].value;
}

Address address_of(const FunctionInfo& function, NodeId server) {
  const core::Function& body = *function.body;
  if (body[server].kind == Kind::variable) return {.variable = body.variables[body[server].value]};
  if (body[server].kind == Kind::tuple && body[server].child_count == 2 &&
      is_atom(body, body.child(server, 0), "global"_atom))
    server = body.child(server, 1);
  return {.is_own_name = is_atom(body, server, function.module->name)};
}

std::optional<Sending> direct_sending(const FunctionInfo& function, NodeId call) {
  const core::Function& body = *function.body;
  const core::FunctionName& sender = body.callees[body[call].value];
  const auto as_call = role_of(sender, FunctionRole::sends_call);
  const auto position = as_call ? as_call : role_of(sender, FunctionRole::sends_cast);
  if (!position) return std::nullopt;
  const FunctionInfo* handler = as_call ? function.module->function("handle_call"_atom, 3)
                                        : function.module->function("handle_cast"_atom, 2);
  if (handler == nullptr || handler->body == nullptr || handler->body->generated || !handler->exported)
    return std::nullopt;
  return Sending{&function, body.child(call, *position), handler, address_of(function, body.child(call, 0))};
}

/// For a call to a function such as `call(Request) -> gen_server:call(?MODULE, Request, infinity)`.
std::optional<Sending> forwarded_sending(const FunctionInfo& function, NodeId call,
                                         const FunctionInfo& forwarder) {
  const core::Function& body = *forwarder.body;
  if (body.nodes.size() > kLargestForwarder || body[body.root].child_count != 1) return std::nullopt;
  const auto parameters = body.patterns(body.child(body.root, 0));
  const auto argument_for = [&](NodeId node) -> std::optional<NodeId> {
    for (std::size_t index = 0; index < parameters.size(); ++index) {
      if (is_variable_of(body, node, parameters[index])) return function.body->child(call, index);
    }
    return std::nullopt;
  };
  for (NodeId inner = 0; inner < body.nodes.size(); ++inner) {
    const auto sending = body[inner].kind == Kind::call ? direct_sending(forwarder, inner) : std::nullopt;
    const auto request = sending ? argument_for(sending->request) : std::nullopt;
    if (!request) continue;
    Address address = sending->address;
    if (const auto server = argument_for(body.child(inner, 0))) {
      address = address_of(function, *server);
    } else if (!address.is_own_name && parameters.size() == 1) {
      address = {.forwarder = &forwarder};
    }
    return Sending{&function, *request, sending->handler, address};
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
  Budget::spend(1);
  Types parts;
  const Kind kind = body[node].kind;
  if (kind == Kind::atom) return types::atom(body[node].atom());
  if (kind != Kind::tuple && kind != Kind::both) return term();
  for (const NodeId child : body.children(node)) parts.push_back(shape_of(body, child));
  return kind == Kind::tuple ? tuple(parts) : parts[0] & parts[1];
}

/// Whether the request that `pattern` binds is used under `node` for more than to complain of it:
///
///   logger:error("~p", [Request]), {stop, {unknown, Request}, State}   complains
///   {noreply, State, {continue, Request}}                              hands it on
bool uses_request(const core::Function& body, NodeId node, NodeId pattern) {
  Budget::spend(1);
  if (is_variable_of(body, node, pattern)) return true;
  auto children = body.children(node);
  if (body[node].kind == Kind::call) {
    const core::FunctionName& callee = body.callees[body[node].value];
    if (has_role(callee, FunctionRole::shows) || has_role(callee, FunctionRole::format) ||
        has_role(callee, FunctionRole::raises))
      return false;
  }
  const Atom tag = body[node].kind == Kind::tuple ? tag_of(body, node) : Atom{};
  if (tag == "stop"_atom ||
      (tag == "reply"_atom && children.size() > 1 && tag_of(body, children[1]) == "error"_atom))
    children = children.subspan(std::min<std::size_t>(2, children.size()));
  return std::any_of(children.begin(), children.end(),
                     [&](NodeId child) { return uses_request(body, child, pattern); });
}

/// What the handler's clauses make of a request.
struct Reception {
  bool fits_tagged_clause = false;
  bool may_be_taken = false;
  bool has_catch_all = false;  // that only refuses
  Type with_same_tag;
};

Reception reception_of(const Sending& sending) {
  const core::Function& handler = *sending.handler->body;
  const core::Function& body = *sending.function->body;
  const Atom tag = tag_of(body, sending.request);
  const Type given = shape_of(body, sending.request);
  Reception reception;
  for (const NodeId clause : handler.children(handler.root)) {
    const NodeId pattern = handler.patterns(clause)[0];
    const Atom own_tag = tag_of(handler, pattern);
    if (own_tag != Atom{} && own_tag != tag) continue;
    const Type shape = shape_of(handler, pattern);
    const Kind kind = handler[pattern].kind;
    if ((kind == Kind::wildcard || kind == Kind::bind) && !uses_request(handler, clause, pattern)) {
      reception.has_catch_all = true;
    } else if (overlaps(shape, given)) {
      reception.may_be_taken = true;
      reception.fits_tagged_clause = reception.fits_tagged_clause || own_tag == tag;
    } else if (own_tag == tag) {
      reception.with_same_tag |= shape;
    }
  }
  return reception;
}

/// A catch-all may be meant for a request of its own, such as `ping`, or for `{unlock, visitor}` after a
/// clause for `{unlock, owner}`. It is hardly meant for a known request with an element too many or too few.
bool is_unanswered(const Sending& sending, const Reception& reception) {
  if (reception.may_be_taken) return false;
  if (reception.with_same_tag == none()) return sending.address.is_own_name && !reception.has_catch_all;
  if (!reception.has_catch_all) return true;
  const core::Node& request = (*sending.function->body)[sending.request];
  const Types elements(request.child_count, term());
  return request.kind != Kind::tuple || !overlaps(tuple(elements), reception.with_same_tag);
}

/// The functions that the server itself runs. What they send to a variable goes to another server.
std::unordered_set<const FunctionInfo*> run_by_server(const ModuleInfo& module) {
  std::unordered_set<const FunctionInfo*> reached;
  std::vector<const FunctionInfo*> pending{module.function("init"_atom, 1)};
  for (const FunctionInfo& function : module.functions()) {
    if (has_role({"gen_server"_atom, function.name.name, function.name.arity}, FunctionRole::state))
      pending.push_back(&function);
  }
  while (!pending.empty()) {
    const FunctionInfo* function = pending.back();
    pending.pop_back();
    if (function == nullptr || function->module != &module || function->body == nullptr ||
        !reached.insert(function).second)
      continue;
    for (const Callee& callee : callees_of(*function)) pending.push_back(callee.function);
  }
  return reached;
}

/// Those whose request is written out, with a tag.
std::vector<Sending> sendings_in(const ModuleInfo& module) {
  std::vector<Sending> sendings;
  for (const FunctionInfo& function : module.functions()) {
    if (function.body == nullptr) continue;
    const core::Function& body = *function.body;
    for (NodeId call = 0; call < body.nodes.size(); ++call) {
      if (body[call].kind != Kind::call) continue;
      const FunctionInfo* callee = callees_of(function)[body[call].value].function;
      const bool is_local = callee != nullptr && callee->module == &module && callee->body != nullptr;
      const auto sending =
          is_local ? forwarded_sending(function, call, *callee) : direct_sending(function, call);
      if (sending && sending->address != Address{} && tag_of(body, sending->request) != Atom{} &&
          body[sending->request].is_written())
        sendings.push_back(*sending);
    }
  }
  return sendings;
}

}  // namespace

std::vector<UnansweredRequest> unanswered_requests_in(const ModuleInfo& module) {
  if (module.function("handle_call"_atom, 3) == nullptr && module.function("handle_cast"_atom, 2) == nullptr)
    return {};
  std::vector<Sending> sendings = sendings_in(module);
  const std::unordered_set<const FunctionInfo*> inside = run_by_server(module);
  std::erase_if(sendings, [&](const Sending& sending) {
    return sending.address.variable != Atom{} && inside.contains(sending.function);
  });
  std::vector<Reception> receptions;
  std::vector<Address> own{{.is_own_name = true}};
  const auto is_own = [&](const Address& address) {
    return std::find(own.begin(), own.end(), address) != own.end();
  };
  for (const Sending& sending : sendings) {
    if (receptions.emplace_back(reception_of(sending)).fits_tagged_clause && !is_own(sending.address))
      own.push_back(sending.address);
  }
  std::vector<UnansweredRequest> found;
  for (std::size_t index = 0; index < sendings.size(); ++index) {
    const Sending& sending = sendings[index];
    if (!is_own(sending.address) || !is_unanswered(sending, receptions[index])) continue;
    found.push_back({sending.function, sending.request, sending.handler->name,
                     receptions[index].with_same_tag, shape_of(*sending.function->body, sending.request)});
  }
  return found;
}

}  // namespace beamty::checker

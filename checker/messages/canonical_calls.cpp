#include "checker/messages/canonical_calls.hpp"

#include <array>

#include "checker/builtins/builtin.hpp"

namespace beamty::checker {
namespace {

struct Rewrite {
  core::FunctionName from;
  Atom module{};
  Atom name{};
  std::string_view order;  // the positions in `from` of the arguments
  bool takes_index = false;
};

constexpr Atom kKernel = "Elixir.Kernel"_atom;
constexpr Atom kMap = "Elixir.Map"_atom;
constexpr Atom kMaps = "maps"_atom;
constexpr Atom kProcess = "Elixir.Process"_atom;
constexpr Atom kTuple = "Elixir.Tuple"_atom;

constexpr auto kRewrites = std::to_array<Rewrite>({
    {{kKernel, "elem"_atom, 2}, kErlang, "element"_atom, "10", true},
    {{kKernel, "put_elem"_atom, 3}, kErlang, "setelement"_atom, "102", true},
    {{kTuple, "delete_at"_atom, 2}, kErlang, "delete_element"_atom, "10", true},
    {{kTuple, "insert_at"_atom, 3}, kErlang, "insert_element"_atom, "102", true},
    {{kTuple, "append"_atom, 2}, kErlang, "append_element"_atom, "01"},
    {{kTuple, "duplicate"_atom, 2}, kErlang, "make_tuple"_atom, "10"},
    {{kKernel, "is_map_key"_atom, 2}, kErlang, "is_map_key"_atom, "10"},
    {{kMap, "delete"_atom, 2}, kMaps, "remove"_atom, "10"},
    {{kMap, "fetch"_atom, 2}, kMaps, "find"_atom, "10"},
    {{kMap, "fetch!"_atom, 2}, kMaps, "get"_atom, "10"},
    {{kMap, "from_keys"_atom, 2}, kMaps, "from_keys"_atom, "01"},
    {{kMap, "has_key?"_atom, 2}, kMaps, "is_key"_atom, "10"},
    {{kMap, "put"_atom, 3}, kMaps, "put"_atom, "120"},
    {{kMap, "replace!"_atom, 3}, kMaps, "update"_atom, "120"},
    {{kProcess, "group_leader"_atom, 2}, kErlang, "group_leader"_atom, "10"},
    {{kProcess, "send_after"_atom, 3}, kErlang, "send_after"_atom, "201"},
    {{kProcess, "send_after"_atom, 4}, kErlang, "send_after"_atom, "2013"},
    // The constant that some releases add is left out.
    {{kErlang, "binary_to_atom"_atom, 2}, kErlang, "binary_to_atom"_atom, "0"},
    {{kErlang, "binary_to_existing_atom"_atom, 2}, kErlang, "binary_to_existing_atom"_atom, "0"},
    {{kErlang, "float_to_binary"_atom, 2}, "Elixir.Float"_atom, "to_string"_atom, "0"},
    {{kErlang, "monitor"_atom, 2}, kProcess, "monitor"_atom, "1"},
});

/// `elem(pair, index)` was compiled to `element(index + 1, pair)`.
NodeId without_increment(const core::Function& body, NodeId index) {
  if (body[index].kind != core::Kind::call ||
      body.callees[body[index].value] != core::FunctionName{kErlang, "+"_atom, 2})
    return index;
  const core::Node& added = body[body.child(index, 1)];
  return added.kind == core::Kind::integer && added.integer() == 1 ? body.child(index, 0) : index;
}

}  // namespace

CanonicalCall canonical_call(const core::Function& body, NodeId call) {
  const auto children = body.children(call);
  CanonicalCall canonical{body.callees[body[call].value], {children.begin(), children.end()}};
  for (const Rewrite& rewrite : kRewrites) {
    const core::FunctionName target{rewrite.module, rewrite.name,
                                    static_cast<std::uint32_t>(rewrite.order.size())};
    if (canonical.callee == target && rewrite.takes_index)
      canonical.arguments[0] = without_increment(body, children[0]);
    if (canonical.callee != rewrite.from) continue;
    canonical = {target, {}, rewrite.takes_index};
    for (const char position : rewrite.order) canonical.arguments.push_back(children[position - '0']);
    break;
  }
  return canonical;
}

}  // namespace beamty::checker

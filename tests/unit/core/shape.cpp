#include "tests/unit/core/shape.hpp"

#include <algorithm>
#include <stdexcept>

namespace beamty::core {
namespace {

using Nodes = std::span<const NodeId>;

enum class Role : std::uint8_t { body, guard, pattern };

void require(bool condition, const char* rule) {
  if (!condition) throw std::logic_error(rule);
}

class Validator {
 public:
  explicit Validator(const Function& function)
      : function_(function), visited_(function.nodes.size()), bound_(function.variables.size()) {}

  void run() {
    require(!clauses(function_.root, function_.arity).empty(), "a function has clauses");
    require(std::count(visited_.begin(), visited_.end(), false) == 0, "every node is in the tree");
  }

 private:
  Nodes visit(NodeId id) {
    require(id < visited_.size() && !visited_[id], "nodes form a tree");
    visited_[id] = true;
    require(function_[id].first_child + function_[id].child_count <= function_.edges.size(),
            "edges are in range");
    return function_.children(id);
  }

  Nodes visit(NodeId id, Kind kind, std::size_t least, std::size_t most = SIZE_MAX) {
    const Nodes parts = visit(id);
    require(function_[id].kind == kind, "a child has the documented kind");
    return sized(parts, least, most);
  }

  static Nodes sized(Nodes parts, std::size_t least, std::size_t most = SIZE_MAX) {
    require(parts.size() >= least && parts.size() <= most, "a node has the documented number of children");
    return parts;
  }

  static Role operand_role(Role role) { return role == Role::pattern ? Role::guard : role; }

  void terms(Nodes nodes, Role role) {
    for (const NodeId node : nodes) term(node, role);
  }

  void term(NodeId id, Role role) {
    const Nodes parts = visit(id);
    const Node& node = function_[id];
    if (node.kind <= Kind::field) return data(node, parts, role);
    require((node.kind <= Kind::exception) == (role == Role::pattern),
            "patterns stand only where patterns do");
    if (role == Role::pattern) return pattern(node, parts);
    if (node.kind <= Kind::call) return operation(node, parts, role);
    require(role == Role::body, "guards hold no control");
    control(node, parts);
  }

  void data(const Node& node, Nodes parts, Role role) {
    switch (node.kind) {
      case Kind::string:
      case Kind::binary:
        require(node.value < function_.texts.size(), "texts are in range");
        require(node.kind == Kind::binary || !function_.texts[node.value].empty(), "a string is not empty");
        [[fallthrough]];
      case Kind::atom:
      case Kind::integer:
      case Kind::floating: sized(parts, 0, 0); break;
      case Kind::list: terms(sized(parts, node.has(has_tail) ? 2 : 0), role); break;
      case Kind::tuple: terms(parts, role); break;
      case Kind::map:
        pairs(parts, role);
        if (node.has(struct_syntax)) {
          require(function_[function_.child(sized(parts, 1)[0], 0)].atom() == "__struct__"_atom,
                  "the name comes first");
        }
        break;
      case Kind::bitstring:
        for (const NodeId segment : parts) {
          const Nodes sides = visit(segment, Kind::segment, 1, 2);
          term(sides[0], role);
          terms(sides.subspan(1), operand_role(role));
        }
        break;
      case Kind::record: fields(node, parts, role); break;
      default: require(false, "pairs, segments and fields stand only in their containers");
    }
  }

  void pairs(Nodes nodes, Role role) {
    for (const NodeId pair : nodes) {
      const Nodes sides = visit(pair, Kind::pair, 2, 2);
      term(sides[0], operand_role(role));
      term(sides[1], role);
    }
  }

  void fields(const Node& record, Nodes nodes, Role role) {
    require(record.value < function_.records.size(), "records are in range");
    for (const NodeId field : nodes) terms(visit(field, Kind::field, 1, 1), role);
  }

  void bind(std::uint64_t slot) {
    require(slot < bound_.size(), "slots are in range");
    bound_[slot] = true;
  }

  void pattern(const Node& node, Nodes parts) {
    switch (node.kind) {
      case Kind::bind: bind(node.value); [[fallthrough]];
      case Kind::wildcard: sized(parts, 0, 0); break;
      case Kind::pin: terms(sized(parts, 1, 1), Role::guard); break;
      case Kind::both: terms(sized(parts, 2, 2), Role::pattern); break;
      default:
        term(sized(parts, 1)[0], Role::pattern);
        require(function_[parts[0]].kind == Kind::bind || function_[parts[0]].kind == Kind::wildcard,
                "a rescue names");
        for (const NodeId module : parts.subspan(1)) visit(module, Kind::atom, 0, 0);
    }
  }

  const FunctionName& callee(const Node& node) const {
    require(node.value < function_.callees.size(), "callees are in range");
    return function_.callees[node.value];
  }

  void operation(const Node& node, Nodes parts, Role role) {
    if (node.kind == Kind::variable)
      return require(node.value < bound_.size() && bound_[node.value], "binding comes first");
    if (node.kind == Kind::unknown)
      return require(node.as<Unknown>() <= Unknown::unsupported, "the unknown is known");
    if (node.kind == Kind::call) {
      const FunctionName& name = callee(node);
      if (name.module == "erlang"_atom && (name.name == "andalso"_atom || name.name == "orelse"_atom)) {
        require(role == Role::guard && parts.size() >= 2, "short-circuit calls stand only in guards");
      }
      return terms(sized(parts, name.arity, name.arity), role);
    }
    term(sized(parts, 1)[0], role);
    if (node.kind == Kind::map_update) pairs(parts.subspan(1), role);
    if (node.kind == Kind::dot) sized(parts, 1, 1);
    if (node.kind == Kind::record_update) fields(node, parts.subspan(1), role);
    if (node.kind == Kind::record_access) {
      fields(node, {}, role);
      visit(sized(parts, 2, 2)[1], Kind::atom, 0, 0);
    }
  }

  void control(const Node& node, Nodes parts) {
    switch (node.kind) {
      case Kind::apply:
      case Kind::block: return terms(sized(parts, 1), Role::body);
      case Kind::dynamic_call: return terms(sized(parts, 2), Role::body);
      case Kind::dynamic_reference: return terms(sized(parts, 3, 3), Role::body);
      case Kind::function_reference: return require(callee(node).arity <= 255, "an arity is at most 255");
      case Kind::lambda:
        if (node.value != 0) bind(node.value - 1);
        for (const NodeId part : sized(parts, 1)) clause(part, function_[parts[0]].value);
        return;
      case Kind::match: term(sized(parts, 2, 2)[1], Role::body); return term(parts[0], Role::pattern);
      case Kind::case_of: return case_of(node.as<CaseOrigin>(), parts);
      case Kind::receive:
        require(parts.size() == 1 || parts.size() == 3, "a timeout has a body");
        if (parts.size() == 3) term(parts[1], Role::body);
        clauses(parts[0], 1);
        if (parts.size() == 3) term(parts[2], Role::body);
        return;
      case Kind::try_catch:
        term(sized(parts, 3, 4)[0], Role::body);
        clauses(parts[1], 1);
        clauses(parts[2], 3);
        return terms(parts.subspan(3), Role::body);
      case Kind::with: return with(sized(parts, 2));
      case Kind::comprehension: return comprehension(node.as<Collector>(), sized(parts, 1));
      default: require(false, "clauses, steps and qualifiers stand only in their containers");
    }
  }

  void clause(NodeId id, std::size_t arity, bool has_body = true) {
    visit(id, Kind::clause, arity + 1);
    require(function_[id].value == arity, "a clause has one pattern for each subject");
    terms(function_.patterns(id), Role::pattern);
    terms(function_.guards(id), Role::guard);
    if (has_body) return term(function_.body(id), Role::body);
    visit(function_.body(id), Kind::wildcard, 0, 0);
  }

  Nodes clauses(NodeId id, std::size_t arity) {
    const Nodes parts = visit(id, Kind::clauses, 0);
    for (const NodeId part : parts) clause(part, arity);
    return parts;
  }

  void case_of(CaseOrigin origin, Nodes parts) {
    const std::size_t subjects = origin == CaseOrigin::erlang_if ? 0 : 1;
    terms(sized(parts, subjects + 1).first(subjects), Role::body);
    for (const NodeId part : parts.subspan(subjects)) {
      clause(part, subjects);
      require(origin < CaseOrigin::condition || function_[part].has(generated), "scaffolding is generated");
    }
    if (origin >= CaseOrigin::condition) sized(parts, origin == CaseOrigin::boolean ? 3 : 2, 3);
  }

  void arrow(NodeId id, Kind kind) {
    const Nodes parts = visit(id, kind, 2, 2);
    term(parts[0], Role::body);
    clause(parts[1], kind == Kind::generator && function_[id].as<Source>() == Source::map ? 2 : 1, false);
  }

  void with(Nodes parts) {
    for (const NodeId part : parts.first(parts.size() - 2)) {
      if (function_[part].kind == Kind::step) {
        arrow(part, Kind::step);
      } else {
        term(part, Role::body);
      }
    }
    term(parts[parts.size() - 2], Role::body);
    clauses(parts.back(), 1);
  }

  void qualifier(NodeId id) {
    switch (function_[id].kind) {
      case Kind::match: return term(id, Role::body);
      case Kind::filter:
        return terms(visit(id, Kind::filter, 1, 1),
                     function_[id].as<Filter>() == Filter::guard ? Role::guard : Role::body);
      case Kind::zip:
        for (const NodeId part : visit(id, Kind::zip, 1)) arrow(part, Kind::generator);
        return;
      default: arrow(id, Kind::generator);
    }
  }

  void comprehension(Collector collector, Nodes parts) {
    const Nodes collected = visit(parts.back(), Kind::collect, 1);
    if (collector >= Collector::into) term(sized(collected, 2, 2)[0], Role::body);
    for (const NodeId part : parts.first(parts.size() - 1)) qualifier(part);
    switch (collector) {
      case Collector::map: return pairs(collected, Role::body);
      case Collector::into: return term(collected[1], Role::body);
      case Collector::reduce: clauses(collected[1], 1); return;
      default: terms(collected, Role::body);
    }
  }

  const Function& function_;
  std::vector<bool> visited_;
  std::vector<bool> bound_;
};

}  // namespace

std::string shape_violation(const Module& module) {
  for (const Function& function : module.functions) {
    try {
      require(function.file < module.files.size(), "files are in range");
      if (function.has_body()) Validator(function).run();
    } catch (const std::logic_error& error) {
      return std::string(name_of(function.name)) + "/" + std::to_string(function.arity) + ": " + error.what();
    }
  }
  return "";
}

}  // namespace beamty::core

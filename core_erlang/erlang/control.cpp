// Clauses, and the expressions that branch or bind.
#include "core_erlang/erlang/lowering.hpp"

namespace beamty::core::erlang {
namespace {

constexpr std::size_t kHandlerPatterns = 3;

struct GeneratorKind {
  Source source;
  bool is_strict;
};

std::optional<GeneratorKind> generator_kind(const Term& node) {
  switch (node[0].atom()) {
    case "generate"_atom: return GeneratorKind{Source::list, false};
    case "generate_strict"_atom: return GeneratorKind{Source::list, true};
    case "b_generate"_atom: return GeneratorKind{Source::bitstring, false};
    case "b_generate_strict"_atom: return GeneratorKind{Source::bitstring, true};
    case "m_generate"_atom: return GeneratorKind{Source::map, false};
    case "m_generate_strict"_atom: return GeneratorKind{Source::map, true};
    default: return std::nullopt;
  }
}

}  // namespace

void Lowering::lower_body(Function& function, const Term& clauses) {
  all_generated_ = function.generated;
  builder_.build(function, [&] {
    const Place at = Place{function.line, function.column}.with_if(function.generated, generated);
    const auto from = builder_.mark();
    const Term* previous = nullptr;
    for (const Term& node : clauses.list()) {
      const Place parent = at.with_if(is_expanded_clause(node, previous), expanded);
      builder_.push(clause(node, Head::function, function.arity, parent));
      previous = &node;
    }
    if (previous == nullptr) Builder::refuse("a function without clauses");
    return builder_.close(Kind::clauses, at, from);
  });
}

NodeId Lowering::control(const Term& node, Place at) {
  switch (node[0].atom()) {
    case "match"_atom: return match(node, at);
    case "case"_atom: return case_of(&node[2], node[3], at);
    case "if"_atom: return case_of(nullptr, node[2], at);
    case "block"_atom: return body(node[2].list(), at);
    case "fun"_atom: return function_value(node, at);
    case "named_fun"_atom: return lambda(&node[2], node[3], at);
    case "receive"_atom: return receive(node, at);
    case "try"_atom: return try_catch(node, at);
    case "catch"_atom: return catch_all(node, at);
    case "maybe"_atom: return maybe(node, at);
    case "lc"_atom: return comprehension(node, Collector::list, at);
    case "bc"_atom: return comprehension(node, Collector::bitstring, at);
    case "mc"_atom: return comprehension(node, Collector::map, at);
    default: return builder_.unsupported(at, node);
  }
}

NodeId Lowering::body(Terms expressions, Place at) {
  const auto from = builder_.mark();
  push_all(expressions, at);
  return builder_.block(at, from);
}

NodeId Lowering::match(const Term& node, Place at) {
  const NodeId value = lower(node[3], at);
  return builder_.node(Kind::match, at, {lower_in(Context::pattern, node[2], at), value});
}

NodeId Lowering::clause(const Term& node, Head head, std::size_t arity, Place parent) {
  const auto step = builder_.descend();
  const Place at = locate(node, parent).with(parent.flags);
  const Terms patterns = head == Head::handler ? node[2][0][2].list() : node[2].list();
  if (patterns.size() != arity) Builder::refuse("a clause with the wrong number of patterns");
  std::optional<Scope::Level> level;
  if (head == Head::function) level.emplace(scope_);
  const auto from = builder_.mark();
  push_head(patterns, head, at);
  push_guards(node[3].list(), at);
  builder_.push(body(node[4].list(), at));
  return builder_.close(Kind::clause, at, from, arity);
}

void Lowering::push_head(Terms patterns, Head head, Place at) {
  const auto setting = builder_.enter(Context::pattern);
  if (head == Head::function) {
    const auto shadowing = scope_.shadow();
    push_all(patterns, at);
  } else {
    push_all(patterns, at);
  }
}

void Lowering::push_guards(Terms alternatives, Place at) {
  const auto setting = builder_.enter(Context::guard);
  for (const Term& tests : alternatives) {
    const auto from = builder_.mark();
    for (const Term& test : tests.list()) builder_.push(guard_test(test, at));
    if (tests.count == 0) builder_.push(builder_.atom(at, "true"_atom));
    if (tests.count > 1) builder_.push(builder_.call(at, "erlang"_atom, "andalso"_atom, from));
  }
}

void Lowering::push_branches(const Term& clauses, Head head, std::size_t arity, Place at) {
  Scope::Branches alternatives(scope_);
  for (const Term& node : clauses.list()) {
    alternatives.next();
    builder_.push(clause(node, head, arity, at));
  }
}

NodeId Lowering::branches(const Term& clauses, Head head, Place at) {
  const auto from = builder_.mark();
  push_branches(clauses, head, head == Head::handler ? kHandlerPatterns : 1, at);
  return builder_.close(Kind::clauses, at, from);
}

NodeId Lowering::case_of(const Term* subject, const Term& clauses, Place at) {
  if (clauses.list().empty()) Builder::refuse("a `case` or `if` without clauses");
  const auto from = builder_.mark();
  if (subject != nullptr) builder_.push(lower(*subject, at));
  push_branches(clauses, Head::branch, builder_.count(from), at);
  const CaseOrigin origin = subject != nullptr ? CaseOrigin::written : CaseOrigin::erlang_if;
  return builder_.close(Kind::case_of, at, from, static_cast<std::uint64_t>(origin));
}

NodeId Lowering::lambda(const Term* name, const Term& clauses, Place at) {
  const std::size_t arity = clauses[0][2].list().size();
  const Scope::Level level(scope_);
  const std::uint64_t own_slot = name == nullptr ? 0 : 1 + scope_.bind(name->atom());
  const auto from = builder_.mark();
  for (const Term& node : clauses.list()) builder_.push(clause(node, Head::function, arity, at));
  return builder_.close(Kind::lambda, at, from, own_slot);
}

NodeId Lowering::receive(const Term& node, Place at) {
  if (node.count == 3) return builder_.node(Kind::receive, at, {branches(node[2], Head::branch, at)});
  const NodeId timeout = lower(node[3], at);
  Scope::Branches alternatives(scope_);
  const NodeId clauses = branches(node[2], Head::branch, at);
  alternatives.next();
  return builder_.node(Kind::receive, at, {clauses, timeout, body(node[4].list(), at)});
}

// What `try`, `catch` and `maybe` bind is unsafe outside the part that binds it, so each part is a level.
NodeId Lowering::try_catch(const Term& node, Place at) {
  const auto from = builder_.mark();
  {
    const Scope::Level level(scope_);
    builder_.push(body(node[2].list(), at));
    builder_.push(branches(node[3], Head::branch, at));
  }
  {
    const Scope::Level level(scope_);
    builder_.push(branches(node[4], Head::handler, at));
  }
  const Scope::Level level(scope_);
  if (!node[5].list().empty()) builder_.push(body(node[5].list(), at));
  return builder_.close(Kind::try_catch, at, from);
}

NodeId Lowering::catch_all(const Term& node, Place at) {
  const Scope::Level level(scope_);
  const NodeId attempt = lower(node[2], at);
  const Place scaffold = at.with(generated);
  const auto from = builder_.mark();
  for (std::size_t index = 0; index < kHandlerPatterns; ++index) builder_.push(builder_.wildcard(scaffold));
  builder_.push(builder_.unknown(scaffold, Unknown::anything));
  const NodeId handler = builder_.close(Kind::clause, scaffold, from, kHandlerPatterns);
  return builder_.node(
      Kind::try_catch, at,
      {attempt, builder_.leaf(Kind::clauses, scaffold), builder_.node(Kind::clauses, scaffold, {handler})});
}

NodeId Lowering::maybe(const Term& node, Place at) {
  const Terms steps = node[2].list();
  if (steps.empty()) Builder::refuse("an empty `maybe`");
  const auto from = builder_.mark();
  {
    const Scope::Level level(scope_);
    for (const Term& step : steps) {
      if (!step[0].is("maybe_match"_atom)) {
        builder_.push(lower(step, at));
      } else if (&step != &steps.back()) {
        builder_.push(maybe_step(step, Scope::kNoSlot, at));
      } else {
        const Slot result = builder_.new_slot(Atom{});
        builder_.push(maybe_step(step, result, at));
        builder_.push(builder_.leaf(Kind::variable, locate(step, at), result));
      }
    }
  }
  const Scope::Level level(scope_);
  builder_.push(node.count == 3 ? builder_.leaf(Kind::clauses, at)
                                : branches(node[3][2], Head::branch, locate(node[3], at).with(at.flags)));
  return builder_.close(Kind::with, at, from);
}

/// A final `P ?= E` yields the value that matched, which `result` then holds.
NodeId Lowering::maybe_step(const Term& node, Slot result, Place parent) {
  const Place at = locate(node, parent);
  const NodeId value = lower(node[3], at);
  NodeId pattern = lower_in(Context::pattern, node[2], at);
  if (result != Scope::kNoSlot) {
    pattern = builder_.node(Kind::both, at, {pattern, builder_.leaf(Kind::bind, at.with(generated), result)});
  }
  return builder_.node(Kind::step, at,
                       {value, builder_.node(Kind::clause, at, {pattern, builder_.wildcard(at)}, 1)});
}

NodeId Lowering::comprehension(const Term& node, Collector collector, Place at) {
  const Scope::Level level(scope_);
  const auto from = builder_.mark();
  for (const Term& entry : node[3].list()) builder_.push(qualifier(entry, at));
  const auto templates = builder_.mark();
  for (const Term& entry : node[2].is_list() ? node[2].list() : Terms(&node[2], 1)) {
    builder_.push(collector == Collector::map ? pair(entry, at) : lower(entry, at));
  }
  if (builder_.count(templates) == 0) Builder::refuse("a comprehension without a template");
  builder_.push(builder_.close(Kind::collect, at, templates));
  return builder_.close(Kind::comprehension, at, from, static_cast<std::uint64_t>(collector));
}

NodeId Lowering::qualifier(const Term& node, Place parent) {
  const auto step = builder_.descend();
  const Place at = locate(node, parent);
  const auto from = builder_.mark();
  if (generator_kind(node)) {
    push_generators({&node, 1}, parent);
    return builder_.block(at, from);
  }
  if (node[0].is("zip"_atom)) {
    push_generators(node[2].list(), at);
    return builder_.close(Kind::zip, at, from);
  }
  if (node[0].is("match"_atom) && names_.qualifiers_assign) {
    const NodeId value = lower(node[3], at);
    push_head({&node[2], 1}, Head::function, at);
    builder_.push(value);
    return builder_.close(Kind::match, at, from);
  }
  const bool is_guard = is_guard_test(node);
  builder_.push(is_guard ? guard_test(node, parent) : lower(node, parent));
  return builder_.close(Kind::filter, at, from,
                        static_cast<std::uint64_t>(is_guard ? Filter::guard : Filter::boolean));
}

/// Zipped generators evaluate all their sources first, and their patterns form one head.
void Lowering::push_generators(Terms generators, Place parent) {
  if (generators.empty()) Builder::refuse("a zip without generators");
  std::vector<NodeId> sources;
  for (const Term& node : generators) {
    const Scope::Level level(scope_);
    sources.push_back(lower(node[3], locate(node, parent)));
  }
  const auto setting = builder_.enter(Context::pattern);
  const auto shadowing = scope_.shadow();
  for (std::size_t index = 0; index < generators.size(); ++index) {
    const Term& node = generators[index];
    const auto kind = generator_kind(node);
    if (!kind) Builder::refuse("an unknown kind of generator");
    const Place at = locate(node, parent);
    const bool over_map = kind->source == Source::map;
    const auto from = builder_.mark();
    builder_.push(lower(over_map ? node[2][2] : node[2], at));
    if (over_map) builder_.push(lower(node[2][3], at));
    builder_.push(builder_.wildcard(at));
    const NodeId head = builder_.close(Kind::clause, at, from, over_map ? 2 : 1);
    builder_.push(builder_.node(Kind::generator, at.with_if(kind->is_strict, strict), {sources[index], head},
                                static_cast<std::uint64_t>(kind->source)));
  }
}

}  // namespace beamty::core::erlang

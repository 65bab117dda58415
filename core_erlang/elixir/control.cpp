// Clauses, and the special forms that branch or bind.
#include "core_erlang/elixir/lowering.hpp"

namespace beamty::core::elixir {
namespace {

constexpr std::size_t kHandlerPatterns = 3;

const Term& required(const Term& options, Atom key) {
  const Term* value = options.find(key);
  if (value == nullptr) Builder::refuse("a special form without its `do` block");
  return *value;
}

/// A section that is absent, or an empty block, has no clauses.
Terms clauses_in(const Term* section) {
  return section != nullptr && section->is_list() ? section->list() : Terms{};
}

Head head_of(const Term& clause) { return Head(clause[2][0].list()); }

const Term& body_of(const Term& clause) { return clause[2][1]; }

bool is_truthy_literal(const Term& node) {
  return node.is_atom() && !node.is("false"_atom) && !node.is("nil"_atom);
}

}  // namespace

void Lowering::lower_body(Function& function, bool is_macro, std::span<const DefinitionClause> clauses) {
  builder_.build(function, [&] {
    const auto from = builder_.mark();
    for (const DefinitionClause& entry : clauses)
      builder_.push(definition_clause(entry, function.arity, is_macro));
    return builder_.close(Kind::clauses, clauses.front().at, from);
  });
}

NodeId Lowering::definition_clause(const DefinitionClause& clause, std::uint32_t arity, bool is_macro) {
  const Term& node = *clause.term;
  const Place at = clause.at;
  authorship_ = clause.authorship;
  slots_.clear();
  const auto from = builder_.mark();
  if (is_macro) builder_.push(builder_.wildcard(at.with(generated)));
  push_patterns(node[1].list(), at);
  if (builder_.count(from) != arity) Builder::refuse("a clause with the wrong number of patterns");
  for (const Term& guard : node[2].list()) push_guards(&guard, at);
  builder_.push(lower(node[3], at));
  return builder_.close(Kind::clause, at, from, arity);
}

NodeId Lowering::control(const Term& node, Place at) {
  if (builder_.context() != Context::body) return builder_.unsupported(at, node);
  const Term& parts = node[2];
  const auto from = builder_.mark();
  // These forms take one argument. With any other number, the name is free for a local function.
  const Atom name = node[0].atom();
  const bool is_block_form = name == "cond"_atom || name == "receive"_atom || name == "try"_atom;
  switch (is_block_form && parts.count != 1 ? Atom{} : name) {
    case "="_atom: {
      const NodeId value = lower(parts[1], at);
      push_patterns({&parts[0], 1}, at);
      builder_.push(value);
      return builder_.close(Kind::match, at, from);
    }
    case "__block__"_atom: return block(parts.list(), at);
    case "fn"_atom: return lambda(parts.list(), at);
    case "&"_atom: return capture(node, at);
    case "cond"_atom: return cond(required(parts[0], "do"_atom).list(), at);
    case "receive"_atom: return receive(parts[0], at);
    case "try"_atom: return try_catch(parts[0], at);
    case "with"_atom: return with(parts.list(), at);
    case "for"_atom: return comprehension(parts.list(), at);
    case "super"_atom: return super_call(node, at);
    default: push_all(parts.list(), at); return builder_.call(at, module_, name, from);
  }
}

NodeId Lowering::block(Terms expressions, Place at) {
  if (expressions.empty()) return builder_.atom(at, "nil"_atom);
  const auto from = builder_.mark();
  push_all(expressions, at);
  return builder_.block(at, from);
}

void Lowering::push_patterns(Terms patterns, Place at) {
  const auto setting = builder_.enter(Context::pattern);
  head_start_ = builder_.slot_count();
  push_all(patterns, at);
}

void Lowering::push_guards(const Term* guard, Place at) {
  if (guard == nullptr) return;
  for (; is_form(*guard, "when"_atom, 2); guard = &(*guard)[2][1]) {
    builder_.push(lower_in(Context::guard, (*guard)[2][0], at));
  }
  builder_.push(lower_in(Context::guard, *guard, at));
}

NodeId Lowering::clause(const Term& node, std::size_t arity, Place parent) {
  const auto step = builder_.descend();
  const Place at = authorship_.locate(node, parent).with_if(parent.flags != 0, expanded);
  const Head head = head_of(node);
  if (head.patterns.size() != arity) Builder::refuse("a clause with the wrong number of patterns");
  const auto from = builder_.mark();
  push_patterns(head.patterns, at);
  push_guards(head.guard, at);
  builder_.push(lower(body_of(node), at));
  return builder_.close(Kind::clause, at, from, arity);
}

NodeId Lowering::clauses(const Term* nodes, Place at) {
  const auto from = builder_.mark();
  for (const Term& node : clauses_in(nodes)) builder_.push(clause(node, 1, at));
  return builder_.close(Kind::clauses, at, from);
}

NodeId Lowering::lambda(Terms nodes, Place at) {
  if (nodes.empty()) Builder::refuse("an `fn` without clauses");
  const std::size_t arity = head_of(nodes[0]).patterns.size();
  const auto from = builder_.mark();
  for (const Term& node : nodes) builder_.push(clause(node, arity, at));
  return builder_.close(Kind::lambda, at, from);
}

NodeId Lowering::case_of(const Term& node, Place parent) {
  const Terms nodes = required(node[2][1], "do"_atom).list();
  if (nodes.empty()) Builder::refuse("a `case` without clauses");
  const CaseOrigin origin = origin_of_case(node, nodes);
  const Place at = origin == CaseOrigin::written ? authorship_.locate(node, parent)
                                                 : authorship_.locate_syntax(Metadata(node[1]), parent);
  const auto from = builder_.mark();
  builder_.push(lower(node[2][0], at));
  if (origin == CaseOrigin::written) {
    for (const Term& entry : nodes) builder_.push(clause(entry, 1, at));
  } else {
    for (const Term& entry : nodes.first(2)) builder_.push(scaffold_clause(entry, at));
  }
  return builder_.close(Kind::case_of, at, from, static_cast<std::uint64_t>(origin));
}

/// A clause of an `if` or the like: the head is the compiler's, and the body belongs to whoever wrote the
/// `if`.
NodeId Lowering::scaffold_clause(const Term& node, Place at) {
  const auto step = builder_.descend();
  const Place scaffold = at.with(generated);
  const Head head = head_of(node);
  const auto from = builder_.mark();
  builder_.push(scaffold_term(Context::pattern, head.patterns[0], scaffold));
  if (head.guard != nullptr) push_truth_test(false, scaffold);
  builder_.push(scaffold_term(Context::body, body_of(node), at));
  return builder_.close(Kind::clause, scaffold, from, 1);
}

/// The variable that `a || b` binds and returns stands for `a`, so it takes the place that it is given.
NodeId Lowering::scaffold_term(Context context, const Term& node, Place at) {
  const auto setting = builder_.enter(context);
  head_start_ = builder_.slot_count();
  return is_macro_variable(node) ? variable(node, Metadata(node[1]), at) : lower(node, at);
}

/// Pushes a guard that tests the variable that was bound last.
void Lowering::push_truth_test(bool truthy, Place at) {
  const auto setting = builder_.enter(Context::guard);
  const auto tests = builder_.mark();
  for (const Atom falsy : {"false"_atom, "nil"_atom}) {
    const auto operands = builder_.mark();
    builder_.push(builder_.leaf(Kind::variable, at, builder_.slot_count() - 1));
    builder_.push(builder_.atom(at, falsy));
    builder_.push(builder_.call(at, "erlang"_atom, truthy ? "=/="_atom : "=:="_atom, operands));
  }
  builder_.push(builder_.call(at, "erlang"_atom, truthy ? "andalso"_atom : "orelse"_atom, tests));
}

NodeId Lowering::truth_clause(bool truthy, NodeId body, Place at) {
  const auto from = builder_.mark();
  builder_.push(builder_.leaf(Kind::bind, at, builder_.new_slot(Atom{})));
  push_truth_test(truthy, at);
  builder_.push(body);
  return builder_.close(Kind::clause, at, from, 1);
}

NodeId Lowering::cond(Terms nodes, Place parent) {
  if (nodes.empty()) Builder::refuse("a `cond` without clauses");
  const auto step = builder_.descend();
  const Term& test = nodes[0][2][0][0];
  const Place at = authorship_.locate(nodes[0], parent).with_if(parent.flags != 0, expanded);
  if (nodes.size() == 1 && is_truthy_literal(test)) return lower(body_of(nodes[0]), at);
  const Place scaffold = at.with(generated);
  const auto from = builder_.mark();
  builder_.push(lower(test, at));
  const NodeId body = lower(body_of(nodes[0]), at);
  if (nodes.size() == 1) {
    builder_.push(truth_clause(true, body, scaffold));
  } else {
    builder_.push(truth_clause(false, cond(nodes.subspan(1), parent), scaffold));
    builder_.push(builder_.node(Kind::clause, scaffold, {builder_.wildcard(scaffold), body}, 1));
  }
  return builder_.close(Kind::case_of, at, from, static_cast<std::uint64_t>(CaseOrigin::condition));
}

NodeId Lowering::receive(const Term& options, Place at) {
  const Terms after = clauses_in(options.find("after"_atom));
  if (after.empty()) return builder_.node(Kind::receive, at, {clauses(options.find("do"_atom), at)});
  const Place after_at = authorship_.locate(after[0], at);
  // It is evaluated first, and so sees no variable of the clauses.
  const NodeId timeout = lower(after[0][2][0][0], after_at);
  const NodeId waiting = clauses(options.find("do"_atom), at);
  return builder_.node(Kind::receive, at, {waiting, timeout, lower(body_of(after[0]), after_at)});
}

NodeId Lowering::try_catch(const Term& options, Place at) {
  const auto from = builder_.mark();
  builder_.push(lower(required(options, "do"_atom), at));
  builder_.push(clauses(options.find("else"_atom), at));
  const auto handlers = builder_.mark();
  for (const Term& node : clauses_in(options.find("rescue"_atom))) builder_.push(handler(node, true, at));
  for (const Term& node : clauses_in(options.find("catch"_atom))) builder_.push(handler(node, false, at));
  builder_.push(builder_.close(Kind::clauses, at, handlers));
  if (const Term* after = options.find("after"_atom)) builder_.push(lower(*after, at));
  return builder_.close(Kind::try_catch, at, from);
}

NodeId Lowering::handler(const Term& node, bool rescues, Place parent) {
  const auto step = builder_.descend();
  const Place at = authorship_.locate(node, parent);
  const Head head = head_of(node);
  const auto from = builder_.mark();
  if (head.patterns.size() == 1) builder_.push(builder_.atom(at, rescues ? "error"_atom : "throw"_atom));
  if (rescues && head.patterns.size() == 1) {
    builder_.push(exception(head.patterns[0], at));
  } else {
    push_patterns(head.patterns, at);
  }
  builder_.push(builder_.wildcard(at));
  if (builder_.count(from) != kHandlerPatterns)
    Builder::refuse("a handler with the wrong number of patterns");
  push_guards(head.guard, at);
  builder_.push(lower(body_of(node), at));
  return builder_.close(Kind::clause, at, from, kHandlerPatterns);
}

NodeId Lowering::exception(const Term& head, Place at) {
  const bool names_modules = is_form(head, "in"_atom, 2);
  const Term& name = names_modules ? head[2][0] : head;
  const auto from = builder_.mark();
  push_patterns({&name, 1}, at);
  const Kind kind = builder_[builder_.last()].kind;
  if (kind != Kind::bind && kind != Kind::wildcard) Builder::refuse("a `rescue` of an unknown form");
  if (names_modules && !is_variable(head[2][1])) {
    for (const Term& module : head[2][1].list()) builder_.push(builder_.atom(at, module.atom()));
  }
  return builder_.close(Kind::exception, at, from);
}

/// `pattern <- value`, as a `step` or a `generator`.
NodeId Lowering::arrow(const Term& node, Kind kind, Source source, Place parent) {
  const auto step = builder_.descend();
  const Place at = authorship_.locate(node, parent);
  const NodeId value = lower(node[2][1], at);
  const Head head({&node[2][0], 1});
  if (head.patterns.size() != 1) Builder::refuse("a `<-` without one pattern");
  const auto from = builder_.mark();
  push_patterns(head.patterns, at);
  push_guards(head.guard, at);
  builder_.push(builder_.wildcard(at));
  return builder_.node(kind, at, {value, builder_.close(Kind::clause, at, from, 1)},
                       static_cast<std::uint64_t>(source));
}

NodeId Lowering::with(Terms parts, Place at) {
  if (parts.empty()) Builder::refuse("an empty `with`");
  const auto from = builder_.mark();
  for (const Term& part : parts.first(parts.size() - 1)) {
    builder_.push(is_form(part, "<-"_atom, 2) ? arrow(part, Kind::step, Source{}, at) : lower(part, at));
  }
  builder_.push(lower(required(parts.back(), "do"_atom), at));
  builder_.push(clauses(parts.back().find("else"_atom), at));
  return builder_.close(Kind::with, at, from);
}

NodeId Lowering::qualifier(const Term& node, Place parent) {
  if (is_form(node, "<-"_atom, 2)) return arrow(node, Kind::generator, Source::enumerable, parent);
  if (is_form(node, "<<>>"_atom, 1) && is_form(node[2][0], "<-"_atom, 2)) {
    return arrow(node[2][0], Kind::generator, Source::bitstring, parent);
  }
  const NodeId test = lower(node, parent);
  const Place at{builder_[test].line, builder_[test].column, parent.flags};
  return builder_.node(Kind::filter, at, {test}, static_cast<std::uint64_t>(Filter::truthy));
}

NodeId Lowering::comprehension(Terms parts, Place at) {
  if (parts.empty()) Builder::refuse("an empty `for`");
  const Term& options = parts.back();
  const Term* initial = options.find("reduce"_atom);
  const Term* into = options.find("into"_atom);
  Collector collector = initial != nullptr ? Collector::reduce : Collector::list;
  if (initial == nullptr && into != nullptr && !(into->is_list() && into->count == 0)) {
    collector = Collector::into;
    initial = into;
  }
  const NodeId start = initial != nullptr ? lower(*initial, at) : 0;
  const auto from = builder_.mark();
  for (const Term& part : parts.first(parts.size() - 1)) builder_.push(qualifier(part, at));
  const auto collected = builder_.mark();
  if (initial != nullptr) builder_.push(start);
  const Term& body = required(options, "do"_atom);
  builder_.push(collector == Collector::reduce ? clauses(&body, at) : lower(body, at));
  builder_.push(builder_.close(Kind::collect, at, collected));
  return builder_.close(Kind::comprehension, at, from, static_cast<std::uint64_t>(collector));
}

}  // namespace beamty::core::elixir

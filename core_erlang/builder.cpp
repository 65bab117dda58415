#include "core_erlang/builder.hpp"

#include <bit>
#include <iterator>

namespace beamty::core {
namespace {

constexpr std::size_t kQuotedLength = 80;
constexpr std::size_t kUnsupportedListed = 20;

/// The index of `entry` in `table`, where it is added if it is new.
template <typename Entry>
std::uint32_t index_in(std::vector<Entry>& table, KeyIndex& index, const Entry& entry, std::uint64_t hash) {
  for (;; ++hash) {
    std::uint32_t& number = index[hash];
    if (number == KeyIndex::kAbsent) {
      number = static_cast<std::uint32_t>(table.size());
      table.push_back(entry);
    }
    if (table[number] == entry) return number;
  }
}

template <typename Element>
std::vector<Element> exact_copy(std::vector<Element>& scratch) {
  return {std::make_move_iterator(scratch.begin()), std::make_move_iterator(scratch.end())};
}

}  // namespace

std::uint32_t arity_of(const Term& term) {
  if (term.integer() < 0 || term.integer() > 255) Builder::refuse("an arity outside 0..255");
  return static_cast<std::uint32_t>(term.integer().small());
}

void Builder::refuse(const char* reason) { throw beam::FormatError(reason); }

void Builder::start() {
  draft_.nodes.clear();
  draft_.edges.clear();
  draft_.variables.clear();
  draft_.callees.clear();
  draft_.records.clear();
  draft_.texts.clear();
  draft_.unsupported.clear();
  pending_.clear();
  callees_.clear();
  records_.clear();
}

void Builder::finish(Function& function, NodeId root) {
  function.root = root;
  function.nodes = draft_.nodes;
  function.edges = draft_.edges;
  function.variables = draft_.variables;
  function.callees = draft_.callees;
  function.records = draft_.records;
  function.texts = exact_copy(draft_.texts);
  function.unsupported = exact_copy(draft_.unsupported);
}

void Builder::give_up(Function& function, const char* reason) {
  start();
  draft_.unsupported.emplace_back(reason);
  const Place at{function.line, function.column, generated};
  const Mark from = mark();
  for (std::uint32_t index = 0; index < function.arity; ++index) push(wildcard(at));
  push(unknown(at, Unknown::unsupported));
  function.defaults_for = 0;
  finish(function, node(Kind::clauses, at, {close(Kind::clause, at, from, function.arity)}));
}

NodeId Builder::leaf(Kind kind, Place at, std::uint64_t value) {
  spend(1);
  draft_.nodes.push_back({kind, at.flags, at.column, at.line, 0, 0, value});
  return static_cast<NodeId>(draft_.nodes.size() - 1);
}

NodeId Builder::close(Kind kind, Place at, Mark from, std::uint64_t value) {
  const NodeId made = leaf(kind, at, value);
  const auto first = pending_.begin() + static_cast<std::ptrdiff_t>(from);
  draft_.nodes[made].first_child = static_cast<std::uint32_t>(draft_.edges.size());
  draft_.nodes[made].child_count = static_cast<std::uint32_t>(count(from));
  for (auto child = first; child != pending_.end(); ++child) draft_.edges.push_back(*child);
  pending_.erase(first, pending_.end());
  return made;
}

NodeId Builder::node(Kind kind, Place at, std::initializer_list<NodeId> children, std::uint64_t value) {
  const Mark from = mark();
  for (const NodeId child : children) push(child);
  return close(kind, at, from, value);
}

NodeId Builder::pop() {
  const NodeId last = pending_.back();
  pending_.pop_back();
  return last;
}

NodeId Builder::number(Place at, const Term& value) {
  if (value.is_integer()) return integer(at, value.integer());
  return leaf(Kind::floating, at, std::bit_cast<std::uint64_t>(value.floating()));
}

NodeId Builder::text(Kind kind, Place at, std::string_view bytes) {
  spend(bytes.size() / sizeof(Node));
  draft_.texts.emplace_back(bytes);
  return leaf(kind, at, draft_.texts.size() - 1);
}

NodeId Builder::unknown(Place at, Unknown what) {
  const NodeId value = leaf(Kind::unknown, at, static_cast<std::uint64_t>(what));
  return in_pattern() ? node(Kind::pin, at, {value}) : value;
}

NodeId Builder::unsupported(Place at, const Term& construct) {
  if (draft_.unsupported.size() < kUnsupportedListed) {
    draft_.unsupported.push_back(construct.to_string(kQuotedLength));
  }
  return unknown(at, Unknown::unsupported);
}

Slot Builder::new_slot(Atom name) {
  draft_.variables.push_back(name);
  return slot_count() - 1;
}

NodeId Builder::list(Place at, Mark from, bool with_tail) {
  if (with_tail && count(from) == 1) return pop();
  return close(Kind::list, at.with_if(with_tail, has_tail), from);
}

NodeId Builder::block(Place at, Mark from) {
  if (count(from) == 0) refuse("an empty body");
  return count(from) == 1 ? pop() : close(Kind::block, at, from);
}

NodeId Builder::segment(Place at, Mark from, Segment segment) {
  // `<<1/float>>` matches the bytes of 1.0.
  Node& value = draft_.nodes[pending_[static_cast<std::size_t>(from)]];
  if (segment.type == Segment::Type::floating && value.kind == Kind::integer && value.integer().is_small()) {
    value.kind = Kind::floating;
    value.value = std::bit_cast<std::uint64_t>(static_cast<double>(value.integer().small()));
  }
  return close(Kind::segment, at, from, segment.pack());
}

NodeId Builder::text_segment(Place at, std::string_view bytes) {
  return node(Kind::segment, at, {text(Kind::binary, at, bytes)},
              Segment{Segment::Type::binary, false, 8}.pack());
}

NodeId Builder::short_circuit(Place at, bool is_conjunction) {
  const NodeId right = pop();
  const NodeId left = pop();
  const Place scaffold = at.with(generated);
  const auto arm = [&](Atom value, bool continues) {
    return node(Kind::clause, scaffold, {atom(scaffold, value), continues ? right : atom(at, value)}, 1);
  };
  return node(Kind::case_of, at, {left, arm("false"_atom, !is_conjunction), arm("true"_atom, is_conjunction)},
              static_cast<std::uint64_t>(CaseOrigin::boolean));
}

NodeId Builder::call(Place at, Atom module, Atom name, Mark from) {
  const auto arity = static_cast<std::uint32_t>(count(from));
  if (module == "erlang"_atom && (name == "andalso"_atom || name == "orelse"_atom)) {
    if (context_ == Context::body && arity == 2) return short_circuit(at, name == "andalso"_atom);
    if (context_ == Context::body || arity < 2) refuse("`andalso` or `orelse` without two operands");
  }
  return close(Kind::call, at, from, callee_index({module, name, arity}));
}

NodeId Builder::reference(Place at, const FunctionName& function) {
  return leaf(Kind::function_reference, at, callee_index(function));
}

std::uint32_t Builder::callee_index(const FunctionName& function) {
  return index_in(draft_.callees, callees_, function, function.hash());
}

std::uint32_t Builder::record_index(const RecordName& record) {
  return index_in(draft_.records, records_, record,
                  hash_combine(hash_of(record.module), hash_of(record.name)));
}

bool apply_specifier(Segment& segment, Atom name) {
  switch (name) {
    case "integer"_atom: segment.type = Segment::Type::integer; return true;
    case "float"_atom: segment.type = Segment::Type::floating; return true;
    case "binary"_atom:
    case "bytes"_atom: segment.type = Segment::Type::binary; return true;
    case "bitstring"_atom:
    case "bits"_atom: segment.type = Segment::Type::bitstring; return true;
    case "utf8"_atom: segment.type = Segment::Type::utf8; return true;
    case "utf16"_atom: segment.type = Segment::Type::utf16; return true;
    case "utf32"_atom: segment.type = Segment::Type::utf32; return true;
    case "signed"_atom: segment.is_signed = true; return true;
    case "unsigned"_atom:
    case "big"_atom:
    case "little"_atom:
    case "native"_atom: return true;
    default: return false;
  }
}

void set_unit(Segment& segment, std::uint16_t written) {
  const std::uint16_t usual = segment.type == Segment::Type::binary ? 8 : 1;
  segment.unit = written != 0 ? written : usual;
}

}  // namespace beamty::core

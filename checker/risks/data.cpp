// The part of a walk that builds data and takes it apart.
#include <algorithm>

#include "checker/risks/origins.hpp"
#include "checker/risks/path.hpp"

namespace beamty::checker {
namespace {

using core::Kind;
using Form = Term::Form;

class DataWalk {
 public:
  DataWalk(Path& path, bool is_origin) : path_(path), terms_(path.terms), is_origin_(is_origin) {}

  TermId build(NodeId node) {
    const core::Node& here = path_[node];
    if (const TermId constant = terms_.constant(path_.frame->body, node); constant != kNoTerm) {
      const bool is_made = is_origin_ && here.kind == Kind::atom && stands_for_nothing(here.atom());
      return is_made ? terms_.as_made(constant) : constant;
    }
    switch (here.kind) {
      case Kind::floating: return terms_.unknown(kAnyFloat);
      case Kind::string: return terms_.unknown(kAnyCons);
      case Kind::tuple:
      case Kind::list: return build_sequence(node);
      case Kind::map:
        return add_pairs(terms_.add({.form = Form::map, .type = kAnyMap}), path_.children(node));
      case Kind::map_update: {
        const TermId map = part(path_.children(node)[0]);
        Attempt attempt;
        if (map == kNoTerm || !path_.assumptions.assume_within(map, kAnyMap, attempt))
          return path_.fail(node, attempt.blamed, kAnyMap);
        return add_pairs(map, path_.children(node).subspan(1));
      }
      default: return build_record(node);
    }
  }

 private:
  TermId part(NodeId node) {
    if (!is_origin_ || !is_data(path_[node].kind)) return evaluate(path_, node);
    --path_.steps_left;
    return build(node);
  }

  TermId build_sequence(NodeId node) {
    TermIds parts;
    for (const NodeId child : path_.children(node)) {
      if (parts.push_back(part(child)) == kNoTerm) return kNoTerm;
    }
    if (path_[node].kind == Kind::tuple) return terms_.tuple(parts);
    if (!path_[node].has(core::has_tail))
      parts.push_back(terms_.add({.form = Form::constant, .type = types::empty_list()}));
    for (std::size_t index = parts.size() - 1; index > 0; --index)
      parts[index - 1] = terms_.cons(parts[index - 1], parts[index]);
    return parts[0];
  }

  TermId add_pairs(TermId map, std::span<const NodeId> pairs) {
    // The keys of a literal differ, so there is nothing to replace.
    const bool is_literal = terms_[map].form == Form::map && terms_[map].count == 0 && !terms_[map].is_open;
    TermIds entries;
    bool is_open = false;
    for (const NodeId pair : pairs) {
      const TermId key = evaluate(path_, path_.children(pair)[0]);
      const TermId value = key != kNoTerm ? part(path_.children(pair)[1]) : kNoTerm;
      if (value == kNoTerm) return kNoTerm;
      if (!is_literal) {
        path_.steps_left -= terms_[map].count / 8;
        map = terms_.with_entry(map, key, value);
      } else if (terms_[key].form == Form::constant && !terms_[key].is_made) {
        entries.append(std::array{key, value});
      } else {
        is_open = true;
      }
    }
    return is_literal ? terms_.add({.form = Form::map, .is_open = is_open, .type = kAnyMap}, entries) : map;
  }

  TermId build_record(NodeId node) {
    const TypeAlias* record = record_at(path_, node);
    if (record == nullptr) return kNoTerm;
    auto fields = path_.children(node);
    TermIds elements(record->record->fields.size() + 1, kNoTerm);
    if (path_[node].kind == Kind::record_update) {
      const TermId old = part(fields[0]);
      Attempt attempt;
      if (old == kNoTerm || !assume_record(path_, *record, old, attempt)) return path_.fail(node, old);
      for (std::size_t index = 1; index < elements.size(); ++index) elements[index] = terms_.part(old, index);
      path_.steps_left -= static_cast<std::int64_t>(elements.size() / 8);
      fields = fields.subspan(1);
    }
    elements[0] = terms_.atom(record->name());
    for (const NodeId field : fields) {
      const TermId value = part(path_.children(field)[0]);
      const std::optional<std::size_t> position = position_in(*record, path_[field].atom());
      if (value == kNoTerm || !position) return kNoTerm;
      elements[*position] = value;
    }
    return terms_.tuple(elements);
  }

  Path& path_;
  Terms& terms_;
  bool is_origin_;
};

TermId read_field(Path& path, NodeId node) {
  const TermId whole = evaluate(path, path.children(node)[0]);
  if (whole == kNoTerm) return kNoTerm;
  Attempt attempt;
  if (path[node].kind == Kind::dot) {
    // Any other atom may be a module.
    const Term subject = path.terms[whole];
    if (subject.is_atom() && name_of(Atom{subject.value}).starts_with("Elixir.")) return path.terms.unknown();
    const TermId value = path.assumptions.assume_key(whole, path.terms.atom(path[node].atom()), attempt);
    return value != kNoTerm ? value : path.fail(node, whole, kAnyMap);
  }
  const TypeAlias* record = record_at(path, node);
  const auto position =
      record != nullptr ? position_in(*record, path[path.children(node)[1]].atom()) : std::nullopt;
  if (!position) return kNoTerm;
  return assume_record(path, *record, whole, attempt) ? path.terms.part(whole, *position)
                                                      : path.fail(node, whole);
}

TermId build_bitstring(Path& path, NodeId node) {
  Term whole{.type = kAnyBitstring};
  for (const NodeId segment : path.children(node)) {
    for (const NodeId child : path.children(segment)) {
      const TermId value = evaluate(path, child);
      if (value == kNoTerm) return kNoTerm;
      if (path.terms[value].is_made) return path.fail(segment, value);
      whole.is_veiled = whole.is_veiled || path.terms[value].is_veiled;
      whole.source = std::max(whole.source, path.terms[value].source_as_part());
    }
  }
  return path.terms.add(whole);
}

}  // namespace

TermId evaluate_data(Path& path, NodeId node, bool is_origin) {
  switch (path[node].kind) {
    case Kind::dot:
    case Kind::record_access: return read_field(path, node);
    case Kind::bitstring: return build_bitstring(path, node);
    default: return DataWalk(path, is_origin).build(node);
  }
}

}  // namespace beamty::checker

// The part of a walk that matches patterns.
#include <algorithm>

#include "checker/patterns/literals.hpp"
#include "checker/patterns/patterns.hpp"
#include "checker/program/resolver.hpp"
#include "checker/risks/path.hpp"

namespace beamty::checker {
namespace {

using core::Kind;
using Form = Term::Form;

bool match_list(Path& path, NodeId pattern, TermId subject, Attempt& attempt) {
  const bool has_tail = path[pattern].has(core::has_tail);
  const auto parts = path.children(pattern);
  for (const NodeId element : parts.first(parts.size() - (has_tail ? 1 : 0))) {
    if (!path.assumptions.assume_form(subject, Form::cons, 2, attempt) ||
        !match(path, element, path.terms.part(subject, 0), attempt))
      return false;
    subject = path.terms.part(subject, 1);
  }
  return has_tail ? match(path, parts.back(), subject, attempt)
                  : path.assumptions.assume_within(subject, types::empty_list(), attempt);
}

bool match_map(Path& path, NodeId pattern, TermId subject, Attempt& attempt) {
  const auto pairs = path.children(pattern);
  return path.assumptions.assume_within(subject, kAnyMap, attempt) &&
         std::all_of(pairs.begin(), pairs.end(), [&](NodeId pair) {
           const TermId key = evaluate(path, path.children(pair)[0]);
           const TermId value = key != kNoTerm ? path.assumptions.assume_key(subject, key, attempt) : kNoTerm;
           return value != kNoTerm && match(path, path.children(pair)[1], value, attempt);
         });
}

bool match_record(Path& path, NodeId pattern, TermId subject, Attempt& attempt) {
  const TypeAlias* record = record_at(path, pattern);
  if (record == nullptr) {
    attempt.is_veiled = true;
    return true;
  }
  const auto fields = path.children(pattern);
  return assume_record(path, *record, subject, attempt) &&
         std::all_of(fields.begin(), fields.end(), [&](NodeId field) {
           const std::optional<std::size_t> position = position_in(*record, path[field].atom());
           return position &&
                  match(path, path.children(field)[0], path.terms.part(subject, *position), attempt);
         });
}

/// For a pattern of whose insides terms say nothing.
bool match_kind(Path& path, Type kind, TermId subject, Attempt& attempt) {
  if (!path.assumptions.assume_within(subject, kind, attempt)) return false;
  path.assumptions.assume_more(subject, attempt);
  return true;
}

bool match_parts(Path& path, NodeId pattern, TermId subject, Attempt& attempt) {
  const core::Node& node = path[pattern];
  const auto children = path.children(pattern);
  switch (node.kind) {
    case Kind::wildcard: return true;
    case Kind::bind: path.bind(static_cast<Slot>(node.value), subject); return true;
    case Kind::both:
      return match(path, children[0], subject, attempt) && match(path, children[1], subject, attempt);
    case Kind::atom: return path.assumptions.assume_within(subject, types::atom(node.atom()), attempt);
    case Kind::integer:
    case Kind::binary:
      return path.assumptions.assume_same(subject, path.terms.constant(path.frame->body, pattern), attempt);
    case Kind::pin: {
      const TermId pinned = evaluate(path, children[0]);
      return pinned != kNoTerm && path.assumptions.assume_same(subject, pinned, attempt);
    }
    case Kind::tuple:
      if (!path.assumptions.assume_form(subject, Form::tuple, node.child_count, attempt)) return false;
      for (std::size_t index = 0; index < children.size(); ++index) {
        if (!match(path, children[index], path.terms.part(subject, index), attempt)) return false;
      }
      return true;
    case Kind::list: return match_list(path, pattern, subject, attempt);
    case Kind::map: return match_map(path, pattern, subject, attempt);
    case Kind::record: return match_record(path, pattern, subject, attempt);
    case Kind::floating: return match_kind(path, kAnyFloat, subject, attempt);
    case Kind::string: return match_kind(path, kAnyCons, subject, attempt);
    case Kind::bitstring: return match_kind(path, kAnyBitstring, subject, attempt);
    default: return match_kind(path, term(), subject, attempt);
  }
}

}  // namespace

bool match(Path& path, NodeId pattern, TermId subject, Attempt& attempt) {
  --path.steps_left;
  attempt.names_value =
      attempt.names_value || (path.terms[subject].is_made && !is_irrefutable(path[pattern]));
  if (match_parts(path, pattern, subject, attempt)) return true;
  if (attempt.blamed == kNoTerm && path.terms[subject].is_made) attempt.blamed = subject;
  return false;
}

const TypeAlias* record_at(const Path& path, NodeId node) {
  const core::RecordName& name = path.frame->body.records[path[node].value];
  const ModuleInfo& module = *path.frame->function.module;
  const TypeAlias* record = name.module == module.name ? module.record(name.name) : nullptr;
  return record != nullptr && !record->record->native ? record : nullptr;
}

bool assume_record(Path& path, const TypeAlias& record, TermId subject, Attempt& attempt) {
  const auto size = static_cast<std::uint32_t>(record.record->fields.size() + 1);
  return path.assumptions.assume_form(subject, Form::tuple, size, attempt) &&
         path.assumptions.assume_within(path.terms.part(subject, 0), types::atom(record.name()), attempt);
}

std::optional<std::size_t> position_in(const TypeAlias& record, Atom field) {
  const std::optional<std::size_t> position = field_position(record, field);
  return position ? std::optional(*position + 1) : std::nullopt;
}

}  // namespace beamty::checker

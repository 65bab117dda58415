#include "checker/risks/terms.hpp"

#include <algorithm>
#include <utility>

namespace beamty::checker {
namespace {

using core::Kind;
using Form = Term::Form;

constexpr int kDeepest = 6;

}  // namespace

bool stands_for_nothing(Atom atom) { return atom == "nil"_atom || atom == "undefined"_atom; }

std::uint64_t Outline::hash() const {
  std::uint64_t hash =
      hash_combine(static_cast<std::uint64_t>(term.form) * 2 + (term.is_made ? 1 : 0), term.value);
  for (const Outline& part : parts) hash = hash_combine(hash, part.hash());
  return hash;
}

void Terms::clear() {
  terms_.assign(1, {});
  parts_.clear();
  cells_.clear();
  trail_.clear();
}

TermId Terms::part(TermId id, std::size_t index) {
  const std::size_t place = (*this)[id].first + index;
  if (parts_[place] == kNoTerm) parts_[place] = add(derived_from(id));
  return parts_[place];
}

TermId Terms::value_at(TermId map, TermId key) {
  const Term& whole = (*this)[map];
  for (std::size_t index = 0; whole.form == Form::map && index < whole.count; index += 2) {
    if ((*this)[parts_[whole.first + index]].is_same_constant((*this)[key])) return part(map, index + 1);
  }
  return kNoTerm;
}

TermId Terms::add(Term term, std::span<const TermId> parts) {
  if (!parts.empty()) {
    term.first = static_cast<std::uint32_t>(parts_.size());
    term.count = static_cast<std::uint32_t>(parts.size());
    parts_.insert(parts_.end(), parts.begin(), parts.end());
    for (const TermId part : term.form != Form::unknown ? parts : std::span<const TermId>()) {
      term.carries = term.carries || (*this)[part].carries;
      term.source = std::max(term.source, (*this)[part].source_as_part());
    }
  }
  term.identity = next_id();
  if (term.birth == kNoTerm && term.source >= Term::Source::event) term.birth = term.identity;
  term.refined = kNoTerm;
  return terms_.emplace_back(term).identity;
}

TermId Terms::atom(Atom name) {
  return add({.form = Form::constant, .type = types::atom(name), .value = static_cast<std::uint64_t>(name)});
}

TermId Terms::constant(const core::Function& body, NodeId node) {
  const core::Node& written = body[node];
  switch (written.kind) {
    case Kind::atom: return atom(written.atom());
    case Kind::integer:
      return add({.form = Form::constant,
                  .type = types::integer(written.integer()),
                  .value = written.integer().hash()});
    case Kind::binary:
      return add({.form = Form::constant,
                  .type = common().binary,
                  .value = hash_of(intern(body.texts[written.value]))});
    case Kind::list:
      return written.child_count == 0 ? add({.form = Form::constant, .type = types::empty_list()}) : kNoTerm;
    default: return kNoTerm;
  }
}

TermId Terms::tuple(std::span<const TermId> elements) {
  return add({.form = Form::tuple, .type = kAnyTuple}, elements);
}

TermId Terms::cons(TermId head, TermId tail) {
  return add({.form = Form::cons, .type = kAnyCons}, std::array{head, tail});
}

TermId Terms::closure(TermId result) {
  return add({.form = Form::closure, .type = kAnyFunction}, {&result, 1});
}

TermId Terms::with_entry(TermId map, TermId key, TermId value) {
  const Term old = (*this)[map];
  const bool is_named = (*this)[key].form == Form::constant;
  TermIds entries;
  // Any other key may replace any entry.
  for (std::size_t index = 0; old.form == Form::map && is_named && index < old.count; index += 2) {
    if ((*this)[parts_[old.first + index]].is_same_constant((*this)[key])) continue;
    entries.append(std::span(parts_).subspan(old.first + index, 2));
  }
  if (is_named) entries.append(std::array{key, value});
  return add({.form = Form::map,
              .source = old.source,
              .is_veiled = old.is_veiled,
              .is_open = old.form != Form::map || old.is_open || !is_named,
              .type = kAnyMap},
             entries);
}

TermId Terms::as_made(TermId id) {
  Term made = (*this)[id];
  made.is_made = made.carries = true;
  return add(made);
}

void Terms::refine(TermId id, TermId better) {
  terms_[better].identity = (*this)[id].identity;
  terms_[better].source = (*this)[id].source;
  terms_[better].birth = (*this)[id].birth;
  terms_[better].is_veiled = (*this)[id].is_veiled;
  apply({false, latest(id), better});
}

Type Terms::type_of(TermId id, bool hides_made, int depth) {
  const Term known = (*this)[id];
  if (known.is_made && hides_made) return dynamic();
  if (known.form == Form::constant && known.type != common().binary) return known.type;
  if (!known.carries || known.form >= Form::map || depth == kDeepest) return gradual(known.type);
  Types parts;
  for (std::size_t index = 0; index < known.count; ++index)
    parts.push_back(type_of(part(id, index), hides_made, depth + 1));
  return known.form == Form::cons ? types::cons(parts[0], parts[1]) : types::tuple(parts);
}

TermId Terms::made_in(TermId id) {
  while ((*this)[id].carries && !(*this)[id].is_made) {
    const auto parts = std::span(parts_).subspan((*this)[id].first, (*this)[id].count);
    id = *std::find_if(parts.begin(), parts.end(), [&](TermId each) { return (*this)[each].carries; });
  }
  return (*this)[id].is_made ? id : kNoTerm;
}

Outline Terms::outline_of(TermId id, int depth) {
  const Term known = (*this)[id];
  if (known.form == Form::constant) return {known};
  if (!known.carries || depth == kDeepest) return {{.is_veiled = known.is_veiled, .type = known.type}};
  Outline outline{known};
  for (std::size_t index = 0; index < known.count; ++index)
    outline.parts.push_back(outline_of(part(id, index), depth + 1));
  return outline;
}

TermId Terms::add(const Outline& outline) {
  TermIds parts;
  for (const Outline& part : outline.parts) parts.push_back(add(part));
  Term term = outline.term;
  term.count = term.subject = term.birth = 0;
  term.carries = term.is_made;
  return add(term, parts);
}

Terms::Cell Terms::add_cells(std::size_t count) {
  cells_.resize(cells_.size() + count);
  return static_cast<Cell>(cells_.size() - count);
}

void Terms::roll_back(Mark mark, std::vector<Change>* changes) {
  for (; trail_.size() > mark; trail_.pop_back()) {
    Change change = trail_.back();
    std::swap(place_of(change), change.value);
    if (changes != nullptr) changes->push_back(change);
  }
}

void Terms::apply(Change change) {
  std::swap(place_of(change), change.value);
  trail_.push_back(change);
}

}  // namespace beamty::checker

#include "tests/fuzz/terms.hpp"

#include <random>

namespace beamty::fuzz {
namespace {

using beam::Term;

enum class Tag : std::uint8_t {
  floating = 70,
  integer = 98,
  tuple = 105,
  nil = 106,
  list = 108,
  binary = 109,
  big_integer = 110,
  map = 116,
  atom = 118,
  version = 131,
};

class Encoder {
 public:
  beam::Bytes encode(const Term& root, const Term* victim, const Term* replacement) {
    header(Tag::version);
    // A stack rather than recursion, since a list literal nests once for each element.
    pending_.push_back(&root);
    while (!pending_.empty()) {
      const Term* term = pending_.back();
      pending_.pop_back();
      if (term == victim) {
        term = replacement;
        victim = nullptr;  // the replacement may hold it
      }
      write(*term);
    }
    return std::move(bytes_);
  }

 private:
  void header(Tag tag, std::uint64_t number = 0, unsigned size = 0) {
    bytes_.push_back(static_cast<std::uint8_t>(tag));
    for (; size > 0; --size) bytes_.push_back(static_cast<std::uint8_t>(number >> (8 * (size - 1))));
  }

  void text(Tag tag, std::string_view contents, unsigned size) {
    header(tag, contents.size(), size);
    bytes_.insert(bytes_.end(), contents.begin(), contents.end());
  }

  void integer(Integer value) {
    if (value >= INT32_MIN && value <= INT32_MAX) {
      header(Tag::integer, value.small(), 4);
      return;
    }
    // All that lowering sees in a wider number is that it is wide.
    constexpr unsigned kWidth = 9;
    header(Tag::big_integer, kWidth << 8U | (value < 0 ? 1U : 0U), 2);
    bytes_.insert(bytes_.end(), kWidth, 1);
  }

  void elements(Tag tag, std::size_t count, const Term& term) {
    header(tag, count, 4);
    for (std::size_t index = term.count; index > 0; --index) pending_.push_back(&term[index - 1]);
  }

  void write(const Term& term) {
    switch (term.kind) {
      case Term::Kind::atom: return text(Tag::atom, name_of(term.atom()), 2);
      case Term::Kind::integer: return integer(term.integer());
      case Term::Kind::floating: return header(Tag::floating, term.payload, 8);
      case Term::Kind::binary: return text(Tag::binary, term.bytes(), 4);
      case Term::Kind::tuple: return elements(Tag::tuple, term.count, term);
      case Term::Kind::map: return elements(Tag::map, term.count / 2, term);
      default: break;
    }
    if (!term.is_list() || term.count == 0) return header(Tag::nil);
    pending_.push_back(&nil_);
    elements(Tag::list, term.count, term);
  }

  Term nil_;
  std::vector<const Term*> pending_;
  beam::Bytes bytes_;
};

std::vector<const Term*> cells_of(const Term& root) {
  std::vector<const Term*> cells{&root};
  for (std::size_t next = 0; next < cells.size(); ++next) {
    if (cells[next]->kind < Term::Kind::list) continue;
    for (const Term& element : cells[next]->elements()) cells.push_back(&element);
  }
  return cells;
}

beam::Bytes mutate(const Term& root, const Term& donor, unsigned seed) {
  std::minstd_rand random(seed);
  const auto pick = [&](const std::vector<const Term*>& cells) { return cells[random() % cells.size()]; };
  const Term& victim = *pick(cells_of(root));
  const std::vector<const Term*> gifts = cells_of(donor);
  const Term* gift = pick(gifts);
  if ((victim.is_list() || victim.is_tuple()) && random() % 3 == 0) {
    std::vector<Term> elements(victim.elements().begin(), victim.elements().end());
    const auto place = elements.begin() + static_cast<std::ptrdiff_t>(random() % (elements.size() + 1));
    if (place != elements.end() && random() % 2 == 0) {
      elements.erase(place);
    } else {
      elements.insert(place, elements.empty() || random() % 2 == 0 ? *gift : Term(elements.front()));
    }
    return encode(root, victim, compound(victim.kind, elements));
  }
  // Terms of one kind are preferred, since they get further before anything notices.
  for (auto attempts = random() % 16; attempts > 0 && gift->kind != victim.kind; --attempts)
    gift = pick(gifts);
  return encode(root, victim, *gift);
}

}  // namespace

beam::Bytes encode(const Term& term) { return Encoder().encode(term, nullptr, nullptr); }

beam::Bytes encode(const Term& term, const Term& victim, const Term& replacement) {
  return Encoder().encode(term, &victim, &replacement);
}

Term compound(Term::Kind kind, const std::vector<Term>& elements) {
  return {kind, static_cast<std::uint32_t>(elements.size()), std::bit_cast<std::uintptr_t>(elements.data())};
}

std::optional<beam::Bytes> mutate(beam::ByteView input, beam::ByteView donor, unsigned seed) {
  try {
    return mutate(beam::TermTree(input).root(), beam::TermTree(donor).root(), seed);
  } catch (const beam::FormatError&) {
    return std::nullopt;
  }
}

}  // namespace beamty::fuzz

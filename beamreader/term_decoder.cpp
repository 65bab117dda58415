// The external term format, decoded without recursion.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <vector>

#include "beamreader/bytes.hpp"
#include "beamreader/limits.hpp"
#include "beamreader/term.hpp"
#include "common/unicode.hpp"

namespace beamty::beam {
namespace {

constexpr std::uint8_t kVersion = 131;

enum class Tag : std::uint8_t {
  record = 67,
  floating = 70,
  bitstring = 77,
  compressed = 80,
  new_pid = 88,
  new_port = 89,
  newer_reference = 90,
  small_integer = 97,
  integer = 98,
  float_text = 99,
  latin1_atom = 100,
  reference = 101,
  port = 102,
  pid = 103,
  small_tuple = 104,
  large_tuple = 105,
  nil = 106,
  byte_list = 107,
  list = 108,
  binary = 109,
  small_big = 110,
  large_big = 111,
  closure = 112,
  external_fun = 113,
  new_reference = 114,
  small_latin1_atom = 115,
  map = 116,
  old_closure = 117,
  utf8_atom = 118,
  small_utf8_atom = 119,
  v4_port = 120,
};

[[noreturn]] void reject_excess(std::size_t limit, std::string_view what) {
  throw FormatError(fmt::format("a term passes the limit of {} {}", limit, what));
}

/// Uninitialised memory that is freed all at once.
class Arena {
 public:
  template <typename Item>
  std::span<Item> allocate(std::size_t count) {
    const std::size_t size = (count * sizeof(Item) + alignof(Term) - 1) & ~(alignof(Term) - 1);
    return {static_cast<Item*>(size <= free_.size() ? take(size) : grow(size)), count};
  }

 private:
  struct Release {
    void operator()(void* block) const { ::operator delete(block); }
  };
  // Small enough for the allocator to reuse from one module to the next.
  static constexpr std::size_t kBlockSize = std::size_t{64} << 10U;

  void* take(std::size_t size) {
    void* start = free_.data();
    free_ = free_.subspan(size);
    return start;
  }

  [[gnu::noinline]] void* grow(std::size_t size) {
    const bool is_large = size > kBlockSize / 8;
    std::unique_ptr<void, Release> block(::operator new(is_large ? size : kBlockSize));
    void* start = blocks_.emplace_back(std::move(block)).get();
    if (is_large) return start;
    free_ = {static_cast<std::byte*>(start), kBlockSize};
    return take(size);
  }

  std::vector<std::unique_ptr<void, Release>> blocks_;
  std::span<std::byte> free_;
};

/// Atoms are a third of all terms and few are distinct, so most skip validation and interning.
class AtomCache {
 public:
  Atom find(ByteView name, bool latin1) {
    std::uint64_t sample = name.size();
    if (!name.empty())
      sample = sample << 24U | name.front() << 16U | name[name.size() / 2] << 8U | name.back();
    Entry& entry = entries_.at((sample * 0x9E3779B97F4A7C15ULL) >> (64U - kBits));
    if (entry.atom == Atom{} || entry.latin1 != latin1 || entry.name != as_text(name)) {
      entry = {as_text(name), look_up(as_text(name), latin1), latin1};
    }
    return entry.atom;
  }

 private:
  struct Entry {
    std::string_view name;
    Atom atom{};
    bool latin1 = false;
  };
  static constexpr unsigned kBits = 10;

  [[gnu::noinline]] Atom look_up(std::string_view name, bool latin1) {
    if (++lookups_ > kMaxAtomLookups) reject_excess(kMaxAtomLookups, "atoms");
    if (latin1) return intern(from_latin1(name));
    if (!is_utf8(name)) throw FormatError("an atom is not valid UTF-8");
    return intern(name);
  }

  std::array<Entry, std::size_t{1} << kBits> entries_{};
  std::size_t lookups_ = 0;
};

class Decoder {
 public:
  /// Binaries point into `bytes`.
  Decoder(ByteView bytes, Arena& arena)
      : input_(bytes, "a term"), arena_(arena), term_limit_(std::min(kMaxTerms, 2 * bytes.size() + 4096)) {}

  Term decode() {
    Term root;
    read(root);
    while (current_.owner != nullptr) {
      if (current_.next == current_.end) {
        close();
      } else {
        read(*current_.next++);
      }
    }
    return root;
  }

 private:
  /// A compound term whose elements are being read.
  struct Frame {
    Term* owner = nullptr;
    Term* next = nullptr;
    Term* end = nullptr;
    std::size_t nesting = 0;
  };

  [[gnu::always_inline]] void read(Term& term) {
    const auto tag = static_cast<Tag>(input_.byte());
    switch (tag) {
      case Tag::small_integer:
      case Tag::integer: term = fixed_integer(tag); break;
      case Tag::small_tuple: small_tuple(term); break;
      case Tag::small_utf8_atom:
      case Tag::latin1_atom:
      case Tag::utf8_atom:
      case Tag::small_latin1_atom: term = atom(tag); break;
      case Tag::nil: term = Term{}; break;
      case Tag::list: open(term, Term::Kind::improper_list, input_.big_endian(4) + 1); break;
      default: read_uncommon(tag, term);
    }
  }

  [[gnu::noinline]] void read_uncommon(Tag tag, Term& term) {
    switch (tag) {
      case Tag::large_tuple: open(term, Term::Kind::tuple, input_.big_endian(4)); break;
      case Tag::map: open(term, Term::Kind::map, input_.big_endian(4) * 2); break;
      case Tag::record: open_record(term); break;
      case Tag::old_closure: open_old_closure(term); break;
      case Tag::byte_list: term = byte_list(); break;
      case Tag::binary: term = view(Term::Kind::binary, input_.take(input_.big_endian(4))); break;
      case Tag::bitstring: term = bitstring(); break;
      case Tag::small_big: term = big_integer(input_.byte()); break;
      case Tag::large_big: term = big_integer(input_.big_endian(4)); break;
      case Tag::floating: term = floating(std::bit_cast<double>(input_.big_endian(8))); break;
      case Tag::float_text: term = float_from_text(); break;
      case Tag::external_fun: term = external_fun(); break;
      case Tag::closure: term = closure(); break;
      case Tag::pid: term = identifier(Term::Kind::pid, 9); break;
      case Tag::new_pid: term = identifier(Term::Kind::pid, 12); break;
      case Tag::port: term = identifier(Term::Kind::port, 5); break;
      case Tag::new_port: term = identifier(Term::Kind::port, 8); break;
      case Tag::v4_port: term = identifier(Term::Kind::port, 12); break;
      case Tag::reference: term = identifier(Term::Kind::reference, 5); break;
      case Tag::new_reference: term = identifier(Term::Kind::reference, 1 + 4 * input_.big_endian(2)); break;
      case Tag::newer_reference:
        term = identifier(Term::Kind::reference, 4 + 4 * input_.big_endian(2));
        break;
      default: throw FormatError(fmt::format("a term has the unknown tag {}", static_cast<int>(tag)));
    }
  }

  template <typename Item>
  static Term view(Term::Kind kind, std::span<Item> items) {
    return {kind, static_cast<std::uint32_t>(items.size()), std::bit_cast<std::uint64_t>(items.data())};
  }

  std::span<Term> allocate(std::size_t count) {
    terms_ += count;
    if (terms_ > term_limit_) reject_excess(term_limit_, "elements");
    return arena_.allocate<Term>(count);
  }

  std::span<Term> open(Term& term, Term::Kind kind, std::size_t count) {
    input_.require(count);  // an element takes a byte at least
    const std::span<Term> elements = allocate(count);
    term = view(kind, elements);
    const std::size_t nesting = current_.nesting + (is_at_last_element() ? 0 : 1);
    if (nesting > kMaxNesting) reject_excess(kMaxNesting, "levels of nesting");
    if (outer_.size() > kMaxDepth) reject_excess(kMaxDepth, "levels of nesting in last elements");
    outer_.push_back(current_);
    current_ = {&term, elements.data(), elements.data() + count, nesting};
    return elements;
  }

  /// Half of all tuples are `{Line, Column}`, which needs no frame.
  void small_tuple(Term& term) {
    const std::uint8_t count = input_.byte();
    if (count != 2 || !starts_with_two_integers(input_.rest())) {
      open(term, Term::Kind::tuple, count);
      return;
    }
    const std::span<Term> pair = allocate(2);
    for (Term& element : pair) element = fixed_integer(static_cast<Tag>(input_.byte()));
    term = view(Term::Kind::tuple, pair);
  }

  static bool starts_with_two_integers(ByteView next) {
    const auto is = [&](std::size_t index, Tag tag) { return static_cast<Tag>(next[index]) == tag; };
    if (next.size() < 6) return false;
    return (is(0, Tag::small_integer) && is(2, Tag::small_integer)) ||
           (is(0, Tag::integer) && is(5, Tag::small_integer));
  }

  Term fixed_integer(Tag tag) {
    return integer(tag == Tag::integer ? static_cast<std::int32_t>(input_.big_endian(4)) : input_.byte());
  }

  bool is_at_last_element() const {
    if (current_.owner == nullptr) return true;
    if (current_.owner->kind == Term::Kind::improper_list) return current_.end - current_.next <= 1;
    return current_.owner->kind == Term::Kind::tuple && current_.next == current_.end;
  }

  void close() {
    Term& term = *current_.owner;
    if (term.kind == Term::Kind::improper_list) join_tail(term);
    if (term.kind == Term::Kind::record) pair_fields(term);
    if (term.kind == Term::Kind::function) term = {Term::Kind::function};
    current_ = outer_.back();
    outer_.pop_back();
  }

  /// Every list is read as elements and a tail. The tail may itself be a list.
  void join_tail(Term& list) {
    const std::span<const Term> heads = list.elements().first(list.count - 1);
    const Term tail = list.elements().back();
    if (tail.is_list() && tail.count == 0) {
      list = view(Term::Kind::list, heads);
    } else if (heads.empty()) {
      list = tail;
    } else if (tail.is_list() || tail.kind == Term::Kind::improper_list) {
      const std::span<Term> joined = allocate(heads.size() + tail.count);
      const std::span<const Term> rest = tail.elements();
      std::copy(rest.begin(), rest.end(), std::copy(heads.begin(), heads.end(), joined.begin()));
      list = view(tail.kind, joined);
    }
  }

  /// Field count, flags, module, name, all field names, all values.
  void open_record(Term& term) {
    const std::size_t fields = input_.big_endian(4);
    input_.byte();
    open(term, Term::Kind::record, 2 + 2 * fields);
    for (std::size_t index = 0; index < 2 + fields; ++index) *current_.next++ = atom();
  }

  void pair_fields(Term& record) {
    const std::span<Term> paired = allocate(record.count);
    const std::size_t fields = record.count / 2 - 1;
    paired[0] = record[0];
    paired[1] = record[1];
    for (std::size_t index = 0; index < fields; ++index) {
      paired[2 + 2 * index] = record[2 + index];
      paired[3 + 2 * index] = record[2 + fields + index];
    }
    record = view(Term::Kind::record, paired);
  }

  /// Pid, module, index, checksum and the free variables, which are read only to pass them.
  void open_old_closure(Term& term) { open(term, Term::Kind::function, 4 + input_.big_endian(4)); }

  Term closure() {
    const std::size_t size = input_.big_endian(4);  // counts its own four bytes
    if (size < 4) throw FormatError("a fun has an impossible size");
    input_.take(size - 4);
    return {Term::Kind::function};
  }

  Term external_fun() {
    const std::span<Term> parts = allocate(3);
    parts[0] = atom();
    parts[1] = atom();
    const auto tag = static_cast<Tag>(input_.byte());
    if (tag != Tag::small_integer && tag != Tag::integer) throw FormatError("a fun has no arity");
    parts[2] = fixed_integer(tag);
    return view(Term::Kind::function, parts);
  }

  /// A node name, then `size` bytes that identify something on that node.
  Term identifier(Term::Kind kind, std::size_t size) {
    atom();
    input_.take(size);
    return {kind};
  }

  Term atom() { return atom(static_cast<Tag>(input_.byte())); }

  Term atom(Tag tag) {
    const bool is_small = tag == Tag::small_utf8_atom || tag == Tag::small_latin1_atom;
    if (!is_small && tag != Tag::utf8_atom && tag != Tag::latin1_atom) {
      throw FormatError("a term lacks an atom where one is required");
    }
    const ByteView name = input_.take(is_small ? input_.byte() : input_.big_endian(2));
    return {Term::Kind::atom, 0,
            hash_of(atoms_.find(name, tag == Tag::latin1_atom || tag == Tag::small_latin1_atom))};
  }

  static Term integer(Integer value) { return {Term::Kind::integer, 0, value.bits()}; }

  Term big_integer(std::size_t size) {
    const bool negative = input_.byte() != 0;
    const ByteView magnitude = input_.take(size);
    if (size > kMaxIntegerBytes) reject_excess(kMaxIntegerBytes, "bytes in an integer");
    if (++big_integers_ > kMaxBigIntegers) reject_excess(kMaxBigIntegers, "big integers");
    return integer(Integer::from_bytes(magnitude, negative));
  }

  static Term floating(double value) {
    if (!std::isfinite(value)) throw FormatError("a float is not a finite number");
    return {Term::Kind::floating, 0, std::bit_cast<std::uint64_t>(value)};
  }

  Term float_from_text() {
    // libc++ 14 has no `from_chars` for floats. The program never leaves the C locale.
    const std::string_view field = as_text(input_.take(31));
    const std::string text(field.substr(0, field.find_first_not_of("0123456789+-.eE")));
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    return floating(end == text.c_str() ? NAN : value);
  }

  Term byte_list() {
    const ByteView bytes = input_.take(input_.big_endian(2));
    const std::span<Term> elements = allocate(bytes.size());
    std::transform(bytes.begin(), bytes.end(), elements.begin(),
                   [](std::uint8_t byte) { return integer(byte); });
    return view(Term::Kind::list, elements);
  }

  Term bitstring() {
    const std::size_t size = input_.big_endian(4);
    const std::uint8_t last_bits = input_.byte();
    if (last_bits > 8 || (last_bits == 0) != (size == 0))
      throw FormatError("a bitstring has an impossible size");
    return view(last_bits % 8 == 0 ? Term::Kind::binary : Term::Kind::bitstring, input_.take(size));
  }

  ByteReader input_;
  Arena& arena_;
  std::size_t term_limit_;  // a cell takes a byte of input, except where lists are joined
  AtomCache atoms_;
  Frame current_;
  std::vector<Frame> outer_;
  std::size_t terms_ = 0;
  std::size_t big_integers_ = 0;
};

Term decode(ByteView bytes, Arena& arena) {
  ByteReader input(bytes, "a term");
  if (input.byte() != kVersion) throw FormatError("a term is not in the external term format");
  const ByteView plain = input.rest();
  const bool is_compressed = static_cast<Tag>(input.byte()) == Tag::compressed;
  const std::size_t size = is_compressed ? input.big_endian(4) : plain.size();
  require_inflated_size(size, kMaxInflatedBytes);
  const std::unique_lock large = lock_if_large(size);
  Arena scratch;  // freed before the lock if the term is refused
  const std::span<std::uint8_t> body = scratch.allocate<std::uint8_t>(size);
  if (is_compressed) {
    inflate(input.rest(), Wrapping::zlib, body);
  } else {
    std::copy(plain.begin(), plain.end(), body.begin());
  }
  const Term root = Decoder(body, scratch).decode();
  arena = std::move(scratch);
  return root;
}

}  // namespace

struct TermTree::Storage {
  Arena arena;
};

TermTree::TermTree(ByteView bytes)
    : storage_(std::make_unique<Storage>()), root_(decode(bytes, storage_->arena)) {}
TermTree::TermTree(TermTree&&) noexcept = default;
TermTree& TermTree::operator=(TermTree&&) noexcept = default;
TermTree::~TermTree() = default;

}  // namespace beamty::beam

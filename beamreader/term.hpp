// Decoded external terms: 16-byte cells in an arena that a `TermTree` owns.
#pragma once

#include <bit>
#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "common/atom.hpp"
#include "common/integer.hpp"

namespace beamty::beam {

/// Damaged or oversized input. The message gives the cause; whoever knows the file adds its name.
struct FormatError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Every accessor checks the kind and the bounds and throws `FormatError`, so that code which walks a term
/// of an unexpected shape fails cleanly.
struct Term {
  enum class Kind : std::uint8_t {
    atom,
    integer,
    floating,
    binary,
    bitstring,      // bytes, of which the last is partial
    list,           // proper; byte lists and `[]` too
    improper_list,  // the last element is the tail
    tuple,
    map,       // elements alternate: key, value
    function,  // an external one has the elements module, name, arity; a closure has none
    pid,
    port,
    reference,
    record,  // native; elements: module, name, then alternately field and value
  };

  Kind kind = Kind::list;
  std::uint32_t count = 0;    // elements or bytes
  std::uint64_t payload = 0;  // atom, Integer::bits(), double, or a pointer to the elements or bytes

  bool is_atom() const { return kind == Kind::atom; }
  bool is(Atom value) const { return kind == Kind::atom && Atom{payload} == value; }
  bool is_integer() const { return kind == Kind::integer; }
  bool is_binary() const { return kind == Kind::binary; }
  bool is_list() const { return kind == Kind::list; }
  bool is_map() const { return kind == Kind::map; }
  bool is_tuple() const { return kind == Kind::tuple; }
  bool is_tuple(std::size_t size) const { return kind == Kind::tuple && count == size; }
  bool is_tagged(Atom tag, std::size_t size) const {
    return is_tuple(size) && size > 0 && (*this)[0].is(tag);
  }

  Atom atom() const { return Atom{payload_of(Kind::atom)}; }
  Integer integer() const { return Integer::from_bits(payload_of(Kind::integer)); }
  double floating() const { return std::bit_cast<double>(payload_of(Kind::floating)); }
  std::string_view bytes() const { return {std::bit_cast<const char*>(payload_of(Kind::binary)), count}; }
  std::span<const Term> list() const { return {std::bit_cast<const Term*>(payload_of(Kind::list)), count}; }
  /// Of any kind that has elements.
  std::span<const Term> elements() const {
    if (kind < Kind::list) reject("a compound term");
    return {std::bit_cast<const Term*>(payload), count};
  }
  const Term& operator[](std::size_t index) const {
    if (index >= elements().size()) reject("a longer tuple or list");
    return elements()[index];
  }

  /// The value under an atom key in a map, or the first in a list of pairs. Null if there is none.
  const Term* find(Atom key) const;
  /// A binary, an atom or a list of code points, as UTF-8.
  std::string text() const;
  /// In Erlang syntax, cut after about `limit` characters if that is not 0.
  std::string to_string(std::size_t limit = 0) const;

 private:
  std::uint64_t payload_of(Kind wanted) const {
    if (kind != wanted) reject(wanted);
    return payload;
  }
  [[noreturn]] void reject(Kind wanted) const;
  [[noreturn]] void reject(std::string_view wanted) const;
};
static_assert(sizeof(Term) == 16);

class TermTree {
 public:
  /// Decodes `131 ...`, compressed or not. The tree does not refer to `bytes` afterwards.
  explicit TermTree(std::span<const std::uint8_t> bytes);
  TermTree(TermTree&&) noexcept;
  TermTree& operator=(TermTree&&) noexcept;
  ~TermTree();

  const Term& root() const { return root_; }

 private:
  struct Storage;
  std::unique_ptr<Storage> storage_;
  Term root_;
};

}  // namespace beamty::beam

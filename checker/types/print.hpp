// Types and values as text. The output depends on content alone, and is sorted for reading.
#pragma once

#include <string>

#include "checker/types/type.hpp"

namespace beamty::types {

enum class Syntax : std::uint8_t {
  erlang,     // `{ok, [atom()]} | error`, with `and`/`not` only where a typespec cannot say it
  elixir,     // `{:ok, [atom()]} | :error`, likewise
  signature,  // `{:ok, [atom()]} or :error`
};

struct NamedType {
  Type type;
  std::string name;  // as it should appear: `inet:port_number()`, `#user{}`, `String.t()`
  bool names_members = true;
};

/// Lets a tagged tuple print as `#name{field :: t}`, showing only the fields that differ from `declared`.
struct RecordLayout {
  Atom name{};
  std::vector<Atom> fields;
  std::vector<Type> declared;
};

/// What a text that is to be compiled or parsed may refer to.
class Declarations {
 public:
  /// Empty if the type cannot be named.
  virtual std::string name_of_type(const TypeLabel& label) const = 0;
  virtual bool has_struct(Atom module) const = 0;

 protected:
  ~Declarations() = default;
};

/// Baselines of format 1 hold types in the `exact` manner, so what it prints must not change. The others
/// round a type to what people write, and shorten it by giving its inner parts in outline.
///
///   exact    {ok, [binary() | []]} | (#{a := term(), _ => _} and not #{a := 1, _ => _})
///   plain    {ok, [binary()]} | #{a := term(), ...}
///   pattern  {ok, [binary()]} | #{a := _}
enum class Manner : std::uint8_t {
  exact,
  plain,     // in a signature or a typespec, only what that can say
  detailed,  // as `plain`, with what the type excludes
  pattern,
};

struct PrintOptions {
  Syntax syntax = Syntax::signature;
  /// Used for any part that equals one of them, or for members of a union that together do. The first wins.
  std::span<const NamedType> names;
  std::span<const RecordLayout> records;
  /// If false, `t and dynamic()` prints as `t`; plain `dynamic()` always shows.
  bool show_dynamic = true;
  /// Print a superset that the language's compiler accepts in a spec: no negation, intersection, unnamed
  /// recursion or elision, and `term()` for `dynamic()`.
  bool as_typespec = false;
  /// Past about this many characters, members and fields are elided with `...`. 0: never.
  std::size_t width = 0;
  /// If false, bitstrings print as `binary()` or `bitstring()`, whatever their sizes.
  bool show_sizes = true;
  /// Recursive types of this module print without it.
  Atom module{};
  Manner manner = Manner::exact;
  /// Uses names only inside constructors, to tell what a name stands for.
  bool unfolds = false;
  bool dynamic_is_term = false;
  const Declarations* declarations = nullptr;
};

std::string print(Type type, const PrintOptions& options = {});
/// An atom as the language writes it: `'Foo bar'`, `:ok`, `String`. Control characters are escaped.
std::string print_atom(Atom atom, Syntax syntax);
/// `key:`, as Elixir writes an atom that is a key.
std::string print_key(Atom key);
/// One value in a non-empty type, such as `{:ok, [0]}`; parts that have no literal are shown as types.
std::string print_witness(Type type, Syntax syntax);

}  // namespace beamty::types

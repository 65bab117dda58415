// Gives written types their meaning.
#pragma once

#include "checker/program/program.hpp"

namespace beamty::checker {

using core::TypeSyntax;

struct Binding {
  Atom variable{};
  Type type;
  /// The type may be a recursive one whose definition is under way, so it must not be looked into yet.
  bool is_unfinished = false;
  std::uint32_t wrappings = 0;  // the constructors that unfolding has put around the first argument
};

struct Scope {
  const ModuleInfo* module = nullptr;
  Origin origin = Origin::spec;
  bool strict = false;
  std::span<const Binding> bindings;  // any other variable is `anything()`
  bool in_recursive_definition = false;

  bool reads_term_as_dynamic() const { return origin == Origin::spec && !strict; }
  Type anything() const { return reads_term_as_dynamic() ? dynamic() : term(); }
};

/// An unknown name is `dynamic()`; `find_faults` reports it.
Type resolve(const TypeSyntax& syntax, const Scope& scope);
/// An alias without parameters, or with `dynamic()` for each.
Type resolve_alias(const TypeAlias& alias, bool strict);

/// The alias or record that `syntax` names, or null: it is built in, unknown, or from another release.
const TypeAlias* find_alias(const TypeSyntax& syntax, const ModuleInfo& user);
/// The protocol whose `t()` this is, or null.
const ModuleInfo* find_protocol(const TypeSyntax& syntax, const ModuleInfo& user);
/// Whether the alias needs itself outside any constructor, as `t() :: t() | a` does. It is then `dynamic()`.
bool is_ill_founded(const TypeAlias& alias);
/// Whether a typespec's recursion has no end. It then holds no value, which is never what its author meant,
/// so it is `dynamic()`.
bool is_endless(const TypeAlias& alias);
bool is_builtin_name(const TypeSyntax& syntax);

struct RecordFields {
  std::vector<Type> declared;
  /// What a read may assume of a dynamic record: the upper bound, and `undefined` if there is no default.
  std::vector<Type> trusted;
};
const RecordFields& fields_of(const TypeAlias& record, bool strict);
struct RecordShape {
  std::unordered_map<Atom, std::size_t> positions;
  Type any;  // the record with anything in its fields
};
const RecordShape& shape_of(const TypeAlias& record);
/// A record from all of its fields, in declared order.
Type record_type(const TypeAlias& record, std::span<const Type> fields);

/// The name under which an opaque or nominal type is marked, and the way back.
struct Brand {
  Atom module{};
  Atom name{};
  bool is_opaque = false;
};
Brand parse_brand(Atom brand);

}  // namespace beamty::checker

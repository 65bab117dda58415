// A change that makes a refuted declaration true, told without the source text, which the checker never sees.
//
//   -spec find(key()) -> {ok, integer()} | error.        and the code gives {ok, nil}
//   arm 0 of 1, result, member 0 of 2, element 1 of 2:   add_member "nil"
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "common/atom.hpp"

namespace beamty::checker {

struct Correction {
  struct Declaration {
    enum class Kind : std::uint8_t { spec, callback, type, record };

    Kind kind = Kind::spec;
    bool is_elixir = false;
    Atom module{};
    std::string file;  // as the compiler recorded it
    std::uint32_t line = 0;
    Atom name{};  // the name and arity are as written: a macro has no `MACRO-`
    std::uint32_t arity = 0;

    friend bool operator==(const Declaration&, const Declaration&) = default;
  };

  /// One step down into a declaration. Parentheses and `Name ::` are no steps, and nested unions are one.
  /// Each says what was compiled there, so that a source which says something else is left alone.
  struct Step {
    enum class Kind : std::uint8_t {
      arm,        // `index` of `count`, of a spec or callback; some part of it is on `line`, unless that is 0
      parameter,  // `index` of `count`
      result,     //
      constraint,  // `when name :: ...`
      member,      // `index` of `count`, in a union
      element,     // `index` of `count`, in a tuple, whose tag is `name` if it has one
      argument,    // `index` of `count`, of the type `name`; `[t]` is list(t), `[t, ...]` nonempty_list(t)
      key,         // the value under the atom `name`, in a map or struct
      entry,       // the value of entry `index` of `count`, in a map
      field,       // `name`, of a record
    };

    Kind kind = Kind::arm;
    std::uint32_t index = 0;
    std::uint32_t count = 0;
    std::uint32_t line = 0;
    Atom name{};

    friend bool operator==(const Step&, const Step&) = default;
  };

  enum class Operation : std::uint8_t {
    add_member,     // `integer()` becomes `integer() | text`
    replace,        // `no_return()` becomes `text`
    add_key,        // the path ends in a `key` that the map lacks; it becomes an optional one, of type `text`
    make_optional,  // the path ends in a `key`; there is no text
  };

  Declaration declaration;
  std::vector<Step> path;
  Operation operation = Operation::add_member;
  std::string text;   // one member of a union, in the source's own syntax; several take a correction each
  std::string place;  // the path in words: "element 2 of the result of find/1"

  friend bool operator==(const Correction&, const Correction&) = default;
};

}  // namespace beamty::checker

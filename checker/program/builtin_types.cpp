#include "checker/program/builtin_types.hpp"

namespace beamty::checker {
namespace {

using types::empty_list;

Type maybe_improper(Type element, Type terminator) {
  return empty_list() | nonempty_list(element, terminator | empty_list());
}

Type iolist() {
  static const Type type = types::recursive(
      hash_text("iolist"),
      [](Type self) {
        static const Type element = types::recursive(
            hash_text("iolist element"), [self](Type) { return common().byte | common().binary | self; });
        return maybe_improper(element, common().binary);
      },
      {{}, "iolist"_atom});
  return type;
}

Type keyword(Type value) { return list(tuple({kAnyAtom, value})); }

Type container(Type kind, Type anything) { return anything == term() ? kind : with_dynamic_contents(kind); }

std::optional<Type> without_arguments(Atom name, Type anything) {
  switch (name) {
    case "term"_atom:
    case "any"_atom: return anything;
    case "dynamic"_atom: return dynamic();
    case "none"_atom:
    case "no_return"_atom: return none();
    case "atom"_atom:
    case "module"_atom:
    case "node"_atom: return kAnyAtom;
    case "boolean"_atom:
    case "bool"_atom: return common().boolean;
    case "integer"_atom: return kAnyInteger;
    case "non_neg_integer"_atom: return common().non_negative;
    case "pos_integer"_atom: return common().positive;
    case "neg_integer"_atom: return types::integer_range({}, -1);
    case "byte"_atom:
    case "arity"_atom: return common().byte;
    case "char"_atom: return common().character;
    case "float"_atom: return kAnyFloat;
    case "number"_atom: return kAnyNumber;
    case "timeout"_atom: return common().timeout;
    case "binary"_atom: return common().binary;
    case "nonempty_binary"_atom: return types::bitstring(8, 8);
    case "bitstring"_atom: return kAnyBitstring;
    case "nonempty_bitstring"_atom: return types::bitstring(1, 1);
    case "pid"_atom: return of_kinds(types::kPid);
    case "port"_atom: return of_kinds(types::kPort);
    case "reference"_atom: return of_kinds(types::kReference);
    case "identifier"_atom: return of_kinds(types::kPid | types::kPort | types::kReference);
    case "nil"_atom: return empty_list();
    case "list"_atom: return list(anything);
    case "nonempty_list"_atom: return nonempty_list(anything);
    case "maybe_improper_list"_atom: return empty_list() | cons(anything, anything);
    case "nonempty_maybe_improper_list"_atom: return cons(anything, anything);
    case "string"_atom:
    case "charlist"_atom:
    case "char_list"_atom: return list(common().character);
    case "nonempty_string"_atom:
    case "nonempty_charlist"_atom: return nonempty_list(common().character);
    case "iolist"_atom: return iolist();
    case "iodata"_atom: return iolist() | common().binary;
    case "keyword"_atom: return keyword(anything);
    case "tuple"_atom: return container(kAnyTuple, anything);
    case "map"_atom: return container(kAnyMap, anything);
    case "struct"_atom: return container(common().structure, anything);
    case "function"_atom:
    case "fun"_atom: return container(kAnyFunction, anything);
    case "record"_atom: return container(of_kinds(types::kRecord), anything);
    case "mfa"_atom: return tuple({kAnyAtom, kAnyAtom, common().byte});
    default: return std::nullopt;
  }
}

std::optional<Type> with_one_argument(Atom name, Type argument) {
  switch (name) {
    case "list"_atom: return list(argument);
    case "nonempty_list"_atom: return nonempty_list(argument);
    case "keyword"_atom: return keyword(argument);
    case "as_boolean"_atom: return argument;
    default: return std::nullopt;
  }
}

std::optional<Type> with_two_arguments(Atom name, Type element, Type terminator) {
  switch (name) {
    case "maybe_improper_list"_atom: return maybe_improper(element, terminator);
    case "nonempty_maybe_improper_list"_atom: return nonempty_list(element, terminator | empty_list());
    case "nonempty_improper_list"_atom: return nonempty_list(element, terminator - empty_list());
    default: return std::nullopt;
  }
}

}  // namespace

std::optional<Type> builtin_type(Atom name, std::span<const Type> arguments, Type anything) {
  switch (arguments.size()) {
    case 0: return without_arguments(name, anything);
    case 1: return with_one_argument(name, arguments[0]);
    case 2: return with_two_arguments(name, arguments[0], arguments[1]);
    default: return std::nullopt;
  }
}

bool is_builtin_type(Atom name, std::size_t arity) {
  const std::array<Type, 2> arguments{term(), term()};
  return arity <= arguments.size() && builtin_type(name, std::span(arguments).first(arity), term());
}

bool is_list_name(Atom name) {
  return name == "list"_atom || name == "nonempty_list"_atom || name == "maybe_improper_list"_atom ||
         name == "nonempty_maybe_improper_list"_atom || name == "nonempty_improper_list"_atom;
}

}  // namespace beamty::checker

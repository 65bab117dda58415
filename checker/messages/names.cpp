#include "checker/messages/names.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace beamty::checker {
namespace {

using types::Syntax;

struct Inlined {
  std::string_view compiled;  // module:name/arity
  std::string_view written;
  std::string_view order = {};  // the written position of each compiled argument
};

constexpr Inlined kElixirInlines[] = {
    {"erlang:element/2", "elem/2", "10"},
    {"erlang:setelement/3", "put_elem/3", "102"},
    {"erlang:is_map_key/2", "is_map_key/2", "10"},
    {"erlang:map_get/2", "Map.fetch!/2", "10"},
    {"erlang:atom_to_binary/1", "Atom.to_string/1"},
    {"erlang:atom_to_binary/2", "Atom.to_string/1"},
    {"erlang:atom_to_list/1", "Atom.to_charlist/1"},
    {"erlang:binary_to_atom/2", "String.to_atom/1"},
    {"erlang:binary_to_atom/1", "String.to_atom/1"},
    {"erlang:binary_to_existing_atom/2", "String.to_existing_atom/1"},
    {"erlang:binary_to_existing_atom/1", "String.to_existing_atom/1"},
    {"erlang:binary_to_float/1", "String.to_float/1"},
    {"erlang:binary_to_integer/1", "String.to_integer/1"},
    {"erlang:binary_to_integer/2", "String.to_integer/2"},
    {"erlang:integer_to_binary/1", "Integer.to_string/1"},
    {"erlang:integer_to_binary/2", "Integer.to_string/2"},
    {"erlang:integer_to_list/1", "Integer.to_charlist/1"},
    {"erlang:iolist_to_binary/1", "IO.iodata_to_binary/1"},
    {"erlang:iolist_size/1", "IO.iodata_length/1"},
    {"erlang:list_to_atom/1", "List.to_atom/1"},
    {"erlang:list_to_integer/1", "List.to_integer/1"},
    {"erlang:list_to_tuple/1", "List.to_tuple/1"},
    {"erlang:tuple_to_list/1", "Tuple.to_list/1"},
    {"erlang:append_element/2", "Tuple.append/2"},
    {"erlang:is_process_alive/1", "Process.alive?/1"},
    {"erlang:cancel_timer/1", "Process.cancel_timer/1"},
    {"erlang:send_after/3", "Process.send_after/3", "201"},
    {"erlang:exit/2", "Process.exit/2"},
    {"erlang:link/1", "Process.link/1"},
    {"erlang:unlink/1", "Process.unlink/1"},
    {"erlang:demonitor/2", "Process.demonitor/2"},
    {"erlang:band/2", "Bitwise.band/2"},
    {"erlang:bor/2", "Bitwise.bor/2"},
    {"erlang:bxor/2", "Bitwise.bxor/2"},
    {"erlang:bsl/2", "Bitwise.bsl/2"},
    {"erlang:bsr/2", "Bitwise.bsr/2"},
    {"maps:put/3", "Map.put/3", "120"},
    {"maps:update/3", "Map.replace!/3", "120"},
    {"maps:get/2", "Map.fetch!/2", "10"},
    {"maps:find/2", "Map.fetch/2", "10"},
    {"maps:is_key/2", "Map.has_key?/2", "10"},
    {"maps:remove/2", "Map.delete/2", "10"},
    {"maps:merge/2", "Map.merge/2"},
    {"maps:keys/1", "Map.keys/1"},
    {"maps:values/1", "Map.values/1"},
    {"maps:to_list/1", "Map.to_list/1"},
    {"binary:copy/2", "String.duplicate/2"},
    {"Elixir.Enum:__in__/2", "in"},
    {"Elixir.Access:get/2", "container[key]"},
    {"Elixir.String.Chars:to_string/1", "to_string/1"},
};

constexpr std::string_view kKernelFunctions[] = {
    "abs",  "apply",       "binary_part", "bit_size",      "byte_size", "ceil",  "div",       "exit", "floor",
    "hd",   "is_function", "length",      "map_size",      "max",       "min",   "node",      "rem",  "round",
    "send", "spawn",       "spawn_link",  "spawn_monitor", "tl",        "trunc", "tuple_size"};

constexpr std::string_view kErlangWordOperators[] = {"div", "rem",  "band", "bor", "bxor", "bsl",
                                                     "bsr", "bnot", "and",  "or",  "xor",  "not"};

template <typename List>
bool is_in(const List& list, std::string_view name) {
  return std::find(std::begin(list), std::end(list), name) != std::end(list);
}

std::string_view elixir_operator(std::string_view name) {
  if (name == "=:=") return "===";
  if (name == "=/=") return "!==";
  if (name == "/=") return "!=";
  return name == "=<" ? "<=" : name;
}

}  // namespace

std::string plain_name(Atom name, Syntax syntax) {
  const std::string printed = print_atom(name, syntax);
  return syntax != Syntax::erlang && printed.starts_with(':') ? printed.substr(1) : printed;
}

WrittenName written_name(const core::FunctionName& name, Atom user, Syntax syntax) {
  const std::string_view text = name_of(name.name);
  const bool is_elixir = syntax != Syntax::erlang;
  const bool is_erlang_module = name.module == "erlang"_atom;
  if (is_erlang_module && !text.empty() && text.find_first_not_of("+-*/=<>:") == std::string_view::npos) {
    return {std::string(is_elixir ? elixir_operator(text) : text), true};
  }
  if (is_erlang_module && (is_elixir ? text == "not" : is_in(kErlangWordOperators, text)))
    return {std::string(text), true};
  if (is_elixir) {
    const std::string compiled = fmt::format("{}:{}/{}", name_of(name.module), text, name.arity);
    for (const Inlined& inlined : kElixirInlines) {
      if (inlined.compiled != compiled) continue;
      WrittenName name_as_written{std::string(inlined.written), inlined.written == "in"};
      for (const char digit : inlined.order)
        name_as_written.positions.push_back(static_cast<std::uint32_t>(digit - '0'));
      return name_as_written;
    }
  }
  const bool is_imported =
      is_elixir ? name.module == "Elixir.Kernel"_atom || (is_erlang_module && is_in(kKernelFunctions, text))
                : is_erlang_module;
  const std::string bare = fmt::format("{}/{}", plain_name(name.name, syntax), name.arity);
  if (name.module == user || is_imported) return {bare};
  return {print_atom(name.module, syntax) + (is_elixir ? "." : ":") + bare};
}

std::string written_type_name(Atom module, Atom name, Atom user, Syntax syntax) {
  if (module == user || module == Atom{}) return plain_name(name, syntax);
  return print_atom(module, syntax) + (syntax == Syntax::erlang ? ":" : ".") + plain_name(name, syntax);
}

}  // namespace beamty::checker

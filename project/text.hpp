// Text for people: safe to print, measured in columns, in the reader's own spelling of names.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/atom.hpp"

namespace beamty::project {

/// Spells out control characters, bidirectional overrides and malformed UTF-8, so that the text stays on one
/// line and cannot drive a terminal.
std::string inert(std::string_view text);
/// Of inert text, in a terminal.
std::size_t display_width(std::string_view text);
std::vector<std::string_view> split_lines(std::string_view text);

/// `1 module`, `2 modules`.
std::string counted(std::size_t count, std::string_view noun);
/// `; did you mean ...?` for the closest candidate, or else nothing.
std::string did_you_mean(std::string_view word, std::span<const std::string_view> candidates);
/// The same, or else the list of them all.
std::string suggestion(std::string_view word, std::span<const std::string_view> candidates);

bool is_elixir_module(Atom module);
/// `Shop.Cart` or `lists`.
std::string_view module_label(Atom module);
/// `Shop.Cart.total/1` or `lists:sum/1`; only the module if there is no function.
std::string function_label(Atom module, Atom function, std::uint32_t arity);
/// Whether `pattern` (`Shop.Cart`, `Elixir.Shop.Cart`, `lists`, `:lists`, `Shop.*`) names the module.
bool names_module(std::string_view pattern, Atom module);
/// Whether `pattern` (`total` or `total/1`) names the function.
bool names_function(std::string_view pattern, Atom function, std::uint32_t arity);

}  // namespace beamty::project

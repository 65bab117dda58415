// The type names that both languages have built in.
#pragma once

#include <optional>

#include "checker/support/basics.hpp"

namespace beamty::checker {

/// `anything` is what `term()` means here. Nothing if there is no such name with that many arguments.
std::optional<Type> builtin_type(Atom name, std::span<const Type> arguments, Type anything);
bool is_builtin_type(Atom name, std::size_t arity);

/// Whether the name is one of a list, with the elements as its first argument and any terminator second.
bool is_list_name(Atom name);

}  // namespace beamty::checker

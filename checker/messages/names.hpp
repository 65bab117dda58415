// Names as the user wrote them.
#pragma once

#include <string>
#include <vector>

#include "checker/types/print.hpp"
#include "core_erlang/core.hpp"

namespace beamty::checker {

/// A function as it is written in the given language. Elixir inlines many calls to Erlang ones.
struct WrittenName {
  std::string text;  // `Map.put/3`, `lists:map/2`, `+`
  bool is_operator = false;
  std::vector<std::uint32_t> positions;  // the written position of each compiled argument, if they differ

  std::uint32_t position_of(std::uint32_t index) const {
    return index < positions.size() ? positions[index] : index;
  }
};

/// Functions of `user` itself go without their module.
WrittenName written_name(const core::FunctionName& name, Atom user, types::Syntax syntax);
std::string written_type_name(Atom module, Atom name, Atom user, types::Syntax syntax);
/// A function's or variable's name, with control characters escaped.
std::string plain_name(Atom name, types::Syntax syntax);
/// The name of a function or type as a signature has it, in quotes unless it is a plain word.
std::string signature_name(Atom name);

}  // namespace beamty::checker

// What the lints suspect, as data. None of it is proved.
#pragma once

#include <variant>

#include "checker/lints/atom_uses.hpp"
#include "checker/support/basics.hpp"

namespace beamty::checker {

/// It stands only if no other module has the word either (lone_atoms.hpp).
struct Misspelling {
  AtomUse use;
  Atom atom{};
  Atom meant{};
  std::uint32_t repeat_line = 0;  // of its other use in the same file, if there is one
};

/// A request that a module sends to its own server, and that no clause of `handler` is for.
struct UnansweredRequest {
  const FunctionInfo* function = nullptr;
  core::NodeId request = 0;
  core::FunctionName handler;
  Type expected;  // what the clauses with its tag take
  Type given;
};

/// A server's callback returns its state without the tuple around it.
struct BareState {
  const FunctionInfo* function = nullptr;
  core::NodeId result = 0;
  core::FunctionName callback;
  Type expected;
  Type state;
};

using Guess = std::variant<Misspelling, UnansweredRequest, BareState>;

}  // namespace beamty::checker

// Where the value may come from that a pattern, comparison or lookup expects an atom in. It is followed
// backwards through one module's syntax: through variables, containers, local calls and library functions.
#pragma once

#include <unordered_map>

#include "checker/lints/atom_uses.hpp"
#include "checker/program/program.hpp"

namespace beamty::checker {

/// The later, the less the code in sight says about its atoms.
enum class Provenance : std::uint8_t {
  own_code,
  handed_in,     // an argument of an exported function, or a message
  other_module,  // the result of a function that is not followed
  outside,       // text, a file or configuration
};

class Provenances {
 public:
  explicit Provenances(const ModuleInfo& module) : module_(module) {}

  /// The latest that is possible. `use` must be awaited.
  Provenance of(const AtomUse& use);

 private:
  class Search;
  struct Site {
    const FunctionInfo* function;
    NodeId node;
  };
  struct Links {
    std::vector<NodeId> parents;
    std::unordered_multimap<std::uint64_t, NodeId> binders;  // by slot
  };

  const Links& links_of(const FunctionInfo& function);
  /// The module's calls to it, and references to it.
  const std::vector<Site>& mentions_of(const FunctionInfo& function);

  const ModuleInfo& module_;
  std::unordered_map<const FunctionInfo*, Links> links_;
  std::optional<std::unordered_map<std::uint64_t, std::vector<Site>>> mentions_;
};

}  // namespace beamty::checker

// From a lowered module to its items. This must name all that the checker can learn from another module:
// too much costs a needless check, and too little gives a stale answer.
#pragma once

#include "checker/checker.hpp"
#include "project/cache/graph.hpp"

namespace beamty::project::cache {

struct ModuleUse {
  bool is_reported = false;
  bool has_signature_file = false;
};

Interface interface_of(const core::Module& module, ModuleUse use);

/// The one item `Facet::ambient`: what signature files, built-in signatures and built-in rules name.
Interface ambient_interface(std::span<const checker::SignatureFile> signature_files);

/// Adds to `links` the uses that a module's own code does not tell: the modules that implement its protocol,
/// and the functions that its calls through variables may reach, in itself or the modules that it
/// `consulted`.
void add_links(Atom module, const Interface& interface, std::span<const std::uint64_t> consulted,
               checker::ModuleSource& source, Interface& links);

}  // namespace beamty::project::cache

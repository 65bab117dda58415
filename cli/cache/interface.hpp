// From a lowered module to its items. This must name all that the checker can learn from another module:
// too much costs a needless check, and too little gives a stale answer.
#pragma once

#include "checker/checker.hpp"
#include "cli/cache/graph.hpp"

namespace beamty::cli::cache {

struct ModuleUse {
  bool is_reported = false;
  bool has_signature_file = false;
};

Interface interface_of(const core::Module& module, ModuleUse use);

/// The one item `Facet::ambient`: what signature files, built-in signatures and built-in rules name.
Interface ambient_interface(std::span<const checker::SignatureFile> signature_files);

}  // namespace beamty::cli::cache

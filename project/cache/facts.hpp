// A module, cut into the facts that the checker can read (checker/program/reads.hpp), each with a digest.
#pragma once

#include <cstdint>
#include <vector>

#include "checker/program/reads.hpp"
#include "core_erlang/module.hpp"

namespace beamty::project::cache {

struct Fact {
  std::uint64_t key = 0;  // a `checker::Key`, widened so that the structure has no padding
  std::uint64_t digest = 0;
};

/// Sorted by key. `module` is null if its file is damaged. `standing` is a digest of all that is known of the
/// module from outside its file, and `content` one of that file.
std::vector<Fact> facts_of(Atom name, const core::Module* module, std::uint64_t standing,
                           std::uint64_t content);

/// Appends the keys of the facts that are new, gone or different.
void add_differences(const std::vector<Fact>& before, const std::vector<Fact>& after,
                     std::vector<checker::Key>& keys);

}  // namespace beamty::project::cache

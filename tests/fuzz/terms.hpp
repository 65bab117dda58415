// Writing and mutating external terms.
#pragma once

#include <optional>
#include <vector>

#include "beamreader/bytes.hpp"
#include "beamreader/term.hpp"

namespace beamty::fuzz {

/// Uncompressed. Kinds that debug info seldom holds, such as pids, become `[]`.
beam::Bytes encode(const beam::Term& term);
/// The same, with `replacement` in place of the cell `victim`.
beam::Bytes encode(const beam::Term& term, const beam::Term& victim, const beam::Term& replacement);

/// Borrows `elements`.
beam::Term compound(beam::Term::Kind kind, const std::vector<beam::Term>& elements);

/// `input` with one subterm replaced by one from `donor`, or with an element added or dropped. Nothing if
/// either is not a term.
std::optional<beam::Bytes> mutate(beam::ByteView input, beam::ByteView donor, unsigned seed);

}  // namespace beamty::fuzz

// libFuzzer's entry points. BEAMTY_FUZZ_TARGET names the target, and BEAMTY_FUZZ_SEEDS a folder to put its
// seeds in.
#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "tests/fuzz/targets.hpp"
#include "tests/fuzz/terms.hpp"

namespace {

using namespace beamty;

const fuzz::Target& target() {
  static const char* const name = std::getenv("BEAMTY_FUZZ_TARGET");
  static const fuzz::Target& chosen = fuzz::target_named(name != nullptr ? name : "");
  return chosen;
}

/// Returns the size written, which is 0 if the mutant does not fit.
std::size_t deliver(const std::optional<beam::Bytes>& mutant, std::uint8_t* output, std::size_t limit) {
  if (!mutant || mutant->size() > limit) return 0;
  std::copy(mutant->begin(), mutant->end(), output);
  return mutant->size();
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming)
extern "C" {

std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t limit);

int LLVMFuzzerInitialize(int* /*count*/, char*** /*arguments*/) {
  const char* const folder = std::getenv("BEAMTY_FUZZ_SEEDS");
  if (folder == nullptr) return 0;
  std::size_t number = 0;
  for (const beam::Bytes& seed : target().seeds())
    std::ofstream(folder + ("/seed-" + std::to_string(++number)), std::ios::binary) << beam::as_text(seed);
  return 0;
}

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  target().run({data, size});
  return 0;
}

std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t limit, unsigned seed) {
  const bool as_tree = target().takes_terms && seed % 4 != 0;
  const std::size_t written =
      as_tree ? deliver(fuzz::mutate({data, size}, {data, size}, seed), data, limit) : 0;
  return written != 0 ? written : LLVMFuzzerMutate(data, size, limit);
}

std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* data, std::size_t size, const std::uint8_t* donor,
                                      std::size_t donor_size, std::uint8_t* output, std::size_t limit,
                                      unsigned seed) {
  if (target().takes_terms)
    return deliver(fuzz::mutate({data, size}, {donor, donor_size}, seed), output, limit);
  beam::Bytes spliced(data, data + seed % (size + 1));
  spliced.insert(spliced.end(), donor + (seed >> 16U) % (donor_size + 1), donor + donor_size);
  return deliver(spliced, output, limit);
}
}
// NOLINTEND(readability-identifier-naming)

// The fuzz targets without a fuzzer, so that they keep working.
#include "tests/fuzz/targets.hpp"
#include "tests/fuzz/terms.hpp"
#include "tests/unit/catch.hpp"

namespace beamty::fuzz {
namespace {

TEST_CASE("Each target accepts its seeds") {
  for (const Target& target : targets()) {
    INFO(target.name);
    const std::vector<beam::Bytes> seeds = target.seeds();
    CHECK(seeds.size() > 10);
    for (const beam::Bytes& seed : seeds) CHECK(target.run(seed));
  }
}

TEST_CASE("Mutated terms differ from their seeds, and many get through lowering") {
  for (const Target& target : targets()) {
    if (!target.takes_terms) continue;
    const std::vector<beam::Bytes> seeds = target.seeds();
    std::size_t lowered = 0;
    for (unsigned index = 0; index < seeds.size(); ++index) {
      const beam::Bytes mutant = mutate(seeds[index], seeds.front(), index).value();
      if (mutant != seeds[index] && target.run(mutant)) ++lowered;
    }
    CHECK(lowered > seeds.size() / 4);
  }
}

}  // namespace
}  // namespace beamty::fuzz

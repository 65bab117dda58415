// The fuzz targets without a fuzzer: on their seeds, and on each input in finds/ that once broke one.
#include "beamreader/files.hpp"
#include "beamreader/limits.hpp"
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

TEST_CASE("What the fuzzers found stays fixed") {
  for (const Target& target : targets()) {
    const std::string folder = beam::join_path(BEAMTY_TESTS_FOLDER "/fuzz/finds", target.name);
    for (const beam::FolderEntry& entry : beam::try_list_folder(folder)) {
      INFO(target.name << '/' << entry.name);
      CHECK_NOTHROW(
          target.run(beam::read_file(beam::join_path(folder, entry.name), beam::kMaxInflatedBytes)));
    }
  }
}

}  // namespace
}  // namespace beamty::fuzz

#include "common/small_vector.hpp"

#include <random>
#include <string>
#include <vector>

#include "tests/unit/catch.hpp"

namespace beamty {
namespace {

TEST_CASE("a small vector holds what a vector does, on either side of its inline size") {
  std::mt19937 random(7);
  using Small = SmallVector<std::string, 3>;
  Small small;
  std::vector<std::string> plain;
  for (int step = 0; step < 5000; ++step) {
    // Long enough to own memory, so that the sanitizers see an item that is lost or freed twice.
    const std::string item = std::string(30, 'x') + std::to_string(step);
    const std::size_t index = random() % (plain.size() + 1);
    const auto place = plain.begin() + static_cast<std::ptrdiff_t>(index);
    switch (random() % 8) {
      case 0:
        small.insert(index, item);
        plain.insert(place, item);
        break;
      case 1:
        if (index == plain.size()) break;
        small.erase(index);
        plain.erase(place);
        break;
      case 2:
        small.resize(index + 1, item);
        plain.resize(index + 1, item);
        break;
      case 3: {
        Small moved(std::move(small));
        small = Small(random() % 6, item);
        small = std::move(moved);
        break;
      }
      case 4:
        small.append(Small(small));
        plain.resize(2 * plain.size());
        std::copy_n(plain.begin(), plain.size() / 2,
                    plain.begin() + static_cast<std::ptrdiff_t>(plain.size() / 2));
        break;
      case 5:
        if (plain.empty()) break;
        REQUIRE(small.pop() == plain.back());
        plain.pop_back();
        break;
      case 6:
        small.truncate(small.begin() + index / 2);
        plain.resize(index / 2);
        break;
      default:
        small.push_back(plain.empty() ? item : small[0]);
        plain.push_back(plain.empty() ? item : plain[0]);
    }
    REQUIRE(std::vector(small.begin(), small.end()) == plain);
  }
}

}  // namespace
}  // namespace beamty

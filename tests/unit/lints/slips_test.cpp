#include "checker/lints/slips.hpp"

#include <string>

#include "tests/unit/catch.hpp"

namespace beamty::checker {
namespace {

TEST_CASE("every slip of one letter gives the word that it is in") {
  const std::string word = "harbour";
  const auto check = [&](const std::string& slip) {
    INFO(slip);
    const bool is_slip = slip != word && slip != "harbours";
    CHECK(std::string(misspelt_word("old_" + slip + "_2", "old_" + word + "_2")) == (is_slip ? slip : ""));
  };
  for (std::size_t index = 0; index <= word.size(); ++index) {
    for (char letter = 'a'; letter <= 'z'; ++letter) {
      check(std::string(word).insert(index, 1, letter));
      if (index < word.size()) check(std::string(word).replace(index, 1, 1, letter));
    }
    check(std::string(word).erase(index, 1));
    if (index + 1 < word.size()) check(std::string(word).replace(index, 2, {word[index + 1], word[index]}));
  }
}

TEST_CASE("digits, endings, abbreviations and two slips are no slip") {
  CHECK(misspelt_word("sha256", "sha257").empty());
  CHECK(misspelt_word("closed", "closer").empty());
  CHECK(misspelt_word("centers", "center").empty());
  CHECK(misspelt_word("buffer", "buffers").empty());
  CHECK(misspelt_word("use_tcp", "use_tpc").empty());
  CHECK(misspelt_word("notfound", "not_found").empty());
  CHECK(misspelt_word("habrouz", "harbour").empty());
}

TEST_CASE("short names and first letters say less") {
  CHECK(likeness_of("local_raddress", "local_address") == Likeness::prefixed);
  CHECK(likeness_of("spend", "send") == Likeness::short_names);
  CHECK(likeness_of("pixel_widh", "pixel_width") == Likeness::striking);
  CHECK(likeness_of("lastc_heck", "last_check") == Likeness::striking);
}

}  // namespace
}  // namespace beamty::checker

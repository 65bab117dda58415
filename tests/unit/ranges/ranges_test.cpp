// What tests/end_to_end/test_ranges.py cannot compile: newer syntax, and text that is no program.
#include <fstream>
#include <random>
#include <sstream>

#include "checker/landmark.hpp"
#include "project/ranges/range_finder.hpp"
#include "project/source_text.hpp"
#include "project/text.hpp"
#include "tests/unit/catch.hpp"

namespace beamty::project {
namespace {

using checker::Construct;
using checker::Extent;
using checker::label_of;

/// The text that the extent is found as, if it is.
std::optional<std::string> found_in(std::string_view text, std::string file, const Extent& extent) {
  const std::vector<std::string_view> views = split_lines(text);
  const std::vector<std::string> lines(views.begin(), views.end());
  const checker::Finding finding{.file = std::move(file), .line = extent.line, .extent = extent};
  const std::optional<Range> range = RangeFinder().find(finding, lines);
  if (!range) return std::nullopt;
  const SourceText source(lines);
  REQUIRE((source.has_line(range->line) && source.has_line(range->end_line)));
  const std::size_t begin = source.offset_of(range->line, range->column);
  const std::size_t end = source.offset_of(range->end_line, range->end_column);
  REQUIRE(begin <= end);
  return std::string(source.text().substr(begin, end - begin));
}

Extent call_of(std::string_view name) {
  return {.construct = Construct::operation,
          .definition_line = 1,
          .line = 1,
          .label = label_of(name),
          .count = 1};
}

TEST_CASE("a call ends where its arguments do, in the syntax of recent releases of Erlang") {
  for (const std::string argument :
       {R"x(~S"\")x", R"x(~b[)\]])x", "\"\"\"\n  \") \\\n  \"\"\"", "\"\"\"\"\n\"\"\"\n\"\"\"\"",
        "maybe {ok, X} ?= h(), X else _ -> 0 end", "maybe", "maybe(else)", "#{K => V || K := V <:- M}",
        "[{A, B} || A <- As && B <:- Bs]", "#shop:item{a = 1}", "fun Loop(0) -> 0; Loop(N) -> Loop(N) end",
        "try h() catch ?WITH_STACK(C, R, S) {C, R, S} end", "?assertMatch({ok, X} when X > 1, h())"}) {
    CHECK(found_in("f() -> {g(" + argument + "), 1}.", "a.erl", call_of("g")) == "g(" + argument + ")");
  }
}

TEST_CASE("a call ends where its arguments do, in the corners of Elixir") {
  for (const std::string argument :
       {R"x("#{"#{")"}"}: ")x", "~SQL'''\n)\n'''", "&+/2, &(&1 / 2), & &1.a",
        "only: [+: 2], \"a b\": :\"c)\"", "1..10//2, ..", "a not in b, 1 \\\n + 2",
        "%^name{}, %unquote(name){}", "fn -> 1 end, fn (a, b) when a -> b end", "if h 1 do 2 end",
        "<<a::binary-size(2), b::8>>", "Kernel.<>(a, b)"}) {
    CHECK(found_in("def f, do: {g(" + argument + "), 1}", "a.ex", call_of("g")) == "g(" + argument + ")");
  }
}

TEST_CASE("what cannot be told apart is shown as a whole") {
  CHECK(found_in("f() -> [1, {g(1), g(2)}].", "a.erl", call_of("g")) == "{g(1), g(2)}");
}

TEST_CASE("a template has no ranges") { CHECK(!found_in("g(1)", "page.html.heex", call_of("g"))); }

TEST_CASE("nesting without end is given up on") {
  for (const std::string_view opening :
       {"(", "[", "- ", "\"#{", "@", "g ", "fun() -> ", "X = ", "%", "?M(", "a: "}) {
    std::string text = "g(";
    for (int depth = 0; depth < 50'000; ++depth) text += opening;
    CHECK(!found_in(text, "a.erl", call_of("g")));
    CHECK(!found_in(text, "a.ex", call_of("g")));
  }
}

TEST_CASE("a range lies within the text, however that is damaged") {
  std::mt19937 random(1);
  std::size_t found = 0;
  for (const std::string name : {"marked.erl", "marked.ex"}) {
    std::ostringstream whole;
    whole << std::ifstream(BEAMTY_TESTS_FOLDER "/end_to_end/ranges/" + name).rdbuf();
    std::string source = whole.str();
    std::erase_if(source, [](char byte) { return byte == '\xC2' || byte == '\xAB' || byte == '\xBB'; });
    for (int round = 0; round < 5'000; ++round) {
      std::string text = source.substr(random() % source.size(), 1 + random() % 300);
      for (auto changes = random() % 3; changes > 0; --changes)
        text[random() % text.size()] = source[random() % source.size()];
      const auto line = static_cast<std::uint32_t>(1 + random() % 3);
      const Extent extent{
          .construct = static_cast<Construct>(random() % (static_cast<int>(Construct::other) + 1)),
          .definition_line = line,
          .line = static_cast<std::uint32_t>(line + random() % 2),
          .column = static_cast<std::uint16_t>(random() % 30),
          .is_last = random() % 2 == 0};
      if (found_in(text, name, extent)) ++found;
    }
  }
  CHECK(found > 1'000);
}

}  // namespace
}  // namespace beamty::project

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <thread>

#include "cli/options.hpp"
#include "output/excerpt.hpp"
#include "output/render.hpp"
#include "project/baseline.hpp"
#include "project/configuration.hpp"
#include "project/dialyxir_file.hpp"
#include "project/globs.hpp"
#include "project/parallel.hpp"
#include "project/text.hpp"
#include "tests/unit/catch.hpp"

namespace beamty::cli {
namespace {

using output::make_excerpt;
using project::Baseline;
using project::parse_configuration;
using project::Report;
using project::run_tasks;
using project::share_tasks;
using project::UsageError;

using checker::Code;
using checker::Level;

project::Diagnostic sample(std::uint32_t line = 12) {
  return {{Code::bad_key,
           Level::definite,
           "Elixir.Shop.Cart"_atom,
           "total"_atom,
           1,
           "lib/cart.ex",
           line,
           8,
           "the key :qyt is missing",
           {{"given", "%{qty: 1}"}, {"hint", "use :qty"}}},
          "shop",
          {"lib/cart.ex", "lib/cart.ex", "shop/lib/cart.ex", line, "  item.qyt * 2"}};
}

std::string configuration_error(std::string_view text) {
  try {
    parse_configuration(text, "beamty.toml");
  } catch (const UsageError& error) {
    return error.what();
  }
  return {};
}

TEST_CASE("a finding is rendered in each text format") {
  const Report report{{sample()}};
  CHECK(output::render_text(report, false) ==
        R"(lib/cart.ex:12:8: error[bad-key]: fails: the key :qyt is missing
   12 |   item.qyt * 2
      |        ^^^
  in:    Shop.Cart.total/1
  given: %{qty: 1}
  hint:  use :qty

)");
  CHECK(output::render_short(report) ==
        "lib/cart.ex:12:8: error[bad-key]: fails: the key :qyt is missing (in Shop.Cart.total/1)\n");
  CHECK(output::render_github(report) ==
        "::error file=shop/lib/cart.ex,line=12,col=8,title=bad-key::fails: the key :qyt is missing (in "
        "Shop.Cart.total/1)%0Agiven: %25{qty: 1}%0Ahint: use :qty\n");
}

TEST_CASE("the caret stays under its character") {
  CHECK(make_excerpt("\tf(\tx)", 5).line == "    f(  x)");
  CHECK(make_excerpt("\tf(\tx)", 5).caret == "        ^");
  CHECK(make_excerpt("\"\u65E5\u672C\" + 1", 6).caret == "       ^");
  CHECK(make_excerpt("\"e\u0301\" + 1", 6).caret == "    ^");
  CHECK(make_excerpt("\"\x1b\" + 1", 5).caret == "       ^");
  CHECK(make_excerpt("  a + b ", 0).caret == "  ^^^^^");
  CHECK(make_excerpt("  a + b", 99).caret == "  ^^^^^");
  const output::Excerpt cut = make_excerpt(std::string(500, ' ') + "x" + std::string(500, '+'), 501);
  CHECK(cut.line.size() < 210);
  CHECK(cut.line.find('x') == cut.caret.find('^'));
}

TEST_CASE("inert text holds no control character") {
  CHECK(project::inert("a\x1b[31m\n\r\x7f\xff") == "a\\x1B[31m\\n\\x0D\\x7F\\xFF");
  CHECK(project::inert("\xC2\x9B\u2028 \u00E9") == "\\u009B\\u2028 \u00E9");
}

TEST_CASE("the most specific level applies") {
  const project::Configuration configuration = parse_configuration(R"(
    applications.shop.level = "gradual"
    modules."Shop.*".level = "strict"
    modules.Shop.Cart.level = "definite"
    modules.":lists".level = "strict")",
                                                                   "beamty.toml");
  CHECK(configuration.level_of("Elixir.Shop.Cart"_atom, "shop") == Level::definite);
  CHECK(configuration.level_of("Elixir.Shop.Tax"_atom, "shop") == Level::strict);
  CHECK(configuration.level_of("Elixir.ShopWeb"_atom, "shop") == Level::gradual);
  CHECK(configuration.level_of("lists"_atom, "stdlib") == Level::strict);
  CHECK(configuration.level_of("maps"_atom, "stdlib") == std::nullopt);
}

TEST_CASE("a faulty configuration names the line and the fix") {
  CHECK(configuration_error("\nlevle = 'strict'") ==
        "beamty.toml:2: unknown key `levle`; did you mean `level`?");
  CHECK(configuration_error("level = 'gradaul'") ==
        "beamty.toml:1: unknown level `gradaul`; did you mean `gradual`?");
  CHECK(configuration_error("[[ignore]]\ncode = 'bad_key'") ==
        "beamty.toml:2: unknown code `bad_key`; did you mean `bad-key`?");
  CHECK(configuration_error("[[ignore]]\nmodule = 'm'") == "beamty.toml:1: an ignore needs a `reason`");
  CHECK(configuration_error("deps = 'yes'") == "beamty.toml:1: expected true or false");
  CHECK(configuration_error("level =").starts_with("beamty.toml:1: "));
}

TEST_CASE("the command line wins over the configuration, whose paths start at its folder") {
  const project::Configuration configuration =
      parse_configuration("level = 'strict'\npaths = ['out']\nlib = ['/abs']", "app/beamty.toml");
  const std::array groups = {OptionGroup::check, OptionGroup::inputs};
  const project::Settings options =
      configuration.complete(parse_options({"--level=gradual", "--lib", "first", "-j3"}, groups).settings);
  CHECK(options.level == Level::gradual);
  CHECK(options.paths == std::vector<std::string>{"app/out"});
  CHECK(options.libraries == std::vector<std::string>{"first", "/abs"});
  CHECK(options.jobs == 3);
}

TEST_CASE("a baseline counts findings and takes no notice of lines") {
  const Baseline baseline(Baseline({sample(1), sample(2)}).to_text(), "baseline.json");
  Report more{{sample(5), sample(6), sample(7)}};
  baseline.apply(more, [](Atom, Code, Level) { return true; });
  CHECK(more.diagnostics.size() == 1);
  CHECK(more.notes.empty());
  Report fewer{{sample(5)}};
  baseline.apply(fewer, [](Atom, Code, Level) { return true; });
  CHECK(fewer.diagnostics.empty());
  CHECK(fewer.notes.at(0).starts_with("stale baseline entry: bad-key in Shop.Cart total/1"));
  CHECK_THROWS_AS(Baseline(std::string(100'000, '['), "baseline.json"), UsageError);
}

TEST_CASE("a baseline of format 1 goes by the earlier wording of a message, and one of format 2 by none") {
  const Baseline first(R"({"version": 1, "findings": [{"module": "Elixir.Shop.Cart", "function": "total/1",
                           "code": "bad-key", "message": "the key :qyt is missing"}]})",
                       "baseline.json");
  const auto accepts = [](const Baseline& baseline, const std::string& earlier) {
    Report report{{sample()}};
    report.diagnostics[0].finding.message = "the type has no key :qyt";
    report.diagnostics[0].finding.baseline_message = earlier;
    baseline.apply(report, [](Atom, Code, Level) { return true; });
    return report.diagnostics.empty();
  };
  CHECK(accepts(first, "the key :qyt is missing"));
  CHECK_FALSE(accepts(first, ""));
  CHECK(accepts(Baseline({sample()}), ""));
}

TEST_CASE("globs") {
  using project::fits_name;
  using project::fits_path;
  CHECK(fits_name("*.Live.*", "ShopWeb.Live.Cart.Index"));
  CHECK(fits_name("a*b*", "aabb"));
  CHECK_FALSE(fits_name("a*b", "aabba"));
  CHECK_FALSE(fits_name("valid?", "valid!"));
  CHECK_FALSE(fits_name("*a*a*a*a*a*a*a*a*a*a*b", std::string(1000, 'a')));
  CHECK(fits_path("lib/**/*_view.ex", "lib/cart_view.ex"));
  CHECK(fits_path("./lib/**/*_view.ex", "lib/a/b/cart_view.ex"));
  CHECK(fits_path("apps/*/test/", "apps/shop/test/support/case.ex"));
  CHECK(fits_path("src/v[12]/?.erl", "src/v2/a.erl"));
  CHECK_FALSE(fits_path("lib/*.ex", "lib/a/b.ex"));
  CHECK_FALSE(fits_path("lib/*.ex", "deps/x/lib/b.ex"));
}

TEST_CASE("the verdicts to fail on come from the command line, or else the configuration") {
  using checker::Verdict;
  const std::array groups = {OptionGroup::check};
  const auto failing = [&](std::string_view file, const std::vector<std::string>& arguments) {
    const project::Settings settings =
        parse_configuration(file, "beamty.toml").complete(parse_options(arguments, groups).settings);
    std::string names;
    for (const Verdict verdict : project::kVerdicts)
      names += settings.fails_on(verdict) ? std::string(name_of(verdict)) + ' ' : "";
    return names;
  };
  CHECK(failing("", {}) == "fails may-fail unreachable disagrees unproven ");
  CHECK(failing("fail_on = ['suspect']", {}) == "suspect ");
  CHECK(failing("fail_on = []", {}).empty());
  CHECK(failing("fail_on = ['suspect']", {"--fail-on", "disagrees,fails"}) == "fails disagrees ");
  for (const char* faulty : {"", "fails,", ",fails", "fail"})
    CHECK_THROWS_AS(failing("", {"--fail-on", faulty}), UsageError);
  CHECK(configuration_error("fail_on = ['may_fail']") ==
        "beamty.toml:1: unknown verdict `may_fail`; did you mean `may-fail`?");
  CHECK(configuration_error("fail_on = 'fails'").starts_with("beamty.toml:1: expected a list of verdicts"));
}

TEST_CASE("an ignore file that is cut off anywhere gives entries or notes, and nothing worse") {
  const std::string text =
      R"([{"a.ex", :call, {8, 2}}, ~r/a\.ex:\d/i, {~S|:0:unknown_type Unknown type: A.t/0.|}]
                              ++ if a do [{"b" <> "#{c}"}] end ++ [{"d.ex", :call, 1_000}])";
  for (std::size_t size = 1; size <= text.size(); ++size) {
    for (const char* path : {"ignore.exs", "ignore"}) {
      const project::DialyxirIgnores ignores = project::parse_dialyxir_ignores(text.substr(0, size), path);
      CHECK(ignores.entries.size() + ignores.notes.size() > 0);
    }
  }
  const project::DialyxirIgnores whole = project::parse_dialyxir_ignores(text, "ignore.exs");
  REQUIRE(whole.entries.size() == 4);
  CHECK(whole.entries[3].line == 1000);
  CHECK(whole.notes.size() == 1);
}

TEST_CASE("every task runs once, and a failure reaches the caller") {
  std::vector<int> runs(1000);
  run_tasks(runs.size(), 8, [&](std::size_t index) { ++runs[index]; });
  CHECK(std::count(runs.begin(), runs.end(), 1) == 1000);
  CHECK_THROWS_AS(run_tasks(3, 2, [](std::size_t) { throw UsageError("no"); }), UsageError);
}

TEST_CASE("shared tasks run once each, and the first failure reaches the task that shared them") {
  std::vector<int> runs(3000);
  run_tasks(3, 8, [&](std::size_t outer) {
    share_tasks(1000, [&](std::size_t inner) { ++runs[outer * 1000 + inner]; });
  });
  CHECK(std::count(runs.begin(), runs.end(), 1) == 3000);
  const auto fail_from_tenth = [](std::size_t index) {
    if (index >= 10) throw UsageError(std::to_string(index));
  };
  CHECK_THROWS_WITH(run_tasks(1, 8, [&](std::size_t) { share_tasks(1000, fail_from_tenth); }), "10");
}

TEST_CASE("a thread with no task left helps another") {
  std::atomic<int> started = 0;
  std::atomic<int> met = 0;
  run_tasks(2, 2, [&](std::size_t outer) {
    share_tasks(outer == 0 ? 2 : 0, [&](std::size_t) {
      ++started;
      const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
      while (started < 2 && std::chrono::steady_clock::now() < deadline) std::this_thread::yield();
      met += started == 2 ? 1 : 0;
    });
  });
  CHECK(met == 2);
}

}  // namespace
}  // namespace beamty::cli

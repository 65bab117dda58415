#include "tests/unit/core/fixtures.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "tests/unit/catch.hpp"
#include "tests/unit/core/shape.hpp"

namespace beamty::core {
namespace {

void check_snapshot(const std::string& name, const std::string& snapshot) {
  INFO(name << "; set BEAMTY_UPDATE_SNAPSHOTS=1 to accept a change");
  const Module module = lower(fixture(name));
  CHECK(shape_violation(module).empty());
  const std::string text = print(module);
  CHECK(text.find("unsupported") == std::string::npos);
  const std::string path = fixture_path(snapshot + ".txt");
  if (std::getenv("BEAMTY_UPDATE_SNAPSHOTS") != nullptr) std::ofstream(path) << text;
  CHECK(text == beam::read_text(path));
}

const Function& function_named(const Module& module, Atom name) {
  const auto found = std::find_if(module.functions.begin(), module.functions.end(),
                                  [&](const Function& function) { return function.name == name; });
  REQUIRE(found != module.functions.end());
  return *found;
}

const Node& call_to(const Function& function, Atom name) {
  const auto found = std::find_if(function.nodes.begin(), function.nodes.end(), [&](const Node& node) {
    return node.kind == Kind::call && function.callees[node.value].name == name;
  });
  REQUIRE(found != function.nodes.end());
  return *found;
}

TEST_CASE("Erlang lowers to its snapshots, the same in every release") {
  for (const std::string name : {"erlang_syntax", "erlang_macros", "erlang_recent", "no_columns"}) {
    check_snapshot("otp29/" + name, "otp29/" + name);
  }
  for (const std::string name : {"erlang_syntax", "erlang_macros"})
    check_snapshot("otp27/" + name, "otp29/" + name);
}

TEST_CASE("Elixir lowers to its snapshots") {
  for (const std::string release : {"otp25/", "otp27/", "otp29/"}) {
    for (const std::string name : {"Elixir.ElixirSyntax", "Elixir.ElixirMacros"}) {
      check_snapshot(release + name, release + name);
    }
  }
}

TEST_CASE("A call stands at the name of its function") {
  const Module erlang = lower(fixture("otp29/erlang_syntax"));
  const Node& sort = call_to(function_named(erlang, "calls"_atom), "sort"_atom);
  CHECK(sort.line == 56);
  CHECK(sort.column == 46);
  const Module elixir = lower(fixture("otp29/Elixir.ElixirMacros"));
  const Node& map = call_to(function_named(elixir, "written"_atom), "map"_atom);
  CHECK(map.line == 36);
  CHECK(map.column == 17);
}

TEST_CASE("A parser's tables are generated, and its grammar's code is not") {
  const Module module = lower(fixture("otp29/sum_parser"));
  CHECK(shape_violation(module).empty());
  CHECK(function_named(module, "parse"_atom).generated);
  const Function& tables = function_named(module, "yeccpars2"_atom);
  CHECK(std::all_of(tables.nodes.begin(), tables.nodes.end(),
                    [](const Node& node) { return node.has(generated); }));
  const Function& written = function_named(module, "value"_atom);
  CHECK_FALSE(written.generated);
  CHECK(module.files[written.file] == "sum_parser.yrl");
}

TEST_CASE("Protocols and their implementations are recognised") {
  for (const std::string release : {"otp25/", "otp27/", "otp29/"}) {
    INFO(release);
    const Module protocol = lower(fixture(release + "Elixir.Sized"));
    CHECK(protocol.is_protocol);
    CHECK(protocol.falls_back_to_any);
    CHECK(std::all_of(protocol.functions.begin(), protocol.functions.end(),
                      [](const Function& function) { return function.generated; }));
    const Module implementation = lower(fixture(release + "Elixir.Sized.List"));
    CHECK(implementation.implements_protocol == "Elixir.Sized"_atom);
    CHECK(implementation.implements_for == "Elixir.List"_atom);
    CHECK(function_named(implementation, "__impl__"_atom).generated);
    CHECK_FALSE(function_named(implementation, "size"_atom).generated);
  }
}

TEST_CASE("A module without debug info still gives its tables and attributes") {
  const Module module = lower(fixture("otp29/no_debug_info"));
  CHECK(module.missing_debug_info.find("debug_info") != std::string::npos);
  CHECK(module.functions.empty());
  CHECK(std::count(module.exports.begin(), module.exports.end(), FunctionName{module.name, "stop"_atom, 1}) ==
        1);
  CHECK(std::count(module.imports.begin(), module.imports.end(),
                   FunctionName{"lists"_atom, "sort"_atom, 1}) == 1);
  REQUIRE(module.signatures.size() == 1);
  CHECK(module.signatures[0].text == "stop: term() -> :ok");
}

}  // namespace
}  // namespace beamty::core

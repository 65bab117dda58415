// Terms that no compiler writes, and code of extreme size.
#include <deque>
#include <random>

#include "core_erlang/declarations.hpp"
#include "tests/unit/catch.hpp"
#include "tests/unit/core/fixtures.hpp"
#include "tests/unit/core/shape.hpp"

namespace beamty::core {
namespace {

/// Writes the abstract format of a module whose last form is the function `f(X)`.
class Forms {
 public:
  static Term atom(std::string_view name) { return {Term::Kind::atom, 0, hash_of(intern(name))}; }
  static Term number(std::int64_t value) { return {Term::Kind::integer, 0, Integer(value).bits()}; }
  Term list(std::vector<Term> elements) { return compound(Term::Kind::list, std::move(elements)); }
  Term tuple(std::vector<Term> elements) { return compound(Term::Kind::tuple, std::move(elements)); }

  Term node(std::string_view tag, std::vector<Term> parts) {
    parts.insert(parts.begin(), {atom(tag), number(1)});
    return tuple(std::move(parts));
  }
  Term variable() { return node("var", {atom("X")}); }

  void add(Term form) { forms_.push_back(form); }

  Module lower(Term body, std::vector<Term> guards = {}) {
    const Term clause = node("clause", {list({variable()}), list(std::move(guards)), list({body})});
    add(node("function", {atom("f"), number(1), list({clause})}));
    Module module;
    module.name = "sample"_atom;
    erlang::lower_forms(module, forms_, 0);
    CHECK(shape_violation(module).empty());
    return module;
  }

 private:
  Term compound(Term::Kind kind, std::vector<Term> elements) {
    const std::vector<Term>& kept = storage_.emplace_back(std::move(elements));
    return {kind, static_cast<std::uint32_t>(kept.size()), std::bit_cast<std::uintptr_t>(kept.data())};
  }

  std::deque<std::vector<Term>> storage_;
  std::vector<Term> forms_;
};

/// A cell of a decoded term, and the index in preorder just past its descendants.
struct Cell {
  Term* term;
  std::size_t end;
};

void collect_cells(const Term& term, std::vector<Cell>& cells) {
  const std::size_t index = cells.size();
  cells.push_back({const_cast<Term*>(&term), 0});  // NOLINT(cppcoreguidelines-pro-type-const-cast)
  if (term.kind >= Term::Kind::list) {
    for (const Term& element : term.elements()) collect_cells(element, cells);
  }
  cells[index].end = cells.size();
}

/// Shortens a term, or swaps two that do not contain each other, so that the whole stays a tree.
void mutate(const std::vector<Cell>& cells, std::mt19937& random) {
  const std::size_t first = random() % cells.size();
  Term& victim = *cells[first].term;
  if (cells[first].end == cells.size() || random() % 4 == 0) {
    if ((victim.is_list() || victim.is_tuple()) && victim.count > 0) --victim.count;
    return;
  }
  // Terms of one kind are preferred, since they get further before anything notices.
  constexpr int kAttempts = 8;
  Term* other = &victim;
  for (int attempt = 0; attempt < kAttempts && (other == &victim || other->kind != victim.kind); ++attempt) {
    other = cells[cells[first].end + random() % (cells.size() - cells[first].end)].term;
  }
  std::swap(victim, *other);
}

/// Nothing if the term is refused as damaged.
std::optional<Module> lower_payload(const beam::DebugInfo& info) {
  Module module;
  try {
    if (info.format == beam::DebugInfo::Format::erlang) {
      erlang::lower_forms(module, info.payload.list(), 0);
    } else {
      elixir::lower_definitions(module, info.payload);
    }
  } catch (const beam::FormatError&) {
    return std::nullopt;
  }
  return module;
}

TEST_CASE("Mutated debug info is refused or lowered to well-formed code") {
  const char* const asked = std::getenv("BEAMTY_MUTATIONS");
  const std::uint32_t rounds = asked != nullptr ? std::stoul(asked) : 300;
  for (const std::string name : {"otp29/erlang_syntax", "otp29/erlang_recent", "otp25/Elixir.ElixirSyntax",
                                 "otp29/Elixir.ElixirSyntax"}) {
    const beam::BeamFile file = fixture(name);
    std::uint32_t lowered = 0;
    for (std::uint32_t seed = 0; seed < rounds; ++seed) {
      INFO(name << ", seed " << seed);
      const beam::DebugInfo info = file.debug_info();
      std::mt19937 random(seed);
      for (std::uint32_t count = 0; count <= seed % 8; ++count) {
        std::vector<Cell> cells;
        for (const Term& part : info.payload.elements()) collect_cells(part, cells);
        mutate(cells, random);
      }
      const std::optional<Module> module = lower_payload(info);
      if (!module) continue;
      ++lowered;
      REQUIRE(shape_violation(*module).empty());
      REQUIRE(print(*module).find('\x1B') == std::string::npos);
    }
    CHECK(lowered > rounds / 4);
  }
}

TEST_CASE("The timeout of an Elixir receive does not see the variables of its clauses") {
  const beam::BeamFile file = fixture("otp29/Elixir.ElixirSyntax");
  const beam::DebugInfo info = file.debug_info();
  std::vector<Cell> cells;
  collect_cells(info.payload, cells);
  const auto receive = std::find_if(cells.begin(), cells.end(),
                                    [](Cell cell) { return cell.term->is_tagged("receive"_atom, 3); });
  REQUIRE(receive != cells.end());
  const Term& options = (*receive->term)[2][0];
  const Term& timeout = (*options.find("after"_atom))[0][2][0][0];
  const auto place = std::find_if(receive, cells.end(), [&](Cell cell) { return cell.term == &timeout; });
  *place->term = (*options.find("do"_atom))[0][2][1];  // the body of a clause, which is its variable
  Module module;
  elixir::lower_definitions(module, info.payload);
  CHECK(shape_violation(module).empty());
  CHECK(std::any_of(module.functions.begin(), module.functions.end(),
                    [](const Function& function) { return !function.unsupported.empty(); }));
}

TEST_CASE("An unknown expression is recorded, and the code around it is kept") {
  Forms forms;
  const Module module =
      forms.lower(forms.node("tuple", {forms.list({forms.node("novelty", {}), forms.variable()})}));
  CHECK(module.functions[0].unsupported == std::vector<std::string>{"{novelty,1}"});
  CHECK(print(module).find("{?unsupported, X@0}") != std::string::npos);
}

TEST_CASE("A literal that a parse transform filled with another term is a value, and no unknown construct") {
  Forms forms;
  const Module module =
      forms.lower(forms.node("integer", {forms.tuple({Forms::number(41), Forms::number(5)})}));
  const Function& function = module.functions[0];
  CHECK(function.unsupported.empty());
  CHECK(function[function.body(function.child(function.root, 0))].kind == Kind::unknown);
}

TEST_CASE("Long lists and guard chains are flat") {
  constexpr std::size_t kLength = 100'000;
  Forms forms;
  Term list = forms.node("nil", {});
  Term guard = forms.variable();
  for (std::size_t index = 0; index < kLength; ++index) {
    list = forms.node("cons", {forms.variable(), list});
    guard = forms.node("op", {Forms::atom("orelse"), forms.variable(), guard});
  }
  const Module module = forms.lower(list, {forms.list({guard})});
  const Function& function = module.functions[0];
  REQUIRE(function.unsupported.empty());
  const NodeId clause = function.child(function.root, 0);
  CHECK(function.children(function.body(clause)).size() == kLength);
  CHECK(function.children(function.guards(clause)[0]).size() == kLength + 1);
}

TEST_CASE("Nesting is lowered up to the limit, and is unsupported beyond it") {
  for (const int depth : {1'000, 10'001}) {
    Forms forms;
    Term nested = forms.variable();
    for (int level = 0; level < depth; ++level) nested = forms.node("tuple", {forms.list({nested})});
    CHECK(forms.lower(nested).functions[0].unsupported.size() == (depth > 10'000 ? 1 : 0));
  }
}

TEST_CASE("Record defaults cannot expand without bound") {
  Forms forms;
  Term value = forms.node("nil", {});
  for (int level = 0; level < 60; ++level) {
    const auto field = [&](std::string_view name) {
      return forms.node("record_field", {forms.node("atom", {Forms::atom(name)}), value});
    };
    const Term name = Forms::atom("r" + std::to_string(level));
    forms.add(forms.node("attribute",
                         {Forms::atom("record"), forms.tuple({name, forms.list({field("a"), field("b")})})}));
    value = forms.node("record", {name, forms.list({})});
  }
  CHECK(forms.lower(value).functions[0].unsupported ==
        std::vector<std::string>{"records that expand to too much code"});
}

TEST_CASE("Printed names cannot control a terminal") {
  Forms forms;
  const Module module = forms.lower(forms.node("atom", {Forms::atom("a\x1B[2J\r\xC2\x9B\xFF'")}));
  CHECK(print(module).find(R"('a\x{1B}[2J\x{D}\x{9B}\xFF\'')") != std::string::npos);
}

}  // namespace
}  // namespace beamty::core

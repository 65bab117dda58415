#include "project/edits.hpp"

#include <random>
#include <set>

#include "tests/unit/catch.hpp"

namespace beamty::project {
namespace {

using checker::Correction;
using Declared = Correction::Declaration::Kind;
using Operation = Correction::Operation;
using Step = Correction::Step;
using Path = std::vector<Step>;

constexpr const char* kNoEdit = "no edit";

Step arm(std::uint32_t index = 0, std::uint32_t count = 1, std::uint32_t line = 0) {
  return {Step::Kind::arm, index, count, line};
}
Step result() { return {Step::Kind::result}; }
Step parameter(std::uint32_t index, std::uint32_t count) { return {Step::Kind::parameter, index, count}; }
Step member(std::uint32_t index, std::uint32_t count) { return {Step::Kind::member, index, count}; }
Step entry(std::uint32_t index, std::uint32_t count) { return {Step::Kind::entry, index, count}; }
Step second_of(std::string_view tag) { return {Step::Kind::element, 1, 2, 0, intern(tag)}; }
Step argument_of(std::string_view name) { return {Step::Kind::argument, 0, 1, 0, intern(name)}; }
Step key(std::string_view name) { return {.kind = Step::Kind::key, .name = intern(name)}; }
Step field(std::string_view name) { return {.kind = Step::Kind::field, .name = intern(name)}; }
Step constraint(std::string_view name) { return {.kind = Step::Kind::constraint, .name = intern(name)}; }

/// Of the declaration `f` on the first line of the module `m`.
Correction erlang(Declared kind, std::uint32_t arity, Path path, std::string text = "nil",
                  Operation operation = Operation::add_member) {
  return {{kind, false, "m"_atom, "", 1, "f"_atom, arity}, std::move(path), operation, std::move(text)};
}

Correction elixir(Declared kind, std::uint32_t arity, Path path, std::string text = "nil",
                  Operation operation = Operation::add_member) {
  Correction correction = erlang(kind, arity, std::move(path), std::move(text), operation);
  correction.declaration.is_elixir = true;
  return correction;
}

std::vector<std::string> lines_of(const std::string& source) {
  std::vector<std::string> lines(1);
  for (const char character : source) {
    if (character == '\n') {
      lines.emplace_back();
    } else {
      lines.back() += character;
    }
  }
  return lines;
}

/// The changed lines.
std::string corrected(const std::string& source, const std::vector<Correction>& corrections) {
  const std::vector<std::string> lines = lines_of(source);
  std::set<Edit> all;
  for (const std::vector<Edit>& edits : edits_for(corrections, lines)) {
    if (edits.empty()) return kNoEdit;
    all.insert(edits.begin(), edits.end());
  }
  std::string text;
  for (const CorrectedLine& line : corrected_lines(std::vector(all.begin(), all.end()), lines))
    text += (text.empty() ? "" : "\n") + line.text;
  return text;
}

std::string corrected(const std::string& source, const Correction& correction) {
  return corrected(source, std::vector{correction});
}

TEST_CASE("a member goes at the end of its place in an Erlang spec") {
  const Correction whole = erlang(Declared::spec, 1, {arm(), result()});
  CHECK(corrected("-spec f(a) -> ok.", whole) == "-spec f(a) -> ok | nil.");
  CHECK(corrected("-spec(f(a) -> 1..9).", whole) == "-spec(f(a) -> 1..9 | nil).");
  CHECK(corrected("- spec m:'f'(a) -> R :: x:y(1).%", whole) == "- spec m:'f'(a) -> R :: x:y(1) | nil.%");
  CHECK(corrected("-spec f(fun((a, b) -> c)) -> fun(() -> <<_:8, _:_*8>>).", whole) ==
        "-spec f(fun((a, b) -> c)) -> fun(() -> <<_:8, _:_*8>>) | nil.");
  CHECK(corrected("-spec g() -> a. -spec f($,) -> '%.'. % -spec f(a) -> b.", whole) ==
        "-spec g() -> a. -spec f($,) -> '%.' | nil. % -spec f(a) -> b.");
  CHECK(corrected("-spec f(a) ->\n  a % one. | two\n  | b % three\n  .", whole) == "  | b | nil % three");
  CHECK(corrected("-spec f(A) -> A when A :: a.", whole) == "-spec f(A) -> A | nil when A :: a.");
}

TEST_CASE("the path leads through unions, names, arms and constraints") {
  CHECK(corrected("-spec f() -> (a | N :: {ok, V :: (t())}) | b.",
                  erlang(Declared::spec, 0, {arm(), result(), member(1, 3), second_of("ok")})) ==
        "-spec f() -> (a | N :: {ok, V :: (t() | nil)}) | b.");
  CHECK(corrected(
            "-callback f(a, b) -> c;\n  (d, L) -> f when K :: k, L :: [K, ...].",
            erlang(Declared::callback, 2, {arm(1, 2, 2), constraint("L"), argument_of("nonempty_list")})) ==
        "  (d, L) -> f when K :: k, L :: [K | nil, ...].");
  CHECK(corrected("-spec f(#?MODULE{}, #r{a :: x, b :: y}) -> ?MODULE:t().",
                  erlang(Declared::spec, 2, {arm(), parameter(1, 2), field("a")})) ==
        "-spec f(#?MODULE{}, #r{a :: x | nil, b :: y}) -> ?MODULE:t().");
  CHECK(corrected("-opaque f(T) :: #{a := T, atom() => q:queue(x)}.",
                  erlang(Declared::type, 1, {entry(1, 2), argument_of("queue")})) ==
        "-opaque f(T) :: #{a := T, atom() => q:queue(x | nil)}.");
}

TEST_CASE("a record's defaults are passed over") {
  const Correction correction = erlang(Declared::record, 0, {field("b")});
  CHECK(corrected("-record(f, {a = fun(X) -> b, case X of _ -> b end end, c = fun m:f/1,\n"
                  "  d = \"\\\", b :: x\", e = $}, b = <<1, 2>> :: binary(), g}).",
                  correction) == "  d = \"\\\", b :: x\", e = $}, b = <<1, 2>> :: binary() | nil, g}).");
  CHECK(corrected("-record #f{b = 1 :: t()}.", correction) == "-record #f{b = 1 :: t() | nil}.");
  CHECK(corrected("-record(f, {?FIELDS}).", correction) == kNoEdit);
}

TEST_CASE("an Elixir attribute ends where no operator continues it") {
  const Correction whole = elixir(Declared::spec, 0, {arm(), result()});
  CHECK(corrected("@spec f :: t\n[1]", whole) == "@spec f :: t | nil");
  CHECK(corrected("@spec f() ::\n  :a # | b\n  | (a, b -> c | d)\ndef f, do: 1", whole) ==
        "  | (a, b -> c | d) | nil");
  CHECK(corrected("@spec(f() :: name :: :lists.t(:|, :\"a,b\"))", whole) ==
        "@spec(f() :: name :: :lists.t(:|, :\"a,b\") | nil)");
  CHECK(corrected("@spec f() :: -1..1; def f, do: 1", whole) == "@spec f() :: -1..1 | nil; def f, do: 1");
  CHECK(corrected("@spec f() :: a\n  when b: var, a: [b]",
                  elixir(Declared::spec, 0, {arm(), constraint("a")})) == "  when b: var, a: [b] | nil");
}

TEST_CASE("each arm of an Elixir spec is an attribute") {
  const std::string source = "@spec f(1) :: 1\ndef f(1), do: 1\n@spec f(2, 2) :: 2\n@spec f(3) :: 3\n";
  CHECK(corrected(source, elixir(Declared::spec, 1, {arm(0, 2), result()})) == "@spec f(1) :: 1 | nil");
  CHECK(corrected(source, elixir(Declared::spec, 1, {arm(1, 2), result()})) == "@spec f(3) :: 3 | nil");
  const std::string with_more = source + "end\ndefmodule Other do\n@spec f(4) :: 4\n";
  CHECK(corrected(with_more, elixir(Declared::spec, 1, {arm(1, 2, 4), result()})) == "@spec f(3) :: 3 | nil");
  CHECK(corrected(with_more, elixir(Declared::spec, 1, {arm(1, 2), result()})) == kNoEdit);
  CHECK(corrected(with_more, elixir(Declared::spec, 1, {arm(1, 2, 7), result()})) == kNoEdit);
}

TEST_CASE("structs, maps and keyword lists") {
  CHECK(corrected("@type f :: %__MODULE__{\n  b: t,\n  \"a b\": t,\n}",
                  elixir(Declared::type, 0, {key("a b")})) == "  \"a b\": t | nil,");
  CHECK(corrected("@typep f :: %{required(:a) => t, :b => t}", elixir(Declared::type, 0, {key("a")})) ==
        "@typep f :: %{required(:a) => t | nil, :b => t}");
  const std::string keywords = "@type f :: [a: t, b: u]";
  CHECK(
      corrected(keywords, {elixir(Declared::type, 0, {argument_of("list")}, "{:c, (-> x | y)}"),
                           elixir(Declared::type, 0, {argument_of("list"), member(1, 2), second_of("b")})}) ==
      "@type f :: [a: t, b: u | nil, c: (-> x | y)]");
  CHECK(corrected(keywords, elixir(Declared::type, 0, {argument_of("list")}, ":flag")) == kNoEdit);
  CHECK(corrected("@spec f(a: t) :: t", elixir(Declared::spec, 1, {arm(), parameter(0, 1)})) == kNoEdit);
}

TEST_CASE("keys are added and made optional") {
  CHECK(corrected("-type f() :: #{a := t, b := u}.",
                  {erlang(Declared::type, 0, {key("C")}, "x", Operation::add_key),
                   erlang(Declared::type, 0, {key("a")}, "", Operation::make_optional),
                   erlang(Declared::type, 0, {key("b")})}) ==
        "-type f() :: #{a => t, b := u | nil, 'C' => x}.");
  const auto optional = [](std::string_view name) {
    return elixir(Declared::type, 0, {key(name)}, "", Operation::make_optional);
  };
  const std::string map = "@type f :: %{a: t, b: u, c: v}";
  CHECK(corrected(map, optional("b")) == "@type f :: %{:a => t, optional(:b) => u, c: v}");
  CHECK(corrected(map, {optional("c"), optional("a"),
                        elixir(Declared::type, 0, {key("d")}, "x", Operation::add_key),
                        elixir(Declared::type, 0, {key("d")}, "y", Operation::add_key)}) ==
        "@type f :: %{optional(:d) => x | y, optional(:a) => t, :b => u, optional(:c) => v}");
}

TEST_CASE("corrections at one place share one edit") {
  const auto replace = [](const char* text) {
    return erlang(Declared::spec, 0, {arm(), result()}, text, Operation::replace);
  };
  const auto edits =
      edits_for(std::vector{replace("b"), replace("a"), replace("b")}, lines_of("-spec f() -> none()."));
  for (const std::vector<Edit>& own : edits) CHECK(own == std::vector<Edit>{{1, 14, 1, 20, "a | b"}});
  CHECK(corrected("-spec f() -> no_return(\n).", replace("ok")) == "-spec f() -> ok.");
  CHECK(corrected("-spec f() -> error.", replace("ok")) == kNoEdit);
}

TEST_CASE("columns count code points") {
  const auto edits = edits_for(std::vector{elixir(Declared::spec, 1, {arm(), result()})},
                               lines_of("\t@spec f(:\"é😀\") :: t"));
  CHECK(edits.at(0) == std::vector<Edit>{{1, 21, 1, 21, " | nil"}});
}

TEST_CASE("a module's name is kept from an alias") {
  const Correction correction = elixir(Declared::type, 0, {}, "{%Date{}, %Time{}, Shop.Date, Inner.Most}");
  CHECK(corrected("@type f :: t\nalias Shop.{\n  Cart,\n  Date\n}\n  defmodule Inner do", correction) ==
        "@type f :: t | {%Elixir.Date{}, %Time{}, Shop.Date, Elixir.Inner.Most}");
}

TEST_CASE("a source that says something else is left alone") {
  const Correction inner = erlang(Declared::spec, 0, {arm(), result(), member(0, 2), second_of("ok")});
  CHECK(corrected("-spec f() -> {?OK, t} | ?ERROR(a, b).", inner) ==
        "-spec f() -> {?OK, t | nil} | ?ERROR(a, b).");
  for (const char* source :
       {"-spec f() -> ?RESULT.", "-spec f() -> ?OK | e.", "-spec f() -> {ok, ?T} | e.",
        "-spec f() -> {ok, t} | d | e.", "-spec f() -> {yes, t} | e.", "-spec f() -> {ok, t, u} | e.",
        "-spec f() -> {ok, t | nil} | e.", "-spec g() -> {ok, t} | e.", "-spec f(a) -> {ok, t} | e.",
        "-type f() :: {ok, t} | e.", "\n-spec f() -> {ok, t} | e.", "%-spec f() -> {ok, t} | e.",
        "-spec f() -> {ok, t} | e; () -> a.", "-spec f() -> {ok, t} | e", ""}) {
    INFO(source);
    CHECK(corrected(source, inner) == kNoEdit);
  }
  for (const char* source :
       {"@spec unquote(name)() :: t", "@spec f() :: unquote(type)", "@spec f() :: @result",
        "@spec f(unquote_splicing(none)) :: t", "use Specs", "@doc \"@spec f() :: t\""}) {
    INFO(source);
    CHECK(corrected(source, elixir(Declared::spec, 0, {arm(), result()})) == kNoEdit);
  }
  CHECK(corrected("-type f() :: " + std::string(100'000, '{'), erlang(Declared::type, 0, {})) == kNoEdit);
}

TEST_CASE("a damaged source gives no edit, or one within it") {
  const std::pair<std::string, Correction> samples[] = {
      {"-spec f(A :: 'é') -> {ok, #{a := [$\\n | 1..2]}} % x\n  when A :: #r{b :: \"s\"}.",
       erlang(Declared::spec, 1, {arm(), result(), second_of("ok"), key("a")}, "", Operation::make_optional)},
      {"@spec f(x :: :\"é\") :: {:ok, %{b: ?a, a: [k: (-> 1)]}} # x\n  when x: %A.B{}",
       elixir(Declared::spec, 1, {arm(), result(), second_of("ok"), key("a"), argument_of("list")},
              "{:j, t}")}};
  std::mt19937 random(1);
  int edited = 0;
  for (int round = 0; round < 20'000; ++round) {
    auto [source, correction] = samples[round % 2];
    for (int change = round % 3; change >= 0; --change)
      source.replace(random() % source.size(), random() % 3, random() % 2, source[random() % source.size()]);
    const std::vector<std::string> lines = lines_of(source);
    const std::vector<Edit> edits = edits_for(std::span(&correction, 1), lines).at(0);
    for (const Edit& edit : edits) {
      REQUIRE(edit.end_line <= lines.size());
      REQUIRE(edit.end_column <= lines[edit.end_line - 1].size() + 1);
      REQUIRE(std::pair(edit.line, edit.column) <= std::pair(edit.end_line, edit.end_column));
    }
    edited += corrected_lines(edits, lines).empty() ? 0 : 1;
  }
  CHECK(edited > 1'000);
}

}  // namespace
}  // namespace beamty::project

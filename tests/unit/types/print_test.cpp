#include "tests/unit/catch.hpp"
#include "tests/unit/types/shorthand.hpp"

namespace beamty::types::shorthand {
namespace {

std::string erlang(Type type) { return print(type, {Syntax::erlang}); }
std::string elixir(Type type) { return print(type, {Syntax::elixir}); }
std::string typespec(Type type) { return print(type, {.syntax = Syntax::erlang, .as_typespec = true}); }

}  // namespace

TEST_CASE("each syntax has its own notation") {
  const Type result = tuple({named("ok"), list(atoms)}) | named("error");
  CHECK(print(result) == ":error or {:ok, [atom()]}");
  CHECK(erlang(result) == "error | {ok, [atom()]}");
  CHECK(elixir(result) == ":error | {:ok, [atom()]}");
  CHECK(print(function({integers, atoms}, pids)) == "(integer(), atom() -> pid())");
  CHECK(erlang(function({}, pids)) == "fun(() -> pid())");
  CHECK(erlang(bitstring(4, 16)) == "<<_:4, _:_*16>>");
  CHECK(print(none()) == "none()");
}

TEST_CASE("members are sorted for reading, and usual sets have their names") {
  CHECK(erlang(named("b10") | named("b9") | named("a") | boolean()) == "boolean() | a | b9 | b10");
  CHECK(erlang(integer(10) | integer_range(-3, 2) | integer(9)) == "-3..2 | 9 | 10");
  CHECK(erlang(numbers | binary()) == "number() | binary()");
  CHECK(erlang(integer_range(-1, std::nullopt)) == "-1 | non_neg_integer()");
  CHECK(erlang(integers - integer(0)) == "neg_integer() | pos_integer()");
  CHECK(erlang(integer_range(5, std::nullopt)) == "pos_integer() and not 1..4");
  CHECK(erlang(list(integer_range(0, 0x10FFFF))) == "string()");
  CHECK(elixir(list(integer_range(0, 0x10FFFF))) == "charlist()");
  CHECK(elixir(list(tuple({atoms, pids}))) == "keyword(pid())");
  CHECK(erlang(bitstrings - binary()) == "nonempty_bitstring() and not nonempty_binary()");
}

TEST_CASE("lists show their length and their end") {
  CHECK(erlang(nonempty_list(atoms)) == "[atom(), ...]");
  CHECK(erlang(chain({integer(1), atoms})) == "[1, atom()]");
  CHECK(erlang(chain({atoms})) == "[atom() | []]");
  CHECK(erlang(chain({atoms | pids}, dynamic())) == "[(atom() | pid()) | dynamic()]");
  CHECK(erlang(nonempty_list(atoms, pids)) == "nonempty_improper_list(atom(), pid())");
  CHECK(erlang(of_kinds(kList)) == "maybe_improper_list()");
}

TEST_CASE("maps, structs and records") {
  const Type type = closed({{named("b"), pids}, {named("a"), atoms, true}, {binary(), floats}});
  CHECK(print(type) == "%{optional(:a) => atom(), b: pid(), optional(binary()) => float()}");
  CHECK(erlang(type) == "#{a => atom(), b := pid(), binary() => float()}");
  CHECK(print(open({{named("a b"), pids}})) == R"(%{"a b": pid(), ...})");
  const Type user = closed(
      {{named("__struct__"), named("Elixir.Shop.User")}, {named("id"), integers}, {named("x"), dynamic()}});
  CHECK(elixir(user) == "%Shop.User{id: integer()}");
  // Clang 14 crashes on trying to evaluate this as one constant.
  std::vector<RecordLayout> records(1);
  records[0] = {intern("user"), {intern("id"), intern("name")}, {integers, binary()}};
  CHECK(print(tuple({named("user"), integers, atoms}), {.syntax = Syntax::erlang, .records = records}) ==
        "#user{name :: atom()}");
  CHECK(erlang(native_record("geo"_atom, "point"_atom, {})) == "#geo:point{}");
}

TEST_CASE("negations go where a union can say the same") {
  CHECK(print(~atoms) == "not atom()");
  CHECK(print(atoms - boolean()) == "atom() and not boolean()");
  CHECK(erlang(tuple({boolean(), boolean()}) - tuple({named("true"), named("true")})) ==
        "{false, boolean()} | {true, false}");
  CHECK(print(list(numbers) - list(integers)) == "nonempty_list(number()) and not nonempty_list(integer())");
  CHECK(typespec(tuple({atoms - boolean(), ~pids, dynamic()})) == "{atom(), term(), term()}");
}

TEST_CASE("markers and variables") {
  CHECK(print(integers | dynamic()) == "integer() or dynamic()");
  CHECK(print(gradual(atoms | pids)) == "(atom() or pid()) and dynamic()");
  CHECK(print(tuple({gradual(atoms), dynamic()}), {.show_dynamic = false}) == "{atom(), dynamic()}");
  CHECK(print(variable("a"_atom) & pids) == "a and pid()");
  CHECK(print(with_dynamic_contents(maps)) == "map()");
}

TEST_CASE("names stand for parts and for members") {
  const Type handle = branded("file:fd"_atom, pids);
  const std::vector<NamedType> names{
      {iolist(), "iolist()"}, {named("read") | named("write"), "mode()"}, {handle, "fd()"}};
  const PrintOptions options{.syntax = Syntax::erlang, .names = names};
  CHECK(print(tuple({iolist() | binary(), handle, pids}), options) == "{iolist() | binary(), fd(), pid()}");
  CHECK(print(named("read") | named("write") | named("raw"), options) == "mode() | raw");
  CHECK(print(handle | named("none"), options) == "fd() | none");
  CHECK(erlang(tree(pids)) == "t1 where t1 = {fork, t1, t1} | {leaf, pid()}");
  CHECK(typespec(tree(pids)) == "{fork, term(), term()} | {leaf, pid()}");
}

TEST_CASE("long types are elided") {
  Type many;
  for (int index = 0; index < 100; ++index) many |= named("a" + std::to_string(index));
  CHECK(print(many, {.syntax = Syntax::erlang, .width = 30}) == "a0 | a1 | a2 | a3 | ...");
}

TEST_CASE("the plain manners round a type to what people write") {
  const auto plain = [](Type type, Syntax syntax, Manner manner = Manner::plain, std::size_t width = 0) {
    return print(type, {.syntax = syntax, .width = width, .manner = manner});
  };
  CHECK(plain(chain({binary()}), Syntax::erlang) == "[binary()]");
  CHECK(plain(chain({atoms, pids}), Syntax::signature) == "nonempty_list(atom() or pid())");
  CHECK(plain(chain({tuple({named("port"), integer(80)})}), Syntax::elixir) == "[port: 80]");
  CHECK(plain(bitstring(72, 0), Syntax::elixir) == "binary() of 9 bytes");
  CHECK(plain(binary() - bitstring(96, 8), Syntax::elixir) == "binary() of 0 to 11 bytes");
  CHECK(plain(chain({atoms}, nonempty_list(pids)), Syntax::erlang) == "[atom(), pid() | _]");
  CHECK(plain(tuple({named("ok"), term()}), Syntax::erlang, Manner::pattern) == "{ok, _}");
  const Type aged = open({{named("age"), term()}});
  CHECK(plain(aged | (atoms - boolean() - named("nil")), Syntax::elixir) == "%{age: term(), ...}");
  const Type nested = tuple({named("a"), tuple({named("b"), tuple({pids, floats, integers})})});
  CHECK(plain(nested, Syntax::erlang, Manner::plain, 12) == "{a, {b, _}}");
  CHECK(plain(nested, Syntax::signature, Manner::plain, 20) == "{:a, {:b, term()}}");
}

TEST_CASE("an exclusion is shown only in detail, and only if it is exact") {
  const auto text = [](Type type, Syntax syntax, Manner manner) {
    return print(type, {.syntax = syntax, .manner = manner});
  };
  const Type mixed = nonempty_list(numbers) - list(integers);
  CHECK(text(mixed, Syntax::erlang, Manner::plain) == "[number(), ...]");
  CHECK(text(mixed, Syntax::erlang, Manner::detailed) == "[number(), ...] and not [integer(), ...]");
  CHECK(text(~tuple({chain({atoms})}), Syntax::signature, Manner::plain) == "term()");
  CHECK(text(~tuple({list(atoms)}), Syntax::signature, Manner::plain) == "not {[atom()]}");
}

TEST_CASE("atoms are quoted, and cannot control the terminal") {
  CHECK(print_atom("end"_atom, Syntax::erlang) == "'end'");
  CHECK(print_atom("it's\x1b[0m\n"_atom, Syntax::erlang) == R"('it\'s\x{1B}[0m\n')");
  CHECK(print_atom("a\xC2\x9B\xE2\x80\xAE\xE2\x80\xAC"_atom, Syntax::elixir) == R"(:"a\u009B\u202E\u202C")");
  CHECK(print_atom("Elixir.String"_atom, Syntax::elixir) == "String");
  CHECK(print_atom("Elixir.odd"_atom, Syntax::elixir) == R"(:"Elixir.odd")");
  CHECK(print_atom("valid?"_atom, Syntax::signature) == ":valid?");
}

TEST_CASE("a witness is a value of the type") {
  const auto witness = [](Type type) { return print_witness(type, Syntax::elixir); };
  CHECK(witness(atoms - named("other")) == ":other1");
  CHECK(witness(integer_range(1, 10) - integer_range(1, 4)) == "5");
  CHECK(witness(list(numbers) - list(integers) - list(floats)) == "[0.0, 0]");
  CHECK(witness(tuples - tuple({}) - tuple({term()})) == "{:other, :other}");
  CHECK(witness(tree(numbers) - tree(integers)) == "{:leaf, 0.0}");
  CHECK(witness(maps - closed({})) == "%{:other => :other}");
  CHECK(witness(bitstrings - binary()) == "<<0::1>>");
}

}  // namespace beamty::types::shorthand

#include "beamreader/files.hpp"
#include "beamreader/literal.hpp"
#include "beamreader/term.hpp"
#include "common/unicode.hpp"
#include "tests/unit/catch.hpp"

namespace beamty::beam {
namespace {

using namespace std::string_literals;

TEST_CASE("text reads the same in every encoding") {
  const std::string clean = "a\xC3\xA9\n";
  for (const std::string& saved :
       {clean, "\xEF\xBB\xBF" + clean, "a\xC3\xA9\r\n"s, "a\xE9\n"s, "\xFF\xFE\x61\0\xE9\0\r\0\n\0"s,
        "\xFE\xFF\0a\0\xE9\0\n"s, "a\0\xE9\0\n\0"s}) {
    CHECK(decode_text(saved) == clean);
  }
  CHECK(decode_text("\xFF\xFE\x3D\xD8\x00\xDE"s) == "\xF0\x9F\x98\x80");
}

TEST_CASE("UTF-8 is written and read back for every character, and nothing else is accepted") {
  for (char32_t code = 0; code <= 0x10FFFF; code = code == 0xD7FF ? 0xE000 : code + 1) {
    std::string text;
    append_utf8(text, code);
    std::string_view rest = text;
    if (take_code_point(rest) != code || !rest.empty()) FAIL(static_cast<unsigned>(code));
  }
  for (const char* malformed : {"\x80", "\xC0\x80", "\xE2\x82", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xFF"})
    CHECK_FALSE(is_utf8(malformed));
}

TEST_CASE("an application resource file is read past comments, strings and other terms") {
  const Literal resource = parse_literal(R"(%% a {comment
    {application, 'my app', [{description, "a \" ] %"}, {env, [{a, #{b => <<"}">>}}, {c, $]}, {d, -1.5}]},
                             {vsn, "1.2"}, {applications, [kernel, 'std lib']}]}.)",
                                         Dialect::erlang);
  CHECK(resource.items.at(1).text == "my app");
  CHECK(resource.items.at(2).find("vsn")->text == "1.2");
  CHECK(resource.items.at(2).find("applications")->items.at(1).text == "std lib");
  CHECK(resource.items.at(2).find("modules") == nullptr);
}

TEST_CASE("a faulty literal is refused") {
  for (const std::string& text : {""s, "[a, "s, "[a}"s, "\"open"s, std::string(100'000, '[')}) {
    CHECK_THROWS_AS(parse_literal(text, Dialect::elixir), FormatError);
  }
}

TEST_CASE("versions are ordered by their numbers") {
  CHECK(version_less("stdlib-3.9", "stdlib-3.17"));
  CHECK(version_less("4.2", "4.2.1"));
  CHECK(version_less("asn1-9", "ssl-1"));
  CHECK_FALSE(version_less("10.0", "9.9"));
  CHECK_FALSE(version_less("1.0", "1.0"));
}

}  // namespace
}  // namespace beamty::beam

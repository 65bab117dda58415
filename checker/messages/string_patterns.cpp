#include "checker/messages/string_patterns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/patterns/literals.hpp"
#include "checker/support/basics.hpp"

namespace beamty::checker {
namespace {

using core::Kind;
using fmt::format;

constexpr std::size_t kLongestQuoted = 40;

std::string quoted(std::string_view text, types::Syntax syntax) {
  const auto is_plain = [](char byte) { return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\'; };
  if (text.size() > kLongestQuoted || !std::all_of(text.begin(), text.end(), is_plain)) return "the string";
  return syntax == types::Syntax::elixir ? format("\"{}\"", text) : format("<<\"{}\">>", text);
}

std::string note_for(const core::Function& body, NodeId pattern, Type given, types::Syntax syntax) {
  const core::Node& node = body[pattern];
  if (node.kind == Kind::binary && may_be(given, types::kBitstring) &&
      !overlaps(given, constant_type(body, pattern))) {
    const std::string_view text = body.texts[node.value];
    return format("{} has {} byte{}, unlike any string that is given", quoted(text, syntax), text.size(),
                  text.size() == 1 ? "" : "s");
  }
  if (node.kind != Kind::map || !may_be(given, types::kMap)) return {};
  for (const NodeId pair : body.children(pattern)) {
    const NodeId key = body.children(pair)[0];
    if (body[key].kind != Kind::binary) continue;
    const std::string name = quoted(body.texts[body[key].value], syntax);
    const Type held = map_lookup(upper(given) & kAnyMap, constant_type(body, key)).value;
    if (held == none()) return format("no map that is given has {} as a key", name);
    if (const NodeId value = body.children(pair)[1];
        body[value].kind == Kind::atom && !overlaps(held, constant_type(body, value)))
      return format("no map that is given has {} under {}", print_atom(body[value].atom(), syntax), name);
  }
  return {};
}

}  // namespace

std::string string_pattern_note(const core::Function& body, NodeId clause, Type given, types::Syntax syntax) {
  const auto patterns = body.patterns(clause);
  for (std::uint32_t column = 0; column < patterns.size(); ++column) {
    const Type part = patterns.size() == 1 ? given : tuple_element(given, column);
    if (std::string note = note_for(body, patterns[column], part, syntax); !note.empty()) return note;
  }
  return {};
}

}  // namespace beamty::checker

#include "checker/messages/difference.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/messages/findings.hpp"
#include "checker/messages/names.hpp"
#include "checker/program/protocols.hpp"
#include "checker/support/similarity.hpp"

namespace beamty::checker {
namespace {

constexpr int kDepthLimit = 8;

class DifferenceFinder {
 public:
  DifferenceFinder(bool is_certain, const TypeText& text) : is_certain_(is_certain), text_(text) {}

  /// Moves one level down, if it can.
  bool descend(Difference& found) const {
    if (is_only(found.given, types::kTuple)) return descend_tuple(found);
    if (is_only(found.given, types::kMap)) return descend_map(found);
    if (!is_only(found.given, types::kList) || !may_be(found.expected, types::kCons)) return false;
    const Type expected = list_elements(found.expected);
    for (Type cell = found.given, last; is_only(cell, types::kCons) && cell != last;
         cell = list_tail(last = cell)) {
      if (step(found, "an element", list_head(cell), expected)) return true;
    }
    return !is_certain_ && step(found, "an element", list_elements(found.given), expected);
  }

 private:
  bool step(Difference& found, const std::string& place, Type given, Type expected) const {
    if (given == none() || (is_certain_ ? overlaps(given, expected) : fits(given, expected))) return false;
    found = {found.place.empty() ? place : found.place + ", " + place, expected, given};
    return true;
  }

  std::string element_name(const std::vector<Type>& elements, std::size_t index) const {
    for (const types::RecordLayout& record : text_.records()) {
      if (index > 0 && record.fields.size() + 1 == elements.size() &&
          single_atom(elements[0]) == record.name) {
        return fmt::format("field {} of #{}{{}}", text_.atom(record.fields[index - 1]),
                           text_.atom(record.name));
      }
    }
    return fmt::format("element {}", index + 1);
  }

  bool descend_tuple(Difference& found) const {
    const auto shapes = tuple_shapes(found.given);
    if (shapes.size() != 1 || shapes[0].open || shapes[0].elements.empty()) return false;
    const std::vector<Type>& elements = shapes[0].elements;
    Types outline(elements.size(), term());
    if (single_atom(elements[0])) outline[0] = upper(elements[0]);
    Types expected(elements.size());
    tuple_elements(found.expected & types::tuple(outline), expected);
    for (std::size_t index = 0; index < elements.size() && expected[0] != none(); ++index) {
      if (step(found, element_name(elements, index), elements[index], expected[index])) return true;
    }
    return false;
  }

  bool descend_map(Difference& found) const {
    Type expected = found.expected & kAnyMap;
    if (const auto names = struct_names(found.given); names && names->size() == 1)
      expected &= struct_named(names->front());
    if (is_empty(expected) || (struct_names(expected) && !struct_names(found.given))) return false;
    for (const Atom name : field_names(found.given)) {
      const types::MapLookup given = map_lookup(found.given, types::atom(name));
      const Type wanted = map_lookup(expected, types::atom(name)).value;
      if (given.may_be_absent && is_certain_) continue;
      if (wanted == none() && given.value != none()) found.stray_key = name;
      if (wanted != none() && step(found, "key " + text_.atom(name), given.value, wanted)) return true;
    }
    for (const Atom name : field_names(expected)) {
      const types::MapLookup given = map_lookup(found.given, types::atom(name));
      const bool is_lacking = is_certain_ ? given.value == none() : given.may_be_statically_absent;
      if (!found.missing_key && is_lacking && !map_lookup(expected, types::atom(name)).may_be_absent)
        found.missing_key = name;
    }
    return false;
  }

  bool is_certain_;
  const TypeText& text_;
};

}  // namespace

std::string misspelling_hint(const Difference& difference, const TypeText& text) {
  std::optional<Atom> meant;
  if (difference.stray_key) {
    meant = closest_name(*difference.stray_key, field_names(difference.expected));
  } else if (const auto given = single_atom(difference.given)) {
    meant = closest_name(*given, atoms_of(difference.expected).value_or(std::vector<Atom>{}));
  } else if (const auto tag = single_atom(tuple_element(difference.given, 0));
             tag && is_only(difference.given, types::kTuple)) {
    meant = closest_name(*tag, atoms_of(tuple_element(difference.expected, 0)).value_or(std::vector<Atom>{}));
  }
  return meant ? fmt::format("did you mean {}?", text.atom(*meant)) : "";
}

std::vector<Atom> field_names(Type type) {
  std::vector<Atom> names;
  for (const types::MapShape& shape : map_shapes(type)) {
    for (const types::MapEntry& entry : shape.entries) {
      if (const auto name = single_atom(entry.key); name && entry.value != none()) names.push_back(*name);
    }
  }
  std::sort(names.begin(), names.end(), [](Atom left, Atom right) { return name_of(left) < name_of(right); });
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

Difference find_difference(Type given, Type expected, bool is_certain, const TypeText& text) {
  Difference found{{}, expected, given};
  const DifferenceFinder finder(is_certain, text);
  for (int depth = 0; depth < kDepthLimit && finder.descend(found); ++depth) {
  }
  return found;
}

std::string hint_for(const Difference& difference, const TypeText& text) {
  if (std::string hint = misspelling_hint(difference, text); !hint.empty()) return hint;
  const bool is_elixir = text.syntax() != types::Syntax::erlang;
  const Type given = upper(difference.given);
  const Type expected = difference.expected;
  const Type characters = list(common().character);
  const Type ok = types::atom("ok"_atom);
  const Type wrapped = tuple_element(given & tuple({ok, term()}), 1);
  if (wrapped != none() && !may_be(expected, types::kTuple) && overlaps(wrapped, expected)) {
    return fmt::format("match {{{}, {}}} first, and use the value inside", text.atom("ok"_atom),
                       is_elixir ? "value" : "Value");
  }
  if (!may_be(given, types::kTuple) && is_subtype(tuple({ok, given}), upper(expected)) &&
      !single_atom(given)) {
    return fmt::format("wrap it: {{{}, {}}}", text.atom("ok"_atom), is_elixir ? "value" : "Value");
  }
  if (is_subtype(given, characters) && may_be(given, types::kCons) && may_be(expected, types::kBitstring) &&
      !may_be(expected, types::kCons)) {
    return is_elixir ? "this is a charlist: convert it with to_string/1"
                     : "this is a list of characters: convert it with unicode:characters_to_binary/1";
  }
  if (is_only(given, types::kBitstring) && is_subtype(characters, upper(expected))) {
    return is_elixir ? "this is a binary, not a list: String.to_charlist/1 converts it"
                     : "this is a binary, not a list: unicode:characters_to_list/1 converts it";
  }
  if (is_only(given, types::kFloat) && may_be(expected, types::kInteger))
    return "round/1 or trunc/1 makes an integer, and div divides integers";
  const Type absent = is_elixir ? common().nil : common().undefined;
  if (given != absent && overlaps(given, absent) && fits(given - absent, expected)) {
    return fmt::format("handle {} first", text.brief(absent));
  }
  return "";
}

void add_comparison(Finding& finding, Type expected, Type given, bool is_certain, const TypeText& text) {
  const Difference difference = find_difference(given, expected, is_certain, text);
  const bool shows_sizes = may_be(difference.expected, types::kBitstring) &&
                           may_be(difference.given, types::kBitstring) &&
                           !is_subtype(upper(difference.given & kAnyBitstring), upper(difference.expected));
  const std::string whole_expected = text.brief(expected);
  const std::string whole_given = text.brief(given, shows_sizes);
  const bool is_long = std::max(whole_expected.size(), whole_given.size()) > kWholeTypeLength;
  if (is_long && !difference.place.empty()) {
    add_detail(finding, "in", difference.place);
    add_detail(finding, "expected", text.brief(difference.expected));
    add_detail(finding, "given", text.brief(difference.given, shows_sizes));
  } else {
    add_detail(finding, "expected", whole_expected);
    add_detail(finding, "given", whole_given);
    if (!difference.place.empty()) {
      add_detail(finding, "differs",
                 fmt::format("{}: {} is not {}", difference.place, text.brief(difference.given, shows_sizes),
                             text.brief(difference.expected)));
    }
  }
  if (difference.stray_key)
    add_detail(finding, "differs",
               fmt::format("the key {} is not expected", text.atom(*difference.stray_key)));
  if (difference.missing_key)
    add_detail(finding, "differs", fmt::format("the key {} is missing", text.atom(*difference.missing_key)));
  add_detail(finding, "hint", hint_for(difference, text));
}

}  // namespace beamty::checker

#include "checker/messages/comparisons.hpp"

#include <fmt/core.h>

#include "checker/contracts/pieces.hpp"
#include "checker/messages/findings.hpp"
#include "checker/program/builtin_types.hpp"

namespace beamty::checker {
namespace {

using fmt::format;

constexpr std::size_t kLongestHeadlineSentence = 110;
constexpr std::size_t kMostSuspectedAtoms = 8;

/// In a spec, `Shop.Item` and `item` are atoms, where `Shop.Item.t()` and `item()` were meant.
std::string note_on_atoms(Type atoms, Type other, const TypeText& text) {
  const std::vector<Atom> names = atoms_of(upper(atoms)).value_or(std::vector<Atom>{});
  if (names.size() > kMostSuspectedAtoms || is_vague(other)) return {};
  std::string note;
  for (const Atom name : names) {
    const bool is_module = name_of(name).starts_with("Elixir.");
    const TypeAlias* alias = is_module ? text.module().program->module(name).type("t"_atom, 0)
                             : text.module().is_elixir() ? nullptr
                                                         : text.module().type(name, 0);
    const std::optional<Type> meant = alias != nullptr ? resolve_alias(*alias, false)
                                      : text.module().is_elixir() || name == "nil"_atom
                                          ? std::nullopt
                                          : builtin_type(name, {}, term());
    if (!meant || (name != "no_return"_atom && !overlaps(*meant, other)) ||
        (is_vague(*meant) && alias != nullptr))
      continue;
    const std::string own =
        format("{0} is an atom here, not the type {0}{1}()", text.atom(name), is_module ? ".t" : "");
    if (note.empty() || own < note) note = own;
  }
  return note;
}

}  // namespace

Comparison::Comparison(const Sides& sides, const TypeText& text)
    : sides_(sides),
      text_(text),
      difference_(find_difference(sides.given, sides.expected, sides.is_certain, text, sides.column)),
      look_(look_for(difference_)),
      expected_part_(expected_text(difference_.expected)),
      given_part_(text.brief(difference_.given, look_)) {
  // Around the part that differs, exclusions are noise.
  const Look around{difference_.path.empty() ? look_.manner : types::Manner::plain, look_.shows_sizes};
  const Look of_expected{sides.is_pattern ? types::Manner::pattern : around.manner, around.shows_sizes};
  const bool are_rows = !sides.column.empty();
  expected_ = are_rows ? text.row(sides.expected, of_expected) : text.declared(sides.expected, of_expected);
  given_ = are_rows ? text.row(sides.given, around) : text.brief(sides.given, around);
}

std::string Comparison::expected_text(Type type) const {
  return text_.brief(type, {sides_.is_pattern ? types::Manner::pattern : look_.manner, look_.shows_sizes});
}

std::string Comparison::sentence() const {
  if (!difference_.is_located()) return {};
  std::string place;
  for (const Difference::Step& step : difference_.path)
    place.insert(0, place.empty() ? step.words : step.words + " of ");
  if (!difference_.remark.empty()) return format("{} {}", place.empty() ? "it" : place, difference_.remark);
  return format("{} {} {}, not {}", place, sides_.is_certain ? "is" : "may be", given_part_, expected_part_);
}

std::string Comparison::in_place(const std::string& part) const {
  std::string before;
  std::string after;
  for (const Difference::Step& step : difference_.path) {
    before += step.before;
    after.insert(0, step.after);
  }
  return before + part + after;
}

bool Comparison::shows(const std::string& whole, const std::string& part) const {
  return difference_.path.empty() || whole.find(part) != std::string::npos;
}

std::string Comparison::headline(std::string_view subject) const {
  // A remark on a tuple or a list says what a glance shows too; one on a map's keys does not.
  const bool is_evident =
      shows(given_, given_part_) &&
      (difference_.remark.empty() || (difference_.path.empty() && is_only(difference_.given, types::kTuple)));
  std::string given = sides_.is_certain ? given_ : in_place(given_part_);
  if (given.size() > kHeadlineTypeLength && !difference_.is_located())
    given = text_.brief(difference_.given, {look_.manner, look_.shows_sizes, kHeadlineTypeLength});
  const bool fits_given = given.size() <= kHeadlineTypeLength;
  if (is_evident && fits_given && expected_.size() <= kHeadlineTypeLength)
    return format("{} must be {}, but {} {}", subject, expected_, sides_.is_certain ? "is" : "may be", given);
  if (is_evident && fits_given && difference_.remark.empty() && !given.starts_with("anything"))
    return format(fmt::runtime(sides_.is_certain ? "{} must not be {}" : "{} may be {}, which it must not"),
                  subject, given);
  const std::string wrong = format("{} {} the wrong type", subject, sides_.is_certain ? "has" : "may have");
  const std::string told = sentence();
  return told.empty() || told.size() > kLongestHeadlineSentence ? wrong : format("{}: {}", wrong, told);
}

std::string Comparison::note() const {
  if (sides_.is_pattern) return note_on_atoms(difference_.given, difference_.expected, text_);
  const Type expected = upper(difference_.expected);
  if ((expected & kAnyMap) == common().empty_map && may_be(difference_.given, types::kMap))
    return format("{} is only the empty map; any map is map()", text_.brief(common().empty_map));
  if (difference_.has_stray_keys && struct_of(expected) == Atom{}) {
    return format("a map type takes no keys but its own, unless it has {}",
                  text_.module().is_elixir() ? "optional(any()) => any()" : "_ => _");
  }
  if (sides_.is_certain && sides_.column.empty() && (expected & kAnyList) == types::empty_list() &&
      may_be(difference_.given, types::kCons) && !is_text(difference_.given))
    return "[] is only the empty list; any list is list()";
  const std::string note = note_on_atoms(difference_.given, expected, text_);
  return note.empty() ? note_on_atoms(expected, difference_.given, text_) : note;
}

void Comparison::add_to(Finding& finding, std::string expected_label, std::string given_label) const {
  const bool has_place = !difference_.path.empty() && sides_.column.empty();
  std::string expected = expected_;
  std::string given = given_;
  if (has_place && expected.size() > kWholeTypeLength) {
    const bool has_others = pieces_of(upper(sides_.expected)).size() > 1;
    expected = in_place(expected_part_) + (has_others ? " | ..." : "");
  }
  if (has_place &&
      (given.size() > kWholeTypeLength || (!shows(given, given_part_) && !given.ends_with("()"))))
    given = in_place(given_part_);
  const bool is_about_keys = !difference_.remark.empty() && may_be(difference_.given, types::kMap);
  if (difference_.path.empty() && sides_.column.empty() && !is_about_keys) {
    if (!sides_.is_pattern) expected = text_.with_definition(expected, sides_.expected, look_);
    given = text_.with_definition(given, sides_.given, look_);
  }
  add_detail(finding, std::move(expected_label), expected);
  add_detail(finding, std::move(given_label), given);
  const std::string told = sentence();
  if (finding.message.find(told) == std::string::npos) add_detail(finding, "differs", told);
  if (!difference_.path.empty() && difference_.remark.empty()) {
    for (const auto& [part, type] :
         {std::pair(given_part_, difference_.given), {expected_part_, difference_.expected}}) {
      const std::string meaning = text_.definition(part, type, {types::Manner::plain, look_.shows_sizes});
      if (!meaning.empty() && part.ends_with(')') && part.find(' ') == std::string::npos)
        add_detail(finding, "where", format("{} is {}", part, meaning));
    }
  }
  if (!difference_.path.empty() && is_about_keys && expected.find(expected_part_) == std::string::npos)
    add_detail(finding, "where", format("{} must be {}", difference_.path.back().words, expected_part_));
  add_detail(finding, "note", note());
}

}  // namespace beamty::checker

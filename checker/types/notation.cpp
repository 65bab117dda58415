#include "checker/types/notation.hpp"

#include <fmt/core.h>

#include <array>

#include "checker/types/connectives.hpp"
#include "checker/types/maps.hpp"
#include "common/unicode.hpp"

namespace beamty::types {
namespace detail {
namespace {

/// A finite progression of up to this many sizes is listed.
constexpr std::uint64_t kMostListedSizes = 8;

constexpr auto kErlangKeywords = std::to_array<std::string_view>(
    {"after", "and",   "andalso", "band",   "begin",   "bnot", "bor", "bsl",  "bsr", "bxor",
     "case",  "catch", "cond",    "div",    "else",    "end",  "fun", "if",   "let", "maybe",
     "not",   "of",    "or",      "orelse", "receive", "rem",  "try", "when", "xor"});

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool is_lower(char letter) { return letter >= 'a' && letter <= 'z'; }
bool is_upper(char letter) { return letter >= 'A' && letter <= 'Z'; }
bool is_word_letter(char letter) {
  return is_lower(letter) || is_upper(letter) || is_digit(letter) || letter == '_';
}

bool is_plain_erlang(std::string_view name) {
  return !name.empty() && is_lower(name[0]) && std::all_of(name.begin(), name.end(), [](char letter) {
    return is_word_letter(letter) || letter == '@';
  }) && std::find(kErlangKeywords.begin(), kErlangKeywords.end(), name) == kErlangKeywords.end();
}

bool is_plain_elixir(std::string_view name) {
  if (name.ends_with('?') || name.ends_with('!')) name.remove_suffix(1);
  return !name.empty() && !is_digit(name[0]) && std::all_of(name.begin(), name.end(), is_word_letter);
}

/// `Foo.Bar` for `Elixir.Foo.Bar`; empty for any other atom.
std::string_view alias_of(std::string_view name) {
  constexpr std::string_view kPrefix = "Elixir.";
  if (!name.starts_with(kPrefix)) return {};
  name.remove_prefix(kPrefix.size());
  bool starts_segment = true;
  for (const char letter : name) {
    if (starts_segment ? !is_upper(letter) : !is_word_letter(letter) && letter != '.') return {};
    starts_segment = letter == '.';
  }
  return starts_segment || name == "Elixir" || name.starts_with(kPrefix) ? std::string_view() : name;
}

/// The code point and length of a character that would control a terminal or reorder text; else length 0.
std::pair<unsigned, std::size_t> control_character(std::string_view text) {
  const auto byte = [&](std::size_t index) {
    return index < text.size() ? static_cast<unsigned char>(text[index]) : 0U;
  };
  if (byte(0) < 0x20 || byte(0) == 0x7F) return {byte(0), 1};
  if (byte(0) == 0xC2 && byte(1) >= 0x80 && byte(1) < 0xA0) return {byte(1), 2};
  if (byte(0) != 0xE2 || text.size() < 3) return {0, 0};
  const unsigned point = 0x2000U | (byte(1) & 0x3FU) << 6U | (byte(2) & 0x3FU);
  return {point, (point >= 0x2028 && point <= 0x202E) || (point >= 0x2066 && point <= 0x2069) ? 3 : 0};
}

std::string escaped(std::string_view name, char quote) {
  std::string text;
  while (!name.empty()) {
    const auto [point, length] = control_character(name);
    if (length == 0) {
      const bool interpolates = quote == '"' && name.starts_with("#{");
      if (name[0] == quote || name[0] == '\\' || interpolates) text += '\\';
      text += name[0];
    } else if (point == '\n' || point == '\t') {
      text += point == '\n' ? "\\n" : "\\t";
    } else {
      text += quote == '"' ? fmt::format("\\u{:04X}", point) : fmt::format("\\x{{{:X}}}", point);
    }
    name.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

std::string quoted(std::string_view name, char quote) { return quote + escaped(name, quote) + quote; }

Texts listed_atoms(WordSpan listed, Syntax syntax) {
  std::vector<Atom> atoms;
  for (const std::uint64_t word : listed) atoms.push_back(Atom{word});
  std::sort(atoms.begin(), atoms.end(),
            [](Atom left, Atom right) { return reads_before(name_of(left), name_of(right)); });
  const auto is_boolean = [](Atom value) { return value == "true"_atom || value == "false"_atom; };
  const bool has_both = std::count_if(atoms.begin(), atoms.end(), is_boolean) == 2;
  Texts members;
  if (has_both) members.push_back({"boolean()"});
  for (const Atom value : atoms) {
    if (!has_both || !is_boolean(value)) members.push_back({print_atom(value, syntax)});
  }
  return members;
}

Texts atom_members(Type atoms, const PrintOptions& options) {
  Texts listed = listed_atoms(words(atoms), options.syntax);
  if (!is_inverted(atoms)) return listed;
  if (options.as_typespec) return {{"atom()"}};
  return {all_of({{"atom()"}, negated(any_of(listed, options.syntax))})};
}

std::string range_text(Integer low, Integer high) {
  if (low == high) return low.to_string();
  if (low == 0 && high == 255) return "byte()";
  return low == 0 && high == 0x10FFFF ? "char()" : low.to_string() + ".." + high.to_string();
}

void add_bounded(Type integers, Texts& members) {
  for (const auto& [low, high] : intervals(integers)) {
    if (!low || !high) continue;
    if (*low + 1 == *high) members.push_back({low->to_string()});
    members.push_back({range_text(*low + 1 == *high ? *high : *low, *high)});
  }
}

/// A named infinite set, less what `integers` lacks of it.
Text named_range(const char* name, Type named, Type integers, const PrintOptions& options) {
  Texts missing;
  add_bounded(named - integers, missing);
  if (missing.empty() || options.as_typespec) return {name};
  return all_of({{name}, negated(any_of(missing, options.syntax))});
}

Texts integer_members(Type integers, const PrintOptions& options) {
  const auto [low, high] = integer_bounds(integers).value_or(IntegerBounds{});
  const Type negative = integer_range(std::nullopt, -1);
  const Type above = integer_range(covered(integer(0), integers) ? 0 : 1, std::nullopt);
  if (!low && !high) {
    if (integers == (negative | above)) return {{"neg_integer()"}, {"pos_integer()"}};
    return {named_range("integer()", of_kinds(kInteger), integers, options)};
  }
  Texts members;
  if (!low) members.push_back(named_range("neg_integer()", negative, integers, options));
  add_bounded(integers - (low ? none() : negative) - (high ? none() : above), members);
  if (!high) {
    members.push_back(named_range(covered(integer(0), above) ? "non_neg_integer()" : "pos_integer()", above,
                                  integers, options));
  }
  return members;
}

std::string bits_text(std::uint64_t base, std::uint64_t unit, Syntax syntax) {
  if (unit == 8 && base % 8 == 0 && base <= 8) return base == 0 ? "binary()" : "nonempty_binary()";
  if (unit == 1 && base <= 1) return base == 0 ? "bitstring()" : "nonempty_bitstring()";
  const std::string_view colon = syntax == Syntax::erlang ? ":" : "::";
  std::vector<std::string> segments;
  if (base != 0) segments.push_back(fmt::format("_{}{}", colon, base));
  if (unit != 0) segments.push_back(fmt::format("_{}_*{}", colon, unit));
  return "<<" + join(segments) + ">>";
}

Texts listed_bits(Type bits, Syntax syntax) {
  Texts members;
  for (const auto& [base, unit, last] : progressions(bits)) {
    if (!last || unit == 0) {
      members.push_back({bits_text(base, unit, syntax)});
    } else if ((*last - base) / unit < kMostListedSizes) {
      for (std::uint64_t size = base; size <= *last; size += unit)
        members.push_back({bits_text(size, 0, syntax)});
    } else {
      members.push_back(
          all_of({{bits_text(base, unit, syntax)}, negated({bits_text(*last + unit, unit, syntax)})}));
    }
  }
  return members;
}

Texts size_members(Type bits, const PrintOptions& options) {
  if (!options.show_sizes) return {{is_subtype(bits, binary()) ? "binary()" : "bitstring()"}};
  Texts direct = listed_bits(bits, options.syntax);
  const BitSizes sizes = covering_sizes(bits);
  const Text hull{bits_text(sizes.base, sizes.unit, options.syntax)};
  const Texts missing = listed_bits(bitstring(sizes.base, sizes.unit) - bits, options.syntax);
  const bool is_plain = std::all_of(direct.begin(), direct.end(),
                                    [](const Text& text) { return text.binding == Binding::closed; });
  if (options.as_typespec) return is_plain ? direct : Texts{hull};
  if (missing.empty() || direct.size() <= missing.size() + 1) return direct;
  return {all_of({hull, negated(any_of(missing, options.syntax))})};
}

/// Strictly: no overlong form, no surrogate, and nothing above U+10FFFF.
std::string string_text(std::string_view bytes, Syntax syntax) {
  const auto is_plain = [](char byte) { return byte >= ' ' && byte < 0x7F && byte != '"' && byte != '\\'; };
  if (syntax != Syntax::erlang && is_utf8(bytes)) return quoted(bytes, '"');
  if (std::all_of(bytes.begin(), bytes.end(), is_plain)) return fmt::format("<<\"{}\">>", bytes);
  if (is_utf8(bytes) && escaped(bytes, '"') == bytes) return fmt::format("<<\"{}\"/utf8>>", bytes);
  std::vector<std::string> values;
  for (const char byte : bytes) values.push_back(std::to_string(static_cast<unsigned char>(byte)));
  return "<<" + join(values) + ">>";
}

Texts listed_strings(TypeSpan strings, Syntax syntax) {
  Texts members;
  for (const Type string : strings) members.push_back({string_text(name_of(Atom{words(string)[0]}), syntax)});
  std::sort(members.begin(), members.end(),
            [](const Text& left, const Text& right) { return reads_before(left.text, right.text); });
  return members;
}

Texts bit_members(Type bits, const PrintOptions& options) {
  const SizesAndStrings split = split_bits(options.as_typespec ? whole_sizes(bits) : bits);
  Texts members = split.sizes == none() ? Texts() : size_members(split.sizes, options);
  if (!split.removed.empty()) {
    const Text removed = any_of(listed_strings(split.removed, options.syntax), options.syntax);
    members = {all_of({any_of(members, options.syntax), negated(removed)})};
  }
  for (Text& string : listed_strings(split.added, options.syntax)) members.push_back(std::move(string));
  return members;
}

std::string_view take_digits(std::string_view& text) {
  const auto count =
      static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_digit) - text.begin());
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

Text connected(const Texts& members, std::string_view connective, Binding binding) {
  if (members.size() == 1) return members[0];
  std::vector<std::string> items;
  for (const Text& member : members) {
    // `a and not b | c` is hard to read, so conjunctions get parentheses that they do not need.
    items.push_back(member.binding == binding ? member.text : enclosed(member, Binding::closed));
  }
  return {join(items, connective), binding};
}

}  // namespace

std::string join(const std::vector<std::string>& items, std::string_view separator) {
  std::string text;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (index != 0) text += separator;
    text += items[index];
  }
  return text;
}

std::string enclosed(const Text& text, Binding needed) {
  return text.binding < needed ? "(" + text.text + ")" : text.text;
}

Text any_of(const Texts& members, Syntax syntax) {
  if (members.empty()) return {"none()"};
  return connected(members, syntax == Syntax::signature ? " or " : " | ", Binding::alternatives);
}

Text all_of(const Texts& members) {
  return members.empty() ? Text{"term()"} : connected(members, " and ", Binding::conjunction);
}

Text negated(const Text& text) { return {"not " + enclosed(text, Binding::closed), Binding::conjunction}; }

bool reads_before(std::string_view left, std::string_view right) {
  while (!left.empty() && !right.empty()) {
    if (is_digit(left[0]) && is_digit(right[0])) {
      const std::string_view first = take_digits(left);
      const std::string_view second = take_digits(right);
      if (first != second) return std::pair(first.size(), first) < std::pair(second.size(), second);
    } else if (left[0] != right[0]) {
      break;
    } else {
      left.remove_prefix(1);
      right.remove_prefix(1);
    }
  }
  return left < right;
}

std::string plain_name(Atom name) { return escaped(name_of(name), '\''); }

Texts scalar_members(Type slot, const PrintOptions& options) {
  if (kinds(slot) == kAtom) return atom_members(slot, options);
  return kinds(slot) == kInteger ? integer_members(slot, options) : bit_members(slot, options);
}

std::string kind_name(Kinds kind, Syntax syntax) {
  constexpr auto kNames = std::to_array<const char*>(
      {"atom()", "integer()", "float()", "bitstring()", "pid()", "port()", "reference()", "[]",
       "nonempty_maybe_improper_list()", "tuple()", "map()", "function()", "record()"});
  return kind == kFunction && syntax == Syntax::elixir
             ? "fun()"
             : kNames[static_cast<std::size_t>(std::countr_zero(kind))];
}

Atom struct_name(Type product) {
  const Type name = field_key(MapView(product).at(struct_key()));
  return kinds(name) == kAtom ? Atom{words(name)[0]} : Atom{};
}

}  // namespace detail

std::string print_key(Atom key) {
  using namespace detail;
  const std::string_view name = name_of(key);
  return (is_plain_elixir(name) && !is_upper(name[0]) ? std::string(name) : quoted(name, '"')) + ":";
}

std::string print_atom(Atom atom, Syntax syntax) {
  using namespace detail;
  const std::string_view name = name_of(atom);
  if (syntax == Syntax::erlang) return is_plain_erlang(name) ? std::string(name) : quoted(name, '\'');
  if (name == "true" || name == "false" || name == "nil") return std::string(name);
  if (const std::string_view alias = alias_of(name); !alias.empty()) return std::string(alias);
  return ":" + (is_plain_elixir(name) ? std::string(name) : quoted(name, '"'));
}

}  // namespace beamty::types

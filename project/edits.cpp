#include "project/edits.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "checker/types/print.hpp"
#include "common/unicode.hpp"
#include "project/locator.hpp"

namespace beamty::project {
namespace {

using checker::Correction;
using Form = WrittenType::Form;
using Operation = Correction::Operation;

/// What one correction wants of a stretch of the text: `before`, its members joined by `|`, then `after`.
struct Wish {
  struct Slot {
    std::size_t begin = 0;
    std::size_t end = 0;
    int order = 0;  // among insertions at one place: what is added to an inner type comes first
    std::string before;
    std::string after;

    auto key() const { return std::tie(begin, end, order, before, after); }
    friend bool operator<(const Slot& left, const Slot& right) { return left.key() < right.key(); }
  };

  Slot slot;
  std::string member;
};
using Wishes = std::vector<Wish>;

std::string atom_text(std::string_view name, bool is_elixir) {
  return print_atom(intern(name), is_elixir ? types::Syntax::elixir : types::Syntax::erlang);
}

/// After `alias Shop.Date`, the standard `Date` has to be written `Elixir.Date`.
std::string unaliased(std::string_view text, const std::set<std::string_view>& aliases) {
  std::string result(text);
  std::size_t added = 0;
  Token previous;
  for (Tokens tokens(text, 0, true); tokens.next().kind != Token::Kind::end; previous = tokens.take()) {
    const Token& next = tokens.next();
    if (next.kind != Token::Kind::capital || previous.is(".") || !aliases.contains(next.text)) continue;
    constexpr std::string_view kRoot = "Elixir.";
    result.insert(next.begin + added, kRoot);
    added += kRoot.size();
  }
  return result;
}

/// To `[a: t]`, only a pair can be added: `{:b, u}`, as `b: u`.
Wishes add_keyword(const WrittenType& elements, std::string_view text, int order) {
  Tokens tokens(text, 0, true);
  if (!tokens.accept("{")) return {};
  try {
    const std::vector<WrittenType> pair = TypeReader(tokens).items("}");
    if (pair.size() != 2 || text[pair[0].begin] != ':' || pair[0].form != Form::atom) return {};
    const std::string key(text.substr(pair[0].begin + 1, pair[0].end - pair[0].begin - 1));
    const std::size_t value = text.find_first_not_of(", ", pair[0].end);
    return {{{elements.end, elements.end, order, ", " + key + ": "},
             std::string(text.substr(value, text.size() - 1 - value))}};
  } catch (const Unreadable&) {
    return {};
  }
}

Wishes add_member(const WrittenType& type, std::string_view source, const std::string& text, int order) {
  if (type.is_keyword) return add_keyword(type, text, order);
  const auto is_text = [&](const WrittenType& part) {
    return source.substr(part.begin, part.end - part.begin) == text;
  };
  // A source that has it already is not the one that was compiled.
  const bool has_it = type.form == Form::union_of
                          ? std::any_of(type.children.begin(), type.children.end(), is_text)
                          : is_text(type);
  if (has_it || type.lacks_brackets) return {};
  return {{{type.end, type.end, order, " | "}, text}};
}

Wishes add_key(const WrittenType& map, const std::string& key, const std::string& text, bool is_elixir,
               int order) {
  const std::string head = is_elixir ? "optional(" + key + ") => " : key + " => ";
  const WrittenType& first = map.children.front();
  const WrittenType& last = map.children.back();
  // Keywords must come last.
  if (last.is_keyword) return {{{first.begin, first.begin, order, head, ", "}, text}};
  return {{{last.end, last.end, order, ", " + head}, text}};
}

/// In Elixir no keyword may stay in front of it: `%{a: t, b: u}` becomes `%{:a => t, optional(:b) => u}`.
Wishes make_optional(const WrittenType& map, const WrittenType& entry, std::string_view source,
                     bool is_elixir) {
  if (!is_elixir) {
    const std::size_t begin = entry.arrow - 2;
    return source.substr(begin, 2) == ":=" ? Wishes{{{begin, entry.arrow, 0, "=>"}}} : Wishes{};
  }
  Wishes wishes{{{entry.begin, entry.arrow, 0, "optional(" + atom_text(entry.name, true) + ") =>"}}};
  for (const WrittenType* earlier = map.children.data(); earlier != &entry; ++earlier) {
    if (!earlier->is_keyword) continue;
    if (earlier->name.empty()) return {};
    wishes.push_back({{earlier->begin, earlier->arrow, 1, atom_text(earlier->name, true) + " =>"}});
  }
  return wishes;
}

Wishes wishes_of(const Correction& correction, const Locator& locator,
                 const std::set<std::string_view>& aliases) {
  const std::optional<WrittenType> type = locator.find(correction);
  if (!type) return {};
  const bool is_elixir = correction.declaration.is_elixir;
  const std::string text = unaliased(correction.text, aliases);
  const int order = -static_cast<int>(correction.path.size());
  if (correction.operation == Operation::add_member) return add_member(*type, locator.text(), text, order);
  if (correction.operation == Operation::replace) {
    const bool is_nothing = type->form == Form::named && (type->name == "no_return" || type->name == "none");
    return is_nothing ? Wishes{{{type->begin, type->end}, text}} : Wishes{};
  }
  if (type->form != Form::map || type->children.empty()) return {};
  const std::string_view key = name_of(correction.path.back().name);
  const auto entry = std::find_if(type->children.begin(), type->children.end(),
                                  [&](const WrittenType& each) { return !key.empty() && each.name == key; });
  const bool has_key = entry != type->children.end();
  if (correction.operation == Operation::make_optional)
    return has_key ? make_optional(*type, *entry, locator.text(), is_elixir) : Wishes{};
  return has_key ? Wishes{}
                 : add_key(*type, unaliased(atom_text(key, is_elixir), aliases), text, is_elixir, order + 1);
}

struct Granted {
  std::set<std::string> members;
  std::size_t edit = 0;
};

/// Makes one edit of all the slots that touch, and tells each slot its edit.
std::vector<Edit> join(std::map<Wish::Slot, Granted>& slots, const Locator& locator) {
  std::vector<Edit> edits;
  std::size_t end = 0;
  for (auto& [slot, granted] : slots) {
    if (edits.empty() || slot.begin > end) {
      Edit& edit = edits.emplace_back();
      std::tie(edit.line, edit.column) = locator.line_and_column(slot.begin);
      end = slot.begin;
    }
    granted.edit = edits.size() - 1;
    // Only two rewritings of one key overlap, and the one that makes it optional came first.
    if (slot.begin < end) continue;
    Edit& edit = edits.back();
    edit.text += slot.before;
    for (const std::string& member : granted.members)
      edit.text += (member == *granted.members.begin() ? "" : " | ") + member;
    edit.text += slot.after;
    end = slot.end;
    std::tie(edit.end_line, edit.end_column) = locator.line_and_column(end);
  }
  return edits;
}

/// In bytes.
std::size_t offset_of(std::string_view line, std::uint32_t column) {
  std::string_view rest = line;
  for (; column > 1 && !rest.empty(); --column) take_code_point(rest);
  return line.size() - rest.size();
}

}  // namespace

std::vector<std::vector<Edit>> edits_for(std::span<const Correction> corrections,
                                         std::span<const std::string> lines) {
  const Locator locator(lines);
  const bool is_elixir = !corrections.empty() && corrections.front().declaration.is_elixir;
  const std::set<std::string_view> aliases = is_elixir ? locator.aliases() : std::set<std::string_view>{};
  std::vector<Wishes> wishes;
  std::map<Wish::Slot, Granted> slots;
  for (const Correction& correction : corrections) {
    for (const Wish& wish : wishes.emplace_back(wishes_of(correction, locator, aliases)))
      slots[wish.slot].members.insert(wish.member);
  }
  const std::vector<Edit> edits = join(slots, locator);
  std::vector<std::vector<Edit>> found;
  for (const Wishes& own : wishes) {
    std::set<Edit> distinct;
    for (const Wish& wish : own) distinct.insert(edits[slots[wish.slot].edit]);
    found.emplace_back(distinct.begin(), distinct.end());
  }
  return found;
}

std::vector<CorrectedLine> corrected_lines(std::span<const Edit> edits, std::span<const std::string> lines) {
  std::vector<CorrectedLine> corrected;
  // From the last, so that the columns of those before it stay true.
  for (std::size_t index = edits.size(); index-- > 0;) {
    const Edit* edit = &edits[index];
    if (corrected.empty() || corrected.back().line != edit->end_line)
      corrected.push_back({edit->end_line, lines[edit->end_line - 1]});
    CorrectedLine& last = corrected.back();
    const std::string& first = lines[edit->line - 1];
    last = {edit->line,
            first.substr(0, offset_of(first, edit->column)) + edit->text +
                last.text.substr(offset_of(last.text, edit->end_column)),
            edit->column};
  }
  std::reverse(corrected.begin(), corrected.end());
  return corrected;
}

}  // namespace beamty::project

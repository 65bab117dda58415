#include "project/erlang_likeness.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "beamreader/beam_file.hpp"
#include "project/source_tokens.hpp"

namespace beamty::project {
namespace {

using beam::Term;
using Kind = Token::Kind;
using Position = std::pair<std::int64_t, std::int64_t>;
using SourceForm = std::map<Position, Token>;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// Empty unless the whole text can be read.
std::vector<SourceForm> forms_in(std::string_view text) {
  std::vector<SourceForm> forms(1);
  Position position{1, 1};
  std::size_t offset = 0;
  Tokens tokens(text, 0, false);
  while (tokens.next().kind != Kind::end) {
    const Token token = tokens.take();
    for (; offset < token.begin; ++offset) {
      if ((static_cast<unsigned char>(text[offset]) & 0xC0U) != 0x80) ++position.second;
      if (text[offset] == '\n') position = {position.first + 1, 1};
    }
    forms.back().emplace(position, token);
    if (token.kind == Kind::full_stop) forms.emplace_back();
  }
  if (!forms.back().empty() || tokens.next().begin < text.size()) return {};
  forms.pop_back();
  return forms;
}

std::optional<Position> position_of(const Term& node) {
  if (!node.is_tuple() || node.count < 2 || !node[0].is_atom()) return std::nullopt;
  const Term& place = node[1];
  const auto is_small = [](const Term& term) { return term.is_integer() && term.integer().is_small(); };
  if (!place.is_tuple(2) || !is_small(place[0]) || !is_small(place[1])) return std::nullopt;
  return Position{place[0].integer().small(), place[1].integer().small()};
}

/// How the token at the node's position is written, where the node tells.
std::optional<std::string> spelling_of(const Term& node) {
  switch (node[0].atom()) {
    case "atom"_atom:
    case "var"_atom:
    case "op"_atom:
    case "string"_atom:
    case "function"_atom: return node[2].text();
    case "integer"_atom: return node[2].integer().to_string();
    case "match"_atom: return "=";
    case "tuple"_atom: return "{";
    case "map_field_assoc"_atom: return "=>";
    case "map_field_exact"_atom: return ":=";
    default: return std::nullopt;
  }
}

/// What one compiled form shows of its tokens.
struct CompiledForm {
  std::multimap<Position, std::string> placed;
  std::set<std::string, std::less<>> unplaced;  // such as the names of records and types
  std::size_t semicolons = 0;

  /// A list literal nests one level for each element, so this keeps a stack of its own.
  explicit CompiledForm(const Term& form) {
    for (std::vector<const Term*> pending{&form}; !pending.empty();) {
      const Term& term = *pending.back();
      pending.pop_back();
      for (const Term& part : add(term)) pending.push_back(&part);
    }
  }

  /// Returns the parts that are still to be added.
  std::span<const Term> add(const Term& term) {
    if (term.is_atom()) unplaced.insert(term.text());
    if (term.is_integer()) unplaced.insert(term.integer().to_string());
    if (!term.is_tuple() && !term.is_list()) return {};
    if (term.is_list() && term.count > 0 && term[0].is_tagged("clause"_atom, 5)) semicolons += term.count - 1;
    const std::optional<Position> position = position_of(term);
    if (!position) return term.elements();
    if (term.is_tagged("clause"_atom, 5) && term[3].count > 0) semicolons += term[3].count - 1;
    const std::optional<std::string> spelling = spelling_of(term);
    if (spelling) placed.emplace(*position, *spelling);
    const bool is_leaf = spelling && term.count == 3 && !term[0].is("tuple"_atom);
    return is_leaf ? std::span<const Term>() : term.elements().subspan(2);
  }
};

std::string_view word_of(const Token& token) { return token.name.empty() ? token.text : token.name; }

bool is_reserved(const Token& token) {
  return token.kind == Kind::word &&
         is_among(token.text, {"after", "begin", "case", "catch", "else", "end", "fun", "if", "maybe", "of",
                               "receive", "try", "when"});
}

/// `16#FF`, `1.5`, `$a` and `"\n"` are not written as their values are.
bool is_encoded(const Token& token) {
  return (token.kind == Kind::literal || token.kind == Kind::atom) && token.name.empty() &&
         token.text.find_first_not_of("0123456789") != std::string_view::npos;
}

/// An operator or a tuple; not the `{` of a map or a record.
bool needs_node(const Token& token, const Token& previous) {
  if (token.is("{")) return !previous.is("#") && (previous.name.empty() || is_reserved(previous));
  return token.kind == Kind::symbol && token.text.find_first_of("+-*<>!") != std::string_view::npos &&
         !is_among(token.text, {"->", "<<", ">>", "<-", "<="});
}

/// Whether each name and number of the source was compiled.
Likeness compare_tokens(const SourceForm& source, const CompiledForm& compiled, bool is_function) {
  Likeness likeness = Likeness::same;
  Token previous;
  for (const auto& [position, token] : source) {
    const bool is_macro = previous.is("?");
    if (is_function && needs_node(token, previous) && !compiled.placed.contains(position))
      likeness = Likeness::in_place;
    previous = token;
    if (token.kind == Kind::symbol || token.kind == Kind::full_stop || is_reserved(token)) continue;
    const auto [first, last] = compiled.placed.equal_range(position);
    const std::string_view word = word_of(token);
    const bool is_compiled =
        first == last ? compiled.unplaced.contains(word)
                      : std::any_of(first, last, [&](const auto& entry) { return entry.second == word; });
    if (is_macro ? token.is("MODULE") : is_compiled) continue;
    // The compiler joins adjacent strings.
    if (!is_macro && !is_encoded(token) && !token.text.starts_with('"')) return Likeness::unknown;
    likeness = Likeness::in_place;
  }
  return likeness;
}

/// Whether all that was compiled is written as it was. Each placed node has a token.
bool has_all_of(const SourceForm& source, const CompiledForm& compiled, const Term& form) {
  for (const auto& [position, spelling] : compiled.placed) {
    const Token& token = source.at(position);
    if (word_of(token) != spelling && !is_among(token.text, {"?", "MODULE"})) return false;
  }
  std::multiset<std::string_view> words;
  for (const auto& [position, token] : source) words.insert(word_of(token));
  if (form[0].is("function"_atom)) return words.count(";") == compiled.semicolons;
  const bool is_code = is_among(form[2].text(), {"spec", "callback", "type", "opaque", "nominal", "record"});
  return is_code || std::all_of(compiled.unplaced.begin(), compiled.unplaced.end(),
                                [&](const std::string& word) { return words.contains(word); });
}

Likeness compare_form(const SourceForm& source, const Term& form) {
  const CompiledForm compiled(form);
  const auto has_token = [&](const auto& entry) { return source.contains(entry.first); };
  if (!std::all_of(compiled.placed.begin(), compiled.placed.end(), has_token)) return Likeness::unknown;
  const Likeness likeness = compare_tokens(source, compiled, form[0].is("function"_atom));
  return likeness == Likeness::same && !has_all_of(source, compiled, form) ? Likeness::in_place : likeness;
}

std::string_view attribute_of(const SourceForm& form) {
  return form.size() > 1 && form.begin()->second.is("-") ? std::next(form.begin())->second.text : "";
}

Likeness compare_forms(const std::vector<SourceForm>& sources, std::span<const Term> forms,
                       const std::string& recorded) {
  Likeness likeness = Likeness::same;
  std::vector<bool> is_compiled(sources.size());
  std::set<std::string> files;
  bool is_in_file = false;
  for (const Term& form : forms) {
    if (form.is_tagged("attribute"_atom, 4) && form[2].is("file"_atom)) {
      is_in_file = *files.insert(form[3][0].text()).first == recorded;
    } else if (const std::optional<Position> position = position_of(form);
               position && is_in_file && form.count > 2) {
      const auto source = std::partition_point(sources.begin(), sources.end(), [&](const SourceForm& each) {
        return each.rbegin()->first < *position;
      });
      if (source == sources.end() || !source->contains(*position)) return Likeness::unknown;
      is_compiled[source - sources.begin()] = true;
      likeness = std::min(likeness, compare_form(*source, form));
    }
  }
  if (std::count(is_compiled.begin(), is_compiled.end(), true) == 0) return Likeness::unknown;
  bool has_conditions = false;
  for (std::size_t index = 0; index < sources.size(); ++index) {
    if (is_compiled[index]) continue;
    const std::string_view attribute = attribute_of(sources[index]);
    has_conditions = has_conditions || attribute.starts_with("if");
    if (!has_conditions &&
        !is_among(attribute, {"define", "undef", "include", "include_lib", "compile", "feature"}))
      return Likeness::unknown;
    // `-include("name")` is the fourth token, and the compiler recorded where it found that.
    const bool is_known_header =
        attribute == "include" && sources[index].size() == 6 &&
        std::any_of(files.begin(), files.end(), [&](const std::string& file) {
          return ('/' + file).ends_with('/' + std::string(std::next(sources[index].begin(), 3)->second.name));
        });
    if (!is_known_header) likeness = std::min(likeness, Likeness::in_place);
  }
  return likeness;
}

}  // namespace

Likeness compare_with_compiled(const beam::ModuleFile& module, const std::string& recorded,
                               std::string_view text) try {
  const beam::DebugInfo info = beam::BeamFile(module.file.read()).debug_info();
  if (info.format != beam::DebugInfo::Format::erlang) return Likeness::unknown;
  return compare_forms(forms_in(text), info.payload.list(), recorded);
} catch (const beam::FormatError&) {
  return Likeness::unknown;
}

}  // namespace beamty::project

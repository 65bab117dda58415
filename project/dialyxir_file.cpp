#include "project/dialyxir_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <optional>

#include "beamreader/files.hpp"
#include "project/configuration.hpp"
#include "project/dialyzer_names.hpp"
#include "project/source_tokens.hpp"
#include "project/text.hpp"

namespace beamty::project {
namespace {

constexpr std::string_view kUsualName = ".dialyzer_ignore.exs";
constexpr std::string_view kWording = "it goes by Dialyzer's wording; write {file, kind} instead";
constexpr std::string_view kCode =
    "it is neither a plain tuple nor a regular expression, and code is not run";

struct NotUnderstood {
  std::string reason{kCode};
};

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}
bool is_capital(char letter) { return std::isupper(static_cast<unsigned char>(letter)) != 0; }

std::uint32_t number_in(std::string_view text) {
  std::uint32_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

/// What lies between the delimiters of a string or sigil of one line, and the modifiers after it.
std::pair<std::string_view, std::string_view> quoted_in(const Token& token) {
  const std::string_view quoted = token.text.substr(token.text.starts_with('~') ? 2 : 0);
  const std::size_t last = quoted.find_last_of("\"'/|)]}>");
  if (last == 0 || last == std::string_view::npos || contains(quoted, "\n")) throw NotUnderstood{};
  return {quoted.substr(1, last - 1), quoted.substr(last + 1)};
}

bool is_string(const Token& token) {
  return token.kind == Token::Kind::literal &&
         (token.text.starts_with('"') || token.text.starts_with("~s") || token.text.starts_with("~S"));
}

/// `"a"`, `~s(a)`, `~S(a)` or `"a" <> "b"`.
std::string take_string(Tokens& tokens) {
  std::string text;
  do {
    if (!is_string(tokens.next()) || !tokens.interpolations().empty()) throw NotUnderstood{};
    const bool has_escapes = !tokens.next().text.starts_with("~S");
    const std::string_view inside = quoted_in(tokens.take()).first;
    for (std::size_t index = 0; index < inside.size(); ++index)
      text += inside[has_escapes && inside[index] == '\\' && index + 1 < inside.size() ? ++index : index];
  } while (tokens.accept("<>"));
  return text;
}

/// Finds `Shop.Tax.rate/1`, `:lists.sum/1` or `'Elixir.Shop.Tax':rate/1` in a warning about what is missing.
bool read_missing_name(std::string_view warning, DialyxirEntry& entry) {
  const bool is_type = contains(warning, "Unknown type");
  const std::size_t slash = warning.find('/');
  if (slash == std::string_view::npos ||
      !(is_type || contains(warning, "does not exist") || contains(warning, "Unknown function") ||
        contains(warning, "to missing")))
    return false;
  const std::size_t start = warning.rfind(' ', slash) + 1;
  std::string name(warning.substr(start, slash - start));
  std::erase(name, '\'');
  const std::size_t separator = name.find_last_of(".:");
  if (separator == 0 || separator == std::string::npos) return false;
  entry.missing_name = fmt::format("{}/{}", name.substr(separator + 1), number_in(warning.substr(slash + 1)));
  entry.missing_module = name.substr(0, separator);
  if (name[0] == ':') entry.missing_module.erase(0, 1);
  if (is_capital(name[0]) && !name.starts_with("Elixir.")) entry.missing_module.insert(0, "Elixir.");
  entry.kind = is_type ? "unknown_type" : "unknown_function";
  return true;
}

/// `FILE`, `FILE:LINE:KIND text` or `FILE:LINE:COLUMN:KIND text`. Dialyzer's own form has no kind, and older
/// releases of it give no file, and line 0, for what is missing.
DialyxirEntry entry_described(std::string_view text) {
  const std::size_t colon = text.find(':');
  DialyxirEntry entry{std::string(text.substr(0, colon))};
  std::string_view warning;
  if (colon != std::string_view::npos) {
    entry.line = number_in(text.substr(colon + 1));
    warning = text.substr(std::min(text.find_first_not_of(":0123456789", colon), text.size()));
    entry.kind = warning.substr(0, warning.find(' '));
  }
  const bool has_name = read_missing_name(warning, entry);
  if (!has_name && (entry.file.empty() || (entry.line == 0 && entry.kind.empty() && !warning.empty())))
    throw NotUnderstood{std::string(kWording)};
  return entry;
}

/// Only files, lines and kinds can be searched. They have no blanks and no capitals, and a sentence has.
DialyxirEntry entry_searching(const Token& sigil) {
  const auto [pattern, modifiers] = quoted_in(sigil);
  const bool names_place = contains(pattern, ".ex") || contains(pattern, ".erl") ||
                           pattern.find_first_of("/_:") != std::string_view::npos;
  if (!names_place || contains(pattern, " ") || contains(pattern, "\\s") ||
      std::any_of(pattern.begin(), pattern.end(), is_capital))
    throw NotUnderstood{std::string(kWording)};
  DialyxirEntry entry{.search = compile_plain_regex(pattern, contains(modifiers, "i")),
                      .search_has_digits = pattern.find_first_of("0123456789") != std::string_view::npos};
  if (!entry.search || contains(modifiers, "x"))
    throw NotUnderstood{"the regular expression is not a plain one"};
  return entry;
}

class Reader {
 public:
  Reader(std::string_view text, const std::string& path) : text_(text), path_(path), tokens_(text, 0, true) {}

  /// `[...] ++ [...]`
  DialyxirIgnores read_terms() && {
    while (tokens_.next().kind != Token::Kind::end) {
      const Tokens start = tokens_;
      const std::size_t entries = ignores_.entries.size();
      const std::size_t notes = ignores_.notes.size();
      if (read_list() && (tokens_.accept("++") || tokens_.next().kind == Token::Kind::end)) continue;
      ignores_.entries.resize(entries);
      ignores_.notes.resize(notes);
      tokens_ = start;
      note(tokens_.next().begin, "it is not a plain list, and code is not run");
      skip_until("++");
      tokens_.take();
    }
    if (tokens_.next().begin < text_.size()) note(tokens_.next().begin, "the text does not end");
    return std::move(ignores_);
  }

  DialyxirIgnores read_lines() && {
    for (const std::string_view line : lines_) {
      if (line.find_first_not_of(" \t") == std::string_view::npos || line.starts_with('#')) continue;
      add(line.data() - text_.data(), [&] {
        const std::string_view file = line.substr(0, line.find(':'));
        if (file.empty() || (!contains(file, " ") && (file.ends_with(".ex") || file.ends_with("rl"))))
          return entry_described(line);
        DialyxirEntry entry;
        if (!read_missing_name(line, entry))
          throw NotUnderstood{"it goes by Dialyzer's wording; write FILE:LINE instead"};
        return entry;
      });
    }
    return std::move(ignores_);
  }

 private:
  void note(std::size_t offset, std::string_view reason) {
    const auto after = std::partition_point(lines_.begin(), lines_.end(), [&](std::string_view line) {
      return line.data() <= text_.data() + offset;
    });
    ignores_.notes.push_back(
        fmt::format("{}:{}: this entry is not used: {}", path_, after - lines_.begin(), reason));
  }

  void add(std::size_t offset, const std::function<DialyxirEntry()>& read) {
    try {
      DialyxirEntry entry = read();
      if (!entry.kind.empty() && std::find(kinds_.begin(), kinds_.end(), entry.kind) == kinds_.end())
        throw NotUnderstood{fmt::format("unknown kind `{}`{}", entry.kind, did_you_mean(entry.kind, kinds_))};
      ignores_.entries.push_back(std::move(entry));
    } catch (const NotUnderstood& failure) {
      note(offset, failure.reason);
    }
  }

  /// Also stops at a bracket that closes an earlier one.
  void skip_until(std::string_view separator) {
    for (std::size_t depth = 0; tokens_.next().kind != Token::Kind::end; tokens_.take()) {
      const Token& next = tokens_.next();
      const bool closes = next.is_any({")", "]", "}", "end"});
      if (depth == 0 && (closes || next.is(separator))) return;
      if (closes) --depth;
      if (next.is_any({"(", "[", "{", "do", "fn"})) ++depth;
    }
  }

  bool read_list() {
    if (!tokens_.accept("[")) return false;
    while (!tokens_.next().is("]") && tokens_.next().kind != Token::Kind::end) {
      add(tokens_.next().begin, [&] { return take_entry(tokens_); });
      skip_until(",");
      if (!tokens_.accept(",")) break;
    }
    return tokens_.accept("]");
  }

  /// `{file}`, `{file, text}`, `{file, kind}`, `{file, kind, line}`, `{file, kind, {line, column}}` or
  /// `~r/a/`.
  static DialyxirEntry take_entry(Tokens tokens) {
    if (tokens.next().text.starts_with("~r") || tokens.next().text.starts_with("~R")) {
      if (!tokens.interpolations().empty()) throw NotUnderstood{};
      return entry_searching(tokens.next());
    }
    if (!tokens.accept("{")) throw NotUnderstood{};
    DialyxirEntry entry = entry_described(take_string(tokens));
    if (tokens.accept(",") && tokens.next().kind == Token::Kind::atom) {
      entry.kind = tokens.take().name;
    } else if (is_string(tokens.next()) && !read_missing_name(take_string(tokens), entry)) {
      throw NotUnderstood{std::string(kWording)};
    }
    if (tokens.accept(",") && !tokens.next().is("}")) {
      const bool has_column = tokens.accept("{");
      if (tokens.next().kind != Token::Kind::literal) throw NotUnderstood{};
      std::string digits(tokens.take().text);
      std::erase(digits, '_');
      entry.line = number_in(digits);
      if (has_column) return entry;
    }
    if (!tokens.accept("}")) throw NotUnderstood{};
    return entry;
  }

  std::string_view text_;
  const std::string& path_;
  Tokens tokens_;
  std::vector<std::string_view> lines_ = split_lines(text_);
  std::vector<std::string_view> kinds_ = all_dialyxir_kinds();
  DialyxirIgnores ignores_;
};

/// The string that `ignore_warnings:` is set to, itself or through a module attribute. Empty if it is not
/// set.
std::string setting_in(std::string_view mix_file) {
  if (!contains(mix_file, "ignore_warnings:")) return {};
  const auto after = [&](const auto& is_wanted) {
    Tokens tokens(mix_file, 0, true);
    while (tokens.next().kind != Token::Kind::end && !is_wanted(tokens)) tokens.take();
    tokens.take();
    return tokens;
  };
  Tokens value = after([](const Tokens& tokens) { return tokens.next().is("ignore_warnings:"); });
  if (value.next().kind == Token::Kind::end) return {};
  if (value.accept("@")) {
    const std::string_view name = value.next().text;
    value =
        after([&](const Tokens& tokens) { return tokens.next().is("@") && tokens.after_next().is(name); });
    value.take();
  }
  return take_string(value);
}

DialyxirFile file_beside(const std::string& mix_file) {
  const std::string_view folder = beam::parent_path(mix_file);
  DialyxirFile file;
  try {
    const std::string setting = setting_in(beam::try_read_text(mix_file).value_or(""));
    if (!setting.empty())
      file.path = beam::from_working_folder(beam::absolute_path(beam::join_path(folder, setting)));
    if (!setting.empty() && !beam::exists(file.path))
      return {"", fmt::format("{}: ignore_warnings names {}, which does not exist", mix_file, file.path)};
  } catch (const NotUnderstood&) {
    file.note = fmt::format("{}: ignore_warnings is not a plain string, and code is not run", mix_file);
  }
  if (file.path.empty() && beam::exists(beam::join_path(folder, kUsualName)))
    file.path = beam::join_path(folder, kUsualName);
  return file;
}

}  // namespace

DialyxirIgnores parse_dialyxir_ignores(std::string_view text, const std::string& path) {
  return path.ends_with(".exs") ? Reader(text, path).read_terms() : Reader(text, path).read_lines();
}

DialyxirFile find_dialyxir_file(const std::vector<std::string>& paths) {
  const std::optional<std::string> project = find_project_file(paths, "mix.exs");
  if (!project) return {find_project_file(paths, kUsualName).value_or("")};
  // An umbrella's child shares its build, but may have its own settings.
  const std::optional<std::string> nearest = find_project_file({}, "mix.exs");
  if (nearest && nearest != project &&
      beam::path_under(beam::parent_path(beam::absolute_path(*project)), beam::absolute_path(*nearest))) {
    if (DialyxirFile file = file_beside(*nearest); !file.path.empty()) return file;
  }
  return file_beside(*project);
}

}  // namespace beamty::project

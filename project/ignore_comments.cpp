#include "project/ignore_comments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <set>

#include "beamreader/files.hpp"
#include "beamreader/limits.hpp"
#include "beamreader/term.hpp"
#include "project/parallel.hpp"
#include "project/source_tokens.hpp"
#include "project/text.hpp"

namespace beamty::project {
namespace {

constexpr std::string_view kMarker = "beamty:ignore";
constexpr std::string_view kBlanks = " \t";
/// A finding this near to a comment that missed is pointed out.
constexpr std::uint32_t kNearLines = 10;
/// A folder counts as gone once this many of its files cannot be found.
constexpr std::size_t kMostSearches = 3;

void skip_any(std::string_view& text, std::string_view letters) {
  text.remove_prefix(std::min(text.find_first_not_of(letters), text.size()));
}

/// `text` follows the marker: `bad-key, no-match: any reason`.
void read_codes(std::string_view text, IgnoreComment& comment) {
  for (skip_any(text, kBlanks); !text.empty(); skip_any(text, ", \t")) {
    const std::string_view word = text.substr(0, text.find_first_of(",: \t"));
    const std::optional<checker::Code> code = checker::parse_code(word);
    if (!code) {
      const std::string advice = did_you_mean(word, code_names());
      comment.fault = fmt::format("`{}` is not a code{}", word,
                                  advice.empty() ? "; `beamty explain` lists them" : advice);
      return;
    }
    comment.codes.push_back(*code);
    text.remove_prefix(word.size());
    if (!text.starts_with(',')) return;
  }
}

std::optional<IgnoreComment> comment_in(std::string_view text) {
  skip_any(text, "#% \t");
  if (!text.starts_with(kMarker)) return std::nullopt;
  text.remove_prefix(kMarker.size());
  IgnoreComment comment;
  if (text.empty() || kBlanks.find(text.front()) != std::string_view::npos) {
    read_codes(text, comment);
  } else {
    comment.fault = fmt::format("write `{} CODE reason`", kMarker);
  }
  return comment;
}

std::vector<IgnoreComment> comments_at(const std::string& path) {
  const std::string text = beam::try_read_text(path).value_or("");
  return find_ignore_comments(text,
                              path.ends_with(".ex") || path.ends_with(".exs") || path.ends_with(".sig"));
}

struct OwnFile {
  const Unit* unit = nullptr;  // a module that it was compiled into
  const std::string* recorded = nullptr;
};
/// By the name of each file.
using Folder = std::map<std::string, OwnFile>;

/// The files of the reported modules of the project's own, by the folders that they were compiled in.
std::map<std::string, Folder> own_files(const Workspace& workspace, bool with_headers) {
  std::map<std::string, Folder> folders;
  for (const Unit* unit : workspace.reported()) {
    if (unit->application->role != beam::Role::own) continue;
    for (const std::string& recorded : unit->module->files) {
      const std::string built = path_when_built(*unit->module, recorded);
      folders[std::string(beam::parent_path(built))].try_emplace(std::string(beam::last_component(built)),
                                                                 OwnFile{unit, &recorded});
      if (!with_headers) break;
    }
  }
  return folders;
}

/// A header of a dependency or of OTP is not for the project to tidy.
bool is_foreign(const std::string& path, const Unit& unit, const std::string& recorded) {
  if (recorded == unit.module->files.front()) return false;
  const std::string& root = unit.application->project_root;
  const auto inside = beam::path_under(root, path);
  return !root.empty() && (!inside || inside->starts_with("deps/") || inside->starts_with("_build/") ||
                           inside->starts_with("_checkouts/"));
}

bool has_marker(const std::string& path) {
  try {
    const beam::Bytes bytes = beam::read_file(path, beam::kMaxTextBytes);
    return memmem(bytes.data(), bytes.size(), kMarker.data(), kMarker.size()) != nullptr;
  } catch (const beam::FormatError&) {
    return false;
  }
}

/// This reads every source in every run, so it looks for a moved folder once, and decodes nothing.
std::vector<OwnFile> files_with_marker(const std::string& built, const Folder& files) {
  std::vector<OwnFile> marked;
  std::string folder;
  std::size_t searches = 0;
  for (const auto& [name, file] : files) {
    if (folder.empty() && searches++ < kMostSearches)
      folder = beam::parent_path(
          locate_source(*file.unit->application, *file.unit->file, beam::join_path(built, name)));
    if (folder.empty()) continue;
    const std::string path = beam::join_path(folder, name);
    if (!is_foreign(path, *file.unit, *file.recorded) && has_marker(path)) marked.push_back(file);
  }
  return marked;
}

std::string advice_on(const IgnoreComment& comment,
                      std::span<const std::pair<std::uint32_t, checker::Code>> unsilenced) {
  if (!comment.fault.empty()) return ": " + comment.fault;
  const auto distance = [&](const auto& found) {
    return std::max(found.first, comment.target) - std::min(found.first, comment.target);
  };
  const auto nearest =
      std::min_element(unsilenced.begin(), unsilenced.end(),
                       [&](const auto& one, const auto& other) { return distance(one) < distance(other); });
  if (nearest == unsilenced.end() || distance(*nearest) > kNearLines) return {};
  if (distance(*nearest) == 0) return fmt::format("; did you mean `{}`?", name_of(nearest->second));
  return fmt::format("; the nearest is `{}`, on line {}", name_of(nearest->second), nearest->first);
}

}  // namespace

std::vector<IgnoreComment> find_ignore_comments(std::string_view text, bool is_elixir) {
  std::vector<IgnoreComment> comments;
  if (text.find(kMarker) == std::string_view::npos) return comments;
  std::uint32_t line = 1;
  bool is_declaration = false;
  // Comments lie between tokens, so the marker in a string is none.
  for (Tokens tokens(text, 0, is_elixir);; tokens.take()) {
    const Token& next = tokens.next();
    const std::string_view gap = text.substr(tokens.position(), next.begin - tokens.position());
    const auto next_line = static_cast<std::uint32_t>(line + std::count(gap.begin(), gap.end(), '\n'));
    const bool next_is_declaration = next.is(is_elixir ? "@" : "-");
    bool follows_code = tokens.position() > 0;
    for (const std::string_view part : split_lines(gap)) {
      if (std::optional<IgnoreComment> comment = comment_in(part)) {
        comment->line = line;
        comment->target = follows_code ? line : next_line;
        comment->is_on_declaration = follows_code ? is_declaration : next_is_declaration;
        comments.push_back(std::move(*comment));
      }
      follows_code = false;
      ++line;
    }
    if (next.kind == Token::Kind::end) return comments;
    if (next.starts_line) is_declaration = next_is_declaration;
    line = static_cast<std::uint32_t>(next_line + std::count(next.text.begin(), next.text.end(), '\n'));
  }
}

/// A source that has changed since it was compiled counts too: the change may be this very comment.
IgnoreComments::File* IgnoreComments::file_of(const Source& source) {
  if (source.lines.empty() && !source.is_stale) return nullptr;
  File*& file = by_source_[&source];
  if (file != nullptr) return file;
  const auto [entry, is_new] = files_.try_emplace(beam::absolute_path(source.path));
  const auto is_marked = [](const std::string& line) { return line.find(kMarker) != std::string::npos; };
  if (is_new && (source.is_stale || std::any_of(source.lines.begin(), source.lines.end(), is_marked)))
    entry->second.comments = comments_at(entry->first);
  return file = &entry->second;
}

void IgnoreComments::note_unsilenced(const Source& source, std::uint32_t line, checker::Code code) {
  if (File* file = file_of(source)) file->unsilenced.emplace_back(line, code);
}

bool IgnoreComments::silence(const Source& source, std::uint32_t line, checker::Code code) {
  File* file = file_of(source);
  if (file == nullptr) return false;
  bool is_silenced = false;
  for (IgnoreComment& comment : file->comments) {
    if (comment.target == line && comment.fault.empty() &&
        (comment.codes.empty() ||
         std::find(comment.codes.begin(), comment.codes.end(), code) != comment.codes.end()))
      is_silenced = comment.is_used = true;
  }
  return is_silenced;
}

std::vector<std::string> IgnoreComments::notes(const Workspace& workspace, SourceFinder& sources,
                                               std::size_t jobs, bool is_partial) {
  const std::map<std::string, Folder> by_path = own_files(workspace, !is_partial);
  std::vector<const std::pair<const std::string, Folder>*> folders;
  folders.reserve(by_path.size());
  for (const auto& folder : by_path) folders.push_back(&folder);
  std::vector<std::vector<OwnFile>> marked(folders.size());
  run_tasks(folders.size(), jobs, [&](std::size_t index) {
    marked[index] = files_with_marker(folders[index]->first, folders[index]->second);
  });
  std::vector<std::string> notes;
  std::set<const File*> told;
  for (const std::vector<OwnFile>& files : marked) {
    for (const OwnFile& own : files) {
      const Source& source = sources.find(own.unit, *own.recorded);
      // In a source that has changed, the lines may have moved.
      const File* file = source.is_stale ? nullptr : file_of(source);
      if (file == nullptr || !told.insert(file).second) continue;
      for (const IgnoreComment& comment : file->comments) {
        if (comment.is_used || (is_partial && comment.is_on_declaration && comment.fault.empty())) continue;
        notes.push_back(fmt::format("{}:{}: this comment silences no finding{}", source.path, comment.line,
                                    advice_on(comment, file->unsilenced)));
      }
    }
  }
  return notes;
}

}  // namespace beamty::project

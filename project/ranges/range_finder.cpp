#include "project/ranges/range_finder.hpp"

#include "project/ranges/landmarks.hpp"

namespace beamty::project {
namespace {

using checker::Construct;
using checker::Extent;
using checker::Finding;
using Kind = Token::Kind;

constexpr std::uint32_t kQuotedLines = 4;

/// Takes what stands in parentheses, if they come next.
void skip_arguments(Tokens& tokens) {
  if (!tokens.accept("(")) return;
  for (std::size_t depth = 1; depth > 0;) {
    const Token token = tokens.take();
    if (token.kind == Kind::end || token.kind == Kind::full_stop) throw Unreadable{};
    if (token.is("(")) ++depth;
    if (token.is(")")) --depth;
  }
}

/// The first use of the type that reaches `from`: `shop:item(T)` or `Shop.Item.t()`.
std::optional<Stretch> find_type(Tokens tokens, Stretch line, std::size_t from, checker::Label label) {
  const std::string_view separator = tokens.is_elixir() ? "." : ":";
  while (tokens.next().kind != Kind::end && tokens.next().begin < line.end) {
    const std::size_t begin = tokens.next().begin;
    if (!tokens.is_elixir()) tokens.accept("?");
    Token name = tokens.take();
    while (name.kind != Kind::symbol && tokens.accept(separator)) name = tokens.take();
    const bool is_name = tokens.is_elixir() ? name.kind == Kind::word : tokens.next().is("(");
    if (!is_name || checker::label_of(name.name) != label || name.end() <= from) continue;
    skip_arguments(tokens);
    return Stretch{begin, tokens.position()};
  }
  return std::nullopt;
}

/// An attribute without its full stop, or the head of a clause.
std::optional<Stretch> read_erlang_heading(std::string_view text, Stretch line) {
  Tokens tokens(text, line.begin, false);
  const Token first = tokens.next();
  if (first.begin >= line.end) return std::nullopt;
  while (tokens.next().kind != Kind::full_stop && (first.is("-") || !tokens.next().is("->"))) {
    if (tokens.take().kind == Kind::end) return std::nullopt;
  }
  return Stretch{first.begin, tokens.position()};
}

Range range_of(Stretch stretch, const SourceText& source, std::span<const std::string> lines) {
  Range range;
  std::tie(range.line, range.column) = source.line_and_column(stretch.begin);
  std::tie(range.end_line, range.end_column) = source.line_and_column(stretch.end);
  const std::uint32_t further = range.end_line - range.line;
  for (std::uint32_t number = range.line; number <= range.end_line;
       number += further < kQuotedLines ? 1 : further)
    range.quoted.push_back({number, lines[number - 1]});
  return range;
}

}  // namespace

struct RangeFinder::File {
  explicit File(std::span<const std::string> text) : lines(text), source(text) {}

  std::span<const std::string> lines;
  SourceText source;
  std::uint32_t definition_line = 0;
  std::optional<LandmarkSearch> definition;  // none if it is unreadable

  std::optional<Stretch> find(const Finding& finding, bool is_elixir) {
    const Extent& extent = finding.extent;
    const Stretch line{source.line_start(finding.line), source.line_end(finding.line)};
    if (extent.construct == Construct::type) {
      return find_type(Tokens(source.text(), line.begin, is_elixir), line,
                       source.offset_of(finding.line, finding.column), extent.label);
    }
    if (extent.construct != Construct::declaration) {
      const std::optional<Stretch> found = find_in_definition(extent, is_elixir);
      // What stands for the definition as a whole, such as its implicit `try`, is shown at its head.
      if (found || extent.definition_line != finding.line) return found;
    }
    return is_elixir ? read_elixir_heading(source.text(), line) : read_erlang_heading(source.text(), line);
  }

  std::optional<Stretch> find_in_definition(const Extent& extent, bool is_elixir) {
    if (!source.has_line(extent.definition_line)) return std::nullopt;
    if (std::exchange(definition_line, extent.definition_line) != extent.definition_line) {
      definition.reset();
      definition.emplace(source, definition_line, is_elixir);
    }
    return definition ? definition->find(extent) : std::nullopt;
  }
};

RangeFinder::RangeFinder() = default;
RangeFinder::~RangeFinder() = default;

std::optional<Range> RangeFinder::find(const Finding& finding, std::span<const std::string> lines) {
  const bool is_elixir = finding.file.ends_with(".ex") || finding.file.ends_with(".exs");
  const bool is_erlang = finding.file.ends_with(".erl") || finding.file.ends_with(".hrl");
  if ((!is_elixir && !is_erlang) || finding.line == 0 || finding.line > lines.size()) return std::nullopt;
  if (file_ == nullptr || file_->lines.data() != lines.data()) file_ = std::make_unique<File>(lines);
  try {
    const std::optional<Stretch> found = file_->find(finding, is_elixir);
    // A character such as `$` and a line break may end with the text.
    if (!found || found->begin >= found->end || found->end >= file_->source.text().size())
      return std::nullopt;
    return range_of(*found, file_->source, lines);
  } catch (const Unreadable&) {
    return std::nullopt;
  }
}

}  // namespace beamty::project

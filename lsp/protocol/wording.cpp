#include "lsp/protocol/wording.hpp"

#include <algorithm>
#include <charconv>

#include "common/unicode.hpp"

namespace beamty::lsp {
namespace {

constexpr int kUnnecessaryTag = 1;
constexpr int kTypeHint = 1;

/// Of an escape such as `\ud83d`; 0 if the text starts with none.
std::uint32_t escaped_unit(std::string_view text) {
  std::uint32_t unit = 0;
  const bool is_escape = text.size() >= 6 && text.starts_with("\\u") &&
                         std::from_chars(text.data() + 2, text.data() + 6, unit, 16).ptr == text.data() + 6;
  return is_escape ? unit : 0;
}

std::string as_unicode(std::string_view text) {
  const auto is_half = [](std::uint32_t unit, std::uint32_t first) {
    return unit >= first && unit < first + 0x400;
  };
  std::string mended;
  while (!text.empty()) {
    const std::uint32_t unit = escaped_unit(text);
    const bool is_pair = is_half(unit, 0xD800) && is_half(escaped_unit(text.substr(6)), 0xDC00);
    if (is_pair || text.starts_with("\\\\")) {
      mended += text.substr(0, is_pair ? 12 : 2);
      text.remove_prefix(is_pair ? 12 : 2);
    } else if (is_half(unit, 0xD800) || is_half(unit, 0xDC00)) {
      append_utf8(mended, kReplacementCharacter);
      text.remove_prefix(6);
    } else {
      append_utf8(mended, take_code_point(text).value_or(kReplacementCharacter));
    }
  }
  return mended;
}

std::uint32_t read_count(const Json& number) {
  if (!number.is_number_unsigned())
    throw std::invalid_argument("a line or character is no whole number from 0 up");
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(number.get<std::uint64_t>(), UINT32_MAX));
}

/// Names from the project's code must not become links, images or HTML.
std::string as_markdown_text(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("\\`*_[]<>&~").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

std::string on_one_line(std::string text) {
  std::replace(text.begin(), text.end(), '\n', ' ');
  return text;
}

}  // namespace

Json parse_message(std::string_view body) {
  Json message = Json::parse(body, nullptr, false);
  if (message.is_discarded()) message = Json::parse(as_unicode(body), nullptr, false);
  return message;
}

Position read_position(const Json& position, const Lines& lines, Encoding encoding) {
  const std::uint32_t line = read_count(position.at("line"));
  const std::uint32_t column = read_count(position.at("character"));
  if (line < lines.size()) return {line, byte_of(lines[line], column, encoding)};
  return {static_cast<std::uint32_t>(lines.size() - 1), static_cast<std::uint32_t>(lines.back().size())};
}

Span read_span(const Json& range, const Lines& lines, Encoding encoding) {
  const Position begin = read_position(range.at("start"), lines, encoding);
  const Position end = read_position(range.at("end"), lines, encoding);
  return std::pair(end.line, end.byte) < std::pair(begin.line, begin.byte) ? Span{end, begin}
                                                                           : Span{begin, end};
}

Json Wording::position(const std::string& path, Position place) {
  return {{"line", place.line},
          {"character", column_of(view_.line_at(path, place.line), place.byte, encoding_)}};
}

Json Wording::range(const std::string& path, Span span) {
  return {{"start", position(path, span.begin)}, {"end", position(path, span.end)}};
}

Json Wording::diagnostic(const std::string& path, const Mark& mark) {
  Json worded{{"range", range(path, mark.span)},
              {"severity", static_cast<int>(mark.severity)},
              {"source", "beamty"},
              {"message", mark.message}};
  if (mark.code) worded["code"] = std::string(name_of(*mark.code));
  if (mark.is_faded) worded["tags"].push_back(kUnnecessaryTag);
  for (const RelatedPlace& place : mark.related) {
    Json location{{"uri", view_.uri_of(place.path)}, {"range", range(place.path, place.span)}};
    worded["relatedInformation"].push_back({{"location", std::move(location)}, {"message", place.message}});
  }
  return worded;
}

Json Wording::diagnostics(const std::string& path) {
  Json all = Json::array();
  for (const Mark& mark : view_.marks_in(path)) all.push_back(diagnostic(path, mark));
  return all;
}

Json Wording::hover(const std::string& path, const Answer& answer, bool as_markdown) {
  if (answer.hover.empty()) return nullptr;
  const std::string fence = is_elixir_source(path) ? "```elixir\n" : "```erlang\n";
  std::string text;
  for (const Answer::Paragraph& paragraph : answer.hover) {
    if (!text.empty()) text += as_markdown ? "\n\n" : "\n";
    if (!as_markdown) {
      text += paragraph.text;
    } else {
      text += paragraph.is_code ? fence + paragraph.text + "\n```" : as_markdown_text(paragraph.text);
    }
  }
  Json contents{{"kind", as_markdown ? "markdown" : "plaintext"}, {"value", text}};
  return {{"contents", std::move(contents)}, {"range", range(path, answer.hovered)}};
}

Action Wording::inserting(const std::string& path, const Answer::Spec& spec) {
  std::string text;
  for (const std::string& line : lines_of(spec.text))
    text.append(indentation_of(view_.line_at(path, spec.line))).append(line).push_back('\n');
  return {"Insert the inferred spec of " + spec.function,
          {{path, {{{{spec.line, 0}, {spec.line, 0}}, text}}}}};
}

Json Wording::insertion(const std::string& path, const Answer::Spec& spec) {
  return edit(inserting(path, spec));
}

Json Wording::lenses(const std::string& path, const Answer& answer) {
  Json all = Json::array();
  for (const Answer::Spec& spec : answer.specs) {
    Json command{{"title", on_one_line(spec.text)},
                 {"command", std::string(kInsertSpecCommand)},
                 {"arguments", Json::array({view_.uri_of(path), spec.function})}};
    all.push_back({{"range", range(path, span_of_line(spec.line, view_.line_at(path, spec.line)))},
                   {"command", std::move(command)}});
  }
  return all;
}

Json Wording::hints(const std::string& path, const Answer& answer) {
  Json all = Json::array();
  for (const Answer::Spec& spec : answer.specs) {
    all.push_back({{"position", position(path, span_of_line(spec.line, view_.line_at(path, spec.line)).end)},
                   {"label", on_one_line(spec.text)},
                   {"kind", kTypeHint},
                   {"paddingLeft", true},
                   {"textEdits", text_edits(inserting(path, spec).files.front())}});
  }
  return all;
}

Json Wording::text_edits(const FileEdits& file) {
  Json all = Json::array();
  for (const TextEdit& each : file.edits)
    all.push_back({{"range", range(file.path, each.span)}, {"newText", each.text}});
  return all;
}

Json Wording::edit(const Action& action) {
  Json worded;
  for (const FileEdits& file : action.files) worded["changes"][view_.uri_of(file.path)] = text_edits(file);
  return worded;
}

Json Wording::actions(const std::string& path, Span span, const Answer& answer) {
  Json all = Json::array();
  const auto add = [&](const std::optional<Action>& action, const Mark* mark) {
    if (!action) return;
    Json worded{{"title", action->title},
                {"kind", mark != nullptr ? "quickfix" : "refactor.rewrite"},
                {"edit", edit(*action)}};
    const auto is_same = [&](const Json& other) { return other.at("edit") == worded.at("edit"); };
    if (std::any_of(all.begin(), all.end(), is_same)) return;
    if (mark != nullptr) worded["diagnostics"].push_back(diagnostic(path, *mark));
    all.push_back(std::move(worded));
  };
  std::vector<Mark> marks = view_.marks_in(path);
  std::erase_if(marks, [&](const Mark& mark) { return !mark.span.shares_line_with(span); });
  for (const Mark& mark : marks) {
    for (const Answer::Cure& cure : answer.cures) {
      if (cure.finding == mark.span) add(cure.action, &mark);
    }
    add(mark.correction, &mark);
  }
  for (const Answer::Spec& spec : answer.specs) add(inserting(path, spec), nullptr);
  for (const Mark& mark : marks) add(view_.ignoring(path, mark), &mark);
  return all;
}

}  // namespace beamty::lsp

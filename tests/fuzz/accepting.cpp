// The two ways of accepting a finding that are read from text: ignore comments and baselines.
#include <algorithm>
#include <stdexcept>

#include "common/unicode.hpp"
#include "project/baseline.hpp"
#include "project/ignore_comments.hpp"
#include "project/text.hpp"
#include "tests/fuzz/targets.hpp"

namespace beamty::fuzz {
namespace {

beam::Bytes bytes_of(std::string_view text) { return {text.begin(), text.end()}; }

project::Report report_on(std::string_view name, checker::Code code) {
  project::Report report;
  for (const std::uint32_t arity : {1, 1, 2}) {
    checker::Finding& finding = report.diagnostics.emplace_back().finding;
    finding.module = "shop"_atom;
    finding.function = "total"_atom;
    finding.arity = arity;
    finding.code = code;
    finding.message = name;
  }
  return report;
}

/// Returns how many findings are left.
std::size_t apply(const project::Baseline& baseline, project::Report report) {
  const std::size_t before = report.diagnostics.size();
  baseline.apply(report, [](Atom, checker::Code, checker::Level) { return true; });
  if (report.diagnostics.size() + report.in_baseline != before)
    throw std::logic_error("a finding is neither left nor counted");
  return report.diagnostics.size();
}

}  // namespace

bool read_ignore_comments(beam::ByteView input) {
  const std::string text = decode_text(beam::as_text(input));
  const auto lines = project::split_lines(text);
  bool is_any_usable = false;
  for (const bool is_elixir : {false, true}) {
    std::uint32_t previous = 0;
    for (const project::IgnoreComment& comment : project::find_ignore_comments(text, is_elixir)) {
      if (comment.line <= previous || comment.line > lines.size() || comment.target < comment.line ||
          lines[comment.line - 1].find("beamty:ignore") == std::string_view::npos)
        throw std::logic_error("a comment is not on the line that it names");
      previous = comment.line;
      is_any_usable = is_any_usable || comment.fault.empty();
    }
  }
  return is_any_usable;
}

std::vector<beam::Bytes> ignore_comment_seeds() {
  // What comes before and after the comment's text, with the tokens that could hide a comment or a line.
  constexpr std::pair<std::string_view, std::string_view> kPlaces[] = {
      {"f() -> $%, 'a%b', \"%\\\"\n\". % ", "\n"},
      {"-doc \"\"\"\n  % text\n  \"\"\".\n%% ", "\n\n-spec f(<<_:8>>) -> 16#FF | 1.0e3.\n"},
      {"f() -> ~s{%\n}, $\\n, $\n, ?M. % ", ""},
      {"def f, do: \"#{?# <> \"#\"}\n\" # ", "\r\n"},
      {"@doc ~S'''\n# text\n'''\n  # ", "\n  @spec f(:\"a#b\", key: t) :: ~r/#/i\n"}};
  std::vector<beam::Bytes> seeds;
  for (const auto& [before, after] : kPlaces) {
    for (const std::string rest : {"", " bad-key the reason", " no-match, dead-clause: why"})
      seeds.push_back(bytes_of(std::string(before) + "beamty:ignore" + rest + std::string(after)));
  }
  return seeds;
}

bool read_baseline(beam::ByteView input) {
  const std::string_view text = beam::as_text(input);
  const project::Report quoting = report_on(text, checker::Code::bad_key);
  if (apply(project::Baseline(project::Baseline(quoting.diagnostics).to_text(), "written"), quoting) != 0)
    throw std::logic_error("a baseline does not hold the findings that it was written from");
  try {
    apply(project::Baseline(text, "input"), report_on("dynamic()", checker::Code::bad_key));
    return true;
  } catch (const project::UsageError&) {
    return false;
  }
}

std::vector<beam::Bytes> baseline_seeds() {
  std::vector<beam::Bytes> seeds;
  for (const std::string_view name : project::code_names()) {
    const project::Report report = report_on("dynamic(): there is no module é", project::code_named(name));
    std::string text = project::Baseline(report.diagnostics).to_text();
    seeds.push_back(bytes_of(text));
    text[text.find('2')] = '1';  // the version
    seeds.push_back(bytes_of(text));
  }
  return seeds;
}

}  // namespace beamty::fuzz

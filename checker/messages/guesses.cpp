#include "checker/messages/guesses.hpp"

#include <fmt/core.h>

#include "checker/messages/comparisons.hpp"
#include "checker/messages/extents.hpp"
#include "checker/messages/findings.hpp"
#include "checker/messages/format_1.hpp"
#include "checker/messages/names.hpp"
#include "checker/messages/type_text.hpp"

namespace beamty::checker {
namespace {

using Use = AtomUse::Role;

Finding suspect_at(const FunctionInfo& function, NodeId node, Code code, std::string message) {
  Finding finding = finding_at(function, code, Level::definite);
  if (const core::Node& place = (*function.body)[node]; place.line != 0) {
    finding.line = place.line;
    finding.column = place.column;
  }
  finding.extent = extent_of(function, node);
  finding.verdict = Verdict::suspect;
  finding.message = std::move(message);
  return finding;
}

std::pair<Code, std::string> headline_for(Use use, const std::string& atom) {
  switch (use) {
    case Use::value: return {Code::no_match, fmt::format("nothing matches the atom {}", atom)};
    case Use::written_key: return {Code::bad_key, fmt::format("nothing reads the key {}", atom)};
    case Use::in_clause:
      return {Code::dead_clause, fmt::format("this clause needs {}, which nothing makes", atom)};
    case Use::in_match:
      return {Code::no_match, fmt::format("this pattern needs {}, which nothing makes", atom)};
    case Use::compared:
      return {Code::bad_comparison, fmt::format("this compares with {}, which nothing makes", atom)};
    default: return {Code::bad_key, fmt::format("nothing writes the key {}", atom)};
  }
}

Finding finding_for(const Misspelling& guess) {
  const AtomUse& use = guess.use;
  const TypeText text(*use.function->module);
  auto [code, message] = headline_for(use.role, text.atom(guess.atom));
  Finding finding = suspect_at(*use.function, use.node, code, std::move(message));
  add_detail(finding, "note", "this holds for all the modules in sight");
  add_detail(finding, "hint", fmt::format("did you mean {}?", text.atom(guess.meant)));
  if (guess.repeat_line != 0) add_repeats(finding, {guess.repeat_line});
  finding.lone = {guess.atom, guess.meant, use.is_awaited()};
  return finding;
}

Finding finding_for(const UnansweredRequest& guess) {
  const FunctionInfo& function = *guess.function;
  TypeText text(*function.module);
  text.add_names_from(function);
  const WrittenName handler = written_name(guess.handler, function.module->name, text.syntax());
  Finding finding = suspect_at(function, guess.request, Code::no_match,
                               fmt::format("no clause of {} is for this request", handler.text));
  if (guess.expected != none())
    add_detail(finding, "expected", text.brief(guess.expected, {types::Manner::pattern}));
  add_detail(finding, "given", text.brief(guess.given));
  return finding;
}

Finding finding_for(const BareState& guess) {
  const FunctionInfo& function = *guess.function;
  TypeText text(*function.module);
  text.add_names_from(function);
  const std::string subject =
      fmt::format("the result of the callback {}",
                  written_name(guess.callback, function.module->name, text.syntax()).text);
  const Comparison comparison({guess.expected, guess.state}, text);
  Finding finding = suspect_at(function, guess.result, Code::bad_callback, comparison.headline(subject));
  finding.baseline_message = format_1::bare_state(subject, guess.expected, guess.state, text);
  comparison.add_to(finding);
  add_detail(finding, "note", "this is the bare state, whose type is taken from init/1");
  return finding;
}

}  // namespace

Finding explain(const Guess& guess) {
  return std::visit([](const auto& each) { return finding_for(each); }, guess);
}

}  // namespace beamty::checker

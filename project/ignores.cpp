#include "project/ignores.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "beamreader/files.hpp"
#include "beamreader/literal.hpp"
#include "beamreader/term.hpp"
#include "project/text.hpp"

namespace beamty::project {
namespace {

using beam::Literal;
using checker::Code;

struct DialyzerNames {
  Code code;
  std::string_view options;  // of `-dialyzer`
  std::string_view kinds;    // of warnings, as Dialyxir names them
};

// `no_return` covers nothing: it is about the effect of a fault, and findings are about causes.
constexpr auto kDialyzerNames = std::to_array<DialyzerNames>({
    {Code::bad_argument, "no_fail_call", "call apply fun_app_args improper_list_constr"},
    {Code::bad_return, "no_contracts", "invalid_contract contract_range missing_range"},
    {Code::bad_call, "no_fun_app no_fail_call", "apply app_call fun_app_args fun_app_no_fun"},
    {Code::bad_key, "no_fail_call no_match", "call map_update pattern_match"},
    {Code::bad_field, "no_match", "record_constr record_match record_matching"},
    {Code::bad_index, "no_fail_call", "call"},
    {Code::bad_segment, "", "bin_construction"},
    {Code::bad_comparison, "no_match", "exact_eq exact_compare guard_fail neg_guard_fail"},
    {Code::bad_callback, "no_behaviours",
     "callback_type_mismatch callback_arg_type_mismatch callback_spec_type_mismatch "
     "callback_spec_arg_type_mismatch "
     "callback_missing callback_not_exported"},
    {Code::no_match, "no_match", "pattern_match guard_fail guard_fail_pat"},
    {Code::non_exhaustive, "no_match", "pattern_match"},
    {Code::dead_clause, "no_match",
     "pattern_match pattern_match_cov guard_fail guard_fail_pat neg_guard_fail"},
    {Code::missing_impl, "no_fail_call", "call"},
    {Code::opaque_violation, "no_opaque",
     "call_with_opaque call_without_opaque contract_with_opaque opaque_compare opaque_eq opaque_neq "
     "opaque_guard "
     "opaque_match opaque_type_test opaque_union"},
    {Code::undefined_function, "no_missing_calls no_unknown", "call_to_missing unknown_function"},
    {Code::undefined_type, "no_unknown", "unknown_type"},
});

bool has_word(std::string_view words, std::string_view word) {
  return !word.empty() && fmt::format(" {} ", words).find(fmt::format(" {} ", word)) != std::string::npos;
}

bool is_silenced_by_attribute(const checker::Finding& finding, const core::Module& module) {
  return std::any_of(
      module.dialyzer_options.begin(), module.dialyzer_options.end(), [&](const core::DialyzerOption& entry) {
        const bool applies =
            entry.function == Atom{} || (entry.function == finding.function && entry.arity == finding.arity);
        if (entry.option == "nowarn_function"_atom) return applies && finding.code != Code::bad_signature;
        return applies && dialyzer_name_covers(name_of(entry.option), finding.code);
      });
}

/// Dialyxir names files from their own application, which in an umbrella is not the project's root.
bool is_same_file(const Diagnostic& diagnostic, const std::string& file) {
  return diagnostic.finding.file == file || ('/' + diagnostic.place.project_path).ends_with('/' + file);
}

bool matches(const DialyxirEntry& entry, const Diagnostic& diagnostic) {
  return is_same_file(diagnostic, entry.file) && (entry.line == 0 || entry.line == diagnostic.finding.line) &&
         (entry.kind.empty() || dialyzer_name_covers(entry.kind, diagnostic.finding.code));
}

bool matches(const IgnoreRule& rule, const Diagnostic& diagnostic) {
  const checker::Finding& finding = diagnostic.finding;
  const std::string folder = rule.file.ends_with('/') ? rule.file : rule.file + '/';
  return rule.code.value_or(finding.code) == finding.code &&
         (rule.application.empty() || rule.application == diagnostic.application) &&
         (rule.module.empty() || names_module(rule.module, finding.module)) &&
         (rule.function.empty() || names_function(rule.function, finding.function, finding.arity)) &&
         (rule.file.empty() || is_same_file(diagnostic, rule.file) ||
          diagnostic.place.project_path.starts_with(folder));
}

std::uint32_t number_in(std::string_view text) {
  std::uint32_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

/// A file, or a short description: `FILE:LINE:KIND text` or `FILE:LINE:COLUMN:KIND text`.
DialyxirEntry entry_named(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return {std::string(text)};
  const std::string_view head = text.substr(0, text.find(' ', colon));
  return {std::string(text.substr(0, colon)), std::string(head.substr(head.rfind(':') + 1)),
          number_in(text.substr(colon + 1))};
}

/// `{file}`, `{file, kind}`, `{file, kind, line}` or `{file, kind, {line, column}}`.
std::optional<DialyxirEntry> entry_of(const Literal& literal) {
  const std::vector<Literal>& items = literal.items;
  if (literal.kind != Literal::Kind::tuple || items.empty() || items[0].kind != Literal::Kind::string)
    return std::nullopt;
  DialyxirEntry entry = entry_named(items[0].text);
  if (items.size() > 1) {
    if (items[1].kind != Literal::Kind::word) return std::nullopt;
    entry.kind = items[1].text;
  }
  if (items.size() > 2)
    entry.line = number_in(items[2].items.empty() ? items[2].text : items[2].items[0].text);
  return entry;
}

}  // namespace

bool dialyzer_name_covers(std::string_view name, Code code) {
  return std::any_of(kDialyzerNames.begin(), kDialyzerNames.end(), [&](const DialyzerNames& names) {
    return names.code == code && (has_word(names.options, name) || has_word(names.kinds, name));
  });
}

DialyxirIgnores parse_dialyxir_ignores(std::string_view text) {
  DialyxirIgnores ignores;
  // The added list stands in for an empty file.
  const Literal list = beam::parse_literal(std::string(text) + "\n[]", beam::Dialect::elixir);
  if (list.kind != Literal::Kind::list)
    throw beam::FormatError("it is code rather than a plain list, and is not run");
  for (const Literal& item : list.items) {
    if (std::optional<DialyxirEntry> entry = entry_of(item)) {
      ignores.entries.push_back(std::move(*entry));
    } else {
      ++ignores.unusable;
    }
  }
  return ignores;
}

Ignores::Ignores(const Settings& settings, const Configuration& configuration)
    : configuration_(configuration),
      follows_dialyzer_(!settings.no_dialyzer_ignores),
      used_(configuration.ignores.size()) {
  const std::optional<std::string> path = find_project_file(settings.paths, ".dialyzer_ignore.exs");
  if (!follows_dialyzer_ || !path) return;
  try {
    DialyxirIgnores parsed = parse_dialyxir_ignores(beam::read_text(*path));
    dialyxir_ = std::move(parsed.entries);
    if (parsed.unusable > 0) {
      notes_.push_back(
          fmt::format("{}: passed over {} for the text of Dialyzer's messages; use {{file, kind}} instead",
                      *path, counted(parsed.unusable, "pattern")));
    }
  } catch (const beam::FormatError& error) {
    notes_.push_back(fmt::format("{} is not used: {}", *path, error.what()));
  }
}

bool Ignores::silence(const Diagnostic& diagnostic, const core::Module* module) {
  bool is_silenced = false;
  for (std::size_t index = 0; index < used_.size(); ++index) {
    if (matches(configuration_.ignores[index], diagnostic)) used_[index] = is_silenced = true;
  }
  if (is_silenced || !follows_dialyzer_) return is_silenced;
  return (module != nullptr && is_silenced_by_attribute(diagnostic.finding, *module)) ||
         std::any_of(dialyxir_.begin(), dialyxir_.end(),
                     [&](const DialyxirEntry& entry) { return matches(entry, diagnostic); });
}

std::vector<std::string> Ignores::notes() const {
  std::vector<std::string> all = notes_;
  for (std::size_t index = 0; index < used_.size(); ++index) {
    if (!used_[index])
      all.push_back(fmt::format("{}:{}: this ignore matches no finding", configuration_.path,
                                configuration_.ignores[index].line));
  }
  return all;
}

}  // namespace beamty::project

#include "project/dialyzer_names.hpp"

#include <algorithm>
#include <array>

#include "project/text.hpp"

namespace beamty::project {
namespace {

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

constexpr std::string_view kKindsWithoutCode =
    "callback_info_missing contract_diff contract_subtype contract_supertype extra_range no_return "
    "overlapping_contract race_condition unknown_behaviour unmatched_return unused_fun";

void add_words(std::string_view text, std::vector<std::string_view>& words) {
  while (!text.empty()) {
    words.push_back(text.substr(0, text.find(' ')));
    text.remove_prefix(std::min(words.back().size() + 1, text.size()));
  }
}

std::vector<std::string_view> words_for(Code code, std::string_view DialyzerNames::*column) {
  std::vector<std::string_view> words;
  for (const DialyzerNames& names : kDialyzerNames) {
    if (names.code == code) add_words(names.*column, words);
  }
  return words;
}

/// Dialyzer blames the spec where beamty shows the operation that goes against it:
///   -spec next(atom()) -> integer().
///   next(Count) -> Count + 1.
bool fails_by_own_spec(const checker::Finding& finding) {
  return finding.verdict == checker::Verdict::disagrees && finding.level == checker::Level::definite &&
         finding.code != Code::dead_clause && finding.code != Code::bad_comparison && finding.cause &&
         finding.cause->kind == checker::Cause::Kind::spec &&
         finding.cause->name == function_label(finding.module, finding.function, finding.arity);
}

}  // namespace

bool is_silenced_by_attribute(const checker::Finding& finding, const core::Module& module) {
  const auto silences = [&](const core::DialyzerOption& entry) {
    if (entry.function != Atom{} && (entry.function != finding.function || entry.arity != finding.arity))
      return false;
    if (entry.option == "nowarn_function"_atom) return finding.code != Code::bad_signature;
    if (entry.option == "no_contracts"_atom && fails_by_own_spec(finding)) return true;
    const std::vector<std::string_view> options = words_for(finding.code, &DialyzerNames::options);
    return std::find(options.begin(), options.end(), name_of(entry.option)) != options.end();
  };
  return std::any_of(module.dialyzer_options.begin(), module.dialyzer_options.end(), silences);
}

std::vector<std::string_view> dialyxir_kinds_of(const checker::Finding& finding) {
  std::vector<std::string_view> kinds = words_for(finding.code, &DialyzerNames::kinds);
  if (finding.code != Code::bad_return && fails_by_own_spec(finding)) kinds.emplace_back("invalid_contract");
  return kinds;
}

std::vector<std::string_view> all_dialyxir_kinds() {
  std::vector<std::string_view> kinds;
  for (const DialyzerNames& names : kDialyzerNames) add_words(names.kinds, kinds);
  add_words(kKindsWithoutCode, kinds);
  return kinds;
}

}  // namespace beamty::project

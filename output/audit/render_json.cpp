// The audit as JSON, and the HTML page, which is the same JSON with a script that shows it.
#include <fmt/core.h>

#include "output/audit/audit.hpp"
#include "output/embedded.hpp"
#include "output/excerpt.hpp"
#include "output/explain.hpp"
#include "output/json.hpp"
#include "output/phrases.hpp"
#include "project/text.hpp"

namespace beamty::output {
namespace {

Json share(std::uint64_t part, std::uint64_t whole) {
  return whole == 0 ? Json() : Json(static_cast<double>(part) / static_cast<double>(whole));
}

Json json_of(const Audit& audit, const LevelCounts& counts) {
  Json levels;
  for (const checker::Level level : audit.levels())
    levels[std::string(name_of(level))] = counts.at(static_cast<std::size_t>(level));
  return levels;
}

Json json_of(const Audit& audit, const Tally& tally) {
  const project::Coverage& coverage = tally.coverage;
  Json codes = Json::object();
  for (const auto& [code, counts] : tally.by_code) codes[std::string(name_of(code))] = json_of(audit, counts);
  return {{"modules", coverage.modules},
          {"functions", coverage.functions},
          {"findings_by_verdict", output::json_of(tally.by_verdict)},
          {"findings_by_level", json_of(audit, tally.by_level)},
          {"findings_by_code", std::move(codes)},
          {"exported_functions", coverage.exported_functions},
          {"exported_with_type", coverage.exported_with_type},
          {"declared_share", share(coverage.exported_with_type, coverage.exported_functions)},
          {"expressions", coverage.expressions},
          {"static_expressions", coverage.static_expressions},
          {"static_share", share(coverage.static_expressions, coverage.expressions)}};
}

template <typename Item>
Json list_of(const std::vector<const Item*>& items) {
  Json list = Json::array();
  for (const Item* item : items) list.push_back(output::json_of(*item));
  return list;
}

Json json_of(const Audit& audit, const ApplicationAudit& entry) {
  Json json = {
      {"name", or_null(entry.name)}, {"version", or_null(entry.version)}, {"role", name_of(entry.role)}};
  json.update(json_of(audit, entry.tally));
  Json calls = Json::array();
  for (const BrokenCall& call : entry.broken_calls) {
    calls.push_back({{"problem", call.is_missing() ? "missing" : "does-not-fit"},
                     {"module", name_of(call.diagnostic->finding.callee_module)},
                     {"application", or_null(call.application)},
                     {"version", or_null(call.version)},
                     {"diagnostic", call.diagnostic - audit.report.diagnostics.data()}});
  }
  json["broken_calls"] = std::move(calls);
  json["skipped"] = list_of(entry.skipped);
  json["unchecked"] = list_of(entry.unchecked);
  return json;
}

Json json_of(const Audit& audit) {
  const project::Report& report = audit.report;
  Json applications = Json::array();
  for (const ApplicationAudit& entry : audit.applications) applications.push_back(json_of(audit, entry));
  Json root = {{"version", 1},
               {"project", or_null(audit.subject)},
               {"level", name_of(audit.level)},
               {"applications", std::move(applications)}};
  root.update(output::json_of(report));
  root["notes"] = audit.notes;
  root["summary"].update(json_of(audit, audit.total));
  root["summary"]["ignored"] = report.ignored;
  return root;
}

/// A browser obeys bidirectional overrides as a terminal does.
void make_inert(Json& value) {
  if (value.is_string()) value = project::inert(value.get_ref<const std::string&>());
  if (!value.is_structured()) return;
  for (Json& part : value) make_inert(part);
}

Json page_data(const Audit& audit) {
  Json data = json_of(audit);
  for (std::size_t index = 0; index < audit.report.diagnostics.size(); ++index) {
    const project::Diagnostic& diagnostic = audit.report.diagnostics[index];
    const checker::Finding& finding = diagnostic.finding;
    Json& shown = data["diagnostics"][index];
    shown["owner"] = project::function_label(finding.module, finding.function, finding.arity);
    for (const char* unused : {"severity", "module", "function", "arity", "cause", "trace"})
      shown.erase(unused);
    if (finding.cause) {
      shown["details"].push_back(
          {{"label", "cause"},
           {"text", describe_cause_and_refutation(diagnostic, &project::SourceLine::project_path)}});
    }
    for (const Excerpt& excerpt : excerpts_of(diagnostic))
      shown["excerpts"].push_back(Json::array({excerpt.number, excerpt.line, excerpt.caret}));
  }
  for (const checker::Code code : checker::all_codes())
    data["codes"][std::string(name_of(code))] = meaning_of(code);
  data["beamty"] = BEAMTY_VERSION;
  make_inert(data);
  return data;
}

/// Enough for an element's text. Inside a script, `<` alone could end it.
std::string escaped(std::string_view text, std::string_view less_than, std::string_view ampersand) {
  std::string result;
  for (const char& letter : text)
    result += letter == '<' ? less_than : letter == '&' ? ampersand : std::string_view(&letter, 1);
  return result;
}

/// How a content security policy names the one script or style sheet that it admits.
std::string policy_source(const EmbeddedFile& file) {
  constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  // Three hexadecimal digits make two of base 64; 256 bits make 43, and one of padding.
  const std::string hexadecimal = std::string(file.sha256) + "00";
  std::string digest;
  for (std::size_t start = 0; start < hexadecimal.size(); start += 3) {
    const auto bits = std::stoul(hexadecimal.substr(start, 3), nullptr, 16);
    digest += {kDigits[bits >> 6U], kDigits[bits & 63U]};
  }
  digest.back() = '=';
  return fmt::format("'sha256-{}'", digest);
}

}  // namespace

std::string render_audit_json(const Audit& audit) { return to_text(json_of(audit)) + '\n'; }

std::string render_audit_html(const Audit& audit) {
  const EmbeddedFile& style = embedded_file("audit/page.css");
  const EmbeddedFile& script = embedded_file("audit/page.js");
  return std::string(kAuditPageStart) +
         fmt::format(fmt::runtime(embedded_file("audit/page.html").text), fmt::arg("style", style.text),
                     fmt::arg("style_source", policy_source(style)), fmt::arg("script", script.text),
                     fmt::arg("script_source", policy_source(script)),
                     fmt::arg("text", escaped(render_audit_text(audit), "&lt;", "&amp;")),
                     fmt::arg("data", escaped(to_text(page_data(audit), -1), "\\u003c", "&")));
}

}  // namespace beamty::output

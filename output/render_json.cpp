#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "output/explain.hpp"
#include "output/json.hpp"
#include "output/render.hpp"
#include "project/text.hpp"

namespace beamty::output {
namespace {

using project::Diagnostic;
using project::inert;
using project::Report;

Json json_of(const Diagnostic& diagnostic) {
  const checker::Finding& finding = diagnostic.finding;
  const bool has_function = finding.function != Atom{};
  Json details = Json::array();
  for (const checker::Detail& detail : finding.details)
    details.push_back({{"label", detail.label}, {"text", detail.text}});
  return {{"code", name_of(finding.code)},
          {"severity", "error"},
          {"level", name_of(finding.level)},
          {"application", or_null(diagnostic.application)},
          {"module", or_null(name_of(finding.module))},
          {"function", has_function ? Json(name_of(finding.function)) : Json()},
          {"arity", has_function ? Json(finding.arity) : Json()},
          {"file", diagnostic.project_path},
          {"line", or_null(finding.line)},
          {"column", or_null(finding.column)},
          {"message", finding.message},
          {"details", std::move(details)}};
}

std::string uri_of(std::string_view path) {
  std::string uri;
  if (path.starts_with('/')) uri = "file://";
  for (const char letter : path) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool is_plain =
        std::isalnum(byte) != 0 || std::string_view("-._~/").find(letter) != std::string_view::npos;
    uri += is_plain ? std::string(1, letter) : fmt::format("%{:02X}", byte);
  }
  return uri;
}

/// SARIF viewers turn `[text](target)` into a link.
Json sarif_message(std::string text) {
  for (std::size_t link = text.find("]("); link != std::string::npos; link = text.find("](", link))
    text.insert(link + 1, " ");
  return {{"text", std::move(text)}};
}

Json sarif_place(std::string_view path) { return {{"artifactLocation", {{"uri", uri_of(path)}}}}; }

Json sarif_result(const Diagnostic& diagnostic) {
  const checker::Finding& finding = diagnostic.finding;
  Json location = {{"physicalLocation", sarif_place(diagnostic.repository_path)}};
  if (finding.line != 0) {
    Json& region = location["physicalLocation"]["region"] = {{"startLine", finding.line}};
    if (finding.column != 0) region["startColumn"] = finding.column;
  }
  if (finding.module != Atom{}) {
    location["logicalLocations"].push_back(
        {{"fullyQualifiedName",
          inert(project::function_label(finding.module, finding.function, finding.arity))},
         {"kind", finding.function == Atom{} ? "module" : "function"}});
  }
  return {{"ruleId", name_of(finding.code)},
          {"ruleIndex", static_cast<int>(finding.code)},
          {"level", "error"},
          {"message", sarif_message(full_message(finding))},
          {"locations", Json::array({std::move(location)})},
          {"properties", {{"level", name_of(finding.level)}}}};
}

Json sarif_invocation(const Report& report) {
  Json notifications = Json::array();
  for (const beam::Skipped& item : report.skipped) {
    notifications.push_back({{"level", item.damaged ? "error" : "warning"},
                             {"message", sarif_message(inert(item.reason))},
                             {"locations", Json::array({{{"physicalLocation", sarif_place(item.path)}}})}});
  }
  for (const auto& [module, function] : report.unchecked) {
    const std::string text =
        fmt::format("{} was not fully checked: {}",
                    project::function_label(module, function.name, function.arity), function.reason);
    notifications.push_back({{"level", "warning"}, {"message", sarif_message(inert(text))}});
  }
  const bool is_whole =
      report.modules > 0 && std::none_of(report.skipped.begin(), report.skipped.end(),
                                         [](const beam::Skipped& item) { return item.damaged; });
  return {{"executionSuccessful", is_whole}, {"toolExecutionNotifications", std::move(notifications)}};
}

}  // namespace

Json json_of(const beam::Skipped& item) { return {{"path", item.path}, {"reason", item.reason}}; }

Json json_of(const project::Unchecked& item) {
  return {{"module", name_of(item.module)},
          {"function", name_of(item.function.name)},
          {"arity", item.function.arity},
          {"reason", item.function.reason}};
}

Json json_of(const Report& report) {
  Json root = {{"version", 1},
               {"diagnostics", Json::array()},
               {"skipped", Json::array()},
               {"unchecked", Json::array()}};
  for (const Diagnostic& diagnostic : report.diagnostics) root["diagnostics"].push_back(json_of(diagnostic));
  for (const beam::Skipped& item : report.skipped) root["skipped"].push_back(json_of(item));
  for (const project::Unchecked& item : report.unchecked) root["unchecked"].push_back(json_of(item));
  root["summary"] = {{"modules", report.modules},
                     {"functions", report.functions},
                     {"functions_unchecked", report.unchecked.size()}};
  return root;
}

std::string render_json(const Report& report) { return to_text(json_of(report)) + '\n'; }

std::string render_sarif(const Report& report) {
  Json rules = Json::array();
  for (const checker::Code code : checker::all_codes())
    rules.push_back({{"id", name_of(code)}, {"shortDescription", {{"text", meaning_of(code)}}}});
  Json results = Json::array();
  for (const Diagnostic& diagnostic : report.diagnostics) results.push_back(sarif_result(diagnostic));
  Json run = {
      {"tool", {{"driver", {{"name", "beamty"}, {"version", BEAMTY_VERSION}, {"rules", std::move(rules)}}}}},
      {"columnKind", "unicodeCodePoints"},
      {"invocations", Json::array({sarif_invocation(report)})},
      {"results", std::move(results)}};
  return to_text({{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                  {"version", "2.1.0"},
                  {"runs", Json::array({std::move(run)})}}) +
         '\n';
}

std::string render_types_json(const std::vector<ModuleTypes>& modules) {
  Json functions = Json::array();
  for (const ModuleTypes& types : modules) {
    for (const checker::FunctionDescription& function : types.functions) {
      functions.push_back({{"module", name_of(types.module)},
                           {"function", name_of(function.name)},
                           {"arity", function.arity},
                           {"exported", function.exported},
                           {"origin", name_of(function.origin)},
                           {"strong", function.strong},
                           {"type", function.type},
                           {"receives", or_null(function.receives)},
                           {"spec", or_null(function.spec)}});
    }
  }
  return to_text({{"version", 1}, {"functions", std::move(functions)}}) + '\n';
}

}  // namespace beamty::output

// A report in each output format. All text from inputs is made inert here.
#pragma once

#include <string>

#include "project/report.hpp"

namespace beamty::output {

std::string render_text(const project::Report& report, bool color);
std::string render_short(const project::Report& report);
std::string render_github(const project::Report& report);
std::string render_json(const project::Report& report);
std::string render_sarif(const project::Report& report);

/// One line, without its line end.
std::string summary_of(const project::Report& report);
/// `FILE:LINE:COLUMN`, as far as that is known.
std::string location_of(const project::Diagnostic& diagnostic);
/// The message with the function that it is about, then a line for each detail.
std::string full_message(const checker::Finding& finding);

struct Excerpt {
  std::string line;   // inert, with tabs expanded, and cut down to a window if it is long
  std::string caret;  // to print under it
};

/// `column` counts characters from 1; 0 marks the whole line.
Excerpt make_excerpt(std::string_view source_line, std::uint32_t column);

struct ModuleTypes {
  Atom module{};
  core::Language language = core::Language::erlang;
  std::vector<checker::FunctionDescription> functions;
};

std::string_view name_of(checker::FunctionDescription::Origin origin);
std::string render_types(const std::vector<ModuleTypes>& modules);
std::string render_specs(const std::vector<ModuleTypes>& modules);
std::string render_types_json(const std::vector<ModuleTypes>& modules);

}  // namespace beamty::output

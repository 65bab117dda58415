// What `beamty types` prints.
#include <fmt/core.h>

#include <array>

#include "output/render.hpp"
#include "project/text.hpp"

namespace beamty::output {

using project::inert;

std::string_view name_of(checker::FunctionDescription::Origin origin) {
  static constexpr std::array<std::string_view, 3> kNames = {"inferred", "spec", "signature"};
  return kNames.at(static_cast<std::size_t>(origin));
}

std::string render_types(const std::vector<ModuleTypes>& modules) {
  std::string text;
  for (const ModuleTypes& types : modules) {
    text += fmt::format("{}module {}{}\n", text.empty() ? "" : "\n",
                        project::is_elixir_module(types.module) ? "" : ":",
                        inert(project::module_label(types.module)));
    for (const checker::FunctionDescription& function : types.functions) {
      text += fmt::format("{}/{}: {}  # {}, {}{}\n", inert(name_of(function.name)), function.arity,
                          inert(function.type), name_of(function.origin), function.strong ? "strong" : "weak",
                          function.exported ? "" : ", private");
      if (!function.receives.empty()) text += fmt::format("  receives: {}\n", inert(function.receives));
    }
  }
  return text;
}

std::string render_specs(const std::vector<ModuleTypes>& modules) {
  std::string text;
  for (const ModuleTypes& types : modules) {
    const std::string_view comment = types.language == core::Language::elixir ? "#" : "%%";
    text += fmt::format("{}{} {}\n", text.empty() ? "" : "\n", comment,
                        inert(project::module_label(types.module)));
    for (const checker::FunctionDescription& function : types.functions) {
      if (function.spec.empty())
        text += fmt::format("{} no spec can be written for {}/{}\n", comment, inert(name_of(function.name)),
                            function.arity);
      for (const std::string_view line : project::split_lines(function.spec)) text += inert(line) + '\n';
    }
  }
  return text;
}

}  // namespace beamty::output

#include "project/settings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "project/text.hpp"

namespace beamty::project {

bool Settings::selects(checker::Code code) const {
  const auto lists = [&](const std::vector<checker::Code>& codes) {
    return std::find(codes.begin(), codes.end(), code) != codes.end();
  };
  return (selected_codes.empty() || lists(selected_codes)) && !lists(ignored_codes);
}

bool Settings::fails_on(checker::Verdict verdict) const {
  if (!fail_on) return verdict != checker::Verdict::suspect;
  return std::find(fail_on->begin(), fail_on->end(), verdict) != fail_on->end();
}

std::size_t position_among(std::string_view what, std::string_view name,
                           const std::vector<std::string_view>& names) {
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end())
    throw UsageError(fmt::format("unknown {} `{}`{}", what, name, suggestion(name, names)));
  return static_cast<std::size_t>(found - names.begin());
}

std::vector<std::string_view> level_names() {
  using checker::Level;
  return {name_of(Level::definite), name_of(Level::gradual), name_of(Level::strict)};
}

checker::Level level_named(std::string_view name) {
  return static_cast<checker::Level>(position_among("level", name, level_names()));
}

std::vector<std::string_view> verdict_names() {
  std::vector<std::string_view> names;
  names.reserve(kVerdicts.size());
  for (const checker::Verdict verdict : kVerdicts) names.push_back(name_of(verdict));
  return names;
}

checker::Verdict verdict_named(std::string_view name) {
  return kVerdicts.at(position_among("verdict", name, verdict_names()));
}

std::vector<std::string_view> code_names() {
  std::vector<std::string_view> names;
  for (const checker::Code code : checker::all_codes()) names.push_back(name_of(code));
  return names;
}

checker::Code code_named(std::string_view name) {
  return static_cast<checker::Code>(position_among("code", name, code_names()));
}

}  // namespace beamty::project

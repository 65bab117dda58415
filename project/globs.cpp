#include "project/globs.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <string>
#include <vector>

namespace beamty::project {
namespace {

/// Only the latest wildcard ever needs to take more, so the time is at worst quadratic.
template <typename Sequence>
bool fits_sequence(const Sequence& glob, const Sequence& items, const auto& wildcard, const auto& fits_item) {
  std::size_t wanted = 0;
  std::size_t after_wildcard = 0;  // 0 before the first
  for (std::size_t given = 0, resume = 0; given < items.size();) {
    if (wanted < glob.size() && glob[wanted] == wildcard) {
      after_wildcard = ++wanted;
      resume = given;
    } else if (wanted < glob.size() && fits_item(glob[wanted], items[given])) {
      ++wanted;
      ++given;
    } else if (after_wildcard != 0) {
      wanted = after_wildcard;
      given = ++resume;
    } else {
      return false;
    }
  }
  return std::all_of(glob.begin() + wanted, glob.end(), [&](const auto& rest) { return rest == wildcard; });
}

std::vector<std::string> components_of(std::string_view path) {
  std::vector<std::string> components;
  while (!path.empty()) {
    const std::string_view name = path.substr(0, path.find('/'));
    if (!name.empty() && name != ".") components.emplace_back(name);
    path.remove_prefix(std::min(name.size() + 1, path.size()));
  }
  return components;
}

}  // namespace

bool fits_name(std::string_view glob, std::string_view name) {
  return fits_sequence(glob, name, '*', std::equal_to());
}

bool names_application(std::string_view glob, std::string_view application) {
  return !application.empty() && fits_name(glob, application);
}

bool names_function_by_glob(std::string_view glob, Atom function, std::uint32_t arity) {
  const std::string name(name_of(function));
  return function != Atom{} && (fits_name(glob, name) || fits_name(glob, name + '/' + std::to_string(arity)));
}

bool fits_path(std::string_view glob, std::string_view path) {
  std::vector<std::string> wanted = components_of(glob);
  wanted.emplace_back("**");
  return fits_sequence(wanted, components_of(path), "**",
                       [](const std::string& one, const std::string& name) {
                         return one == name || fnmatch(one.c_str(), name.c_str(), 0) == 0;
                       });
}

}  // namespace beamty::project

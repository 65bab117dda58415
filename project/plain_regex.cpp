#include "project/plain_regex.hpp"

#include <regex.h>

#include <algorithm>
#include <cctype>
#include <memory>
#include <optional>

namespace beamty::project {
namespace {

constexpr std::size_t kLongestPattern = 1000;
/// Each `+` on a group doubles what the C library makes of it.
constexpr std::ptrdiff_t kMostGroups = 8;

bool is_among(char letter, std::string_view letters) {
  return letters.find(letter) != std::string_view::npos;
}

/// What `\` and the letter stand for. Within brackets, POSIX has no escapes.
std::optional<std::string> escape_for(char letter, bool is_in_brackets) {
  if (letter == 'd') return is_in_brackets ? "0-9" : "[0-9]";
  if (letter == 'w') return is_in_brackets ? "[:alnum:]_" : "[[:alnum:]_]";
  if (std::isalnum(static_cast<unsigned char>(letter)) != 0 || (is_in_brackets && is_among(letter, "]^-")))
    return std::nullopt;
  const bool is_special = !is_in_brackets && is_among(letter, ".[]()*+?{}|^$\\");
  return is_special ? std::string{'\\', letter} : std::string{letter};
}

std::optional<std::string> in_posix(std::string_view pattern) {
  std::string posix;
  bool is_in_brackets = false;
  for (std::size_t index = 0; index < pattern.size(); ++index) {
    const char letter = pattern[index];
    const std::string_view rest = pattern.substr(index + 1);
    if (letter == '\\') {
      const auto escape = rest.empty() ? std::nullopt : escape_for(pattern[++index], is_in_brackets);
      if (!escape) return std::nullopt;
      posix += *escape;
      continue;
    }
    posix += letter;
    is_in_brackets = is_in_brackets ? letter != ']' : letter == '[';
    if (is_in_brackets) continue;
    if (letter == '(' && rest.starts_with("?:")) {
      index += 2;
    } else if (letter == '{' || (letter == '(' && rest.starts_with('?'))) {
      return std::nullopt;
    } else if (is_among(letter, "*+?")) {
      // Whether it is lazy or greedy changes what is matched, but not whether anything is.
      index += std::min(rest.find_first_not_of("*+?"), rest.size());
    }
  }
  return posix;
}

}  // namespace

LineSearch compile_plain_regex(std::string_view pattern, bool ignores_case) {
  if (pattern.size() > kLongestPattern || std::count(pattern.begin(), pattern.end(), '(') > kMostGroups)
    return nullptr;
  const std::optional<std::string> posix = in_posix(pattern);
  auto compiled = std::make_unique<regex_t>();
  const int flags = REG_EXTENDED | REG_NOSUB | REG_NEWLINE | (ignores_case ? REG_ICASE : 0);
  if (!posix || regcomp(compiled.get(), posix->c_str(), flags) != 0) return nullptr;
  const std::shared_ptr<regex_t> shared(compiled.release(), [](regex_t* done) {
    regfree(done);
    delete done;
  });
  return
      [shared](const std::string& lines) { return regexec(shared.get(), lines.c_str(), 0, nullptr, 0) == 0; };
}

}  // namespace beamty::project

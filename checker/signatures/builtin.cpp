#include <algorithm>
#include <array>

#include "checker/signatures/parser.hpp"

namespace beamty::checker {
namespace {

using namespace std::string_view_literals;

struct EmbeddedFile {
  Atom module;
  std::string_view text;
};

constexpr auto kFiles = std::to_array<EmbeddedFile>({
#include "builtin_signatures.inc"
});

std::string_view text_of(Atom module) {
  for (const EmbeddedFile& file : kFiles) {
    if (file.module == module) return file.text;
  }
  return {};
}

std::size_t start_of_roles(std::string_view text) {
  return text.starts_with("role ") ? 0 : std::min(text.find("\nrole "), text.size());
}

}  // namespace

std::string_view builtin_signature_text(Atom module) {
  const std::string_view text = text_of(module);
  return text.substr(0, start_of_roles(text));
}

std::string_view builtin_role_text(Atom module) {
  const std::string_view text = text_of(module);
  return text.substr(start_of_roles(text));
}

std::vector<Atom> modules_with_builtin_signatures() {
  std::vector<Atom> modules;
  modules.reserve(kFiles.size());
  for (const EmbeddedFile& file : kFiles) modules.push_back(file.module);
  return modules;
}

}  // namespace beamty::checker

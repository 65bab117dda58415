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

}  // namespace

std::string_view builtin_signatures(Atom module) {
  for (const EmbeddedFile& file : kFiles) {
    if (file.module == module) return file.text;
  }
  return {};
}

std::vector<Atom> modules_with_builtin_signatures() {
  std::vector<Atom> modules;
  modules.reserve(kFiles.size());
  for (const EmbeddedFile& file : kFiles) modules.push_back(file.module);
  return modules;
}

}  // namespace beamty::checker

#include "output/embedded.hpp"

#include <array>
#include <stdexcept>
#include <string>

namespace beamty::output {
namespace {

using namespace std::string_view_literals;

constexpr auto kFiles = std::to_array<EmbeddedFile>({
#include "embedded_files.inc"
});

}  // namespace

const EmbeddedFile& embedded_file(std::string_view path) {
  for (const EmbeddedFile& file : kFiles) {
    if (file.path == path) return file;
  }
  throw std::logic_error(std::string(path) + " is not built into the program");
}

}  // namespace beamty::output

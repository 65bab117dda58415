#include "core_erlang/lower.hpp"

#include <algorithm>

#include "core_erlang/declarations.hpp"

namespace beamty::core {
namespace {

/// Of compressed debug info: about a millisecond of lowering.
constexpr std::size_t kBytesPerPart = std::size_t{32} << 10U;

std::vector<FunctionName> function_names(const std::vector<beam::TableEntry>& table) {
  std::vector<FunctionName> names;
  names.reserve(table.size());
  for (const beam::TableEntry& entry : table) names.push_back({entry.module, entry.name, entry.arity});
  return names;
}

void read_without_debug_info(Module& module, const beam::BeamFile& file) {
  if (name_of(module.name).starts_with("Elixir.")) module.language = Language::elixir;
  module.imports = function_names(file.imports());
  const auto attributes = file.attributes();
  if (!attributes) return;
  for (const Term& attribute : attributes->root().list())
    read_attribute(module, attribute[0].atom(), attribute[1], 0);
}

}  // namespace

std::uint32_t FileTable::index_of(std::string path) {
  std::uint32_t& number = numbers_[hash_text(path)];
  if (number == KeyIndex::kAbsent) {
    number = static_cast<std::uint32_t>(files_.size());
    files_.push_back(std::move(path));
  }
  return number;
}

ExportTable::ExportTable(const Module& module) {
  for (const FunctionName& function : module.exports) exported_[key(function)] = 0;
}

void Division::run(const std::vector<Function>& functions,
                   const std::function<void(std::size_t, std::size_t, std::size_t)>& lower) const {
  const std::size_t count = functions.size();
  if (parts > 1) {
    share(parts, [&](std::size_t part) { lower(count * part / parts, count * (part + 1) / parts, parts); });
    // A part has only its share of the module's limits, so what it gave up on may yet fit.
    const auto is_whole = [](const Function& function) { return function.unsupported.empty(); };
    if (std::all_of(functions.begin(), functions.end(), is_whole)) return;
  }
  lower(0, count, 1);
}

Module lower(const beam::BeamFile& file, TaskRunner share) {
  Module module;
  module.name = file.module();
  module.exports = function_names(file.exports());
  const beam::CompileInfo compilation = file.compile_info();
  module.absolute_source = compilation.source;
  const beam::DebugInfo debug_info = file.debug_info();
  const Division division{file.chunk("Dbgi").value_or(std::span<const std::uint8_t>()).size() / kBytesPerPart,
                          share};
  switch (debug_info.format) {
    case beam::DebugInfo::Format::erlang:
      erlang::lower_forms(module, debug_info.payload.list(), compilation.otp_release, division);
      break;
    case beam::DebugInfo::Format::elixir:
      elixir::lower_definitions(module, debug_info.payload, division);
      break;
    case beam::DebugInfo::Format::missing:
      module.missing_debug_info = debug_info.why_missing;
      read_without_debug_info(module, file);
      break;
  }
  return module;
}

}  // namespace beamty::core

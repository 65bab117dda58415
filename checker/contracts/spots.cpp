#include "checker/contracts/spots.hpp"

#include <algorithm>
#include <numeric>

#include "checker/program/default_arguments.hpp"

namespace beamty::checker {
namespace {

using Kind = Correction::Declaration::Kind;

constexpr std::string_view kMacroPrefix = "MACRO-";

Spot spot_in(const ModuleInfo& module, Kind kind, std::string_view file, std::uint32_t line, Atom name,
             std::size_t arity) {
  return {&module,
          nullptr,
          {kind, module.is_elixir(), module.name, std::string(file), line, name,
           static_cast<std::uint32_t>(arity)}};
}

/// A header is compiled into each module that includes it, so only its path tells whose it is:
/// `lib/kernel-8.5/include/file.hrl` is kernel's.
bool is_own_file(std::string_view path, const ModuleInfo& module) {
  module.note_positions();
  const Standing& standing = module.standing;
  if (standing.is_platform) return false;
  const std::size_t end = path.rfind("/include/");
  if (end == std::string_view::npos || module.file(0).starts_with(path.substr(0, end + 1))) return true;
  std::string_view folder = path.substr(0, end);
  folder.remove_prefix(folder.rfind('/') + 1);
  return folder == "." || folder == ".." ||
         folder.substr(0, folder.find('-')) == name_of(standing.application);
}

std::optional<WrittenSpec> as_written(const ModuleInfo& module, const core::Spec& spec, Kind kind) {
  if (!is_own_file(module.file(spec.file), module)) return std::nullopt;
  const std::string_view name = name_of(spec.name);
  const bool is_macro = module.is_elixir() && spec.arity > 0 && name.starts_with(kMacroPrefix);
  WrittenSpec written{// A protocol's callbacks are written as specs.
                      spot_in(module, module.core->is_protocol ? Kind::spec : kind, module.file(spec.file),
                              spec.line, is_macro ? intern(name.substr(kMacroPrefix.size())) : spec.name,
                              spec.arity - (is_macro ? 1 : 0)),
                      &spec, std::vector<std::size_t>(spec.arity), is_macro ? 1U : 0U};
  std::iota(written.positions.begin(), written.positions.end(), 0);
  return written;
}

}  // namespace

Spot Spot::then(const Correction::Step& step) const {
  Spot inner = *this;
  inner.path.push_back(step);
  return inner;
}

std::optional<WrittenSpec> written_spec_of(const Premise& premise) {
  if (premise.kind == Premise::Kind::callback)
    return as_written(*premise.module, *premise.callback, Kind::callback);
  if (premise.kind != Premise::Kind::parameters && premise.kind != Premise::Kind::result) return std::nullopt;
  const FunctionInfo& function = *premise.function;
  if (function.origin != Origin::spec) return std::nullopt;
  if (!function.inherits_spec) return as_written(*function.module, *function.spec, Kind::spec);
  const FunctionInfo* full = function.module->function(function.name.name, function.body->defaults_for);
  std::optional<WrittenSpec> written = as_written(*function.module, *full->spec, Kind::spec);
  if (written) written->positions = forwarded_positions(*function.body);
  return written;
}

Spot spot_of(const TypeAlias& alias) {
  Spot spot = alias.record != nullptr
                  ? spot_in(*alias.module, Kind::record, alias.file, alias.record->line, alias.name(), 0)
                  : spot_in(*alias.module, Kind::type, alias.file, alias.definition->line, alias.name(),
                            alias.definition->parameters.size());
  spot.alias = &alias;
  return spot;
}

bool is_kin(const TypeAlias& alias, const ModuleInfo& user) {
  return alias.origin == Origin::spec && is_own_file(alias.file, *alias.module) &&
         alias.module->standing.application == user.standing.application;
}

}  // namespace beamty::checker

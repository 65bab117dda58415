// Which declarations a correction may change, and how it names them.
#pragma once

#include <optional>

#include "checker/correction.hpp"
#include "checker/program/premise.hpp"
#include "checker/program/program.hpp"

namespace beamty::checker {

/// A place in a declaration.
struct Spot {
  const ModuleInfo* module = nullptr;
  const TypeAlias* alias = nullptr;  // null in the premise's own declaration
  Correction::Declaration declaration;
  std::vector<Correction::Step> path;

  Spot then(const Correction::Step& step) const;
  bool shares_declaration(const Spot& other) const { return declaration == other.declaration; }
};

/// A spec or callback as its author wrote it.
struct WrittenSpec {
  Spot spot;
  const core::Spec* spec = nullptr;
  /// The parameter of `spec` that each argument goes to. They differ where arguments have defaults.
  std::vector<std::size_t> positions;
  std::uint32_t hidden_parameters = 0;  // a macro is compiled with one more, in front
};

/// Nothing if the premise is no spec or callback of the application that has it: a signature, say, or OTP's.
std::optional<WrittenSpec> written_spec_of(const Premise& premise);
Spot spot_of(const TypeAlias& alias);
/// Whether the alias is written in the application of `user`, which is no part of OTP or Elixir.
bool is_kin(const TypeAlias& alias, const ModuleInfo& user);

}  // namespace beamty::checker

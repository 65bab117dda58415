// Finding OTP and Elixir without starting a VM.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "beamreader/application.hpp"

namespace beamty::beam {

enum class Platform : std::uint8_t { otp, elixir };

struct Install {
  std::string root;
  std::string release;  // `27` for OTP, `1.18` for Elixir; empty if unknown
};

/// `1.18` for `1.18.3`.
std::string elixir_release_of(std::string_view version);

/// Nothing unless `root` holds `lib/stdlib-*`, or for Elixir `lib/elixir/ebin`.
std::optional<Install> install_at(Platform platform, const std::string& root);

/// The first install of `release` (any, if that is empty) among `hints`, on `PATH` and under the version and
/// package managers; failing that, the first of any release.
std::optional<Install> find_install(Platform platform, const std::string& release,
                                    const std::vector<std::string>& hints);

/// Lists file names only; where an application is there twice, the newer comes first.
std::vector<Application> applications_of(const Install& install);

}  // namespace beamty::beam

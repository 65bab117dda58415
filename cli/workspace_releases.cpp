// Which OTP and Elixir a workspace uses, and how far they can be trusted to be the ones that built the code.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "beamreader/files.hpp"
#include "cli/text.hpp"
#include "cli/workspace.hpp"

namespace beamty::cli {
namespace {

using beam::Platform;

struct PlatformNames {
  std::string_view title;
  std::string_view option;
  std::string_view contents;
  std::string_view folder;
  Atom kernel;  // a module that every install has
};

PlatformNames names_of(Platform platform) {
  if (platform == Platform::otp) return {"OTP", "--otp-root", "lib/stdlib-*", "erlang", "lists"_atom};
  return {"Elixir", "--elixir-root", "lib/elixir/ebin", "elixir", "Elixir.Kernel"_atom};
}

bool is_elixir(const Unit& unit) {
  return unit.module &&
         (unit.module->language == core::Language::elixir || is_elixir_module(unit.module->name));
}

}  // namespace

const std::optional<beam::Install>& Workspace::install_of(Platform platform) const {
  return installs_.at(static_cast<std::size_t>(platform));
}

void Workspace::add_install(Platform platform, const std::string& root) {
  const PlatformNames names = names_of(platform);
  std::optional<beam::Install>& install = installs_.at(static_cast<std::size_t>(platform));
  if (root.empty()) {
    // A part of an install is best read with the rest of that install, and with its sibling.
    std::vector<std::string> hints;
    const auto part =
        std::find_if(applications_.begin(), applications_.end(), [](const beam::Application& application) {
          return application.role == beam::Role::platform && application.reported;
        });
    if (part != applications_.end()) {
      const std::string top = beam::absolute_path(part->folder + "/../../..");
      hints = {top, beam::join_path(beam::parent_path(top), names.folder)};
    }
    install = beam::find_install(platform, usual_release(platform), hints);
  } else {
    install = beam::install_at(platform, root);
    if (!install)
      throw UsageError(
          fmt::format("{} {}: this folder does not hold {}", names.option, root, names.contents));
  }
  if (install) add({beam::applications_of(*install)}, platform);
}

void Workspace::survey_applications() {
  const auto is_in_sight = [&](const std::string& name) { return application_names_.contains(name); };
  for (const beam::Application& application : applications_) {
    const auto [entry, is_new] = surroundings_.try_emplace(&application);
    if (is_new && !application.project_root.empty() && (application.reported || request_.selection)) {
      entry->second.elixir_release = beam::elixir_release_of(beam::recorded_elixir_version(application));
    }
    entry->second.has_all_needs =
        application.described &&
        std::all_of(application.needs.begin(), application.needs.end(), is_in_sight) &&
        std::all_of(application.optional_needs.begin(), application.optional_needs.end(), is_in_sight);
  }
}

std::string Workspace::release_that_built(Platform platform, const Unit& user) const {
  if (platform == Platform::otp) return user.otp_release == 0 ? "" : std::to_string(user.otp_release);
  const beam::Application& application = *user.application;
  if (beam::is_elixir_application(application.name)) return beam::elixir_release_of(application.version);
  return surroundings_.at(&application).elixir_release;
}

std::string Workspace::usual_release(Platform platform) const {
  std::map<std::string, std::size_t> counts;
  for (const Unit* unit : reported_) ++counts[release_that_built(platform, *unit)];
  counts.erase("");
  const auto most = std::max_element(counts.begin(), counts.end(), [](const auto& left, const auto& right) {
    return left.second < right.second;
  });
  return most == counts.end() ? "" : most->first;
}

bool Workspace::differs_from_install(Platform platform, const Unit& user) {
  const std::optional<beam::Install>& install = install_of(platform);
  if (!install || user.install) return false;
  const std::string release = release_that_built(platform, user);
  if (!release.empty() && !install->release.empty()) return release != install->release;
  if (platform == Platform::otp) return false;
  // No chunk names the Elixir that built a module. Another OTP, or another format of the compiler's own
  // checker data, shows that it was another toolchain.
  if (differs_from_install(Platform::otp, user)) return true;
  const Atom small_module = "Elixir.Atom"_atom;
  if (user.elixir_checker_version == 0 || find(small_module) == nullptr) return false;
  const int installed = unit_of(small_module)->elixir_checker_version;
  return installed != 0 && installed != user.elixir_checker_version;
}

bool Workspace::is_other_release(Atom module, Atom user) {
  const Unit* unit = unit_of(module);
  return unit != nullptr && unit->install && find(user) != nullptr &&
         differs_from_install(*unit->install, *unit_of(user));
}

/// Whether the install that could hold `module` is in sight, whole, and of the release that built `user`.
bool Workspace::has_platform_of(Atom module, const Unit& user) {
  const std::string_view name = name_of(module);
  const Platform platform = is_elixir_module(module) ? Platform::elixir : Platform::otp;
  if (platform == Platform::elixir) {
    // No release of Elixir adds a module to a project's own namespace.
    const std::string_view top = name.substr(0, name.find('.', name.find('.') + 1));
    const Unit* owner = unit_of(intern(top));
    if (owner != nullptr && owner->application->role != beam::Role::platform) return true;
  }
  const Unit* kernel = unit_of(names_of(platform).kernel);
  if (kernel == nullptr || !install_of(platform) || differs_from_install(platform, user)) return false;
  // Distributions package OTP in parts, and an application mostly names its modules after itself.
  const auto parts = beam::otp_applications();
  return std::none_of(parts.begin(), parts.end(), [&](std::string_view part) {
    return name.starts_with(part) && !application_names_.contains(part);
  });
}

bool Workspace::is_surely_absent(Atom module, Atom user) {
  if (index_.contains(module) || find(user) == nullptr) return false;
  const Unit& caller = *unit_of(user);
  // What could not be scanned may have held the module.
  const bool has_gaps =
      std::any_of(skipped_.begin(), skipped_.end(), [](const beam::Skipped& item) { return item.damaged; });
  return !has_gaps && surroundings_.at(caller.application).has_all_needs && has_platform_of(module, caller);
}

void Workspace::note_install(Platform platform) {
  const PlatformNames names = names_of(platform);
  const auto uses = [&](const Unit* unit) { return platform == Platform::otp || is_elixir(*unit); };
  const Unit* kernel = unit_of(names.kernel);
  if (std::none_of(reported_.begin(), reported_.end(), uses) || (kernel != nullptr && !kernel->install))
    return;
  const std::optional<beam::Install>& install = install_of(platform);
  if (!install) {
    notes_.push_back(fmt::format(
        "no {} install was found, so only built-in signatures stand for its types; name one with {}",
        names.title, names.option));
    return;
  }
  const auto other = std::find_if(reported_.begin(), reported_.end(), [&](const Unit* unit) {
    return uses(unit) && differs_from_install(platform, *unit);
  });
  if (other == reported_.end()) return;
  const std::string release = release_that_built(platform, **other);
  notes_.push_back(
      fmt::format("code built with {} is checked against {} {} in {}, and findings that may rest on the "
                  "difference are left out; name a matching install with {}",
                  release.empty() ? "another toolchain" : fmt::format("{} {}", names.title, release),
                  names.title, install->release, install->root, names.option));
}

}  // namespace beamty::cli

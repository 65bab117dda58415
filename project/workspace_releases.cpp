// Which OTP and Elixir a workspace uses, and how far they can be trusted to be the ones that built the code.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "beamreader/files.hpp"
#include "project/text.hpp"
#include "project/workspace.hpp"

namespace beamty::project {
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

/// `Elixir.Shop` for `Elixir.Shop.Cart`.
std::string_view namespace_of(std::string_view name) {
  return name.substr(0, name.find('.', name.find('.') + 1));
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
  if (application.role == beam::Role::platform && beam::is_elixir_application(application.name))
    return beam::elixir_release_of(application.version);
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

bool Workspace::differs_from_install(Platform platform, const Unit& user) const {
  const std::optional<beam::Install>& install = install_of(platform);
  if (!install || user.install || any_release_) return false;
  const std::string release = release_that_built(platform, user);
  if (!release.empty() && !install->release.empty()) return release != install->release;
  if (platform == Platform::otp) return false;
  // No chunk names the Elixir that built a module. Another OTP, or another format of the compiler's own
  // checker data, shows that it was another toolchain.
  if (differs_from_install(Platform::otp, user)) return true;
  if (user.elixir_checker_version == 0) return false;
  const Unit* small_module = sketch_of("Elixir.Atom"_atom);
  const int installed = small_module == nullptr ? 0 : small_module->elixir_checker_version;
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
    const Unit* owner = unit_of(intern(namespace_of(name)));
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

/// What could not be scanned may have held any module.
bool Workspace::has_gaps() const {
  return std::any_of(skipped_.begin(), skipped_.end(),
                     [](const beam::Skipped& item) { return item.damaged; });
}

bool Workspace::is_surely_absent(Atom module, Atom user) {
  if (index_.contains(module) || uncompiled_.contains(module) || find(user) == nullptr) return false;
  const Unit& caller = *unit_of(user);
  return !has_gaps() && surroundings_.at(caller.application).has_all_needs && has_platform_of(module, caller);
}

/// A sum, so that the order of the tables does not matter.
std::uint64_t Workspace::digest_of_surroundings() const {
  std::uint64_t digest = has_gaps() ? 1 : 0;
  for (const Atom module : uncompiled_) digest += hash_combine(hash_of(module), 1);
  for (const Platform platform : {Platform::otp, Platform::elixir}) {
    const Atom kernel = names_of(platform).kernel;
    if (install_of(platform) && index_.contains(kernel)) digest += hash_of(kernel);
  }
  for (const std::string_view part : beam::otp_applications()) {
    if (application_names_.contains(part)) digest += hash_text(part);
  }
  for (const auto& [module, unit] : index_) {
    if (unit->install) digest += hash_combine(hash_of(module), 0);
    if (unit->application->role == beam::Role::platform || !is_elixir_module(module)) continue;
    if (const std::string_view name = name_of(module); namespace_of(name) == name) digest += hash_of(module);
  }
  return digest;
}

std::uint64_t Workspace::digest_of_standing(const Unit& unit) const {
  std::uint64_t digest = 1;
  for (const bool fact :
       {unit.reported, unit.application->role == beam::Role::platform, unit.install == Platform::otp,
        unit.install == Platform::elixir, differs_from_install(Platform::otp, unit),
        differs_from_install(Platform::elixir, unit), surroundings_.at(unit.application).has_all_needs})
    digest = digest * 2 + (fact ? 1 : 0);
  return hash_combine(digest, hash_text(unit.application->name));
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
  other_releases_.emplace_back(
      fmt::format("code built with {} is checked against {} {} in {}",
                  release.empty() ? "another toolchain" : fmt::format("{} {}", names.title, release),
                  names.title, install->release, install->root),
      names.option);
}

}  // namespace beamty::project

// A folder of modules, and what is known of the application that it belongs to.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "beamreader/archive.hpp"
#include "common/atom.hpp"

namespace beamty::beam {

struct Skipped {
  std::string path;
  std::string reason;
  bool damaged = false;  // it fails the run

  friend bool operator==(const Skipped&, const Skipped&) = default;
};

struct ModuleFile {
  Atom name{};  // from the file's name; the file has not been opened
  StoredFile file;
};

enum class Role : std::uint8_t {
  own,
  dependency,
  platform,  // part of OTP or Elixir
};

class Project;
struct MixManifest;

struct Application {
  std::string name;  // empty for modules that belong to none
  std::string version;
  std::string folder;        // that holds the modules
  std::string project_root;  // absolute; the folder above `_build` or `deps`, or empty
  std::string home;          // absolute; the folder of its `mix.exs` or above its `src`; or empty
  Role role = Role::own;
  bool reported = false;
  /// Whether only some of the folder's modules were asked for.
  bool partial = false;
  /// Whether there is a `.app` file, from which the next three come.
  bool described = false;
  std::vector<Atom> listed_modules;
  std::vector<std::string> needs;
  std::vector<std::string> optional_needs;
  std::vector<ModuleFile> modules;
  std::shared_ptr<const MixManifest> manifest;  // null unless someone has read it
  StoredFile resource;                          // the `.app` file, if it is `described`
  bool is_build_tool = false;                   // it runs inside Mix or rebar3, and is no part of the program
};

/// The applications of a full OTP or Elixir install.
std::span<const std::string_view> otp_applications();
std::span<const std::string_view> elixir_applications();
bool is_elixir_application(std::string_view name);

/// Takes name and version from a folder such as `lib/stdlib-4.2/ebin`.
Application application_in(const std::string& folder);
ModuleFile module_in(StoredFile file);
/// The applications that the `.beam` and `.app` files of one folder make up: one, unless an escript mixes
/// them. A faulty `.app` file is added to `skipped`.
std::vector<Application> group_applications(const std::string& folder, std::vector<StoredFile> files,
                                            std::vector<Skipped>& skipped);

/// The root of the project that a folder of modules seems to belong to, by its path alone; or nothing.
std::string project_root_of(const std::string& folder);
/// Sets `role`, `is_build_tool`, `project_root` and `home`, from the project's files if they tell and else
/// from one module.
void classify(Application& application, const Project& project);
/// Where the module was compiled from, with `/` between folders. Empty if it does not say, or is damaged.
std::string recorded_source(const ModuleFile& module);

/// The version of Elixir that Mix recorded beside the application, or nothing.
std::string recorded_elixir_version(const Application& application);

}  // namespace beamty::beam

// What the files of a Mix, rebar3 or erlang.mk project say of it. They are searched for plain settings, never
// run, so a setting that is computed goes unseen.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace beamty::beam {

class Project {
 public:
  /// An application that is the project, or a child of its umbrella.
  struct Member {
    std::string name;
    std::string home;
  };

  /// What `MIX_ENV` or `REBAR_PROFILE` asks for.
  struct Request {
    std::string setting;               // `MIX_ENV=test`
    std::vector<std::string> folders;  // in the build, the likeliest first
  };

  /// No project.
  Project() = default;
  /// `root` is absolute, and need not hold any project file.
  explicit Project(std::string root);
  /// The project that is being worked on. Only its build can be moved by variables of the environment, or by
  /// `build`, which names the folder above `lib`.
  static Project current(const std::string& root, const std::string& build);

  const std::string& root() const { return root_; }
  bool uses_mix() const { return mix_file_.has_value(); }
  /// Whether `root` holds the file of any build tool.
  bool is_at_hand() const { return uses_mix() || uses_rebar_ || uses_make_; }
  /// `mix compile`.
  std::string compile_command() const;

  /// Absolute. Under erlang.mk, the root itself.
  const std::string& build() const { return build_; }
  /// Whether `build` is like `_build/dev` rather than like `_build`.
  bool builds_one_environment() const { return builds_one_environment_; }
  std::optional<Request> requested_environment() const;

  const std::vector<Member>& members() const { return members_; }
  const Member* member_named(const std::string& name) const;
  /// Where Mix and erlang.mk put the sources of dependencies.
  const std::string& dependencies() const { return dependencies_; }
  bool depends_on(const std::string& name) const;
  /// Whether it is a checkout that `rebar.config` has as a plugin, and not as a dependency too.
  bool has_plugin(const std::string& name) const;
  /// The folder of the Mix project of that name, or nothing. `source` is where one of its modules was
  /// compiled from.
  std::string find_path_dependency(const std::string& name, const std::string& source) const;

 private:
  void add_mix_member(const std::string& home, const std::string& mix_file, const std::string& usual_name);
  void add_erlang_members(const std::string& home);

  std::string root_;
  std::string build_;
  std::string dependencies_;
  bool builds_one_environment_ = false;
  std::optional<std::string> mix_file_;
  bool uses_rebar_ = false;
  bool uses_make_ = false;
  std::vector<Member> members_;
  mutable std::optional<std::string> lock_files_;  // read when first needed
};

struct ProjectPlace {
  std::string root;
  std::string part;  // the umbrella's child or the dependency that the path lies in; or empty
};

/// The project that an absolute path lies in.
std::optional<ProjectPlace> find_project_around(const std::string& path);

}  // namespace beamty::beam

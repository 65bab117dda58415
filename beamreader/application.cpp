#include "beamreader/application.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>
#include <unordered_map>

#include "beamreader/beam_file.hpp"
#include "beamreader/files.hpp"
#include "beamreader/limits.hpp"
#include "beamreader/literal.hpp"
#include "beamreader/project.hpp"
#include "common/unicode.hpp"

namespace beamty::beam {
namespace {

constexpr auto kOtpApplications = std::to_array<std::string_view>(
    {"asn1",     "common_test", "compiler",   "crypto",        "debugger",   "dialyzer",     "diameter",
     "edoc",     "eldap",       "erl_docgen", "erl_interface", "erts",       "et",           "eunit",
     "ftp",      "hipe",        "inets",      "jinterface",    "kernel",     "megaco",       "mnesia",
     "observer", "odbc",        "os_mon",     "parsetools",    "public_key", "reltool",      "runtime_tools",
     "sasl",     "snmp",        "ssh",        "ssl",           "stdlib",     "syntax_tools", "tftp",
     "tools",    "wx",          "xmerl"});
constexpr auto kElixirApplications =
    std::to_array<std::string_view>({"eex", "elixir", "ex_unit", "iex", "logger", "mix"});

/// For each application of OTP and Elixir, a module that all its releases have and a namesake would not.
constexpr auto kHallmarks =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"asn1", "asn1rt_nif"},
                                                                  {"common_test", "ct_run"},
                                                                  {"compiler", "beam_asm"},
                                                                  {"crypto", "crypto_ec_curves"},
                                                                  {"debugger", "dbg_ieval"},
                                                                  {"dialyzer", "dialyzer_plt"},
                                                                  {"diameter", "diameter_codec"},
                                                                  {"edoc", "edoc_lib"},
                                                                  {"eex", "Elixir.EEx.Engine"},
                                                                  {"eldap", "ELDAPv3"},
                                                                  {"elixir", "elixir_compiler"},
                                                                  {"erl_docgen", "docgen_otp_specs"},
                                                                  {"erts", "erl_prim_loader"},
                                                                  {"et", "et_collector"},
                                                                  {"eunit", "eunit_proc"},
                                                                  {"ex_unit", "Elixir.ExUnit.Runner"},
                                                                  {"ftp", "ftp_response"},
                                                                  {"hipe", "hipe_main"},
                                                                  {"iex", "Elixir.IEx.Evaluator"},
                                                                  {"inets", "httpc"},
                                                                  {"kernel", "application_controller"},
                                                                  {"logger", "Elixir.Logger.Translator"},
                                                                  {"megaco", "megaco_messenger"},
                                                                  {"mix", "Elixir.Mix.Project"},
                                                                  {"mnesia", "mnesia_tm"},
                                                                  {"observer", "observer_wx"},
                                                                  {"odbc", "odbc_sup"},
                                                                  {"os_mon", "memsup"},
                                                                  {"parsetools", "yecc"},
                                                                  {"public_key", "pubkey_cert"},
                                                                  {"reltool", "reltool_server"},
                                                                  {"runtime_tools", "dbg"},
                                                                  {"sasl", "release_handler"},
                                                                  {"snmp", "snmpa"},
                                                                  {"ssh", "ssh_transport"},
                                                                  {"ssl", "ssl_cipher"},
                                                                  {"stdlib", "lists"},
                                                                  {"syntax_tools", "erl_syntax"},
                                                                  {"tftp", "tftp_engine"},
                                                                  {"tools", "xref_base"},
                                                                  {"wx", "wxe_util"},
                                                                  {"xmerl", "xmerl_scan"}});

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::vector<std::string> names_under(const Literal& properties, std::string_view key) {
  std::vector<std::string> names;
  if (const Literal* list = properties.find(key)) {
    for (const Literal& item : list->items) names.push_back(item.text);
  }
  return names;
}

struct Resource {
  const StoredFile* file = nullptr;
  Literal term;  // `{application, Name, Properties}`
};

/// A faulty file only leaves the application undescribed.
std::optional<Resource> read_resource(const StoredFile& file, std::vector<Skipped>& skipped) {
  try {
    Literal resource = parse_literal(decode_text(as_text(file.read())), Dialect::erlang);
    if (resource.items.size() == 3 && resource.items[0].text == "application")
      return Resource{&file, std::move(resource)};
    throw FormatError("it is not of the form {application, Name, Properties}");
  } catch (const FormatError& error) {
    skipped.push_back({file.path, fmt::format("{}; without it, missing modules go unnoticed", error.what())});
    return std::nullopt;
  }
}

void describe(Application& application, const Resource& resource) {
  const Literal& properties = resource.term.items[2];
  application.name = resource.term.items[1].text;
  application.resource = *resource.file;
  application.described = true;
  if (const Literal* version = properties.find("vsn")) application.version = version->text;
  if (const Literal* modules = properties.find("modules")) {
    // Old files give `{Module, Version}`.
    for (const Literal& item : modules->items)
      application.listed_modules.push_back(intern(item.items.empty() ? item.text : item.items[0].text));
  }
  application.needs = names_under(properties, "applications");
  for (std::string& name : names_under(properties, "included_applications"))
    application.needs.push_back(std::move(name));
  application.optional_needs = names_under(properties, "optional_applications");
}

std::string source_of(const BeamFile& file) {
  if (std::string source = file.compile_info().source; !source.empty()) return source;
  const DebugInfo info = file.debug_info();
  if (info.format == DebugInfo::Format::elixir) {
    const Term* source = info.payload[1].find("file"_atom);
    return source != nullptr ? source->text() : "";
  }
  const bool names_file = info.format == DebugInfo::Format::erlang &&
                          info.payload[0].is_tagged("attribute"_atom, 4) &&
                          info.payload[0][2].is("file"_atom);
  return names_file ? info.payload[0][3][0].text() : "";
}

/// Where one of the first modules was compiled from.
std::string sample_source(const Application& application) {
  constexpr int kSamples = 3;
  int tried = 0;
  for (const ModuleFile& module : application.modules) {
    if (std::string source = recorded_source(module); !source.empty() || ++tried == kSamples) return source;
  }
  return {};
}

/// Mix and erlang.mk compile dependencies in `deps`, rebar3 in `_build`.
bool is_dependency_source(std::string_view source, const Application& application) {
  if (const auto rest = path_under(application.project_root, source))
    source = source.substr(source.size() - rest->size() - 1);
  if (contains(source, fmt::format("/deps/{}/", application.name)) || contains(source, "/_checkouts/"))
    return true;
  const std::size_t build = source.rfind("/_build/");
  return build != std::string_view::npos &&
         (contains(source.substr(build), fmt::format("/lib/{}/", application.name)) ||
          contains(source.substr(build), "/checkouts/"));
}

bool has_module(const Application& application, Atom name) {
  return std::count(application.listed_modules.begin(), application.listed_modules.end(), name) > 0 ||
         std::any_of(application.modules.begin(), application.modules.end(),
                     [&](const ModuleFile& module) { return module.name == name; });
}

/// The name alone does not tell: a project may call an application `tools` or `observer`.
bool is_platform(const Application& application) {
  const std::string& name = application.name;
  if (!is_elixir_application(name) &&
      !std::binary_search(kOtpApplications.begin(), kOtpApplications.end(), name)) {
    return false;
  }
  const auto* const hallmark = std::find_if(kHallmarks.begin(), kHallmarks.end(),
                                            [&](const auto& entry) { return entry.first == name; });
  if (hallmark != kHallmarks.end() && has_module(application, intern(hallmark->second))) return true;
  // What is left of a trimmed install has no list of modules to go by.
  return application.home.empty() && application.listed_modules.empty() &&
         !application_in(application.folder).version.empty();
}

/// A project may have `mix beamty` as a path dependency.
bool is_beamty_task(const Application& application) {
  return application.name == "beamty" && has_module(application, "Elixir.Mix.Tasks.Beamty"_atom);
}

Role role_of(const Application& application, const Project& project) {
  if (application.name.empty()) return Role::own;
  if (is_platform(application)) return Role::platform;
  if (project.member_named(application.name) != nullptr) return Role::own;
  if (is_beamty_task(application) || project.depends_on(application.name)) return Role::dependency;
  return is_dependency_source(sample_source(application), application) ? Role::dependency : Role::own;
}

}  // namespace

std::span<const std::string_view> otp_applications() { return kOtpApplications; }
std::span<const std::string_view> elixir_applications() { return kElixirApplications; }

bool is_elixir_application(std::string_view name) {
  return std::binary_search(kElixirApplications.begin(), kElixirApplications.end(), name);
}

Application application_in(const std::string& folder) {
  Application application{.folder = folder};
  const std::string path = absolute_path(folder);
  if (last_component(path) != "ebin") return application;
  const std::string_view home = last_component(parent_path(path));
  const std::string_view group = last_component(parent_path(parent_path(path)));
  if (group != "lib" && group != "deps" && group != "apps" && group != "checkouts" && group != "plugins")
    return application;
  const std::size_t dash = home.find('-');
  const bool has_version =
      dash < home.size() - 1 && std::isdigit(static_cast<unsigned char>(home[dash + 1])) != 0;
  application.name = has_version ? home.substr(0, dash) : home;
  if (has_version) application.version = home.substr(dash + 1);
  return application;
}

ModuleFile module_in(StoredFile file) {
  std::string_view name = last_component(file.path);
  if (name.ends_with(".beam")) name.remove_suffix(5);
  return {intern(name), std::move(file)};
}

std::vector<Application> group_applications(const std::string& folder, std::vector<StoredFile> files,
                                            std::vector<Skipped>& skipped) {
  std::vector<Resource> resources;
  for (const StoredFile& file : files) {
    if (!file.path.ends_with(".app")) continue;
    if (auto resource = read_resource(file, skipped)) resources.push_back(std::move(*resource));
  }
  // The first takes the modules that no resource file claims.
  std::vector<Application> applications{application_in(folder)};
  std::unordered_map<Atom, std::size_t> owners;
  if (resources.size() == 1) {
    describe(applications.front(), resources.front());
  } else {
    for (const Resource& resource : resources) {
      for (const std::string& name : names_under(resource.term.items[2], "modules"))
        owners.emplace(intern(name), applications.size());
      describe(applications.emplace_back(Application{.folder = folder}), resource);
    }
  }
  for (StoredFile& file : files) {
    if (file.path.ends_with(".app")) continue;
    ModuleFile module = module_in(std::move(file));
    const auto owner = owners.find(module.name);
    applications[owner == owners.end() ? 0 : owner->second].modules.push_back(std::move(module));
  }
  std::erase_if(applications, [](const Application& application) {
    return application.modules.empty() && !application.described;
  });
  return applications;
}

std::string project_root_of(const std::string& folder) {
  const std::string path = absolute_path(folder) + '/';
  if (const std::size_t build = path.rfind("/_build/"); build != std::string::npos)
    return path.substr(0, build);
  if (!path.ends_with("/ebin/")) return {};
  const std::string_view home = parent_path(parent_path(path));
  const std::string_view group = last_component(parent_path(home));
  return std::string(group == "deps" || group == "apps" ? parent_path(parent_path(home)) : home);
}

void classify(Application& application, const Project& project) {
  application.project_root = project.root();
  if (const Project::Member* member = project.member_named(application.name)) application.home = member->home;
  application.role = role_of(application, project);
  application.is_build_tool = is_beamty_task(application) || project.has_plugin(application.name);
  if (application.role == Role::own && application.home.empty() && project.uses_mix())
    application.home = project.find_path_dependency(application.name, sample_source(application));
  if (application.role == Role::dependency && project.uses_mix()) {
    std::string home = join_path(project.dependencies(), application.name);
    if (exists(home)) application.home = std::move(home);
  }
}

std::string recorded_source(const ModuleFile& module) {
  try {
    std::string source = source_of(BeamFile(module.file.read()));
    std::replace(source.begin(), source.end(), '\\', '/');
    return source;
  } catch (const FormatError&) {
    return {};  // reported if the module is ever used
  }
}

/// The manifest is `{Format, {ElixirVersion, OtpRelease}, ...}`.
std::string recorded_elixir_version(const Application& application) {
  const std::string manifest =
      join_path(parent_path(absolute_path(application.folder)), ".mix/compile.elixir_scm");
  try {
    return exists(manifest) ? TermTree(read_file(manifest, kMaxTextBytes)).root()[1][0].text() : "";
  } catch (const FormatError&) {
    return {};
  }
}

}  // namespace beamty::beam

#include "project/reach/entrances.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <unordered_set>

#include "beamreader/files.hpp"
#include "beamreader/literal.hpp"
#include "beamreader/term.hpp"
#include "common/unicode.hpp"
#include "project/text.hpp"
#include "project/workspace.hpp"

namespace beamty::project::reach {
namespace {

using beam::Application;
using beam::Literal;

constexpr std::size_t kMostSettingsFolders = 200;

Literal properties_of(const Application& application) try {
  if (!application.described) return {};
  Literal resource =
      beam::parse_literal(decode_text(beam::as_text(application.resource.read())), beam::Dialect::erlang);
  return resource.items.size() == 3 ? std::move(resource.items[2]) : Literal{};
} catch (const beam::FormatError&) {
  return {};  // it has changed since it was first read
}

class EntranceFinder {
 public:
  explicit EntranceFinder(std::span<const LinkedModule> modules) {
    for (const LinkedModule& module : modules) {
      modules_.insert(module.name);
      const Application& application = *module.unit->application;
      if (!properties_.contains(application.name)) properties_[application.name] = properties_of(application);
      if (module.is_own) own_.emplace(application.folder, &application);
    }
  }

  std::vector<Entrance> find() && {
    const std::set<std::string_view> started = started_applications();
    for (const auto& [name, properties] : properties_) {
      const Literal* start = properties.find("mod");
      if (start != nullptr && !start->items.empty()) {
        add(start->items.front().text,
            {started.contains(name) ? Way::application : Way::idle_application, {}, std::string(name)});
      }
      for (const Literal* settings : {start, properties.find("env")}) {
        if (settings != nullptr) add_words(*settings, {Way::configured, {}, std::string(name)});
      }
    }
    for (const auto& [folder, root] : settings_folders()) {
      for (const std::string& path : beam::files_below(
               folder, {".exs", ".config", ".src", ".script", ".eex", ".conf", ".toml", ".yaml", ".yml"},
               kMostSettingsFolders))
        add_file(path, root);
    }
    return std::move(found_);
  }

 private:
  /// Own applications, and all that those list under `applications`.
  std::set<std::string_view> started_applications() const {
    std::set<std::string_view> started;
    std::vector<std::string_view> pending;
    pending.reserve(own_.size());
    for (const auto& [folder, application] : own_) pending.emplace_back(application->name);
    while (!pending.empty()) {
      const auto found = properties_.find(pending.back());
      pending.pop_back();
      if (found == properties_.end() || !started.insert(found->first).second) continue;
      if (const Literal* needs = found->second.find("applications")) {
        for (const Literal& need : needs->items) pending.emplace_back(need.text);
      }
    }
    return started;
  }

  /// Each with the folder that its files are named from.
  std::map<std::string, std::string> settings_folders() const {
    std::map<std::string, std::string> folders;
    for (const auto& [folder, application] : own_) {
      const std::string release = beam::absolute_path(folder + "/../../..");
      const std::string& root = application->project_root;
      folders.emplace(release + "/releases", root.empty() ? release : root);
      for (const std::string& home : {root, application->home}) {
        if (home.empty()) continue;
        for (const char* name : {"config", "rel"}) folders.emplace(beam::join_path(home, name), root);
      }
    }
    return folders;
  }

  void add(std::string_view name, const Entrance& entrance) {
    const Atom module{hash_text(name)};
    if (modules_.contains(module)) found_.emplace_back(entrance).module = module;
  }

  void add_words(const Literal& literal, const Entrance& entrance) {
    add_words(literal.text, entrance);
    for (const Literal& item : literal.items) add_words(item, entrance);
  }

  /// Settings come in many syntaxes, some of them programs, so any word that is a module's name counts.
  void add_words(std::string_view text, const Entrance& entrance) {
    const auto is_in_name = [](char letter) {
      return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' || letter == '.';
    };
    while (!text.empty()) {
      std::string_view word =
          text.substr(0, std::find_if_not(text.begin(), text.end(), is_in_name) - text.begin());
      text.remove_prefix(std::min(word.size() + 1, text.size()));
      // `Shop.Mailer.deliver` and `shop.` end in something that is no part of the module's name.
      const std::size_t dot = word.rfind('.');
      if (dot != std::string_view::npos &&
          (dot + 1 == word.size() || std::isupper(static_cast<unsigned char>(word[dot + 1])) == 0))
        word = word.substr(0, dot);
      add(word, entrance);
      add("Elixir." + std::string(word), entrance);
    }
  }

  void add_file(const std::string& path, const std::string& root) {
    const std::string text = beam::try_read_text(path).value_or("");
    Entrance entrance{.way = Way::configured, .path = path, .project_root = root};
    for (const std::string_view line : split_lines(text)) {
      ++entrance.line;
      const std::string_view code = line.substr(std::min(line.find_first_not_of(" \t"), line.size()));
      // `#{` and `%{` start maps.
      const bool is_comment = code.starts_with("# ") || code.starts_with("% ") || code.starts_with("%%");
      if (!is_comment) add_words(code, entrance);
    }
  }

  std::unordered_set<Atom> modules_;
  std::map<std::string_view, Literal> properties_;  // by application
  std::map<std::string, const Application*> own_;   // by folder
  std::vector<Entrance> found_;
};

}  // namespace

std::vector<Entrance> find_entrances(std::span<const LinkedModule> modules) {
  return EntranceFinder(modules).find();
}

}  // namespace beamty::project::reach

// The commands that show what the checker sees: `types`, `subtype` and `dump`.
#include <fmt/core.h>

#include <algorithm>

#include "beamreader/archive.hpp"
#include "cli/commands.hpp"
#include "cli/parallel.hpp"
#include "cli/render.hpp"
#include "cli/session.hpp"
#include "cli/text.hpp"
#include "core_erlang/lower.hpp"

namespace beamty::cli {
namespace {

struct Selection {
  std::string module;
  std::string function;  // empty for all
};

/// `Shop.Cart`, `Shop.Cart.total/1`, `lists`, `lists:sum`, `:lists.sum/1`. In Elixir the parts of a module's
/// name start in upper case, and a function's name does not.
Selection parse_selection(const std::string& text) {
  const std::size_t separator = text.find_last_of(".:");
  if (separator == std::string::npos || separator == 0) return {text};
  const char next = text[separator + 1];
  if (text[separator] == '.' && ((next >= 'A' && next <= 'Z') || next == '*')) return {text};
  return {text.substr(0, separator), text.substr(separator + 1)};
}

std::vector<ModuleTypes> describe_modules(Session& session, const Selection& selection) {
  const std::vector<const Unit*>& units = session.workspace().reported();
  std::vector<ModuleTypes> modules(units.size());
  Progress progress("describing", units.size());
  run_tasks(units.size(), session.options().jobs, [&](std::size_t index) {
    const core::Module& module = *units[index]->module;
    modules[index] = {module.name, module.language, session.checker().describe(module)};
    std::erase_if(modules[index].functions, [&](const checker::FunctionDescription& function) {
      return selection.function.empty() ? function.generated
                                        : !names_function(selection.function, function.name, function.arity);
    });
    progress.advance();
  });
  std::erase_if(modules, [](const ModuleTypes& types) { return types.functions.empty(); });
  return modules;
}

}  // namespace

void run_types(const Options& options) {
  const Configuration configuration = load_configuration(options);
  const Selection selection = parse_selection(options.only);
  std::function<bool(Atom)> selects;
  if (!options.only.empty()) selects = [&](Atom module) { return names_module(selection.module, module); };
  Session session(configuration.complete(options), configuration, selects);
  const std::vector<ModuleTypes> modules = describe_modules(session, selection);
  const bool is_damaged = session.print_input_problems();
  const std::vector<const Unit*>& units = session.workspace().reported();
  const bool has_code = std::any_of(
      units.begin(), units.end(), [](const Unit* unit) { return unit->module->missing_debug_info.empty(); });
  if (!has_code || (modules.empty() && !selection.function.empty())) {
    throw UsageError(options.only.empty() ? "no module could be read"
                                          : fmt::format("nothing named `{}` could be read", options.only));
  }
  if (options.format == Format::json) {
    print(render_types_json(modules));
  } else {
    print(options.specs ? render_specs(modules) : render_types(modules));
  }
  exit_now(is_damaged ? ExitStatus::failure : ExitStatus::clean);
}

void run_subtype(const Options& options) {
  if (options.operands.size() != 2)
    throw UsageError("subtype needs two types, each in quotes: beamty subtype '1..9' 'integer()'");
  Options without_paths = options;
  without_paths.operands.clear();
  const Configuration configuration = load_configuration(without_paths);
  without_paths = configuration.complete(without_paths);
  without_paths.operands.clear();
  Session session(without_paths, configuration);
  const checker::SubtypeAnswer answer =
      session.checker().is_subtype(options.operands[0], options.operands[1]);
  const bool is_damaged = session.print_input_problems();
  if (!answer.error.empty()) throw UsageError(answer.error);
  print(answer.holds ? "yes\n" : "no\n");
  if (!answer.witness.empty())
    print(fmt::format("  in the first type only, for example: {}\n", inert(answer.witness)));
  if (!answer.holds && !answer.difference.empty())
    print(fmt::format("  all such values: {}\n", inert(answer.difference)));
  if (is_damaged) exit_now(ExitStatus::failure);
  exit_now(answer.holds ? ExitStatus::clean : ExitStatus::findings);
}

void run_dump(const Options& options) {
  if (!options.core || options.operands.empty())
    throw UsageError("dump needs --core and a file: beamty dump --core FILE.beam");
  ExitStatus status = ExitStatus::clean;
  for (const std::string& path : options.operands) {
    try {
      const core::Module module =
          core::lower(beam::BeamFile(beam::StoredFile{path}.read()), core::Bodies::all);
      if (!module.missing_debug_info.empty()) throw beam::FormatError(module.missing_debug_info);
      const std::string code = core::print(module);
      std::string text;
      for (const std::string_view line : split_lines(code)) text += inert(line) + '\n';
      print(text);
    } catch (const beam::FormatError& error) {
      print_error(fmt::format("{}: {}", path, error.what()));
      status = ExitStatus::failure;
    }
  }
  exit_now(status);
}

}  // namespace beamty::cli

// The commands that show what the checker sees: `types`, `subtype`, `explain` and `dump`.
#include <fmt/core.h>

#include <algorithm>

#include "beamreader/archive.hpp"
#include "cli/commands.hpp"
#include "core_erlang/lower.hpp"
#include "output/explain.hpp"
#include "output/render.hpp"
#include "project/parallel.hpp"
#include "project/progress.hpp"
#include "project/session.hpp"
#include "project/text.hpp"

namespace beamty::cli {
namespace {

using output::exit_now;
using output::ExitStatus;
using output::ModuleTypes;
using output::print;
using project::inert;
using project::Session;
using project::Unit;
using project::UsageError;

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
  project::Progress progress("describing", units.size());
  project::run_tasks(units.size(), session.settings().jobs, [&](std::size_t index) {
    const core::Module& module = *units[index]->module;
    modules[index] = {module.name, module.language, session.checker().describe(module)};
    std::erase_if(modules[index].functions, [&](const checker::FunctionDescription& function) {
      return selection.function.empty()
                 ? function.generated
                 : !project::names_function(selection.function, function.name, function.arity);
    });
    progress.advance();
  });
  std::erase_if(modules, [](const ModuleTypes& types) { return types.functions.empty(); });
  return modules;
}

}  // namespace

void run_types(const Options& options) {
  const project::Configuration configuration = project::load_configuration(options.settings);
  const Selection selection = parse_selection(options.only);
  std::function<bool(Atom)> selects;
  if (!options.only.empty())
    selects = [&](Atom module) { return project::names_module(selection.module, module); };
  Session session(configuration.complete(options.settings), configuration, selects);
  const std::vector<ModuleTypes> modules = describe_modules(session, selection);
  const bool is_damaged = output::print_input_problems(session.workspace());
  const std::vector<const Unit*>& units = session.workspace().reported();
  const bool has_code = std::any_of(
      units.begin(), units.end(), [](const Unit* unit) { return unit->module->missing_debug_info.empty(); });
  if (!has_code || (modules.empty() && !selection.function.empty())) {
    throw UsageError(options.only.empty() ? "no module could be read"
                                          : fmt::format("nothing named `{}` could be read", options.only));
  }
  if (options.format == Format::json) {
    print(output::render_types_json(modules));
  } else {
    print(options.specs ? output::render_specs(modules) : output::render_types(modules));
  }
  exit_now(is_damaged ? ExitStatus::failure : ExitStatus::clean);
}

void run_subtype(const Options& options) {
  if (options.operands.size() != 2)
    throw UsageError("subtype needs two types, each in quotes: beamty subtype '1..9' 'integer()'");
  project::Settings without_paths = options.settings;
  without_paths.paths.clear();
  const project::Configuration configuration = project::load_configuration(without_paths);
  without_paths = configuration.complete(without_paths);
  without_paths.paths.clear();
  Session session(without_paths, configuration);
  const checker::SubtypeAnswer answer =
      session.checker().is_subtype(options.operands[0], options.operands[1]);
  const bool is_damaged = output::print_input_problems(session.workspace());
  if (!answer.error.empty()) throw UsageError(answer.error);
  for (const Atom variable : answer.unbound) {
    output::print_warning(
        fmt::format("`{0}` is read as a type variable: an atom is `:{0}`, a type `{0}()`, and `when {0}: "
                    "term()` declares a variable",
                    name_of(variable)));
  }
  print(answer.holds ? "yes\n" : "no\n");
  if (!answer.witness.empty())
    print(fmt::format("  in the first type only, for example: {}\n", inert(answer.witness)));
  if (!answer.holds && !answer.difference.empty())
    print(fmt::format("  all such values: {}\n", inert(answer.difference)));
  if (is_damaged) exit_now(ExitStatus::failure);
  exit_now(answer.holds ? ExitStatus::clean : ExitStatus::findings);
}

void run_explain(const Options& options) {
  if (options.operands.size() > 1) throw UsageError("explain takes one code");
  if (options.operands.empty()) {
    for (const checker::Code code : checker::all_codes())
      print(fmt::format("{:<20}{}\n", name_of(code), output::meaning_of(code)));
  } else {
    print(output::render_explanation(project::code_named(options.operands.front()),
                                     output::uses_color(options.color, stdout)));
  }
  exit_now(ExitStatus::clean);
}

void run_dump(const Options& options) {
  if (!options.core || options.operands.empty())
    throw UsageError("dump needs --core and a file: beamty dump --core FILE.beam");
  ExitStatus status = ExitStatus::clean;
  for (const std::string& path : options.operands) {
    try {
      const core::Module module = core::lower(beam::BeamFile(beam::StoredFile{path}.read()));
      if (!module.missing_debug_info.empty()) throw beam::FormatError(module.missing_debug_info);
      const std::string code = core::print(module);
      std::string text;
      for (const std::string_view line : project::split_lines(code)) text += inert(line) + '\n';
      print(text);
    } catch (const beam::FormatError& error) {
      output::print_error(fmt::format("{}: {}", path, error.what()));
      status = ExitStatus::failure;
    }
  }
  exit_now(status);
}

}  // namespace beamty::cli

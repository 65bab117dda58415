#include "checker/checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "checker/lints/guesses.hpp"
#include "checker/messages/declarations.hpp"
#include "checker/messages/findings.hpp"
#include "checker/messages/guesses.hpp"
#include "checker/queries/descriptions.hpp"
#include "checker/summaries/analysis.hpp"
#include "checker/types/print.hpp"
#include "checker/verdicts/function_findings.hpp"
#include "checker/verdicts/private_functions.hpp"

namespace beamty::checker {
namespace {

constexpr std::uint64_t kDeclarationBudget = 200'000'000;
/// In a smaller module, the passes over the whole of it are not worth sharing between threads.
constexpr std::uint32_t kSharedFunctions = 200;

/// Runs a part of the report, and says why if it had to be given up.
template <typename Work>
std::string attempt(const Work& work, std::uint64_t steps = kDeclarationBudget) {
  try {
    const types::StepBudget budget(steps);
    work();
    return {};
  } catch (const types::BudgetExhausted&) {
    return "its types grew too large to finish";
  } catch (const std::exception& error) {
    return std::string("internal error: ") + error.what();
  }
}

const FunctionInfo* with_body(const ModuleInfo& module, const core::Function& body) {
  const FunctionInfo* function = module.function(body.name, body.arity);
  return function != nullptr && function->body == &body ? function : nullptr;
}

void append(std::vector<Finding>& all, const std::vector<Finding>& more) {
  all.insert(all.end(), more.begin(), more.end());
}

void add_function(const FunctionInfo& function, ModuleReport& report) {
  const Analysis& analysis = analysis_of(function);
  std::string unchecked = attempt([&] { append(report.findings, findings_of(function)); });
  if (!analysis.unchecked.empty()) unchecked = analysis.unchecked;
  if (!unchecked.empty())
    report.unchecked.push_back({function.name.name, function.name.arity, std::move(unchecked)});
  ++report.functions;
  if (function.body->generated) return;
  report.exported_functions += function.exported ? 1 : 0;
  report.exported_with_type += function.exported && function.spec != nullptr ? 1 : 0;
  report.expressions += analysis.expressions;
  report.static_expressions += analysis.static_expressions;
}

std::vector<Finding> check_declarations(const ModuleInfo& module) {
  std::vector<Finding> findings;
  for (const Flaw& flaw : find_flaws(module)) findings.push_back(explain(flaw, module));
  return findings;
}

std::vector<Finding> check_guesses(const ModuleInfo& module) {
  std::vector<Finding> findings;
  for (const Guess& guess : guesses_in(module)) findings.push_back(explain(guess));
  return findings;
}

bool is_ignored(const Finding& finding, const ModuleInfo& module) {
  return std::any_of(module.ignores.begin(), module.ignores.end(), [&](const Ignore& ignore) {
    return ignore.function == finding.function && ignore.arity == finding.arity &&
           ignore.code.value_or(finding.code) == finding.code;
  });
}

void bind_free_variables(const TypeSyntax& syntax, std::vector<Binding>& bindings) {
  // The first binding of a name is the one that counts.
  if (syntax.form == TypeSyntax::Form::variable)
    bindings.push_back({syntax.name, types::variable(syntax.name)});
  for (const TypeSyntax& child : syntax.children) bind_free_variables(child, bindings);
}

void sort_findings(std::vector<Finding>& findings) {
  const auto key = [](const Finding& finding) {
    return std::tie(finding.file, finding.line, finding.column, finding.code, finding.message);
  };
  std::stable_sort(findings.begin(), findings.end(),
                   [&](const Finding& left, const Finding& right) { return key(left) < key(right); });
  // Default values and macros put one piece of source into several places.
  findings.erase(std::unique(findings.begin(), findings.end(),
                             [&](const Finding& left, const Finding& right) {
                               return key(left) == key(right) && left.function == right.function;
                             }),
                 findings.end());
}

/// All the calls to one missing module have one cause.
void merge_missing_modules(std::vector<Finding>& findings, Program& program) {
  for (auto first = findings.begin(); first != findings.end(); ++first) {
    if (first->code != Code::undefined_function || program.module(first->callee_module).core != nullptr)
      continue;
    const auto repeats = std::stable_partition(first + 1, findings.end(), [&](const Finding& other) {
      return other.code != first->code || other.callee_module != first->callee_module ||
             other.file != first->file;
    });
    std::vector<std::uint32_t> lines;
    for (auto repeat = repeats; repeat != findings.end(); ++repeat) lines.push_back(repeat->line);
    add_repeats(*first, std::move(lines));
    findings.erase(repeats, findings.end());
  }
}

/// A definite finding takes the place of a weaker one about the same operation.
void add_or_replace(std::vector<Finding>& findings, const std::vector<Finding>& definite) {
  const auto place_of = [](const Finding& each) {
    return std::tuple(each.function, each.arity, each.line, each.column, each.code);
  };
  std::erase_if(findings, [&](const Finding& old) {
    return old.level != Level::definite &&
           std::any_of(definite.begin(), definite.end(),
                       [&](const Finding& other) { return place_of(other) == place_of(old); });
  });
  append(findings, definite);
}

}  // namespace

struct Checker::State {
  Program program;
};

Checker::Checker(ModuleSource& source, Settings settings)
    : state_(new State{Program(source, std::move(settings))}) {}

Checker::~Checker() = default;

void Checker::prepare(const core::Module& module, std::size_t index) {
  const FunctionInfo* function = with_body(state_->program.module(module.name), module.functions[index]);
  // `check` meets any failure again, and reports it.
  if (function != nullptr) attempt([&] { findings_of(*function); });
}

ModuleReport Checker::check(const core::Module& module) {
  const ModuleInfo& info = state_->program.module(module.name);
  ModuleReport report;
  if (info.core == nullptr) return report;
  std::uint64_t budget = kDeclarationBudget;
  for (const core::Function& body : info.core->functions) {
    const FunctionInfo* function = with_body(info, body);
    if (function == nullptr) continue;
    add_function(*function, report);
    budget += budget_for(*function);
  }
  constexpr std::array kPasses{check_private_functions, check_guesses, check_declarations};
  std::array<std::vector<Finding>, kPasses.size()> found;
  std::array<std::string, kPasses.size() + 1> failures;
  state_->program.for_each(kPasses.size(), report.functions >= kSharedFunctions, [&](std::size_t pass) {
    failures.at(pass) = attempt([&] { found.at(pass) = kPasses.at(pass)(info); }, budget);
  });
  if (!module.unsupported.empty()) failures.back() = "unknown construct: " + module.unsupported[0];
  for (const std::string& failure : failures) {
    if (!failure.empty()) report.unchecked.push_back({"(declarations)"_atom, 0, failure});
  }
  auto& [in_private_functions, guesses, in_declarations] = found;
  append(report.findings, in_declarations);
  add_or_replace(report.findings, in_private_functions);
  drop_explained(guesses, report.findings);
  append(report.findings, guesses);
  std::erase_if(report.findings, [&](const Finding& finding) { return is_ignored(finding, info); });
  sort_findings(report.findings);
  merge_missing_modules(report.findings, state_->program);
  return report;
}

void Checker::settle_misspellings(std::span<ModuleReport> reports, const WordSearch& search) {
  std::vector<std::vector<Finding>*> findings;
  for (ModuleReport& report : reports) findings.push_back(&report.findings);
  drop_known_words(findings, search);
}

std::vector<Finding> Checker::check_signature_files() {
  Program& program = state_->program;
  std::vector<Finding> findings;
  for (const ParsedFile& file : program.signature_files()) {
    for (const SyntaxError& error : file.signatures.errors)
      findings.push_back(explain(FileError{file.path, error}, program));
  }
  return findings;
}

std::vector<FunctionDescription> Checker::describe(const core::Module& module) {
  const ModuleInfo& info = state_->program.module(module.name);
  std::vector<FunctionDescription> descriptions;
  for (const core::Function& body : module.functions) {
    if (const FunctionInfo* function = with_body(info, body))
      descriptions.push_back(describe_function(*function));
  }
  return descriptions;
}

SubtypeAnswer Checker::is_subtype(std::string_view left, std::string_view right) {
  const ModuleInfo& nowhere = state_->program.module(Atom{});
  SubtypeAnswer answer;
  std::vector<ParsedType> sides;
  std::vector<Binding> bindings;
  for (const std::string_view text : {left, right}) {
    auto parsed = parse_type(text);
    const std::string side = sides.empty() ? "the first type" : "the second type";
    if (const auto* error = std::get_if<SyntaxError>(&parsed)) {
      return {fmt::format("{}, column {}: {}", side, error->column, error->cause)};
    }
    const ParsedType& type = sides.emplace_back(std::move(std::get<ParsedType>(parsed)));
    if (const auto unknown = find_unknown_names(type.type, nowhere, Origin::signature); !unknown.empty())
      return {fmt::format("{}: {}", side, describe_unknown(unknown[0], nowhere))};
    for (const core::Constraint& bound : type.constraints) {
      bindings.push_back({bound.variable, types::variable(bound.variable) &
                                              resolve(bound.type, {&nowhere, Origin::signature})});
    }
  }
  for (const ParsedType& side : sides) bind_free_variables(side.type, bindings);
  answer.error = attempt([&] {
    const Scope scope{&nowhere, Origin::signature, false, bindings};
    const Type smaller = resolve(sides[0].type, scope);
    const Type larger = resolve(sides[1].type, scope);
    // Gradual types are ordered by both of their bounds.
    Type difference = upper(smaller) - upper(larger);
    if (is_empty(difference)) difference = lower(smaller) - lower(larger);
    answer.holds = is_empty(difference);
    if (answer.holds) return;
    answer.witness = print_witness(difference, types::Syntax::signature);
    answer.difference = print(difference, {.width = 400});
  });
  return answer;
}

}  // namespace beamty::checker

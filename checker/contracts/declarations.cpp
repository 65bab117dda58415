#include "checker/contracts/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/builtins/callee.hpp"
#include "checker/messages/difference.hpp"
#include "checker/messages/findings.hpp"
#include "checker/messages/names.hpp"
#include "checker/messages/type_text.hpp"
#include "checker/messages/undefined.hpp"
#include "checker/program/behaviours.hpp"
#include "checker/support/similarity.hpp"

namespace beamty::checker {
namespace {

using Form = TypeSyntax::Form;
using fmt::format;

struct UnknownName {
  const TypeSyntax* syntax;
  std::string message;
  std::string hint;
};

types::Syntax syntax_of(const ModuleInfo& module, Origin origin) {
  return origin == Origin::spec && !module.is_elixir() ? types::Syntax::erlang : types::Syntax::elixir;
}

std::string similar_type(const TypeSyntax& syntax, const ModuleInfo& owner, Atom user,
                         types::Syntax language) {
  std::vector<Atom> names;
  if (syntax.module == Atom{}) {
    names = {"integer"_atom, "atom"_atom,   "binary"_atom, "boolean"_atom,
             "float"_atom,   "number"_atom, "term"_atom,   "dynamic"_atom};
  }
  for (const TypeAlias& alias : owner.aliases) {
    if (alias.definition == nullptr) continue;
    if (alias.name() == syntax.name)
      return format("it takes {} arguments", alias.definition->parameters.size());
    names.push_back(alias.name());
  }
  const auto meant = closest_name(syntax.name, names);
  return meant ? format("did you mean {}()?", written_type_name(syntax.module, *meant, user, language)) : "";
}

void collect_unknown_names(const TypeSyntax& syntax, const ModuleInfo& user, Origin origin,
                           std::vector<UnknownName>& found) {
  for (const TypeSyntax& child : syntax.children) collect_unknown_names(child, user, origin, found);
  const bool is_name = syntax.form == Form::named || syntax.form == Form::local;
  if (!is_name || is_builtin_name(syntax) || find_alias(syntax, user) != nullptr ||
      find_protocol(syntax, user) != nullptr)
    return;
  const ModuleInfo& owner = syntax.module == Atom{} ? user : user.program->module(syntax.module);
  ModuleSource& source = user.program->source();
  const types::Syntax language = syntax_of(user, origin);
  const std::string name = format("{}/{}", written_type_name(syntax.module, syntax.name, user.name, language),
                                  syntax.children.size());
  if (&owner != &user && owner.core == nullptr) {
    // A typespec may name a type of an optional dependency; a signature is written for what is in sight.
    if (origin == Origin::spec &&
        (!is_missing_module(syntax.module, user) || is_optional_call({syntax.module}, user, nullptr)))
      return;
    const auto meant = closest_name(syntax.module, source.modules_named(""));
    found.push_back(
        {&syntax,
         format("the type {} is undefined: there is no module {}", name, print_atom(syntax.module, language)),
         meant ? format("did you mean {}?", print_atom(*meant, language)) : ""});
  } else if (&owner == &user ? origin != Origin::spec
                             : owner.core->missing_debug_info.empty() &&
                                   !source.is_other_release(owner.name, user.name)) {
    // A local name in a typespec has passed the compiler, so it is a built-in of a later release.
    found.push_back({&syntax, format("the type {} is undefined", name),
                     similar_type(syntax, owner, user.name, language)});
  }
}

class DeclarationChecker {
 public:
  explicit DeclarationChecker(const ModuleInfo& module) : module_(module), core_(*module.core) {}

  std::vector<Finding> check() && {
    for (const FileError& fault : module_.signature_errors) add_signature_fault(fault);
    for (const TypeAlias& alias : module_.aliases) check_alias(alias);
    for (const FunctionInfo& function : module_.functions) check_function(function);
    for (const core::Spec& callback : core_.callbacks) {
      if (!core_.is_protocol)
        check_names(callback, Origin::spec, module_finding(module_.file(callback.file), callback.line));
    }
    for (const core::Behaviour& behaviour : core_.behaviours) check_behaviour(behaviour);
    for (const core::FunctionName& name : core_.imports) check_import(name);
    return std::move(findings_);
  }

 private:
  Finding module_finding(std::string_view file, std::uint32_t line) const {
    return {.module = module_.name, .file = std::string(file), .line = line};
  }

  void add(Finding place, Code code, std::string message, const std::string& hint = {}) {
    place.code = code;
    place.message = std::move(message);
    if (!hint.empty()) place.details.push_back({"hint", hint});
    findings_.push_back(std::move(place));
  }

  /// An Elixir attribute has no line, so its fault is shown at the function that it is about.
  void add_signature_fault(const FileError& fault) {
    Finding finding = signature_finding(fault);
    for (const FunctionInfo& function : module_.functions) {
      if (function.name.name != fault.error.function || function.body == nullptr) continue;
      finding.arity = function.name.arity;
      if (finding.line == 0) finding.line = function.body->line;
      break;
    }
    if (finding.line == 0) finding.line = core_.line;
    findings_.push_back(std::move(finding));
  }

  void check_names(const TypeSyntax& syntax, Origin origin, Finding place) {
    std::vector<UnknownName> unknown;
    collect_unknown_names(syntax, module_, origin, unknown);
    for (const UnknownName& name : unknown) {
      // Positions inside an attribute's text are not positions in the source.
      const bool has_position =
          name.syntax->line != 0 && (origin == Origin::spec || place.file != module_.file(0));
      if (has_position)
        std::tie(place.line, place.column) = std::pair(name.syntax->line, name.syntax->column);
      // Many places may name one missing type: that is one cause.
      if (std::find(reported_names_.begin(), reported_names_.end(), name.message) != reported_names_.end() &&
          origin == Origin::spec)
        continue;
      reported_names_.push_back(name.message);
      add(place, origin == Origin::spec ? Code::undefined_type : Code::bad_signature, name.message,
          name.hint);
    }
  }

  void check_names(const core::Spec& spec, Origin origin, const Finding& place) {
    for (const core::SpecArm& arm : spec.arms) {
      for (const TypeSyntax& parameter : arm.parameters) check_names(parameter, origin, place);
      check_names(arm.result, origin, place);
      for (const core::Constraint& constraint : arm.constraints) check_names(constraint.type, origin, place);
    }
  }

  void check_alias(const TypeAlias& alias) {
    if (alias.origin == Origin::builtin) return;
    if (alias.record != nullptr) {
      for (const core::RecordField& field : alias.record->fields) {
        if (field.type)
          check_names(*field.type, alias.origin, module_finding(alias.file, alias.record->line));
      }
      return;
    }
    const Finding place =
        module_finding(alias.file, alias.definition->line != 0 ? alias.definition->line : core_.line);
    check_names(alias.definition->body, alias.origin, place);
    if (alias.origin == Origin::signature && is_ill_founded(alias)) {
      add(place, Code::bad_signature,
          format("the type {} is defined by itself", plain_name(alias.name(), types::Syntax::elixir)),
          "a type may only recur inside a tuple, list, map or function");
    }
  }

  void check_function(const FunctionInfo& function) {
    const types::Syntax language = syntax_of(module_, Origin::spec);
    if (function.spec == nullptr) {
      if (module_.level == Level::strict && function.exported && function.body != nullptr &&
          !function.body->generated) {
        const Finding place = finding_at(function, Code::uses_dynamic, Level::strict);
        add(place, place.code,
            format("{} is exported but has no declared type",
                   written_name({module_.name, place.function, place.arity}, module_.name, language).text));
      }
      return;
    }
    if (function.origin == Origin::builtin || function.inherits_spec) return;
    Finding place = finding_at(function, Code::bad_signature, Level::definite);
    if (function.spec->line != 0) {
      std::tie(place.file, place.line, place.column) =
          std::tuple(std::string(function.spec_file), function.spec->line, 0);
    }
    if (place.line == 0) place.line = core_.line;
    if (function.body == nullptr || !function.body->generated)
      check_names(*function.spec, function.origin, place);
    if (function.origin == Origin::signature && function.body == nullptr && !function.exported) {
      add(place, Code::bad_signature,
          format("there is a signature for {}, but no such function",
                 written_name(function.name, module_.name, language).text));
    }
    if (function.body == nullptr || function.body->generated) return;
    for (const Callback& callback : callbacks_implemented_by(function))
      check_against_callback(function, callback);
  }

  /// An implementation takes at least its callback's domain, and returns at most its result.
  void check_against_callback(const FunctionInfo& function, const Callback& callback) {
    const Scheme& scheme = scheme_of(function, module_.level == Level::strict);
    const auto compare = [&](Type given, Type expected, const std::string& message) {
      const bool is_certain = !overlaps(given, expected);
      const bool wants_gradual = module_.level > Level::definite || function.origin == Origin::signature;
      if (is_empty(given) || (!is_certain && (!wants_gradual || fits(given, expected)))) return;
      Finding finding =
          finding_at(function, Code::bad_callback, is_certain ? Level::definite : Level::gradual);
      TypeText text(module_);
      text.add_names_from(function);
      finding.message = format("{} the callback {}", message,
                               written_name(callback.name, module_.name, text.syntax()).text);
      add_comparison(finding, expected, given, is_certain, text);
      findings_.push_back(std::move(finding));
    };
    Type result;
    for (const Arm& arm : scheme.arms) result |= arm.result.declared;
    compare(result, callback.result, "the declared result does not fit");
    for (std::size_t index = 0; index < scheme.required.size() && !scheme.arms.empty(); ++index) {
      compare(callback.parameters[index], scheme.required[index],
              format("argument {} is declared to take less than in", index + 1));
    }
  }

  void check_behaviour(const core::Behaviour& behaviour) {
    const ModuleInfo* owner = find_behaviour(behaviour.module, module_);
    if (owner == nullptr) return;
    const types::Syntax language = syntax_of(module_, Origin::spec);
    for (const core::Spec& callback : owner->core->callbacks) {
      const FunctionInfo* function = module_.function(callback.name, callback.arity);
      if (callback.optional || (function != nullptr && function->exported)) continue;
      add(module_finding(module_.file(0), behaviour.line != 0 ? behaviour.line : core_.line),
          Code::bad_callback,
          format("the required callback {} is not implemented",
                 written_name({owner->name, callback.name, callback.arity}, module_.name, language).text));
    }
  }

  void check_import(const core::FunctionName& name) {
    const Callee::Status status = find_callee(name, module_).status;
    const bool is_undefined =
        status == Callee::Status::undefined_function || status == Callee::Status::undefined_module;
    // The compiler calls built-ins that the language does not offer.
    // A protocol names the implementations that it might have.
    if (!is_undefined || name.module == kErlang || name.name == "__impl__"_atom ||
        is_optional_call(name, module_, nullptr))
      return;
    Finding finding = module_finding(module_.file(0), 0);
    finding.code = Code::undefined_function;
    explain_undefined(finding, name, module_);
    findings_.push_back(std::move(finding));
  }

  const ModuleInfo& module_;
  const core::Module& core_;
  std::vector<Finding> findings_;
  std::vector<std::string> reported_names_;
};

}  // namespace

std::vector<Finding> check_declarations(const ModuleInfo& module) {
  return DeclarationChecker(module).check();
}

Finding signature_finding(const FileError& fault) {
  return {.code = Code::bad_signature,
          .module = fault.error.module,
          .function = fault.error.function,
          .file = fault.file,
          .line = fault.error.line,
          .column = fault.error.column,
          .message = fault.error.cause};
}

std::string find_unknown_name(const TypeSyntax& syntax, const ModuleInfo& user) {
  std::vector<UnknownName> unknown;
  collect_unknown_names(syntax, user, Origin::signature, unknown);
  if (unknown.empty()) return {};
  return unknown[0].hint.empty() ? unknown[0].message : unknown[0].message + "; " + unknown[0].hint;
}

}  // namespace beamty::checker

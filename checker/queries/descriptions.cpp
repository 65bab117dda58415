#include "checker/queries/descriptions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "checker/builtins/callee.hpp"
#include "checker/messages/findings.hpp"
#include "checker/messages/names.hpp"
#include "checker/messages/type_text.hpp"
#include "checker/program/rows.hpp"
#include "checker/program/scheme.hpp"
#include "checker/queries/protocols.hpp"
#include "checker/summaries/analysis.hpp"
#include "checker/summaries/worlds.hpp"
#include "checker/support/budget.hpp"
#include "checker/typing/evaluator.hpp"

namespace beamty::checker {
namespace {

using types::Syntax;

constexpr std::size_t kShownArrows = 12;
/// Past these, the inner parts of one type are given in outline.
constexpr std::size_t kDeclaredWidth = 2000;
constexpr std::size_t kInferredWidth = 240;
constexpr std::size_t kParameterWidth = 48;
constexpr std::size_t kResultWidth = 72;
/// A spec with more arms, or a longer one, has them merged.
constexpr std::size_t kMostArms = 4;
constexpr std::size_t kLongestSpec = 200;

constexpr std::array<std::string_view, 17> kElixirReservedWords = {
    "and",   "or",     "not",   "in",   "when",  "fn",  "do",        "end",        "else",
    "after", "rescue", "catch", "true", "false", "nil", "__block__", "__aliases__"};

struct Description {
  std::vector<InferredArrow> arrows;
  std::vector<std::string> texts;  // of the arrows
  std::vector<TypeVariable> variables;

  /// Each arrow has its own instance of a variable, so they share the names.
  void add(const TypeVariable& variable) {
    const auto is_same = [&](const TypeVariable& known) { return known.name == variable.name; };
    if (std::none_of(variables.begin(), variables.end(), is_same)) variables.push_back(variable);
  }
};

template <typename Items, typename Show>
std::string joined(const Items& items, std::string_view separator, const Show& show) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : std::string(separator)) + show(item);
  return text;
}

InferredArrow merged(std::span<const InferredArrow> arrows) {
  InferredArrow whole{ParameterTypes(arrows[0].parameters.size())};
  for (const InferredArrow& arrow : arrows) {
    for (std::size_t index = 0; index < whole.parameters.size(); ++index)
      whole.parameters[index] |= arrow.parameters[index];
    whole.result |= arrow.result;
  }
  return whole;
}

bool may_both_apply(const InferredArrow& left, const InferredArrow& right) {
  return std::equal(left.parameters.begin(), left.parameters.end(), right.parameters.begin(),
                    types::overlaps);
}

/// If `next` sticks out of `earlier` in one parameter only, the overlap goes to `earlier`.
void cede_overlap(InferredArrow& next, InferredArrow& earlier) {
  if (!may_both_apply(next, earlier)) return;
  std::vector<std::size_t> wider;
  for (std::size_t index = 0; index < next.parameters.size(); ++index) {
    if (!is_subtype(next.parameters[index], earlier.parameters[index])) wider.push_back(index);
  }
  if (wider.size() != 1 || next.parameters[wider[0]] != term()) return;
  earlier.result |= next.result;
  next.parameters[wider[0]] = ~earlier.parameters[wider[0]];
}

/// An inferred arrow says what may happen, and those of an intersection what must; the two agree once the
/// domains are disjoint. Arrows that differ in one parameter only are merged too, since that loses nothing.
std::vector<InferredArrow> disjoint_arrows(const std::vector<InferredArrow>& arrows) {
  std::vector<InferredArrow> disjoint;
  for (InferredArrow next : arrows) {
    for (InferredArrow& earlier : disjoint) cede_overlap(next, earlier);
    const auto should_merge = [&](const InferredArrow& other) {
      std::size_t differences = 0;
      for (std::size_t index = 0; index < next.parameters.size(); ++index)
        differences += next.parameters[index] == other.parameters[index] ? 0 : 1;
      return may_both_apply(next, other) || (differences == 1 && next.result == other.result);
    };
    for (auto found = disjoint.begin();
         (found = std::find_if(disjoint.begin(), disjoint.end(), should_merge)) != disjoint.end();) {
      next = merged(std::array{*found, next});
      disjoint.erase(found);
    }
    disjoint.push_back(std::move(next));
  }
  return disjoint.size() > kShownArrows ? std::vector{merged(disjoint)} : disjoint;
}

/// Types a function that passes its arguments on again, with a variable for each one that it takes whole.
void generalise(const FunctionInfo& function, Description& description) {
  if (!analysis_of(function).summary.is_specialisable) return;
  for (InferredArrow& arrow : description.arrows) {
    Types parameters;
    std::vector<TypeVariable> variables;
    for (const Type parameter : arrow.parameters) {
      const char letter = static_cast<char>('a' + variables.size());
      if (letter > 'z') return;
      variables.push_back({intern(std::string_view(&letter, 1)), parameter});
      parameters.push_back(types::variable(variables.back().name) & parameter);
    }
    const auto result_for = [&](std::span<const Type> arguments) {
      Run run{.omits_failures = true};
      Evaluator(function, {.world = &as_declared(), .call_depth = 1}).run(arguments, run);
      return types::union_of(run.results);
    };
    // A variable is worth showing if the result changes without it.
    Type result = result_for(parameters);
    bool is_generic = false;
    for (std::size_t index = 0; index < parameters.size(); ++index) {
      const Type generic = std::exchange(parameters[index], arrow.parameters[index]);
      if (is_subtype(upper(result_for(parameters)), upper(result))) continue;
      parameters[index] = arrow.parameters[index] = generic;
      description.add({variables[index].name, term()});
      is_generic = true;
    }
    if (is_generic) arrow.result = result;
  }
}

/// `Key` is `key` in a signature, and `Not` is `not_`.
Atom variable_for(Atom written) {
  std::string name(name_of(written));
  std::transform(name.begin(), name.end(), name.begin(), [](char letter) {
    return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter + 'a' - 'A') : letter;
  });
  const bool is_reserved =
      std::find(kElixirReservedWords.begin(), kElixirReservedWords.end(), name) != kElixirReservedWords.end();
  return intern(is_reserved ? name + "_" : name);
}

/// The last of `parts` is the result. A macro is compiled with one parameter more, in front.
std::string arrow_text(std::span<const std::string> parts, std::size_t hidden) {
  return fmt::format("({}) -> {}",
                     joined(parts.subspan(hidden, parts.size() - hidden - 1), ", ", std::identity()),
                     parts.back());
}

/// A union keeps its members, since they may not stand out in the type that they make together.
std::string written_text(const TypeSyntax& syntax, const Scope& scope, TypeText& text) {
  if (syntax.form == TypeSyntax::Form::union_of && !syntax.children.empty())
    return joined(syntax.children, " or ",
                  [&](const TypeSyntax& member) { return written_text(member, scope, text); });
  text.add_declared(syntax, scope);
  std::string written = text.signature(resolve(syntax, scope), kDeclaredWidth, true);
  text.forget_declared();
  return written;
}

Description declared(const FunctionInfo& function, std::size_t hidden, TypeText& text) {
  const Scheme& scheme = scheme_of(function, function.module->level == Level::strict);
  const std::vector<Type>& deduced = analysis_of(function).summary.deduced;
  Description description;
  for (const Arm& arm : scheme.arms) {
    std::vector<Binding> bindings;
    for (const TypeVariable& variable : arm.variables) {
      if (const auto row = written_row(variable.name, arm)) {
        bindings.push_back({variable.name, *row});
        continue;
      }
      const TypeVariable shown{variable_for(variable.name), variable.bound};
      bindings.push_back({variable.name, types::variable(shown.name)});
      description.add(shown);
    }
    const Scope scope{scheme.scope.module, scheme.scope.origin, scheme.scope.strict, bindings};
    const auto as_written = [&](const Arm::Part& part) { return written_text(part.syntax, scope, text); };
    std::vector<std::string> parts;
    std::transform(arm.parameters.begin(), arm.parameters.end(), std::back_inserter(parts), as_written);
    const std::size_t index = description.texts.size();
    parts.push_back(arm.infers_result() && index < deduced.size()
                        ? text.signature(deduced[index], kInferredWidth, true)
                        : as_written(arm.result));
    description.texts.push_back(arrow_text(parts, hidden));
  }
  return description;
}

/// The sizes of binaries are of interest where the code counts bits, and not where it has strings.
bool counts_bits(const core::Function& body) {
  const auto has = [&](core::Kind kind) {
    return std::any_of(body.nodes.begin(), body.nodes.end(), [&](const core::Node& node) {
      return node.kind == kind && (kind != core::Kind::binary || !body.texts[node.value].empty());
    });
  };
  return has(core::Kind::bitstring) && !has(core::Kind::binary);
}

/// A signature cannot tell `[a]` from `[a, b]`, so arrows are held apart by what their text will mean.
Type as_read_back(Type type, const TypeText& text, bool shows_sizes) {
  if (type == of_kinds(kinds_of(type))) return type;
  const auto parsed = parse_type(text.signature(type, kInferredWidth, shows_sizes));
  const auto* read = std::get_if<ParsedType>(&parsed);
  return read != nullptr ? upper(resolve(read->type, {&text.module(), Origin::signature})) : term();
}

Description inferred(const FunctionInfo& function, std::size_t hidden, TypeText& text) {
  for (const Callee& callee : callees_of(function)) {
    if (callee.function != nullptr && callee.function->origin == Origin::spec)
      text.add_names_from(*callee.function);
  }
  const bool shows_sizes = counts_bits(*function.body);
  std::vector<InferredArrow> arrows = analysis_of(function).summary.arrows;
  for (InferredArrow& arrow : arrows) {
    for (Type& parameter : arrow.parameters) parameter = as_read_back(parameter, text, shows_sizes);
  }
  Description description{disjoint_arrows(arrows)};
  generalise(function, description);
  for (const InferredArrow& arrow : description.arrows) {
    std::vector<std::string> parts;
    parts.reserve(arrow.parameters.size() + 1);
    for (const Type parameter : arrow.parameters)
      parts.push_back(text.signature(parameter, kDeclaredWidth, true));
    parts.push_back(text.signature(arrow.result, kInferredWidth, shows_sizes));
    description.texts.push_back(arrow_text(parts, hidden));
  }
  return description;
}

std::string signature_text(const Description& description, const TypeText& text) {
  const std::string arrows = joined(description.texts, " and ", [&](const std::string& arrow) {
    return description.texts.size() > 1 ? "(" + arrow + ")" : arrow;
  });
  const std::string bounds = joined(description.variables, ", ", [&](const TypeVariable& variable) {
    return fmt::format("{}: {}", name_of(variable.name),
                       text.signature(variable.bound, kDeclaredWidth, true));
  });
  return bounds.empty() ? arrows : arrows + " when " + bounds;
}

/// Typespecs have no negation, so arms that were disjoint by one may overlap once written: then one is made.
std::string spec_text(const FunctionInfo& function, std::vector<InferredArrow> arrows) {
  TypeText text(*function.module);
  text.keep_compilable_names();
  const auto differ = [](Type left, Type right) {
    const auto is_complement = [](Type type) {
      return std::popcount(kinds_of(type)) > 6 || may_be(type, types::kRecord) || has_recursion(type);
    };
    if (is_complement(left) || is_complement(right)) return false;
    return (kinds_of(left) & kinds_of(right)) == 0 ||
           (is_only(left | right, types::kAtom) && atoms_of(left | right) && !overlaps(left, right));
  };
  const bool stay_disjoint = std::all_of(arrows.begin(), arrows.end(), [&](const InferredArrow& arrow) {
    return std::all_of(arrows.begin(), arrows.end(), [&](const InferredArrow& other) {
      return &arrow == &other || !std::equal(arrow.parameters.begin(), arrow.parameters.end(),
                                             other.parameters.begin(), std::not_fn(differ));
    });
  });
  if (!stay_disjoint || arrows.size() > kMostArms) arrows = {merged(arrows)};
  const Finding place = finding_at(function, Code::bad_signature, Level::definite);
  const std::size_t hidden = function.name.arity - place.arity;  // a macro's environment
  const auto typespec = [&](Type type) { return text.typespec(type, kParameterWidth); };
  const auto arm = [&](const InferredArrow& arrow, std::string_view separator) {
    return fmt::format("({}) {} {}", joined(std::span(arrow.parameters).subspan(hidden), ", ", typespec),
                       separator,
                       arrow.result == none() ? "no_return()" : text.typespec(arrow.result, kResultWidth));
  };
  if (joined(arrows, "; ", [&](const InferredArrow& each) { return arm(each, "->"); }).size() > kLongestSpec)
    arrows = {merged(arrows)};
  if (!function.module->is_elixir()) {
    return fmt::format("-spec {}{}.", text.atom(place.function),
                       joined(arrows, "; ", [&](const InferredArrow& each) { return arm(each, "->"); }));
  }
  const std::string name = plain_name(place.function, Syntax::elixir);
  const bool is_identifier =
      !name.empty() &&
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_?!") ==
          std::string::npos &&
      (name[0] == '_' || (name[0] >= 'a' && name[0] <= 'z')) &&
      std::find(kElixirReservedWords.begin(), kElixirReservedWords.end(), name) == kElixirReservedWords.end();
  return joined(arrows, "\n", [&](const InferredArrow& each) {
    return "@spec " + (is_identifier ? name : "unquote(" + text.atom(place.function) + ")") + arm(each, "::");
  });
}

}  // namespace

FunctionDescription describe_function(const FunctionInfo& function) {
  const Analysis& analysis = analysis_of(function);
  const Finding place = finding_at(function, Code::bad_signature, Level::definite);
  FunctionDescription described{place.function, place.arity, function.exported, function.body->generated};
  const std::size_t hidden = function.name.arity - place.arity;
  described.is_macro = hidden > 0;
  described.signature_name = signature_name(place.function);
  described.lacks_spec = function.spec == nullptr && !function.body->generated && function.defaults_for == 0;
  try {
    const Budget budget(function.body->nodes.size());
    TypeText text(*function.module, Syntax::signature, function.module->level == Level::strict);
    text.add_names_from(function);
    Description description;
    if (function.spec != nullptr) {
      const bool is_signature = function.origin == Origin::signature;
      described.origin =
          is_signature ? FunctionDescription::Origin::signature : FunctionDescription::Origin::spec;
      described.strong = is_signature ? analysis.summary.is_strong
                                      : is_strong(function, analysis.summary.deduced,
                                                  {.world = &as_declared(), .level = level_of(function)});
      description = declared(function, hidden, text);
    } else {
      // Outside an inferred domain the function fails, which is what strong means.
      described.strong = analysis.unchecked.empty();
      if (described.lacks_spec)
        described.spec = spec_text(function, disjoint_arrows(analysis.summary.arrows));
      description = inferred(function, hidden, text);
    }
    described.type = signature_text(description, text);
    described.protocol = protocol_of(function);
    if (!analysis.received.empty())
      described.receives = text.signature(types::union_of(analysis.received), kDeclaredWidth, false);
  } catch (const types::BudgetExhausted&) {
    described.type = arrow_text(std::vector<std::string>(place.arity + 1, "dynamic()"), 0);
  }
  return described;
}

}  // namespace beamty::checker

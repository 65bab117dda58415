#include "checker/messages/messages.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/builtins/callee.hpp"
#include "checker/messages/difference.hpp"
#include "checker/messages/findings.hpp"
#include "checker/messages/names.hpp"
#include "checker/messages/origins.hpp"
#include "checker/messages/string_patterns.hpp"
#include "checker/messages/undefined.hpp"
#include "checker/patterns/patterns.hpp"
#include "checker/program/protocols.hpp"
#include "checker/program/scheme.hpp"
#include "checker/support/similarity.hpp"

namespace beamty::checker {
namespace {

using core::Kind;
using fmt::format;

std::string ordinal(std::uint32_t index) {
  constexpr std::array<std::string_view, 5> kWords{"first", "second", "third", "fourth", "fifth"};
  return index < kWords.size() ? format("the {} argument", kWords.at(index))
                               : format("argument {}", index + 1);
}

/// The innermost record pattern of a clause that asks something of a field.
NodeId record_in_head(const core::Function& function, NodeId node) {
  const bool is_clause = function[node].kind == Kind::clause;
  const auto children = is_clause ? function.patterns(node) : function.children(node);
  for (const NodeId child : children) {
    if (const NodeId inner = record_in_head(function, child); inner != kNoNode) return inner;
  }
  const auto asks = [&](NodeId field) { return !is_irrefutable(function[function.child(field, 0)]); };
  return function[node].kind == Kind::record && std::any_of(children.begin(), children.end(), asks) ? node
                                                                                                    : kNoNode;
}

class Explainer {
 public:
  Explainer(const Problem& problem, const FunctionInfo& function, bool by_callers)
      : problem_(problem),
        by_callers_(by_callers),

        body_(*function.body),
        module_(*function.module),
        text_(module_, problem.level == Level::strict),
        finding_(finding_at(function, code_of(problem), problem.level)) {
    if (const core::Node& node = body_[placed_node(function, problem.node)]; node.line != 0) {
      finding_.line = node.line;
      finding_.column = node.column;
    }
    text_.add_names_from(function);
    if (const auto callee = callee_of(problem)) {
      callee_ = written_name(*callee, module_.name, text_.syntax());
      finding_.callee_module = callee->module;
      declaration_ = find_callee(*callee, module_).function;
      if (declaration_ != nullptr) text_.add_names_from(*declaration_);
    }
    if (problem.operand != kNoNode && body_[problem.operand].kind == Kind::call) {
      const Callee& source = callees_of(function)[body_[problem.operand].value];
      if (source.function != nullptr) text_.add_names_from(*source.function);
    }
  }

  Finding explain() && {
    std::visit([&](const auto& each) { word(each); }, problem_.fault);
    if (problem_.leans_on_dynamic) finding_.message = "only dynamic() lets this pass: " + finding_.message;
    return std::move(finding_);
  }

 private:
  std::string own_name() const {
    return written_name({module_.name, finding_.function, finding_.arity}, module_.name, text_.syntax()).text;
  }
  std::string given_text() const {
    return text_.brief(problem_.given, may_be(problem_.expected, types::kBitstring));
  }
  std::string_view is_or_may_be() const { return problem_.is_certain ? "is" : "may be"; }
  const core::Node& node() const { return body_[problem_.node]; }
  bool is_elixir() const { return module_.is_elixir(); }

  std::string subject_text(Type type, std::uint32_t columns) const {
    const auto has_bits = [](Type part) {
      return may_be(part, types::kBitstring) || may_be(tuple_any_element(part), types::kBitstring);
    };
    const bool shows_sizes = has_bits(problem_.expected) && has_bits(problem_.given);
    return columns > 1 ? text_.row(type, shows_sizes) : text_.brief(type, shows_sizes);
  }

  std::string operand_name(std::string_view otherwise) const {
    if (problem_.operand == kNoNode || body_[problem_.operand].kind != Kind::variable)
      return std::string(otherwise);
    const std::string name = variable_name(body_, problem_.operand);
    return name.empty() ? std::string(otherwise) : name;
  }

  std::string argument_name(const fault::Argument& argument) const {
    const std::uint32_t position = callee_.position_of(argument.index);
    if (callee_.is_operator) {
      return format("the {}operand of {}",
                    argument.callee.arity == 1 ? ""
                    : position == 0            ? "left "
                                               : "right ",
                    callee_.text);
    }
    return format("{} of {}", argument.callee.arity == 1 ? "the argument" : ordinal(position), callee_.text);
  }

  void mismatch(const std::string& subject, std::string hint = {}) {
    const std::string expected = text_.brief(problem_.expected);
    const std::string given = given_text();
    if (problem_.leans_on_dynamic) {
      finding_.message = format("{} must be {}", subject, expected);
    } else if (expected.size() <= kHeadlineTypeLength && given.size() <= kHeadlineTypeLength &&
               (problem_.is_certain || misfit_text().size() <= kHeadlineTypeLength)) {
      finding_.message = format("{} must be {}, but {} {}", subject, expected, is_or_may_be(),
                                problem_.is_certain ? given : misfit_text());
    } else {
      finding_.message = format("{} {} the wrong type", subject, problem_.is_certain ? "has" : "may have");
    }
    add_comparison(finding_, problem_.expected, problem_.given, problem_.is_certain, text_);
    if (hint.empty()) return;
    std::erase_if(finding_.details, [](const Detail& detail) { return detail.label == "hint"; });
    add_detail(finding_, "hint", std::move(hint));
  }

  std::string misfit_text() const {
    const Type part = misfit(problem_.given, problem_.expected);
    return text_.brief(is_empty(part) ? problem_.given : part, may_be(problem_.expected, types::kBitstring));
  }

  std::string swapped_arguments_hint(const fault::Argument& argument) const {
    if (declaration_ == nullptr || declaration_->spec == nullptr || !problem_.is_certain) return {};
    const Scheme& scheme = scheme_of(*declaration_, false);
    std::vector<std::uint32_t> fitting;
    for (std::uint32_t index = 0; index < scheme.accepted.size(); ++index) {
      const Type accepted = scheme.accepted[index];
      if (index != argument.index && accepted != term() && is_subtype(upper(problem_.given), accepted))
        fitting.push_back(index);
    }
    if (fitting.size() != 1) return {};
    return format("it would fit as {}: are they in the wrong order?",
                  ordinal(callee_.position_of(fitting[0])));
  }

  std::string implicit_result_hint() const {
    const bool is_implicit_nil =
        is_elixir() && node().kind == Kind::atom && node().atom() == "nil"_atom && !node().is_written();
    return is_implicit_nil ? "without an else, if and unless give nil" : "";
  }

  void word(const fault::Argument& argument) {
    mismatch(argument_name(argument), swapped_arguments_hint(argument));
  }

  void word(const fault::Arguments&) {
    const std::string called = callee_.text.empty() ? "this function" : callee_.text;
    finding_.message = problem_.is_certain
                           ? format("{} does not take these arguments together", called)
                           : format("{} does not take all that these arguments may be", called);
    if (callee_.text.empty() && problem_.is_certain)
      finding_.message = "this function does not take these arguments";
    // If only some values fall short, it may be by their sizes alone.
    add_detail(finding_, "expected", text_.row(problem_.expected, !problem_.is_certain));
    add_detail(finding_, "given", text_.row(problem_.given));
  }

  void word(const fault::FailsInside& failure) {
    const std::optional<Atom> refuser = failure.refuser;
    finding_.message = refuser ? format("with these arguments, {} calls {} against its spec", callee_.text,
                                        name_of(*refuser))
                               : format("{} always fails with these arguments", callee_.text);
    add_detail(finding_, "given", text_.row(problem_.given));
  }

  void word(const fault::Result&) {
    mismatch(format("the result of {}", own_name()), implicit_result_hint());
  }

  void word(const fault::CallbackResult&) {
    mismatch(format("the result of the callback {}", callee_.text), implicit_result_hint());
  }

  void word(const fault::UnwantedResult&) {
    finding_.message = format("no caller of {} takes this result", own_name());
    add_comparison(finding_, problem_.expected, problem_.given, true, text_);
  }

  void word(const fault::FunctionInput&) {
    finding_.message = format("the function given to {} {} what it will be called with", callee_.text,
                              problem_.is_certain ? "does not take" : "may not take all of");
    add_detail(finding_, "takes", text_.row(problem_.expected));
    add_detail(finding_, "called with", text_.row(problem_.given));
  }

  void word(const fault::FunctionOutput&) {
    mismatch(format("the result of the function given to {}", callee_.text));
  }

  void word(const fault::FormatValue& value) {
    mismatch(format("{} for {} in the format of {}", operand_name("the value"), name_of(value.directive),
                    callee_.text),
             "~p takes any value");
  }

  void word(const fault::FormatOrder&) {
    finding_.message = format("{} is given its values first and its format second", callee_.text);
  }

  void word(const fault::FormatCount&) {
    const std::string needed = text_.brief(problem_.expected);
    finding_.message = format("the format of {} takes {} value{}, but is given {}", callee_.text, needed,
                              needed == "1" ? "" : "s", text_.brief(problem_.given));
  }

  void word(const fault::GeneratorSource&) { mismatch("the source of this generator"); }
  void word(const fault::CollectedElement&) { mismatch("each collected element"); }
  void word(const fault::Timeout&) { mismatch("the timeout"); }

  void word(const fault::BooleanOperand&) {
    if (node().kind == Kind::filter) return mismatch("a filter");
    mismatch(is_elixir() ? "the left operand of and/or" : "the left operand of andalso/orelse",
             is_elixir() ? "&& and || take any value" : "");
  }

  void word(const fault::NoImplementation& dispatch) {
    const std::string protocol = text_.atom(dispatch.protocol);
    const Type lacking =
        problem_.is_certain ? problem_.given : misfit(without_plain_maps(problem_.given), problem_.expected);
    const auto names = is_only(lacking, types::kMap) ? struct_names(lacking) : std::nullopt;
    const std::string shown =
        names && names->size() == 1 ? "%" + text_.atom(names->front()) + "{}" : text_.brief(lacking, false);
    finding_.message = problem_.leans_on_dynamic ? format("the value must implement {}", protocol)
                                                 : format("{} is not implemented for {}", protocol, shown);
    add_detail(finding_, "given", text_.brief(problem_.given, false));
    if (dispatch.protocol == "Elixir.String.Chars"_atom)
      add_detail(finding_, "hint", "inspect/1 turns any value into a string");
  }

  void word(const fault::NoAccess&) {
    finding_.message = format("%{}{{}} does not implement Access, so it cannot be read with []",
                              text_.atom(struct_names(problem_.given)->front()));
    add_detail(finding_, "hint", "use struct.field or Map.get/2");
  }

  void word(const fault::UndefinedFunction& call) { explain_undefined(finding_, call.callee, module_); }
  void word(const fault::UndefinedModule& call) { explain_undefined(finding_, call.callee, module_); }
  void word(const fault::NotAModule&) { mismatch("the module in this call"); }
  void word(const fault::NotAFunctionName&) { mismatch("the function name in this call"); }

  void word(const fault::NotAFunction& call) {
    const auto arities =
        is_only(problem_.given, types::kFunction) ? function_arities(problem_.given) : std::nullopt;
    const std::string name = operand_name("this");
    if (arities && arities->size() == 1 && problem_.is_certain) {
      finding_.message = format("{} is called with {} argument{}, but takes {}", name, call.arity,
                                call.arity == 1 ? "" : "s", arities->front());
    } else {
      finding_.message = format("{} is called as a function of arity {}, but {} {}", name, call.arity,
                                is_or_may_be(), problem_.is_certain ? given_text() : misfit_text());
    }
    add_detail(finding_, "given", given_text());
  }

  void word(const fault::NotAMap& access) {
    const std::string use =
        !access.key ? "updated as a map" : format("read with .{}", plain_name(*access.key, text_.syntax()));
    finding_.message = format("{} is {}, but {} {}", operand_name("the value"), use, is_or_may_be(),
                              problem_.is_certain ? given_text() : misfit_text());
    add_detail(finding_, "expected", "map()");
    add_detail(finding_, "given", given_text());
    if (is_elixir() && is_only(problem_.given, types::kList))
      add_detail(finding_, "hint", "a keyword list is read with list[:key]");
  }

  void word(const fault::MissingKey& access) { word_key(access.key); }
  void word(const fault::UnusedKey& access) { word_key(access.key); }

  void word_key(Type absent) {
    const auto structs = struct_names(problem_.given);
    const bool is_struct = structs && structs->size() == 1;
    const std::string owner =
        is_struct ? "%" + text_.atom(structs->front()) + "{}"
                  : operand_name(may_be(problem_.given, types::kMap) ? "the map" : "the list");
    const std::string key =
        is_field_key(absent) ? text_.brief(absent) : "of type " + text_.brief(absent, false);
    finding_.message = format("{} {} key {}", owner, problem_.is_certain ? "has no" : "may lack the", key);
    add_detail(finding_, "given", text_.brief(problem_.given, false));
    std::vector<Atom> known = field_names(problem_.given);
    if (const core::Module* definition =
            is_struct ? module_.program->module(structs->front()).core : nullptr) {
      known = definition->struct_fields.value_or(known);
    }
    const auto name = single_atom(absent);
    if (const auto meant = name && problem_.is_certain ? closest_name(*name, known) : std::nullopt) {
      add_detail(finding_, "hint", format("did you mean {}?", text_.atom(*meant)));
    } else if (node().kind == Kind::pair) {
      add_detail(finding_, "hint",
                 is_elixir() ? "Map.put/3 adds a key; the update syntax only replaces one"
                             : "=> adds a key; := only replaces one");
    } else if (is_only(absent, types::kBitstring) && !known.empty()) {
      add_detail(finding_, "hint", "its keys are atoms, not strings");
    }
  }

  void word(const fault::WrongRecord&) { mismatch(format("{} here", operand_name("the value"))); }

  void word(const fault::Field& field) {
    const bool is_left_out = node().kind != Kind::field && upper(problem_.given) == common().undefined;
    mismatch(
        format("field {} of #{}{{}}", text_.atom(field.name), text_.atom(field.record)),
        is_left_out ? "the field is left out and has no default: set it, or add undefined to its type" : "");
  }

  void word(const fault::OutsideTuple& access) {
    const std::string index =
        is_field_key(access.subscript) ? "index " + text_.brief(access.subscript) : "the index";
    finding_.message = format("{} {} outside the tuple given to {}", index, is_or_may_be(), callee_.text);
    add_detail(finding_, "given", text_.brief(problem_.given, false));
    if (!is_field_key(access.subscript)) add_detail(finding_, "index", text_.brief(access.subscript));
  }

  void word(const fault::SegmentSize&) { mismatch("the size of this segment"); }

  void word(const fault::Segment&) {
    const bool is_untyped = problem_.expected == kAnyInteger && is_only(problem_.given, types::kBitstring);
    const bool needs_text = is_elixir() && may_be(problem_.expected, types::kBitstring) &&
                            is_only(problem_.given, types::kNumber | types::kAtom);
    mismatch(format("{} in this binary", operand_name("the value")),
             is_untyped ? format("a segment is an integer unless it says otherwise: add {}",
                                 is_elixir() ? "::binary" : "/binary")
             : needs_text && problem_.is_certain ? "convert it with to_string/1, or interpolate it"
                                                 : "");
  }

  void word(const fault::Comparison&) {
    finding_.message = format("the two sides of {} are never equal", callee_.text);
    const bool sizes_differ =
        may_be(problem_.given, types::kBitstring) && may_be(problem_.expected, types::kBitstring);
    add_detail(finding_, operand_name("one side"), text_.brief(problem_.given, sizes_differ));
    add_detail(finding_, "compared with", text_.brief(problem_.expected, sizes_differ));
    add_detail(finding_, "hint", hint_for({{}, problem_.given, problem_.expected}, text_));
  }

  void word(const fault::StructOrdering&) {
    const std::string name = text_.atom(struct_names(problem_.given)->front());
    finding_.message =
        format("{} compares %{}{{}} structs field by field, not by what they mean", callee_.text, name);
    add_detail(finding_, "hint", format("use {}.compare/2", name));
  }

  std::string clauses_name() const {
    switch (node().kind) {
      case Kind::clause: return own_name();
      case Kind::lambda: return "this function";
      case Kind::with: return "this else";
      case Kind::try_catch: return "this try";
      case Kind::case_of:
        return node().as<core::CaseOrigin>() == core::CaseOrigin::erlang_if ? "this if" : "this case";
      default: return "this expression";
    }
  }

  void word(const fault::NoMatch& match) {
    const bool is_single = node().kind == Kind::match || node().kind == Kind::generator;
    if (!is_single) {
      finding_.message = format("no clause of {} can match{}", clauses_name(),
                                problem_.path != kNoNode ? " on one path" : "");
    } else {
      finding_.message = problem_.is_certain ? "this pattern can never match" : "this pattern may not match";
    }
    add_detail(finding_, is_single ? "pattern" : "patterns", subject_text(problem_.expected, match.columns));
    add_detail(finding_, "given", subject_text(problem_.given, match.columns));
    if (match.columns <= 1)
      add_detail(finding_, "hint", misspelling_hint({{}, problem_.given, problem_.expected}, text_));
  }

  void word(const fault::NonExhaustive& clauses) {
    const std::string missing = subject_text(problem_.given, clauses.columns);
    const std::string_view verb = problem_.level == Level::strict ? "may have" : "has";
    finding_.message = missing.size() <= kWholeTypeLength
                           ? format("{} {} no clause for {}", clauses_name(), verb, missing)
                           : format("{} {} no clause for some values", clauses_name(), verb);
    add_detail(finding_, "missing", missing);
  }

  bool is_own_clause() const {
    const auto clauses = body_.children(body_.root);
    return std::find(clauses.begin(), clauses.end(), problem_.node) != clauses.end();
  }

  void word(const fault::DeadClause& clause) {
    if (clause.is_covered && !by_callers_) {
      finding_.message = "this clause is never reached: earlier ones take all that it matches";
    } else if (by_callers_ && is_own_clause()) {
      finding_.message =
          format("this clause of {} is never used: no call passes what it matches", own_name());
    } else if (problem_.expected != none()) {
      finding_.message = "this clause can never match";
    } else if (const NodeId record = record_in_head(body_, problem_.node);
               record != kNoNode && !clause.is_guards_doing) {
      finding_.message = format("this clause can never match: it contradicts the field types of #{}{{}}",
                                text_.atom(body_.records[body_[record].value].name));
    } else {
      finding_.message = "this clause can never match: no value suits both its patterns and its guards";
    }
    if (clause.columns == 0 || problem_.expected == none()) return;
    add_detail(finding_, "pattern", subject_text(problem_.expected, clause.columns));
    if (upper(problem_.given) != term())
      add_detail(finding_, "given", subject_text(problem_.given, clause.columns));
    if (clause.is_covered) return;
    add_detail(finding_, "note", string_pattern_note(body_, problem_.node, problem_.given, text_.syntax()));
    if (clause.columns == 1)
      add_detail(finding_, "hint", misspelling_hint({{}, problem_.given, problem_.expected}, text_));
  }

  std::string brand_name(Atom name) const {
    const Brand brand = parse_brand(name);
    return written_type_name(brand.module, brand.name, module_.name, text_.syntax()) + "()";
  }

  void point_to_owner(Atom brand) {
    add_detail(finding_, "hint", format("use the functions of {}", text_.atom(parse_brand(brand).module)));
  }

  void word(const fault::OpaqueInspected& misuse) {
    finding_.message = format("this relies on the structure of the opaque type {}", brand_name(misuse.brand));
    point_to_owner(misuse.brand);
  }

  void word(const fault::OpaqueForged& misuse) {
    finding_.message =
        format("this makes a value of the opaque type {} outside its module", brand_name(misuse.brand));
    point_to_owner(misuse.brand);
  }

  void word(const fault::NominalMixed& misuse) {
    finding_.message = format("the nominal type {} is used where another nominal type is expected",
                              brand_name(misuse.brand));
  }

  const Problem& problem_;
  bool by_callers_;

  const core::Function& body_;
  const ModuleInfo& module_;
  TypeText text_;
  Finding finding_;
  WrittenName callee_;
  const FunctionInfo* declaration_ = nullptr;
};

}  // namespace

Finding explain(const Problem& problem, const FunctionInfo& function, bool by_callers) {
  return Explainer(problem, function, by_callers).explain();
}

}  // namespace beamty::checker

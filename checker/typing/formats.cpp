#include "checker/typing/formats.hpp"

#include "checker/signatures/roles.hpp"
#include "checker/typing/checks.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

/// Characters beyond ASCII are no part of a directive, so they need not be exact.
std::optional<std::string> literal_text(const core::Function& function, NodeId id) {
  const core::Node& node = function[id];
  if (node.kind == Kind::string || node.kind == Kind::binary) return function.texts[node.value];
  if (node.kind != Kind::list || node.has(core::has_tail)) return std::nullopt;
  std::string text;
  for (const NodeId child : function.children(id)) {
    if (function[child].kind != Kind::integer) return std::nullopt;
    const Integer character = function[child].integer();
    text += character >= 0 && character < 128 ? static_cast<char>(character.small()) : '?';
  }
  return text;
}

struct Parameter {
  std::string_view directive;
  Type type;
};

/// What the control character of a directive takes; nothing if it is unknown.
std::optional<Types> taken_by(char control) {
  constexpr Type kText = of_kinds(types::kAtom | types::kList | types::kBitstring);
  const auto is_one_of = [&](std::string_view controls) {
    return controls.find(control) != std::string_view::npos;
  };
  if (is_one_of("n~")) return Types{};
  if (is_one_of("pwi")) return Types{term()};
  if (is_one_of("PW")) return Types{term(), kAnyInteger};
  if (is_one_of("cbB#+")) return Types{kAnyInteger};
  if (is_one_of("xX")) return Types{kAnyInteger, kText - kAnyBitstring};
  if (is_one_of("feg")) return Types{kAnyFloat};
  return control == 's' ? std::optional(Types{kText}) : std::nullopt;
}

/// A directive is `~Width.Precision.PadModifiersControl`, where `*` takes a value in place of any of the
/// first three.
std::optional<std::vector<Parameter>> parameters_of(std::string_view format) {
  std::vector<Parameter> parameters;
  for (std::size_t start = format.find('~'); start != std::string_view::npos;) {
    std::size_t next = start + 1;
    Types taken;
    const auto skip = [&](std::string_view characters) {
      const bool is_there = next < format.size() && characters.find(format[next]) != std::string_view::npos;
      next += is_there ? 1 : 0;
      return is_there;
    };
    // An omitted width may be given as `none`.
    const auto field = [&] {
      if (skip("*")) return taken.push_back(term());
      while (skip("-0123456789")) {
      }
      if (format[next - 1] == '-' && skip("*")) taken.push_back(term());
    };
    field();
    if (skip(".")) field();
    if (skip(".") && next < format.size() && format[next++] == '*') taken.push_back(term());
    while (skip("tlkK")) {
      if (format[next - 1] == 'K') taken.push_back(term());
    }
    const std::optional<Types> own = next < format.size() ? taken_by(format[next++]) : std::nullopt;
    if (!own) return std::nullopt;
    taken.insert(taken.end(), own->begin(), own->end());
    for (const Type type : taken) parameters.push_back({format.substr(start, next - start), type});
    start = format.find('~', next);
  }
  return parameters;
}

Type number(std::size_t count) { return types::integer(static_cast<std::int64_t>(count)); }

}  // namespace

void Formats::check_format(NodeId site, const Callee& callee, std::span<const Operand> arguments) {
  const auto position = role_of(callee.name, FunctionRole::format);
  if (!position) return;
  const NodeId format = arguments[*position].node;
  const NodeId values = arguments[*position + 1].node;
  const auto is_written_out = [&](NodeId list) {
    return kind_of(list) == Kind::list && !body_[list].has(core::has_tail);
  };

  const std::optional<std::string> text = literal_text(body_, format);
  if (!text) {
    // No format takes more values than it has characters: here the two have changed places.
    const std::optional<std::string> misplaced =
        is_written_out(format) ? literal_text(body_, values) : std::nullopt;
    if (misplaced && misplaced->size() > body_[format].child_count &&
        misplaced->find('~') != std::string::npos)
      checks().report({fault::FormatOrder{callee.name}, site});
    return;
  }
  const auto parameters = is_written_out(values) ? parameters_of(*text) : std::nullopt;
  if (!parameters) return;
  const auto elements = body_.children(values);
  if (parameters->size() != elements.size()) {
    return checks().report({.fault = fault::FormatCount{callee.name},
                            .node = site,
                            .expected = number(parameters->size()),
                            .given = number(elements.size())});
  }
  for (std::uint32_t index = 0; index < elements.size(); ++index) {
    const auto [directive, type] = (*parameters)[index];
    if (type == term()) continue;
    const Problem problem{fault::FormatValue{callee.name, index, intern(directive)}, site};
    if (!checks().require_overlap({elements[index], context_.values[elements[index]]}, type, problem)) return;
  }
}

}  // namespace beamty::checker

#include "checker/typing/formats.hpp"

#include <algorithm>

#include "checker/program/builtin_types.hpp"
#include "checker/signatures/roles.hpp"
#include "checker/typing/checks.hpp"
#include "checker/typing/expressions.hpp"
#include "checker/typing/format_directives.hpp"
#include "checker/typing/format_takers.hpp"

namespace beamty::checker {
namespace {

using core::Kind;

/// `F2 = F1 ++ F1` doubles a text without lengthening the code.
constexpr std::size_t kLongestFormat = 10'000;

Type number(std::size_t count) { return types::integer(static_cast<std::int64_t>(count)); }

bool is_written_out(const core::Node& list) { return list.kind == Kind::list && !list.has(core::has_tail); }

}  // namespace

Type Formats::check_format(NodeId site, const Callee& callee, std::span<const Operand> arguments,
                           Type result) {
  if (const auto position = role_of(callee.name, FunctionRole::format)) {
    const core::Node& format = body_[expressions().source_of(arguments[*position].node)];
    const std::optional<std::string> text = format.kind == Kind::atom
                                                ? std::optional<std::string>(name_of(format.atom()))
                                                : text_of(arguments[*position].node);
    if (!text) check_order(site, callee, arguments, *position);
    const bool gives_bytes = text && check_argument(site, callee, arguments, *position, *text);
    static const Type iolist = *builtin_type("iolist"_atom, {}, term());
    return gives_bytes && is_only(result, types::kList) && options_.level > Level::definite ? result & iolist
                                                                                            : result;
  }
  if (callee.function->origin == Origin::builtin || options_.call_depth > 0) return result;
  // Any other callee is looked into only for arguments that look like a format, or like one and its values.
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    if (!is_only(arguments[index].value.type, types::kCons | types::kBitstring)) continue;
    const std::optional<std::string> text = text_of(arguments[index].node);
    const bool has_list = index + 1 < arguments.size() && is_written_out(body_[arguments[index + 1].node]) &&
                          is_only(arguments[index].value.type, types::kCons);
    if (text && (has_list || text->find('~') != std::string::npos))
      check_argument(site, callee, arguments, index, *text);
  }
  return result;
}

std::optional<std::string> Formats::text_of(NodeId node) const {
  const NodeId source = expressions().source_of(node);
  if (!is_append(body_, source)) return literal_text(body_, source);
  const std::optional<std::string> left = text_of(body_.child(source, 0));
  const std::optional<std::string> right =
      left && left->size() < kLongestFormat ? text_of(body_.child(source, 1)) : std::nullopt;
  return right ? std::optional(*left + *right) : std::nullopt;
}

std::optional<Operands> Formats::values_of(NodeId list) const {
  const NodeId source = expressions().source_of(list);
  Operands values;
  if (kind_of(source) == Kind::string) {
    for (const char byte : body_.texts[body_[source].value]) {
      const bool continues = (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
      if (!continues) values.push_back({kNoNode, {common().character}});
    }
    return values;
  }
  if (!is_written_out(body_[source])) return std::nullopt;
  for (const NodeId element : body_.children(source)) {
    // A test since the list was made may have ruled some of its paths out.
    values.push_back(
        {element, source == list ? context_.values[element] : Value{context_.values[element].type}});
  }
  return values;
}

/// No format takes more values than it has characters: in `io:format([Name], "~s")` the two have changed
/// places.
void Formats::check_order(NodeId site, const Callee& callee, std::span<const Operand> arguments,
                          std::size_t index) {
  const core::Node& format = body_[arguments[index].node];
  if (index + 1 == arguments.size() || !is_written_out(format)) return;
  const std::optional<std::string> misplaced = literal_text(body_, arguments[index + 1].node);
  if (misplaced && misplaced->size() > format.child_count && misplaced->find('~') != std::string::npos)
    checks().report({fault::FormatOrder{callee.name, format_taker(callee, index)->use}, site});
}

bool Formats::check_argument(NodeId site, const Callee& callee, std::span<const Operand> arguments,
                             std::size_t index, const std::string& text) {
  const std::optional<FormatTaker> taker = format_taker(callee, index);
  if (!taker) return false;
  // With a map in place of the values, the logger prints the text as it is.
  if (taker->has_values && taker->use != fault::FormatUse::raises &&
      !is_only(arguments[index + 1].value.type, types::kList))
    return false;
  const Directives directives = read_directives(text);
  if (directives.invalid) {
    checks().report({.fault = fault::FormatSyntax{callee.name, intern(*directives.invalid), taker->use},
                     .node = site,
                     .operand = arguments[index].node});
    return false;
  }
  const std::optional<Operands> values =
      taker->has_values ? values_of(arguments[index + 1].node) : Operands{};
  if (values && values->size() != directives.parameters.size()) {
    checks().report({.fault = fault::FormatCount{callee.name, taker->use},
                     .node = site,
                     .expected = number(directives.parameters.size()),
                     .given = number(values->size())});
    return false;
  }
  const Environment::Mark mark = environment_.mark();
  for (std::uint32_t position = 0; values && position < values->size(); ++position) {
    const auto [directive, type] = directives.parameters[position];
    if (type == term()) continue;
    const Problem problem{fault::FormatValue{callee.name, position, intern(directive), taker->use}, site};
    // A value of the wrong kind is told so in fewer words.
    const Operand& value = (*values)[position];
    const Type kinds = of_kinds(kinds_of(type));
    if (!checks().require_overlap(value, may_be(value.value.type, types::kCons) ? type : kinds, problem))
      break;
  }
  if (taker->use != fault::FormatUse::raises) environment_.roll_back(mark);
  return directives.gives_bytes;
}

}  // namespace beamty::checker

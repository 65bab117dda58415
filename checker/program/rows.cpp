#include "checker/program/rows.hpp"

#include <algorithm>

#include "checker/types/fields.hpp"

namespace beamty::checker {
namespace {

/// For each occurrence of the row, the keys that are named beside it.
void collect_keys(const TypeSyntax& syntax, Atom variable, std::vector<Types>& found) {
  if (const TypeSyntax* row = row_of(syntax); row != nullptr && row->name == variable) {
    Types& keys = found.emplace_back();
    for (const TypeSyntax& field : syntax.children) {
      if (&field != row) keys.push_back(resolve(field.children.at(0), {}));
    }
  }
  for (const TypeSyntax& child : syntax.children) collect_keys(child, variable, found);
}

using Parts = SmallVector<const TypeSyntax*, 8>;

/// The parameters, then the result.
Parts parts_of(const Arm& arm) {
  Parts parts;
  for (const Arm::Part& parameter : arm.parameters) parts.push_back(&parameter.syntax);
  parts.push_back(&arm.result.syntax);
  return parts;
}

bool contains(const Types& keys, Type key) { return std::find(keys.begin(), keys.end(), key) != keys.end(); }

}  // namespace

const TypeSyntax* row_of(const TypeSyntax& syntax) {
  const bool has_row = syntax.form == TypeSyntax::Form::map && !syntax.children.empty() &&
                       syntax.children.back().form == TypeSyntax::Form::variable;
  return has_row ? &syntax.children.back() : nullptr;
}

std::optional<Type> rigid_row(Atom variable, std::span<const TypeSyntax* const> inputs,
                              std::span<const TypeSyntax* const> others) {
  std::vector<Types> occurrences;
  for (const TypeSyntax* syntax : inputs) collect_keys(*syntax, variable, occurrences);
  Types lacking = occurrences.empty() ? Types() : occurrences[0];
  for (const Types& keys : occurrences) {
    const auto is_unnamed = [&](Type key) { return !contains(keys, key); };
    lacking.truncate(std::remove_if(lacking.begin(), lacking.end(), is_unnamed));
  }
  for (const TypeSyntax* syntax : others) collect_keys(*syntax, variable, occurrences);
  if (occurrences.empty()) return std::nullopt;
  Types named;
  for (const Types& keys : occurrences) {
    for (const Type key : keys) {
      if (!contains(named, key)) named.push_back(key);
    }
  }
  Type maps = types::row(variable, named);
  for (const Type key : lacking) maps = map_remove(maps, key);
  return maps;
}

std::optional<Type> rigid_row(Atom variable, const Arm& arm) {
  const Parts parts = parts_of(arm);
  return rigid_row(variable, {parts.data(), arm.parameters.size()}, {&parts.back(), 1});
}

std::optional<Type> written_row(Atom variable, const Arm& arm) {
  return rigid_row(variable, {}, parts_of(arm));
}

}  // namespace beamty::checker

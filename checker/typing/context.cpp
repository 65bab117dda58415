#include "checker/typing/context.hpp"

#include <algorithm>

namespace beamty::checker {
namespace {

bool names_remote_type(const TypeSyntax& syntax) {
  return (syntax.form == TypeSyntax::Form::named && syntax.module != Atom{}) ||
         std::any_of(syntax.children.begin(), syntax.children.end(), names_remote_type);
}

}  // namespace

Context::Context(const FunctionInfo& function, const RunOptions& chosen, const Parts& all)
    : parts(all),
      info(function),
      body(*function.body),
      module(*function.module),
      options(chosen),
      broken_slot(static_cast<Slot>(body.variables.size())),
      environment(body.variables.size() + 1),
      values(body.nodes.size()),
      marks(body.nodes.size()),
      callees_(callees_of(function)) {
  records_.reserve(body.records.size());
  for (const core::RecordName& name : body.records) {
    const bool is_own = name.module == module.name || name.module == Atom{};
    records_.push_back((is_own ? module : module.program->module(name.module)).record(name.name));
  }
}

Type Context::bound_of(Slot slot) const {
  const Type type = environment.type(slot);
  return type == none() ? term() : upper(type);
}

const TypeAlias* Context::record_of(NodeId node) { return records_[body[node].value]; }

Type Context::trusted_field(const TypeAlias& record, std::size_t field) const {
  if (options.trust == Trust::nothing) return term();
  const Type trusted = fields_of(record, options.level == Level::strict).trusted[field];
  if (options.trust == Trust::everything) return trusted;
  // Other modules may know of values that a header, or a type of theirs, fails to list.
  const std::optional<TypeSyntax>& declared = record.record->fields[field].type;
  if (record.record->file != 0 || (declared && names_remote_type(*declared)))
    return of_kinds(kinds_of(trusted));
  if (options.stray_fields == nullptr) return trusted;
  const auto stray = options.stray_fields->find({record.name(), field});
  return stray != options.stray_fields->end() ? trusted | stray->second : trusted;
}

bool Context::believes_spec_of(const FunctionInfo& callee) const {
  if (options.trust != Trust::local) return options.trust != Trust::nothing;
  return callee.module == &module || callee.origin != Origin::spec;
}

}  // namespace beamty::checker

#include "checker/types/connectives.hpp"
#include "checker/types/lines.hpp"
#include "checker/types/maps.hpp"
#include "checker/types/markers.hpp"
#include "checker/types/recursion.hpp"
#include "checker/types/rewrite.hpp"

namespace beamty::types {
namespace detail {
namespace {

bool tightens(Mode mode) { return mode == Mode::tighten || mode == Mode::tighten_tail; }

Mode under_negation(Mode mode) {
  switch (mode) {
    case Mode::lower: return Mode::upper;
    case Mode::relax: return Mode::refuse;
    case Mode::refuse: return Mode::relax;
    case Mode::show: return Mode::unmark;
    case Mode::unmark: return Mode::show;
    default: return Mode::lower;
  }
}

Mode in_parameters(Mode mode) {
  if (tightens(mode)) return Mode::relax;
  if (mode == Mode::show || mode == Mode::unmark) return under_negation(mode);
  return mode == Mode::relax ? Mode::tighten : Mode::upper;
}

bool is_unchanged(Type type, Mode mode) {
  if (mode == Mode::relax || mode == Mode::refuse || tightens(mode)) return type == term();
  return (deep_flags(type) & (kHasDynamic | kHasBrand)) == 0;
}

Type rewrite_field(Type field, Mode mode) {
  if (!is_optional(field)) return rewrite(field, mode);
  const Type value = field - absent();
  if (value == none()) return field;
  return rewrite(tightens(mode) ? without_dynamic_parts(value) : value, mode) | absent();
}

Type rewrite_map(Type product, Mode mode) {
  MapDraft draft(product);
  for (Type& value : draft.values) value = rewrite_field(value, mode);
  if (is_mask(draft.table)) return draft.finish();
  Table entries = read_table(draft.table);
  for (auto& [key, value] : entries) {
    if (key == none()) continue;
    key = rewrite(key, mode == Mode::refuse ? Mode::lower : mode);
    if (tightens(mode) || mode == Mode::relax) key = without_dynamic_parts(key);
    value = rewrite_field(value | absent(), mode) - absent();
  }
  draft.table = make_table(entries);
  return draft.finish();
}

Type rewrite_function(Type product, Mode mode) {
  Type result = function_of_arity(arity_of(product));
  for (const Type next : children(product)) {
    Types parameters(parameters_of(next));
    for (Type& parameter : parameters) parameter = rewrite(parameter, in_parameters(mode));
    result &= arrow(parameters, rewrite(result_of(next), mode));
  }
  return result;
}

Type rewrite_product(Type product, Mode mode) {
  const Form shape = form(product);
  if (shape == Form::mask) return product;
  if (shape == Form::map || shape == Form::record) return rewrite_map(product, mode);
  if (shape == Form::function) return rewrite_function(product, mode);
  Types fields(children(product));
  if (shape == Form::cons) {
    return cons(rewrite(fields[0], mode), rewrite(fields[1], tightens(mode) ? Mode::tighten_tail : mode));
  }
  for (Type& field : fields) field = rewrite(field, mode);
  return shape == Form::list ? nonempty_list(fields[0], fields[1])
                             : make_tuple(fields, is_open_tuple(product));
}

Type rewrite_line(Type line, Mode mode) {
  if (is_unchanged(line, mode)) return line;
  const Type positive = rewrite_product(positive_of(line), mode);
  if (mode == Mode::show && kinds(line) == kFunction) return positive;
  Types negatives;
  for (const Type negative : negatives_of(line))
    negatives.push_back(rewrite_product(negative, under_negation(mode)));
  return positive - union_of(negatives);
}

Type rewrite_descriptor(Type descriptor, Mode mode) {
  Types members{descriptor - of_kinds(kStructured)};
  for_each_kind(kinds(descriptor) & kStructured, [&](Kinds kind) {
    for (const Type line : lines_of(slot(descriptor, kind))) {
      members.push_back(rewrite_line(line, tightens(mode) ? Mode::tighten : mode));
    }
  });
  const Type result = union_of(members);
  if (mode == Mode::relax) return result | with_dynamic_contents(of_kinds(kinds(descriptor)));
  if (mode != Mode::refuse) return result;
  return result - with_dynamic_contents(of_kinds(kinds(descriptor) & ~full_kinds(descriptor)));
}

Type rewrite_marker(Type literal, Mode mode) {
  const bool is_brand = form(subject_of(literal)) == Form::brand;
  switch (mode) {
    case Mode::upper:
    case Mode::relax: return term();
    case Mode::lower:
    case Mode::refuse: return is_negated(literal) || literal == dynamic_marker() ? none() : term();
    case Mode::show: return is_negated(literal) ? term() : values_of(literal);
    case Mode::unmark: return is_negated(literal) ? term() : none();
    default: return is_brand ? term() : values_of(literal);
  }
}

Type rewrite_recursive(Type type, Mode mode) {
  if (is_unchanged(type, mode)) return type;
  Derivation derivation{[](Type body, Type code) { return rewrite(body, static_cast<Mode>(code.handle())); }};
  if (mode == Mode::upper || mode == Mode::lower) {
    derivation.removed = kHasDynamic | kHasBrand;
  } else {
    derivation.added = kHasDynamic;
  }
  return derived(type, Type(static_cast<std::uint32_t>(mode)), derivation);
}

Type rewrite_literal(Type literal, Mode mode) {
  if (is_marker(literal)) return rewrite_marker(literal, mode);
  if (!reaches_recursive(literal)) return values_of(literal);
  if (!is_negated(literal)) return rewrite_recursive(literal, mode);
  return ~rewrite_recursive(subject_of(literal), under_negation(mode));
}

Type rewrite_part(Part part, Mode mode) {
  // A relaxed type admits all that is under δ. A relaxed list has room for that only in its terminator.
  const bool is_dynamic = has_literal(part.cube, dynamic_marker());
  if (mode == Mode::tighten && is_dynamic) return type_of(part);
  Type stand_in;
  if (mode == Mode::tighten_tail && is_gradual_cube(part.cube) && (kinds(part.descriptor) & kCons) != 0) {
    stand_in = gradual(empty_list());
    part.descriptor = is_dynamic ? none() : part.descriptor - of_kinds(kCons);
  }
  Type condition = term();
  for (const Type literal : literals_of(part.cube)) condition &= rewrite_literal(literal, mode);
  // Without this, :a would meet the relaxed :b in δ ∧ :a, and no tag would keep two tuples apart.
  if (tightens(mode) && !is_gradual_cube(part.cube) && !reaches_recursive(part.cube)) {
    condition &= ~dynamic() - with_dynamic_contents(term());
  }
  return condition == none() ? stand_in : stand_in | (condition & rewrite_descriptor(part.descriptor, mode));
}

Type rewrite_parts(Type type, Mode mode) {
  Types members;
  for (const Part& part : parts_of(type)) members.push_back(rewrite_part(part, mode));
  const Type result = union_of(members);
  if (mode == Mode::relax) return result | dynamic();
  return mode == Mode::refuse ? result - dynamic() : result;
}

/// Whether δ occurs at the top level, once the recursive types there are unfolded.
bool has_outer_dynamic(Type type) {
  const Type expanded = expand(type);
  return is_under_dynamic(expanded) || (flags(expanded) & kOuterDynamic) != 0;
}

/// `type`, with only those recursive types unfolded that have δ at their top level.
Type expose_dynamic(Type type) {
  if ((flags(type) & kOuterRecursive) == 0) return type;
  for (const Part& part : parts_of(type)) {
    for (const Type literal : literals_of(part.cube)) {
      if (reaches_recursive(literal) && has_outer_dynamic(subject_of(literal))) return expand(type);
    }
  }
  return type;
}

}  // namespace

Type rewrite(Type type, Mode mode) {
  if (is_unchanged(type, mode)) return type;
  // Inside a definition, recursive types cannot be looked into: the result is the same set, written
  // otherwise.
  if (reaches_recursive(type) && is_defining()) return rewrite_parts(type, mode);
  return cached(Operation::rewrite, type.handle(), static_cast<std::uint32_t>(mode),
                [&] { return rewrite_parts(type, mode); });
}

}  // namespace detail

using namespace detail;

Type upper(Type type) {
  type = strip_dynamic(type);
  if ((flags(type) & (kHasDynamic | kHasBrand | kHasRecursive)) == 0) return type;
  if (reaches_recursive(type) && is_defining()) return rewrite(type, Mode::upper);
  return memoised(node(type).upper, [&] { return rewrite(type, Mode::upper); });
}

Type lower(Type type) { return is_under_dynamic(type) ? none() : rewrite(type, Mode::lower); }

Type gradual_negation(Type type) { return ~upper(type) | gradual(~lower(type)); }

Type static_part(Type type) {
  return is_under_dynamic(type) ? none() : without_dynamic_parts(expose_dynamic(type));
}

Type without_outer_dynamic(Type type) {
  return is_descriptor(strip_dynamic(type)) ? strip_dynamic(type)
                                            : strip_dynamic(gradual(expose_dynamic(type)));
}

bool is_gradual(Type type) { return is_under_dynamic(type) || has_outer_dynamic(type); }

bool has_dynamic(Type type) {
  return (flags(type) & kHasDynamic) != 0 || (deep_flags(type) & kHasDynamic) != 0;
}

std::vector<BrandedPart> branded_parts(Type type) {
  std::vector<BrandedPart> found;
  if (is_descriptor(strip_dynamic(type))) return found;
  for (const Part& part : parts_of(expand(type))) {
    for (const Type literal : literals_of(part.cube)) {
      if (form(literal) != Form::brand) continue;
      const Atom brand{words(literal)[0]};
      auto same =
          std::find_if(found.begin(), found.end(), [&](const auto& known) { return known.brand == brand; });
      if (same == found.end()) same = found.insert(same, {brand, none()});
      same->type |= type_of(part);
    }
  }
  return found;
}

}  // namespace beamty::types

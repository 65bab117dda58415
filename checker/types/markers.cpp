#include "checker/types/markers.hpp"

#include "checker/types/connectives.hpp"

namespace beamty::types {
namespace detail {
namespace {

Type negate(Type literal) {
  return is_negated(literal) ? subject_of(literal) : intern_node({Form::negation}, {&literal, 1});
}

Type make_cube(TypeSpan literals) {
  if (literals.size() <= 1) return literals.empty() ? none() : literals[0];
  return intern_node({Form::cube}, literals);
}

/// Nothing if the cubes contradict each other.
std::optional<Type> conjoin(Type left, Type right) {
  if (left == right || right == none()) return left;
  if (left == none()) return right;
  const Type result = cached(Operation::conjoin, left.handle(), right.handle(), [&] {
    Types literals{TypeSpan(literals_of(left))};
    literals.append(literals_of(right));
    std::sort(literals.begin(), literals.end(),
              [](Type first, Type second) { return before(subject_of(first), subject_of(second)); });
    literals.truncate(std::unique(literals.begin(), literals.end()));
    const auto clash = [](Type first, Type second) { return subject_of(first) == subject_of(second); };
    return std::adjacent_find(literals.begin(), literals.end(), clash) == literals.end() ? make_cube(literals)
                                                                                         : none();
  });
  return result == none() ? std::nullopt : std::optional(result);
}

bool implies(Type cube, Type other) {
  const Members needed = literals_of(other);
  return std::all_of(needed.begin(), needed.end(), [&](Type literal) { return has_literal(cube, literal); });
}

Type without_literal(Type cube, Type unwanted) {
  Types literals;
  for (const Type literal : literals_of(cube)) {
    if (literal != unwanted) literals.push_back(literal);
  }
  return make_cube(literals);
}

bool part_before(const Part& left, const Part& right) {
  const std::size_t first = literals_of(left.cube).size();
  const std::size_t second = literals_of(right.cube).size();
  return first != second ? first < second : before(left.cube, right.cube);
}

/// One part for each cube, in order, without those that a part with a weaker cube covers.
Parts normalise(const Parts& parts) {
  Parts merged;
  for (const Part& part : parts) {
    if (part.descriptor == none()) continue;
    Part* place = std::lower_bound(merged.begin(), merged.end(), part, part_before);
    if (place != merged.end() && place->cube == part.cube) {
      place->descriptor |= part.descriptor;
    } else {
      merged.insert(static_cast<std::size_t>(place - merged.begin()), part);
    }
  }
  spend(merged.size() * merged.size() / 4);
  Parts kept;
  for (const Part& part : merged) {
    const auto absorbs = [&](const Part& weaker) {
      return implies(part.cube, weaker.cube) && covered(part.descriptor, weaker.descriptor);
    };
    if (std::none_of(kept.begin(), kept.end(), absorbs)) kept.push_back(part);
  }
  return kept;
}

Type intern_parts(const Parts& parts) {
  Header header{Form::marked};
  Types items;
  for (const auto& [cube, descriptor] : parts) {
    items.append(Types{cube, descriptor});
    header.kinds |= kinds(descriptor);
    if (cube == none()) header.full = full_kinds(descriptor);
    if (reaches_recursive(cube)) header.flags |= kOuterRecursive;
    for (const Type literal : literals_of(cube)) {
      if (subject_of(literal) == dynamic_marker()) header.flags |= kOuterDynamic;
    }
  }
  return intern_node(header, items);
}

/// (c, d) \ (c', d') = (c, d \ d') ∨ ⋁_{l ∈ c'} (c ∧ ¬l, d ∧ d')
void subtract_part(Part from, Part taken, Parts& result) {
  if (!conjoin(from.cube, taken.cube) || disjoint(from.descriptor, taken.descriptor)) {
    result.push_back(from);
    return;
  }
  result.push_back({from.cube, from.descriptor - taken.descriptor});
  for (const Type literal : literals_of(taken.cube)) {
    if (const auto cube = conjoin(from.cube, negate(literal))) {
      result.push_back({*cube, from.descriptor & taken.descriptor});
    }
  }
}

Type named_literal(Form sort, Flags own_flags, std::uint64_t name) {
  return intern_words({sort, own_flags}, {&name, 1});
}

}  // namespace

Type dynamic_marker() {
  static const Type marker = named_literal(Form::marker, kHasDynamic, 0);
  return marker;
}

Type contents_marker() {
  static const Type marker = named_literal(Form::marker, kHasDynamic, 1);
  return marker;
}

Type hidden_variable(Type source, Type subject) {
  return values_of(intern_words({Form::variable}, Words{content_hash(source), content_hash(subject)}));
}

bool has_literal(Type cube, Type literal) {
  const Members literals = literals_of(cube);
  return std::find(literals.begin(), literals.end(), literal) != literals.end();
}

bool is_gradual_cube(Type cube) {
  return cube != none() && (has_literal(cube, dynamic_marker()) || has_literal(cube, contents_marker()));
}

Type values_of(Type cube) { return assemble({{cube, term()}}); }

Parts parts_of(Type type) {
  Parts parts;
  const Type inner = strip_dynamic(type);
  if (is_descriptor(inner)) {
    if (inner != none()) parts.push_back({none(), inner});
  } else if (form(inner) == Form::recursive) {
    parts.push_back({inner, term()});
  } else {
    const TypeSpan items = children(inner);
    for (std::size_t index = 0; index < items.size(); index += 2)
      parts.push_back({items[index], items[index + 1]});
  }
  if (is_under_dynamic(type)) {
    // What stands under the dynamic bit never mentions δ, so there is no contradiction.
    for (Part& part : parts) part.cube = conjoin(part.cube, dynamic_marker()).value_or(none());
  }
  return parts;
}

Type assemble(Parts parts) {
  parts = normalise(parts);
  if (parts.empty()) return none();
  if (parts.size() == 1 && parts[0].cube == none()) return parts[0].descriptor;
  if (parts.size() == 1 && form(parts[0].cube) == Form::recursive && parts[0].descriptor == term()) {
    return parts[0].cube;
  }
  const auto is_dynamic = [](const Part& part) { return has_literal(part.cube, dynamic_marker()); };
  if (!std::all_of(parts.begin(), parts.end(), is_dynamic)) return intern_parts(parts);
  for (Part& part : parts) part.cube = without_literal(part.cube, dynamic_marker());
  return gradual(assemble(parts));
}

Type combine_marked(Operation operation, Type left, Type right) {
  Parts result = parts_of(left);
  const Parts others = parts_of(right);
  if (operation == Operation::unite) {
    result.append(others);
    return assemble(result);
  }
  Parts next;
  for (const Part& other : others) {
    spend(result.size());
    for (const Part& part : result) {
      if (operation == Operation::subtract) {
        subtract_part(part, other, next);
      } else if (const auto cube = conjoin(part.cube, other.cube)) {
        next.push_back({*cube, part.descriptor & other.descriptor});
      }
    }
    if (operation == Operation::subtract) {
      result = normalise(next);
      next.clear();
    }
  }
  return assemble(operation == Operation::subtract ? result : next);
}

Type gradual_of_marked(Type type) {
  if ((flags(type) & kOuterDynamic) == 0) return Type(type.handle() | kDynamicBit);
  return cached(Operation::assume_dynamic, type.handle(), 0, [&] {
    Parts parts;
    for (const Part& part : parts_of(type)) {
      if (const auto cube = conjoin(part.cube, dynamic_marker())) parts.push_back({*cube, part.descriptor});
    }
    return assemble(parts);
  });
}

Type without_literals(Type type) {
  if (is_descriptor(strip_dynamic(type))) return strip_dynamic(type);
  Type result;
  for (const Part& part : parts_of(type)) result |= part.descriptor;
  return result;
}

Type without_dynamic_parts(Type type) {
  if (is_under_dynamic(type)) return none();
  if ((flags(type) & kOuterDynamic) == 0) return type;
  Parts parts;
  for (const Part& part : parts_of(type)) {
    if (!has_literal(part.cube, dynamic_marker())) parts.push_back(part);
  }
  return assemble(parts);
}

}  // namespace detail

using namespace detail;

Type variable(Atom name) { return values_of(named_literal(Form::variable, 0, beamty::hash_of(name))); }

Type branded(Atom brand, Type type) {
  return values_of(named_literal(Form::brand, kHasBrand, beamty::hash_of(brand))) & type;
}

Type with_dynamic_contents(Type type) {
  static const Type contents = values_of(contents_marker());
  return contents & type;
}

}  // namespace beamty::types

// Emptiness on syntax trees, straight from the definitions (Frisch, Castagna and Benzaken; Castagna and Xu).
#include <algorithm>
#include <set>

#include "tests/unit/types/model.hpp"

namespace beamty::types::model {
namespace {

/// A shape and whether the value is in it.
using Condition = std::pair<const Shape*, bool>;
using Conjunction = std::set<Condition>;
using Shapes = std::vector<const Shape*>;

const Shape kAnything{Sort::kinds, kAllKinds};
const Shape kNothing{Sort::kinds, 0};

Conjunction with(Conjunction conjunction, const Shape* shape, bool inside) {
  conjunction.insert({shape, inside});
  return conjunction;
}

/// One position of a product: what is demanded of it, or what one product allows there.
struct Field {
  Conjunction conditions;
  bool may_be_absent = false;
};
struct Allowed {
  const Shape* shape;
  bool may_be_absent = false;
};
using Row = std::vector<Allowed>;

Allowed allowed_at(const Shape& map_shape, const Value& key) {
  const Entry* entry = entry_for(map_shape, key);
  if (entry != nullptr) return {entry->value, entry->optional};
  return {map_shape.first == 0 ? &kNothing : &kAnything, true};
}

Kinds kind_of(const Shape& shape) {
  switch (shape.sort) {
    case Sort::tuple:
    case Sort::open_tuple: return kTuple;
    case Sort::cons: return kCons;
    case Sort::map: return kMap;
    case Sort::arrow: return kFunction;
    default: return 0;
  }
}

class PlainEngine {
 public:
  bool is_empty(const Conjunction& conjunction) {
    if (inhabited_.contains(conjunction)) return false;
    const Conjunction::size_type mark = order_.size();
    if (!assumed_.insert(conjunction).second) return true;
    order_.push_back(conjunction);
    if (all_cases_empty({conjunction.begin(), conjunction.end()}, {})) return true;
    for (; order_.size() > mark; order_.pop_back()) assumed_.erase(order_.back());
    inhabited_.insert(conjunction);
    return false;
  }

 private:
  /// Goes through the disjunctive normal form.
  bool all_cases_empty(std::vector<Condition> pending, const Conjunction& atoms) {
    if (pending.empty()) return atoms_are_empty(atoms);
    const Shape* shape = pending.back().first;
    const bool inside = pending.back().second;
    pending.pop_back();
    if (shape->sort < Sort::either) return all_cases_empty(pending, with(atoms, shape, inside));
    if (shape->sort == (inside ? Sort::either : Sort::both)) {
      return std::all_of(shape->parts.begin(), shape->parts.end(), [&](const Shape* part) {
        std::vector<Condition> branch = pending;
        branch.emplace_back(part, inside);
        return all_cases_empty(branch, atoms);
      });
    }
    for (const Shape* part : shape->parts)
      pending.emplace_back(part, inside != (shape->sort == Sort::negation));
    return all_cases_empty(pending, atoms);
  }

  bool atoms_are_empty(const Conjunction& atoms) {
    std::vector<Condition> rest;
    std::set<std::pair<int, bool>> variables;
    for (const auto& [shape, inside] : atoms) {
      if (shape->sort != Sort::variable) {
        rest.emplace_back(shape, inside);
      } else if (variables.insert({shape->first, inside}); variables.contains({shape->first, !inside})) {
        return true;
      }
    }
    for (const Value& scalar : scalars()) {
      const auto holds = [&](const Condition& next) { return is_member(scalar, *next.first) == next.second; };
      if (std::all_of(rest.begin(), rest.end(), holds)) return false;
    }
    return kind_is_empty(kTuple, rest) && kind_is_empty(kCons, rest) && kind_is_empty(kMap, rest) &&
           kind_is_empty(kFunction, rest);
  }

  bool kind_is_empty(Kinds kind, const std::vector<Condition>& conditions) {
    Shapes positives;
    Shapes negatives;
    for (const auto& [shape, inside] : conditions) {
      if (kind_of(*shape) == kind) {
        (inside ? positives : negatives).push_back(shape);
      } else if (inside != (shape->sort == Sort::kinds && (shape->first & kind) != 0)) {
        return true;
      }
    }
    if (kind == kMap) return maps_are_empty(positives, negatives);
    if (kind == kFunction) return functions_are_empty(positives, negatives);
    if (kind == kCons) return tuples_are_empty(2, positives, negatives);
    for (std::size_t size = 0; size <= 4; ++size) {
      if (!tuples_are_empty(size, positives, negatives)) return false;
    }
    return true;
  }

  bool is_empty(const Field& field) { return !field.may_be_absent && is_empty(field.conditions); }

  /// A value escapes each negative through one of its fields.
  bool product_is_empty(const std::vector<Field>& fields, std::span<const Row> negatives) {
    if (std::any_of(fields.begin(), fields.end(), [&](const Field& field) { return is_empty(field); }))
      return true;
    if (negatives.empty()) return false;
    for (std::size_t index = 0; index < fields.size(); ++index) {
      std::vector<Field> narrowed = fields;
      narrowed[index].conditions.insert({negatives[0][index].shape, false});
      narrowed[index].may_be_absent &= !negatives[0][index].may_be_absent;
      if (!product_is_empty(narrowed, negatives.subspan(1))) return false;
    }
    return true;
  }

  bool tuples_are_empty(std::size_t size, const Shapes& positives, const Shapes& negatives) {
    const auto has_size = [&](const Shape* shape) {
      return shape->parts.size() == size || (shape->sort == Sort::open_tuple && shape->parts.size() < size);
    };
    if (!std::all_of(positives.begin(), positives.end(), has_size)) return true;
    std::vector<Field> fields(size);
    for (const Shape* shape : positives) {
      for (std::size_t index = 0; index < shape->parts.size(); ++index) {
        fields[index].conditions.insert({shape->parts[index], true});
      }
    }
    std::vector<Row> rows;
    for (const Shape* shape : negatives) {
      if (!has_size(shape)) continue;
      Row& row = rows.emplace_back(size, Allowed{&kAnything});
      for (std::size_t index = 0; index < shape->parts.size(); ++index) row[index] = {shape->parts[index]};
    }
    return product_is_empty(fields, rows);
  }

  static Field demanded_at(const Shapes& maps, const Value& key) {
    Field field{{}, true};
    for (const Shape* shape : maps) {
      field.conditions.insert({allowed_at(*shape, key).shape, true});
      field.may_be_absent &= allowed_at(*shape, key).may_be_absent;
    }
    return field;
  }

  /// There are endlessly many other keys of each kind, so each negative can be escaped by one of its own.
  bool maps_are_empty(const Shapes& positives, const Shapes& negatives) {
    const std::vector<Value> named{{kAtom, 0}, {kAtom, 1}, {kAtom, 2}, {kInteger, 1}};
    const std::vector<Value> others{{kAtom, 3}, {kFloat}, {kPid}};
    std::vector<Field> fields;
    fields.reserve(named.size());
    for (const Value& key : named) fields.push_back(demanded_at(positives, key));
    std::vector<Row> rows;
    for (const Shape* shape : negatives) {
      const auto holds_all = [&](const Value& key) {
        return is_empty(with(demanded_at(positives, key).conditions, allowed_at(*shape, key).shape, false));
      };
      if (!std::all_of(others.begin(), others.end(), holds_all)) continue;
      Row& row = rows.emplace_back();
      for (const Value& key : named) row.push_back(allowed_at(*shape, key));
    }
    return product_is_empty(fields, rows);
  }

  bool implies_arrow(const Shapes& arrows, const Shape& goal) {
    for (unsigned subset = 0; subset < 1U << arrows.size(); ++subset) {
      Conjunction arguments{{goal.parts[0], true}};
      Conjunction results{{goal.parts[1], false}};
      for (std::size_t index = 0; index < arrows.size(); ++index) {
        if ((subset >> index & 1U) != 0) {
          arguments.insert({arrows[index]->parts[0], false});
        } else {
          results.insert({arrows[index]->parts[1], true});
        }
      }
      const bool is_whole = subset + 1 == 1U << arrows.size();
      if (!is_empty(arguments) && (is_whole || !is_empty(results))) return false;
    }
    return true;
  }

  bool functions_are_empty(const Shapes& positives, const Shapes& negatives) {
    return !positives.empty() && std::any_of(negatives.begin(), negatives.end(), [&](const Shape* goal) {
      return implies_arrow(positives, *goal);
    });
  }

  std::set<Conjunction> assumed_, inhabited_;
  std::vector<Conjunction> order_;
};

}  // namespace

bool is_plain_subtype(const Shape& left, const Shape& right) {
  return PlainEngine().is_empty(Conjunction{{&left, true}, {&right, false}});
}

}  // namespace beamty::types::model

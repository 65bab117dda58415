// A plain model of types, to hold the algebra against: syntax trees, values, and membership by definition.
#pragma once

#include <deque>
#include <map>
#include <random>
#include <string>

#include "checker/types/gradual.hpp"

namespace beamty::types::model {

/// Scalars are told apart by `number`: an index into `kAtoms`, the integer, or the size in bits.
/// `items` are the elements, head and tail, or alternating keys and values.
struct Value {
  Kinds kind = kEmptyList;
  int number = 0;
  std::vector<Value> items;

  bool is_literal() const { return kind == kAtom || kind == kInteger; }
  bool same_scalar(const Value& other) const { return kind == other.kind && number == other.number; }
};
/// Shapes mention all but the last.
constexpr Atom kAtoms[] = {"a"_atom, "b"_atom, "__struct__"_atom, "z"_atom};
/// One value of each class of scalars that shapes can tell apart.
const std::vector<Value>& scalars();

enum class Sort : std::uint8_t {
  kinds,       // first: the mask
  atom,        // first: the index
  range,       // first..second; ±kEndless for no bound
  bits,        // first + k * second
  tuple,       // parts
  open_tuple,  // parts
  cons,        // head, tail
  map,         // entries; first: whether it is open
  arrow,       // parameter, result
  variable,    // first: which
  dynamic,
  either,
  both,
  negation,
  list,       // one part, its unfolding; `element` and `terminator`
  recursive,  // one part, its definition
};
constexpr int kEndless = 100;

struct Shape;
struct Entry {
  Value key;  // a literal, or with `whole_kind` every key of its kind
  bool whole_kind = false;
  bool optional = false;
  const Shape* value = nullptr;
};
struct Shape {
  Sort sort = Sort::kinds;
  int first = 0, second = 0;
  std::vector<const Shape*> parts;
  std::vector<Entry> entries;
  const Shape *element = nullptr, *terminator = nullptr;
};

/// The entry that decides about `key`, if any.
const Entry* entry_for(const Shape& map_shape, const Value& key);
/// Shapes with arrows or variables have no members to speak of. `dynamic` holds everything, or nothing.
bool is_member(const Value& value, const Shape& shape, bool dynamic_holds = true);
/// The values that no shape can tell from `value`.
Type type_of(const Value& value);
/// Subtyping by the textbook rules, with no normal form and no shortcut.
bool is_plain_subtype(const Shape& left, const Shape& right);

struct Features {
  bool recursion = false;
  bool arrows_and_variables = false;
  bool dynamic = false;
};

class Generator {
 public:
  Generator(unsigned seed, Features features) : random_(seed), features_(features) {}

  const Shape& shape(int depth = 3) { return *grow(depth, {}); }
  /// Often overlaps `other`, which independent shapes seldom do.
  const Shape& relative(const Shape& other);
  Value value(int depth = 2);
  /// Likely, but not sure, to be a member.
  Value value_near(const Shape& shape, int depth = 5);
  Type build(const Shape& shape);
  int below(std::size_t bound) { return static_cast<int>(random_() % bound); }

 private:
  struct Scope {
    std::vector<const Shape*> usable, unguarded;
    bool positive = true;
  };
  Shape* add(Shape shape) { return &shapes_.emplace_back(std::move(shape)); }
  const Shape* grow(int depth, const Scope& scope);
  const Shape* leaf(const Scope& scope);
  const Shape* constructor(int depth, Scope scope);
  const Shape* map_shape(int depth, const Scope& scope);
  const Shape* list_shape(const Shape* element, const Shape* terminator);
  const Shape& relative_of_recursive(const Shape& other);
  Value map_near(const Shape& shape, int depth);
  Type build_map(const Shape& shape);

  std::mt19937 random_;
  Features features_;
  std::deque<Shape> shapes_;
  std::map<const Shape*, const Shape*> copies_;  // the recursive shapes that `relative` is inside
  std::map<const Shape*, Type> recursive_types_;
};

}  // namespace beamty::types::model

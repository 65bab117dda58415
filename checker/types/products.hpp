// Products: one tuple shape, cons cell, list, map, record or intersection of arrows. The mask of a structured
// kind counts as the product that holds all of it.
#pragma once

#include "checker/types/store.hpp"

namespace beamty::types::detail {

/// Decides emptiness: either by the handle alone, or inside a search through recursive types.
class EmptinessTest {
 public:
  virtual bool operator()(Type type) { return type == none(); }
  virtual ~EmptinessTest() = default;
};

inline bool is_product(Type slot) {
  return is_mask(slot) ? (kinds(slot) & kStructured) != 0
                       : form(slot) >= Form::tuple && form(slot) <= Form::function;
}

constexpr std::uint64_t make_key(std::uint64_t group, std::uint32_t tag) { return group << 32U | tag; }
constexpr std::uint32_t group_of(std::uint64_t key) { return static_cast<std::uint32_t>(key >> 32U); }
constexpr std::uint32_t tag_of(std::uint64_t key) { return static_cast<std::uint32_t>(key); }
constexpr bool may_meet(std::uint64_t left, std::uint64_t right) {
  if (left == right || left == 0 || right == 0) return true;
  return group_of(left) == group_of(right) && (tag_of(left) == 0 || tag_of(right) == 0);
}
/// The tag that a leading field gives to its product. Fields with different tags, neither 0, are disjoint.
std::uint32_t tag_from(Type field);

inline bool is_open_tuple(Type product) { return form(product) != Form::tuple; }
Type make_tuple(TypeSpan elements, bool open);
/// Every tuple of this size.
Type tuples_of_size(std::size_t size);

struct Cell {
  Type head, tail;
};
/// A list is seen as cons(element, terminator ∨ itself).
Cell cell_of(Type product);

inline std::uint32_t arity_of(Type function) { return group_of(key_of(function)) - 1; }
inline TypeSpan parameters_of(Type arrow_node) {
  return children(arrow_node).first(children(arrow_node).size() - 1);
}
inline Type result_of(Type arrow_node) { return children(arrow_node).back(); }
Type intersect_functions(Type left, Type right);
bool function_within(Type left, Type right, EmptinessTest& empty);

/// Two products of one kind (not functions), lined up field by field.
class Pairing {
 public:
  Pairing(Type left_product, Type right_product);

  /// False if their sizes alone keep them apart.
  bool is_compatible() const { return compatible_; }
  /// Whether the left one is within the right one in all that the fields do not describe.
  bool rest_is_covered(EmptinessTest& empty) const;
  bool rest_is_covered() const;
  /// Whether the product is linear in this field: it is not in the element of a list.
  bool can_split(std::size_t index) const { return !both_lists_ || index == 1; }
  /// Names a field in all pairings with the same left product.
  std::uint32_t field_name(std::size_t index) const {
    return keys_.empty() ? static_cast<std::uint32_t>(index) : keys_[index].handle();
  }
  /// The left product with other fields.
  Type rebuild(TypeSpan fields) const;
  /// The intersection of the two, given the intersections of their fields.
  Type rebuild_meet(TypeSpan fields) const;

  Types left, right;

 private:
  void pair_tuples();
  void pair_cells();
  void pair_maps();

  Type left_product_, right_product_;
  Types keys_;
  bool compatible_ = true;
  bool both_lists_ = false;
};

bool product_within(Type left, Type right);
bool products_disjoint(Type left, Type right);
Type intersect_products(Type left, Type right);
/// left \ right, if that is one product or none.
std::optional<Type> subtract_product(Type left, Type right);
/// left ∨ right, if they differ in one field only.
std::optional<Type> fuse_products(Type left, Type right);
/// Adds disjoint products whose union is left \ right, or returns false if there are none such.
bool split_product(Type left, Type right, Types& pieces);

}  // namespace beamty::types::detail

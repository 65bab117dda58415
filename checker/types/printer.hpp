// One attempt to print a type. print.cpp has the Boolean structure, print_products.cpp the constructors.
#pragma once

#include "checker/types/markers.hpp"
#include "checker/types/notation.hpp"

namespace beamty::types::detail {

/// What is shown before `...` takes over.
struct Elision {
  std::size_t members = SIZE_MAX;
  std::size_t depth = SIZE_MAX;
  std::size_t parts = SIZE_MAX;  // the attempt is hopeless after this many, and the rest is left out
};

class Printer {
 public:
  Printer(const PrintOptions& options, Elision elision) : options_(options), elision_(elision) {}

  /// The type, followed by the definitions of the recursive types that have no name.
  std::string whole(Type type);
  bool gave_up() const { return parts_ > elision_.parts; }

 private:
  Text text(Type type);
  Text marked_text(Type type);
  Text part_text(Part part);
  Text recursive_text(Part part);
  Text descriptor_text(Type descriptor);
  Text union_text(Texts members) const;
  const NamedType* name_for(Type type) const;
  Type take_named_members(Type descriptor, Texts& members) const;
  Type take_lists(Type descriptor, Texts& members);
  void add_lines(Type lines_slot, Texts& members);

  /// One level further down.
  Text inner(Type type);
  std::vector<std::string> inner_texts(TypeSpan types);
  std::string elided(std::vector<std::string> items) const;
  Text product_text(Type product);
  std::string tuple_text(Type product);
  std::optional<std::string> declared_record_text(Type product);
  std::string list_text(Type element, Type terminator, bool may_be_empty);
  std::string plain_list_text(Type product);
  std::string chain_text(Type product);
  std::string entry_text(const MapEntry& entry);
  std::string map_text(Type product);
  std::string native_record_text(Type product);
  Text function_text(Type product);

  bool is_erlang() const { return options_.syntax == Syntax::erlang; }

  const PrintOptions& options_;
  Elision elision_;
  std::size_t depth_ = 0;
  std::size_t parts_ = 0;
  Types unfolding_;  // the recursive types that are being written out
  Types defined_;    // those that are called t1, t2...
};

}  // namespace beamty::types::detail

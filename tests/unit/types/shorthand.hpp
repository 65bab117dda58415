// Short names for the types that the examples use.
#pragma once

#include "checker/types/gradual.hpp"
#include "checker/types/parts.hpp"
#include "checker/types/print.hpp"

namespace beamty::types::shorthand {

constexpr Type atoms = of_kinds(kAtom), integers = of_kinds(kInteger), floats = of_kinds(kFloat),
               numbers = of_kinds(kNumber), pids = of_kinds(kPid), tuples = of_kinds(kTuple),
               maps = of_kinds(kMap), bitstrings = of_kinds(kBitstring), cells = of_kinds(kCons);

inline Type named(std::string_view name) { return atom(intern(name)); }
inline Type closed(std::initializer_list<MapEntry> entries) { return map({entries.begin(), entries.size()}); }
inline Type open(std::initializer_list<MapEntry> entries) {
  return open_map({entries.begin(), entries.size()});
}
inline Type starting(std::initializer_list<Type> elements) {
  return open_tuple({elements.begin(), elements.size()});
}
inline Type function(std::initializer_list<Type> parameters, Type result) {
  return arrow({parameters.begin(), parameters.size()}, result);
}
inline Type chain(std::initializer_list<Type> heads, Type tail = empty_list()) {
  for (auto head = std::rbegin(heads); head != std::rend(heads); ++head) tail = cons(*head, tail);
  return tail;
}

inline Type iolist() {
  static const Type type = recursive(hash_text("iolist"), [](Type self) {
    return empty_list() | nonempty_list(integer_range(0, 255) | binary() | self, binary() | empty_list());
  });
  return type;
}

/// `{:leaf, leaf} or {:fork, tree, tree}`
inline Type tree(Type leaf) {
  return recursive(hash_combine(hash_text("tree"), hash_of(leaf)), [=](Type self) {
    return tuple({named("leaf"), leaf}) | tuple({named("fork"), self, self});
  });
}

}  // namespace beamty::types::shorthand

// Protocols as the union of their implementations, and the elements of enumerables.
#pragma once

#include "checker/program/program.hpp"

namespace beamty::checker {

/// The values that `protocol` dispatches on. Consolidation plays no part: the modules in sight decide.
Type implementations_of(const ModuleInfo& protocol);
/// The same for a protocol named from `user`; `dynamic()` if it is not in sight or of another release.
Type implementations_of(Atom protocol, const ModuleInfo& user);

/// What a value that was dispatched on is known to be: implementations for structs may be out of sight.
inline Type with_any_struct(Type implementations) { return implementations | common().structure; }

/// `Enumerable.t(element)`, given `Enumerable.t()`.
Type enumerable_of(Type enumerables, Type element);
/// What enumerating a value of `type` yields.
Type enumerated_elements(Type type);

/// The names in the `__struct__` field, if every map in `type` has one and they are finitely many.
std::optional<std::vector<Atom>> struct_names(Type type);
/// `type` without maps that are not known to be structs, so that a dictionary which merely might have a
/// `__struct__` key is not blamed for lacking an implementation.
Type without_plain_maps(Type type);

}  // namespace beamty::checker

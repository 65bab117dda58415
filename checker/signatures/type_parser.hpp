// The grammar of types, loosest first:
//
//   sequence     = [union {"," union}] "->" type  |  "..." "->" type  |  union
//   type         = union ["->" type]  |  "(" parameters ")" "->" type
//   union        = intersection {"or" intersection}
//   intersection = negation {"and" negation}
//   negation     = "not" negation  |  "(" sequence ")"  |  a literal, a name or a container
#pragma once

#include <string_view>
#include <vector>

#include "checker/signatures/cursor.hpp"
#include "core_erlang/type_syntax.hpp"

namespace beamty::checker::signatures {

/// Reads a `sequence`. `module` is what `__MODULE__` stands for.
core::TypeSyntax read_sequence(Cursor& cursor, Atom module);

/// Reads a `type`, which ends at a comma.
core::TypeSyntax read_type(Cursor& cursor, Atom module);

/// Reads `Shop.Cart` or `:lists`.
Atom read_module(Cursor& cursor);

/// `term()`, placed where `place` is.
core::TypeSyntax top_type_at(const core::TypeSyntax& place);

}  // namespace beamty::checker::signatures

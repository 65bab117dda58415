// The wildcards of settings.
#pragma once

#include <string_view>

#include "common/atom.hpp"

namespace beamty::project {

/// `*` stands for any text. Nothing else is special, since a name may end in `?`.
bool fits_name(std::string_view glob, std::string_view name);
/// Code that belongs to no application has no name to fit.
bool names_application(std::string_view glob, std::string_view application);
/// With or without the arity.
bool names_function_by_glob(std::string_view glob, Atom function, std::uint32_t arity);

/// Whether the glob names the file or a folder above it. `*`, `?` and `[a-z]` stay within one folder's or
/// file's name, and `**` stands for any number of folders.
bool fits_path(std::string_view glob, std::string_view path);

}  // namespace beamty::project

// `Cause::name`: with its module and in that module's language, so that it is the same for all who name it.
#pragma once

#include "checker/program/program.hpp"

namespace beamty::checker {

/// `Shop.Tax`, `lists`. The language of a module that is not in sight is told by its name.
std::string cause_name(const ModuleInfo& module);
/// Of a function, callback or type: `Shop.Tax.rate/1`, `lists:map/2`. Without an arity, `lists:map`.
std::string cause_name(const ModuleInfo& module, Atom name, std::optional<std::size_t> arity);

}  // namespace beamty::checker

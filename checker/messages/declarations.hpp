// Puts the flaws of declarations into words, each with its verdict and cause.
#pragma once

#include "checker/contracts/declarations.hpp"

namespace beamty::checker {

Finding explain(const Flaw& flaw, const ModuleInfo& module);
/// For a syntax error in a signature file.
Finding explain(const FileError& error, Program& program);
/// One line, with the hint if there is one, for a name in signature syntax.
std::string describe_unknown(const UnknownName& name, const ModuleInfo& user);

}  // namespace beamty::checker

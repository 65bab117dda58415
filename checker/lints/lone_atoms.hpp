// The code in sight is the dictionary: a word that another module has is no misspelling.
#pragma once

#include <functional>

#include "checker/finding.hpp"

namespace beamty::checker {

/// Is told which of the wanted names a module has, and answers whether to go on. For any thread.
using WordsFound = std::function<bool(Atom module, std::span<const Atom> found)>;
/// Looks in every module in sight for each name: as an atom, or as a word in an atom or a text.
using WordSearch = std::function<void(std::span<const Atom> wanted, const WordsFound& tell)>;

/// Takes the findings of each module that is reported on.
void drop_known_words(std::span<std::vector<Finding>* const> reports, const WordSearch& search);

}  // namespace beamty::checker

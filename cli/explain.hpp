// What each code means. The texts are the Markdown pages in explanations/.
#pragma once

#include <string_view>

#include "checker/finding.hpp"

namespace beamty::cli {

/// One sentence.
std::string_view meaning_of(checker::Code code);

}  // namespace beamty::cli

// What each code means. The texts are the Markdown pages in explanations/.
#pragma once

#include <string>
#include <string_view>

#include "checker/finding.hpp"

namespace beamty::output {

/// One sentence.
std::string_view meaning_of(checker::Code code);
/// The whole page, in Markdown.
std::string_view explanation_of(checker::Code code);
/// The whole page, for a terminal.
std::string render_explanation(checker::Code code, bool color);

}  // namespace beamty::output

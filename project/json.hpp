// The JSON of reports and baselines. Its parser and writer are slow to compile, so one file holds them.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace beamty::project {

using Json = nlohmann::ordered_json;

/// In ASCII, so that it is as safe in a terminal as in a parser. Malformed UTF-8 becomes U+FFFD.
std::string to_text(const Json& value, int indent = 2);
/// Leaves out what is nested deeper than in any file that beamty writes, since copying or freeing it would
/// recurse. Throws `Json::exception`.
Json parse_json(std::string_view text);

}  // namespace beamty::project

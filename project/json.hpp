// JSON as beamty writes it.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace beamty::project {

using Json = nlohmann::ordered_json;

/// In ASCII, so that it is as safe in a terminal as in a parser. Malformed UTF-8 becomes U+FFFD.
inline std::string to_text(const Json& value, int indent = 2) {
  return value.dump(indent, ' ', true, Json::error_handler_t::replace);
}

}  // namespace beamty::project

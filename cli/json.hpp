// JSON as beamty writes it.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "cli/report.hpp"

namespace beamty::cli {

using Json = nlohmann::ordered_json;

/// In ASCII, so that it is as safe in a terminal as in a parser. Malformed UTF-8 becomes U+FFFD.
inline std::string to_text(const Json& value, int indent = 2) {
  return value.dump(indent, ' ', true, Json::error_handler_t::replace);
}

inline Json or_null(std::string_view text) { return text.empty() ? Json() : Json(text); }
inline Json or_null(std::uint32_t number) { return number == 0 ? Json() : Json(number); }

Json json_of(const beam::Skipped& item);
Json json_of(const Unchecked& item);
Json json_of(const Report& report);

}  // namespace beamty::cli

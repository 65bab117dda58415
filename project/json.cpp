#include "project/json.hpp"

namespace beamty::project {

std::string to_text(const Json& value, int indent) {
  return value.dump(indent, ' ', true, Json::error_handler_t::replace);
}

Json parse_json(std::string_view text) {
  constexpr int kDeepest = 8;
  return Json::parse(text, [](int depth, Json::parse_event_t, Json&) { return depth < kDeepest; });
}

}  // namespace beamty::project

#include "project/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>
#include <string>

namespace beamty::project {
namespace {

const Clock::time_point kProcessStart = Clock::now();
constexpr std::string_view kClearLine = "\r\x1b[K";

void show(std::string_view text) { static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr)); }

}  // namespace

bool is_terminal(std::FILE* stream) {
  const char* kind = std::getenv("TERM");
  return isatty(fileno(stream)) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

Progress::Progress(std::string_view activity, std::size_t total)
    : activity_(activity), total_(total), enabled_(is_terminal(stderr)) {}

Progress::~Progress() {
  if (shown_at_ != Clock::time_point{}) show(kClearLine);
}

void Progress::advance() {
  if (!enabled_) return;
  const std::lock_guard guard(lock_);
  ++done_;
  if (seconds_since(kProcessStart) < 1 || seconds_since(shown_at_) < 0.1) return;
  shown_at_ = Clock::now();
  show(fmt::format("{}{} {} of {} modules", kClearLine, activity_, done_, total_));
}

}  // namespace beamty::project

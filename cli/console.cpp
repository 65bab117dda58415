#include "cli/console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>

#include "cli/text.hpp"

namespace beamty::cli {
namespace {

const Clock::time_point kProcessStart = Clock::now();
constexpr std::string_view kClearLine = "\r\x1b[K";

bool is_terminal(std::FILE* stream) {
  const char* kind = std::getenv("TERM");
  return isatty(fileno(stream)) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

/// A failure leaves its mark on the stream, where `exit_now` finds it.
void write_to(std::FILE* stream, std::string_view text) {
  static_cast<void>(std::fwrite(text.data(), 1, text.size(), stream));
  static_cast<void>(std::fflush(stream));
}

}  // namespace

bool uses_color(ColorChoice choice, std::FILE* stream) {
  if (choice != ColorChoice::automatic) return choice == ColorChoice::always;
  const char* refusal = std::getenv("NO_COLOR");
  return (refusal == nullptr || *refusal == '\0') && is_terminal(stream);
}

void print(std::string_view text) { write_to(stdout, text); }
void print_status(std::string_view text) { write_to(stderr, inert(text) + '\n'); }
void print_note(std::string_view text) { print_status(fmt::format("note: {}", text)); }
void print_warning(std::string_view text) { print_status(fmt::format("warning: {}", text)); }
void print_error(std::string_view text) { print_status(fmt::format("error: {}", text)); }

void exit_now(ExitStatus status) {
  if (std::ferror(stdout) != 0) {
    print_error("cannot write to standard output");
    status = ExitStatus::failure;
  }
  std::_Exit(static_cast<int>(status));
}

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

Progress::Progress(std::string_view activity, std::size_t total)
    : activity_(activity), total_(total), enabled_(is_terminal(stderr)) {}

Progress::~Progress() {
  if (shown_at_ != Clock::time_point{}) write_to(stderr, kClearLine);
}

void Progress::advance() {
  if (!enabled_) return;
  const std::lock_guard guard(lock_);
  ++done_;
  if (seconds_since(kProcessStart) < 1 || seconds_since(shown_at_) < 0.1) return;
  shown_at_ = Clock::now();
  write_to(stderr, fmt::format("{}{} {} of {} modules", kClearLine, activity_, done_, total_));
}

}  // namespace beamty::cli

// Standard output, standard error and the exit status.
#pragma once

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <mutex>
#include <stdexcept>
#include <string>
#include <string_view>

namespace beamty::cli {

enum class ExitStatus : std::uint8_t { clean, findings, failure };

/// Wrong usage, or a file of settings that cannot be used. Ends the run with `ExitStatus::failure`.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

enum class ColorChoice : std::uint8_t { automatic, always, never };
bool uses_color(ColorChoice choice, std::FILE* stream);

/// To standard output, as it is.
void print(std::string_view text);
/// One inert line each, to standard error.
void print_status(std::string_view text);
void print_note(std::string_view text);
void print_warning(std::string_view text);
void print_error(std::string_view text);

/// Leaves at once: freeing every module and type would take longer than a small check.
[[noreturn]] void exit_now(ExitStatus status);

using Clock = std::chrono::steady_clock;
double seconds_since(Clock::time_point start);

/// A line that counts the work done. It shows only on a terminal, and only once the run has taken a second.
class Progress {
 public:
  Progress(std::string_view activity, std::size_t total);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Thread-safe.
  void advance();

 private:
  std::string_view activity_;
  std::size_t total_;
  bool enabled_;
  std::mutex lock_;
  std::size_t done_ = 0;
  Clock::time_point shown_at_;
};

}  // namespace beamty::cli

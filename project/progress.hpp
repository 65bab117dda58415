// How long a run has taken, and how far it has come.
#pragma once

#include <chrono>
#include <cstdio>
#include <mutex>
#include <string_view>

namespace beamty::project {

/// Whether the stream leads to a terminal that obeys escape sequences.
bool is_terminal(std::FILE* stream);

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

}  // namespace beamty::project

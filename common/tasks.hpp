// How a library hands independent pieces of work to whoever owns the threads.
#pragma once

#include <cstddef>
#include <functional>

namespace beamty {

using Task = std::function<void(std::size_t)>;
/// Runs `task(0)` to `task(count - 1)`, on any threads, and waits. If tasks throw, the exception of the first
/// of them is thrown again.
using TaskRunner = void (*)(std::size_t count, const Task& task);

inline void run_in_turn(std::size_t count, const Task& task) {
  for (std::size_t index = 0; index < count; ++index) task(index);
}

}  // namespace beamty

// Threads with stacks deep enough for the checker.
#pragma once

#include <cstddef>
#include <functional>

namespace beamty::cli {

/// The cores that this process may use.
std::size_t available_cores();

/// Runs `task(0)` to `task(count - 1)` on up to `threads` new threads, starting them in that order, and
/// waits. If tasks throw, the exception of one is thrown again here.
void run_tasks(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& task);

}  // namespace beamty::cli

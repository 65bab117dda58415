// Threads with stacks deep enough for the checker.
#pragma once

#include "common/tasks.hpp"

namespace beamty::project {

/// The cores that this process may use.
std::size_t available_cores();

/// Runs `task(0)` to `task(count - 1)` on up to `threads` new threads, starting them in that order, and
/// waits. If tasks throw, the exception of the first of them is thrown again here.
void run_tasks(std::size_t count, std::size_t threads, const Task& task);

/// A `TaskRunner` for use inside such a task: the threads that find no task left lend a hand.
void share_tasks(std::size_t count, const Task& task);

}  // namespace beamty::project

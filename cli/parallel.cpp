#include "cli/parallel.hpp"

#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "checker/checker.hpp"

namespace beamty::cli {
namespace {

struct Queue {
  std::size_t count;
  const std::function<void(std::size_t)>* task;
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
};

void* drain(void* argument) {
  Queue& queue = *static_cast<Queue*>(argument);
  try {
    for (std::size_t index = queue.next++; index < queue.count; index = queue.next++) (*queue.task)(index);
  } catch (...) {
    if (!queue.failed.exchange(true)) queue.failure = std::current_exception();
  }
  return nullptr;
}

}  // namespace

std::size_t available_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0)
    return static_cast<std::size_t>(CPU_COUNT(&allowed));
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

void run_tasks(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& task) {
  Queue queue{count, &task};
  // `std::thread` cannot be given a stack size.
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  int error = pthread_attr_setstacksize(&attributes, checker::Checker::kStackSize);
  std::vector<pthread_t> started;
  started.reserve(std::min(count, threads));
  while (error == 0 && started.size() < std::min(count, threads)) {
    pthread_t thread{};
    error = pthread_create(&thread, &attributes, drain, &queue);
    if (error == 0) started.push_back(thread);
  }
  pthread_attr_destroy(&attributes);
  for (const pthread_t thread : started) pthread_join(thread, nullptr);
  // Under a limit on address space, fewer threads than asked for still do all the work.
  if (error != 0 && started.empty())
    throw std::system_error(error, std::generic_category(), "cannot start a thread");
  if (queue.failure) std::rethrow_exception(queue.failure);
}

}  // namespace beamty::cli

#include "project/parallel.hpp"

#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "checker/checker.hpp"

namespace beamty::project {
namespace {

constexpr std::size_t kMostSharedRuns = 256;

/// Tasks that any number of threads take in order.
class Batch {
 public:
  Batch(std::size_t count, const Task& task) : count_(count), task_(task) {}

  bool has_tasks() const { return next_ < count_; }

  void drain() {
    for (std::size_t index = next_++; index < count_; index = next_++) {
      try {
        task_(index);
      } catch (...) {
        next_ = count_;
        const std::lock_guard guard(failure_lock_);
        if (!failure_ || index < failed_index_)
          std::tie(failed_index_, failure_) = std::pair(index, std::current_exception());
      }
    }
  }

  void rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

  std::size_t helpers = 0;  // under the team's lock

 private:
  std::size_t count_;
  const Task& task_;
  std::atomic<std::size_t> next_ = 0;
  std::mutex failure_lock_;
  std::exception_ptr failure_;
  std::size_t failed_index_ = 0;
};

/// The threads of one `run_tasks`.
class Team {
 public:
  explicit Team(Batch& tasks) : tasks_(tasks) {}

  void work() {
    std::unique_lock guard(lock_);
    ++busy_;
    guard.unlock();
    tasks_.drain();
    guard.lock();
    if (--busy_ == 0) changed_.notify_all();
    while (busy_ > 0) {
      const auto open =
          std::find_if(shared_.begin(), shared_.end(), [](Batch* batch) { return batch->has_tasks(); });
      if (open == shared_.end()) {
        changed_.wait(guard);
        continue;
      }
      Batch& batch = **open;
      ++batch.helpers;
      guard.unlock();
      batch.drain();
      guard.lock();
      if (--batch.helpers == 0) changed_.notify_all();
    }
  }

  void share(Batch& batch) {
    std::unique_lock guard(lock_);
    shared_.push_back(&batch);
    changed_.notify_all();
    guard.unlock();
    batch.drain();
    guard.lock();
    std::erase(shared_, &batch);
    changed_.wait(guard, [&] { return batch.helpers == 0; });
  }

 private:
  Batch& tasks_;
  std::mutex lock_;
  std::condition_variable changed_;
  std::vector<Batch*> shared_;
  std::size_t busy_ = 0;  // threads that may yet share something
};

Team*& own_team() {
  thread_local Team* team = nullptr;
  return team;
}

void* join_team(void* team) {
  own_team() = static_cast<Team*>(team);
  own_team()->work();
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

void run_tasks(std::size_t count, std::size_t threads, const Task& task) {
  if (count == 0) return;
  Batch batch(count, task);
  Team team(batch);
  // Threads beyond the tasks can only help, which takes a core.
  threads = std::min(threads, std::max(count, available_cores()));
  // `std::thread` cannot be given a stack size.
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  int error = pthread_attr_setstacksize(&attributes, checker::Checker::kStackSize);
  std::vector<pthread_t> started;
  started.reserve(threads);
  while (error == 0 && started.size() < threads) {
    pthread_t thread{};
    error = pthread_create(&thread, &attributes, join_team, &team);
    if (error == 0) started.push_back(thread);
  }
  pthread_attr_destroy(&attributes);
  for (const pthread_t thread : started) pthread_join(thread, nullptr);
  // Under a limit on address space, fewer threads than asked for still do all the work.
  if (error != 0 && started.empty())
    throw std::system_error(error, std::generic_category(), "cannot start a thread");
  batch.rethrow_failure();
}

void share_tasks(std::size_t count, const Task& task) {
  if (own_team() == nullptr || count < 2) return run_in_turn(count, task);
  // Neighbouring tasks tend to need each other's results, so threads that took turns would wait.
  const std::size_t runs = std::min(count, kMostSharedRuns);
  const Task run = [&](std::size_t number) {
    for (std::size_t index = count * number / runs; index < count * (number + 1) / runs; ++index) task(index);
  };
  Batch batch(runs, run);
  own_team()->share(batch);
  batch.rethrow_failure();
}

}  // namespace beamty::project

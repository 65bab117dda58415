// A value that any thread may compute on first use. Threads that race compute equal values; one is kept.
#pragma once

#include <atomic>
#include <memory>

namespace beamty::checker {

template <typename Value>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy&) = delete;
  Lazy& operator=(const Lazy&) = delete;
  ~Lazy() { delete value_.load(); }

  template <typename Compute>
  const Value& get(const Compute& compute) const {
    Value* known = value_.load(std::memory_order_acquire);
    if (known != nullptr) return *known;
    auto fresh = std::make_unique<Value>(compute());
    return value_.compare_exchange_strong(known, fresh.get(), std::memory_order_acq_rel) ? *fresh.release()
                                                                                         : *known;
  }

 private:
  mutable std::atomic<Value*> value_ = nullptr;
};

}  // namespace beamty::checker

// An answer that any thread may compute on first use. Threads that race compute equal values; one is kept.
#pragma once

#include <atomic>
#include <memory>

#include "checker/program/reads.hpp"

namespace beamty::checker {

/// `Value` need be complete only where `get` is called, so a module can keep answers of the layers above it.
template <typename Value>
class Memo {
 public:
  Memo() = default;
  Memo(const Memo&) = delete;
  Memo& operator=(const Memo&) = delete;
  ~Memo() { delete box_.load(); }

  template <typename Compute>
  const Value& get(Question question, const Compute& compute) const {
    Reader::note(question.key);
    Box* known = box_.load(std::memory_order_acquire);
    if (known == nullptr) {
      const Reader reader(question);
      auto fresh = std::make_unique<Filled>(compute());
      if (box_.compare_exchange_strong(known, fresh.get(), std::memory_order_acq_rel))
        known = fresh.release();
    }
    return static_cast<const Filled*>(known)->value;
  }

 private:
  struct Box {
    virtual ~Box() = default;
  };
  struct Filled : Box {
    explicit Filled(Value computed) : value(std::move(computed)) {}
    Value value;
  };

  mutable std::atomic<Box*> box_ = nullptr;
};

}  // namespace beamty::checker

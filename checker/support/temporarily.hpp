// Sets a variable for the length of a scope.
#pragma once

#include <utility>

namespace beamty::checker {

template <typename Setting>
class Temporarily {
 public:
  Temporarily(Setting& setting, Setting value) : setting_(setting), saved_(std::exchange(setting, value)) {}
  ~Temporarily() { setting_ = saved_; }
  Temporarily(const Temporarily&) = delete;
  Temporarily& operator=(const Temporarily&) = delete;

 private:
  Setting& setting_;
  Setting saved_;
};

}  // namespace beamty::checker

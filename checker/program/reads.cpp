#include "checker/program/reads.hpp"

#include <algorithm>
#include <utility>

namespace beamty::checker {
namespace {

constinit thread_local Reader* innermost = nullptr;

}  // namespace

void ReadLog::add(std::span<const Read> reads) {
  const std::lock_guard guard(lock_);
  reads_.insert(reads_.end(), reads.begin(), reads.end());
}

std::vector<Read> ReadLog::take() {
  const std::lock_guard guard(lock_);
  return std::exchange(reads_, {});
}

Reader::Reader(Question question)
    : question_(question), outer_(std::exchange(innermost, question.log != nullptr ? this : nullptr)) {}

Question Reader::current() { return innermost != nullptr ? innermost->question_ : Question{}; }

Reader::~Reader() {
  innermost = outer_;
  if (reads_.empty()) return;
  if (reads_.size() > places_.size()) {
    std::sort(reads_.begin(), reads_.end(), [](Read left, Read right) { return left.read < right.read; });
    const auto is_same = [](Read left, Read right) { return left.read == right.read; };
    reads_.truncate(std::unique(reads_.begin(), reads_.end(), is_same));
  }
  question_.log->add(reads_);
}

void Reader::note(Key read) {
  Reader* reader = innermost;
  if (reader == nullptr) return;
  // Typing asks for the same few facts again and again.
  std::uint32_t& latest = reader->places_[static_cast<std::uint32_t>(read) % reader->places_.size()];
  if (latest < reader->reads_.size() && reader->reads_[latest].read == read) return;
  latest = static_cast<std::uint32_t>(reader->reads_.size());
  reader->reads_.push_back({reader->question_.key, read});
}

}  // namespace beamty::checker

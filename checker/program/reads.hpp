// What each answer was computed from, recorded where it is read. A cache keeps a report for as long as none
// of the facts that it reaches has changed.
//
//   report(shop) -> summary(tax:rate/1) -> code(tax:rate/1), scheme(lists:sum/1) -> declaration(lists:sum/1)
#pragma once

#include <array>
#include <cstdint>
#include <mutex>
#include <vector>

#include "common/atom.hpp"
#include "common/small_vector.hpp"

namespace beamty::checker {

/// Names a fact or an answer, whether or not it exists. Two with one key only cause a needless check.
enum class Key : std::uint32_t {};

enum class Facet : std::uint8_t {
  // Facts of the input. Positions are part of `whole` alone.
  header,       // of a module: whether it is in sight, its `Standing`, level and signatures, whether it
                // `is_hollow`, and all of its `core::Module` that no other facet but `whole` names
  declaration,  // of a function: its spec, whether it exists, is exported, native, an entry point or a stub
  code,         // of a function: its body
  type,         // by name and arity: its definition, and whether that is in a header
  record,       // by name: the same
  atoms,        // of a module: those in its types
  whole,        // every byte of a module
  names,        // of the modules in sight that start with `module` and a dot; of all, for `Atom{}`
  callers,      // of a module: which others call it
  // Answers, which read facts and other answers.
  report,
  scheme,
  meaning,
  implementations,
  lookalike,
  added_keys,
  placeholder,
  callees,
  heads,
  summary,
  summary_by_code,
  specialisations,
  breaches,
  judgements,
  call_sites,
  origins,
  made_values,
  risks,
  behaviour,
  servers,
  states,
  names_started,
  stores,
  relays,
  implementers,
};

constexpr Key key_of(Facet facet, Atom module = {}, Atom name = {}, std::uint32_t arity = 0) {
  const std::uint64_t owner =
      hash_combine(hash_combine(static_cast<std::uint64_t>(facet), 0), hash_of(module));
  return static_cast<Key>(hash_combine(hash_combine(owner, hash_of(name)), arity));
}

struct Read {
  Key reader;
  Key read;
};

/// Gathers the reads of all threads. A read may be there several times.
class ReadLog {
 public:
  void add(std::span<const Read> reads);
  std::vector<Read> take();

 private:
  std::mutex lock_;
  std::vector<Read> reads_;
};

/// An answer, and where its reads go. Without a log, nothing is recorded.
struct Question {
  ReadLog* log = nullptr;
  Key key{};
};

/// While it lives, what this thread reads is put down to the question.
class Reader {
 public:
  explicit Reader(Question question);
  ~Reader();
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  /// Does nothing if no reader is at work.
  static void note(Key read);
  /// What this thread is working on, for another that is to help.
  static Question current();

 private:
  Question question_;
  Reader* outer_;
  SmallVector<Read> reads_;
  std::array<std::uint32_t, 32> places_{};  // in `reads_`, of the latest key with each remainder
};

/// A pointer to a fact. Following it is a read; whether it is null is not.
template <typename Fact>
class Watched {
 public:
  Watched() = default;
  Watched(const Fact* fact, Key key) : fact_(fact), key_(key) {}

  const Fact* operator->() const {
    Reader::note(key_);
    return fact_;
  }
  const Fact& operator*() const { return *operator->(); }
  bool operator==(const Fact* other) const { return fact_ == other; }

 private:
  const Fact* fact_ = nullptr;
  Key key_{};
};

}  // namespace beamty::checker

// Two types side by side, in a headline and in the lines under it. The part that differs is never left out.
#pragma once

#include "checker/finding.hpp"
#include "checker/messages/difference.hpp"

namespace beamty::checker {

/// Types up to this long go into the headline.
constexpr std::size_t kHeadlineTypeLength = 48;
/// Of longer types, only the part that differs is shown.
constexpr std::size_t kWholeTypeLength = 90;

class Comparison {
 public:
  struct Sides {
    Type expected;
    Type given;
    bool is_certain = true;
    bool is_pattern = false;  // `expected` is what patterns match
    std::string_view column;  // if both are rows: what each of their elements is called
  };

  Comparison(const Sides& sides, const TypeText& text);

  /// `the result of f/1 must be ok, but is error`
  std::string headline(std::string_view subject) const;
  /// Adds the two types under these labels, the part that differs, and notes on how they were written.
  void add_to(Finding& finding, std::string expected_label = "expected",
              std::string given_label = "given") const;
  /// `key :id of element 2 is nil, not integer()`; empty if the whole differs.
  std::string sentence() const;

 private:
  std::string expected_text(Type type) const;
  /// The part that differs inside the outline of the rest.
  std::string in_place(const std::string& part) const;
  bool shows(const std::string& whole, const std::string& part) const;
  std::string note() const;

  Sides sides_;
  const TypeText& text_;
  Difference difference_;
  Look look_;
  std::string expected_;
  std::string given_;
  std::string expected_part_;
  std::string given_part_;
};

}  // namespace beamty::checker

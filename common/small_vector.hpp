// A vector that needs no allocation while it is short.
//
// Boost's small_vector in its place makes a check run more instructions, 2.8% in the type algebra alone
// (cachegrind on OTP's ssl, GCC 12, Boost 1.74), and slows the compiling of every file of the checker.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <span>
#include <utility>

namespace beamty {

template <typename Item, std::size_t InlineCount = 16>
class SmallVector {
 public:
  using value_type = Item;  // NOLINT(readability-identifier-naming): for std::back_inserter

  SmallVector() {}  // NOLINT(modernize-use-equals-default): `= default` would zero the storage
  SmallVector(std::initializer_list<Item> items) { append({items.begin(), items.size()}); }
  explicit SmallVector(std::span<const Item> items) { append(items); }
  template <std::contiguous_iterator Iterator>
  SmallVector(Iterator first, Iterator last) {
    append({std::to_address(first), static_cast<std::size_t>(last - first)});
  }
  explicit SmallVector(std::size_t count, const Item& item = {}) { resize(count, item); }
  SmallVector(const SmallVector& other) { append(other); }
  SmallVector(SmallVector&& other) noexcept { take(other); }
  SmallVector& operator=(const SmallVector& other) {
    if (this != &other) {
      clear();
      append(other);
    }
    return *this;
  }
  SmallVector& operator=(SmallVector&& other) noexcept {
    if (this != &other) {
      clear();
      take(other);
    }
    return *this;
  }
  [[gnu::always_inline]] ~SmallVector() { release(); }

  Item* begin() { return data_; }
  Item* end() { return data_ + size_; }
  const Item* begin() const { return data_; }
  const Item* end() const { return data_ + size_; }
  // libc++ 14 makes a span only of what has these.
  Item* data() { return data_; }
  const Item* data() const { return data_; }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  Item& operator[](std::size_t index) { return data_[index]; }
  const Item& operator[](std::size_t index) const { return data_[index]; }
  Item& back() { return data_[size_ - 1]; }
  const Item& back() const { return data_[size_ - 1]; }
  bool contains(const Item& item) const { return std::find(begin(), end(), item) != end(); }

  /// By value, since it may be one of the items that growing moves.
  [[gnu::always_inline]] Item& push_back(Item item) {
    reserve(size() + 1);
    return *std::construct_at(data_ + size_++, std::move(item));
  }
  Item pop() {
    Item last = std::move(back());
    truncate(end() - 1);
    return last;
  }
  /// `items` must lie elsewhere.
  void append(std::span<const Item> items) {
    reserve(size() + items.size());
    // Most are a few words, for which a call to `memmove` takes longer.
    for (const Item& item : items) std::construct_at(data_ + size_++, item);
  }
  void insert(std::size_t index, Item item) {
    push_back(item);
    std::move_backward(begin() + index, end() - 1, end());
    data_[index] = std::move(item);
  }
  void erase(std::size_t index) { truncate(std::move(begin() + index + 1, end(), begin() + index)); }
  void resize(std::size_t count, Item item = {}) {
    if (count <= size()) return truncate(begin() + count);
    reserve(count);
    std::uninitialized_fill(end(), begin() + count, item);
    size_ = static_cast<std::uint32_t>(count);
  }
  /// Drops the items from `position` on.
  void truncate(Item* position) {
    std::destroy(position, end());
    size_ = static_cast<std::uint32_t>(position - data_);
  }
  void clear() { truncate(begin()); }
  [[gnu::always_inline]] void reserve(std::size_t count) {
    if (count > capacity_) [[unlikely]] {
      grow(count);
    }
  }

  friend bool operator==(const SmallVector& left, const SmallVector& right) {
    return std::equal(left.begin(), left.end(), right.begin(), right.end());
  }

 private:
  Item* inline_items() { return reinterpret_cast<Item*>(storage_); }

  [[gnu::noinline]] void grow(std::size_t count) {
    const std::size_t capacity = std::max(count, std::size_t{2} * capacity_);
    if (capacity > UINT32_MAX) throw std::bad_alloc();
    Item* larger = std::allocator<Item>().allocate(capacity);
    std::uninitialized_move(begin(), end(), larger);
    release();
    data_ = larger;
    capacity_ = static_cast<std::uint32_t>(capacity);
  }
  [[gnu::always_inline]] void release() {
    std::destroy(begin(), end());
    if (data_ != inline_items()) std::allocator<Item>().deallocate(data_, capacity_);
  }
  /// This one is empty, and `other` will be.
  void take(SmallVector& other) {
    if (other.data_ != other.inline_items()) {
      release();
      data_ = std::exchange(other.data_, other.inline_items());
      size_ = std::exchange(other.size_, 0);
      capacity_ = std::exchange(other.capacity_, InlineCount);
      return;
    }
    for (Item& item : other) std::construct_at(data_ + size_++, std::move(item));
    other.clear();
  }

  Item* data_ = inline_items();
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = InlineCount;
  alignas(Item) std::byte storage_[InlineCount * sizeof(Item)];  // NOLINT(bugprone-sizeof-expression)
};

}  // namespace beamty

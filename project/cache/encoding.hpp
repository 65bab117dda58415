// The bytes of a cache file. Only the program that wrote a file reads it, so numbers keep their native form.
#pragma once

#include <cstring>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "beamreader/bytes.hpp"
#include "common/atom.hpp"

namespace beamty::project::cache {

class Encoder;

/// Stored as it lies in memory. Any other structure needs `transfer(archive, value)`, which lists its fields
/// once for both directions; so does one that holds an atom, since an atom is stored as its name.
template <typename Value>
concept Plain = std::has_unique_object_representations_v<Value> && !std::is_same_v<Value, Atom> &&
                !requires(Encoder & archive, Value& value) {
  transfer(archive, value);
};

class Encoder {
 public:
  template <typename... Values>
  void operator()(Values&... values) {
    (put(values), ...);
  }
  std::string take() { return std::move(bytes_); }

 private:
  void append(const void* start, std::size_t size) {
    if (size > 0) bytes_.append(static_cast<const char*>(start), size);
  }
  void put_size(std::uint64_t size) { append(&size, sizeof(size)); }

  void put(std::string_view text) {
    put_size(text.size());
    bytes_.append(text);
  }
  void put(std::string& text) { put(std::string_view(text)); }
  void put(Atom atom) {
    // `''` is an atom too.
    bytes_.push_back(atom != Atom{} ? 1 : 0);
    if (atom != Atom{}) put(name_of(atom));
  }

  template <typename Value>
  void put(std::vector<Value>& values) {
    put_size(values.size());
    if constexpr (Plain<Value>) {
      append(values.data(), values.size() * sizeof(Value));
    } else {
      for (Value& value : values) put(value);
    }
  }
  template <typename Value>
  void put(std::optional<Value>& value) {
    put_size(value ? 1 : 0);
    if (value) put(*value);
  }
  template <typename Value>
  void put(Value& value) {
    if constexpr (Plain<Value>) {
      append(&value, sizeof(value));
    } else {
      transfer(*this, value);
    }
  }

  std::string bytes_;
};

/// Throws `beam::FormatError` at an early end.
class Decoder {
 public:
  explicit Decoder(std::string_view bytes) : reader_(beam::as_bytes(bytes), "the cache") {}

  template <typename... Values>
  void operator()(Values&... values) {
    (get(values), ...);
  }

 private:
  void copy_to(void* start, std::size_t size) {
    if (size > 0) std::memcpy(start, reader_.take(size).data(), size);
  }
  std::size_t get_size() {
    std::uint64_t size = 0;
    copy_to(&size, sizeof(size));
    reader_.require(size);
    return size;
  }
  std::string_view get_text() { return beam::as_text(reader_.take(get_size())); }

  void get(std::string& text) { text = get_text(); }
  void get(Atom& atom) { atom = reader_.byte() != 0 ? intern(get_text()) : Atom{}; }

  template <typename Value>
  void get(std::vector<Value>& values) {
    values.resize(get_size());
    if constexpr (Plain<Value>) {
      copy_to(values.data(), values.size() * sizeof(Value));
    } else {
      for (Value& value : values) get(value);
    }
  }
  template <typename Value>
  void get(std::optional<Value>& value) {
    if (get_size() != 0) get(value.emplace());
  }
  template <typename Value>
  void get(Value& value) {
    if constexpr (Plain<Value>) {
      copy_to(&value, sizeof(value));
    } else {
      transfer(*this, value);
    }
  }

  beam::ByteReader reader_;
};

}  // namespace beamty::project::cache

#include "beamreader/archive.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "beamreader/beam_file.hpp"
#include "beamreader/files.hpp"
#include "beamreader/limits.hpp"

namespace beamty::beam {
namespace {

constexpr std::size_t kTarBlock = 512;
constexpr std::size_t kMaxMemberName = 1024;

class Members {
 public:
  Members(std::string_view path, std::shared_ptr<const Bytes> archive)
      : path_(path), archive_(std::move(archive)) {}

  void count_entry() {
    if (++entries_ > kMaxArchiveEntries) {
      throw FormatError(fmt::format("it passes the limit of {} entries in an archive", kMaxArchiveEntries));
    }
  }

  void add(std::string_view name, ByteView data, bool deflated, std::uint64_t size) {
    if (name.size() > kMaxMemberName) throw FormatError("an entry has an overlong name");
    while (name.starts_with('/') || name.starts_with("./")) name.remove_prefix(1);
    if (name.ends_with('/')) return;
    total_ += size;
    require_inflated_size(total_, kMaxInflatedArchiveBytes);
    files_.push_back(
        {name.empty() ? std::string(path_) : join_path(path_, name), archive_, data, deflated, size});
  }

  std::vector<StoredFile> take() { return std::move(files_); }

 private:
  std::string_view path_;
  std::shared_ptr<const Bytes> archive_;
  std::vector<StoredFile> files_;
  std::size_t entries_ = 0;
  std::uint64_t total_ = 0;
};

ByteReader zip_record(ByteView zip, std::size_t offset, std::string_view signature) {
  ByteReader record(zip, "the zip archive");
  record.take(offset);
  if (as_text(record.take(4)) != signature) throw FormatError("the zip archive is damaged");
  return record;
}

/// The local header repeats the directory's, but may lack the sizes.
ByteView zip_data(ByteView zip, std::size_t offset, std::size_t stored_size) {
  ByteReader local = zip_record(zip, offset, "PK\3\4");
  local.take(22);
  const std::size_t name_size = local.little_endian(2);
  local.take(name_size + local.little_endian(2));
  return local.take(stored_size);
}

void read_zip_entry(ByteView zip, ByteReader& directory, Members& members) {
  directory = zip_record(directory.rest(), 0, "PK\1\2");
  directory.take(4);
  const bool encrypted = (directory.little_endian(2) & 1U) != 0;
  const std::size_t method = directory.little_endian(2);
  directory.take(8);
  const std::size_t stored_size = directory.little_endian(4);
  const std::size_t size = directory.little_endian(4);
  const std::size_t name_size = directory.little_endian(2);
  const std::size_t extra_size = directory.little_endian(2);
  const std::size_t comment_size = directory.little_endian(2);
  directory.take(8);
  const std::size_t offset = directory.little_endian(4);
  const std::string_view name = as_text(directory.take(name_size));
  directory.take(extra_size + comment_size);
  if (encrypted || (method != 0 && method != 8)) {
    throw FormatError(fmt::format(
        "the entry {} is encrypted, or neither stored nor deflated; unpack the archive first", name));
  }
  members.add(name, zip_data(zip, offset, stored_size), method == 8, method == 8 ? size : stored_size);
}

void read_zip(ByteView zip, Members& members) {
  const std::size_t end = as_text(zip).rfind("PK\5\6");
  if (end == std::string_view::npos) throw FormatError("the zip archive is truncated");
  ByteReader trailer = zip_record(zip, end, "PK\5\6");
  trailer.take(8);
  const std::size_t size = trailer.little_endian(4);
  const std::size_t offset = trailer.little_endian(4);
  if (offset + size > end) throw FormatError("the zip archive is damaged, or needs Zip64; unpack it first");
  // The count in the trailer has only 16 bits, so the directory is read to its end instead.
  ByteReader directory(zip.subspan(offset, size), "the zip archive");
  while (!directory.rest().empty()) {
    members.count_entry();
    read_zip_entry(zip, directory, members);
  }
}

std::string_view until_null(std::string_view text) { return text.substr(0, text.find('\0')); }

std::size_t tar_size(std::string_view header) {
  std::string_view field = header.substr(124, 12);
  field.remove_prefix(std::min(field.find_first_not_of(' '), field.size()));
  std::size_t size = 0;
  if (std::from_chars(field.data(), field.data() + field.size(), size, 8).ec != std::errc{}) {
    throw FormatError("the tar archive is damaged");
  }
  return size;
}

std::string tar_name(std::string_view header) {
  const bool has_prefix = header[262] == '\0';  // GNU tar keeps other fields there
  return join_path(has_prefix ? until_null(header.substr(345, 155)) : "", until_null(header.substr(0, 100)));
}

/// An extended header holds lines of the form `LENGTH KEY=VALUE`.
std::string_view pax_path(std::string_view records) {
  constexpr std::string_view kKey = " path=";
  const std::size_t key = records.find(kKey);
  if (key == std::string_view::npos) return {};
  records.remove_prefix(key + kKey.size());
  return records.substr(0, records.find('\n'));
}

void read_tar(ByteView tar, Members& members) {
  ByteReader input(tar, "the tar archive");
  std::string_view long_name;
  while (!input.rest().empty() && input.rest().front() != 0) {
    members.count_entry();
    const std::string_view header = as_text(input.take(kTarBlock));
    const ByteView data = input.take(tar_size(header));
    input.take((kTarBlock - data.size() % kTarBlock) % kTarBlock);
    const char type = header[156];
    if (type == '0' || type == '\0') {
      members.add(long_name.empty() ? tar_name(header) : std::string(long_name), data, false, data.size());
    }
    long_name = {};
    if (type == 'L') long_name = until_null(as_text(data));
    if (type == 'x') long_name = pax_path(as_text(data));
  }
}

bool is_tar(std::string_view text) { return text.size() >= kTarBlock && text.substr(257, 5) == "ustar"; }

/// A `#!` line, then comment lines with editor settings and emulator flags.
ByteView without_escript_header(ByteView bytes) {
  while (as_text(bytes).starts_with("#!") || as_text(bytes).starts_with('%')) {
    bytes = bytes.subspan(std::min(as_text(bytes).find('\n'), bytes.size() - 1) + 1);
  }
  return bytes;
}

[[noreturn]] void reject_unknown(std::string_view path, std::string_view text) {
  reject_placeholder(text);
  if (text.starts_with("#!")) {
    throw FormatError(
        "this script holds no compiled code; if it is an escript, compile its source with `erlc "
        "+debug_info`");
  }
  if (path.ends_with(".erl"))
    throw FormatError("this is source code; compile it with `erlc +debug_info` and check the .beam file");
  if (path.ends_with(".ex") || path.ends_with(".exs")) {
    throw FormatError(
        "this is source code; compile it with `mix compile` or `elixirc` and check the .beam files");
  }
  throw FormatError("this is not a BEAM file, an .ez archive, an escript or a release tarball");
}

}  // namespace

Bytes StoredFile::read() const {
  if (!archive) return read_file(path, kMaxInflatedBytes);
  require_inflated_size(size, kMaxInflatedBytes);
  if (!deflated) return {data.begin(), data.end()};
  Bytes bytes(size);
  inflate(data, Wrapping::none, bytes);
  return bytes;
}

std::uint64_t size_of(const StoredFile& file) {
  return file.archive ? file.size : status_of(file.path).value_or(FileStatus{}).size;
}

std::vector<StoredFile> read_archive(const std::string& path, Bytes bytes) {
  if (is_gzip(bytes)) bytes = gunzip(bytes, kMaxInflatedArchiveBytes);
  const auto archive = std::make_shared<const Bytes>(std::move(bytes));
  const ByteView body = without_escript_header(*archive);
  Members members(path, archive);
  if (is_tar(as_text(*archive))) {
    read_tar(*archive, members);
  } else if (as_text(body).starts_with("PK")) {
    read_zip(body, members);
  } else if (as_text(body).starts_with("FOR1") || is_gzip(body)) {
    members.add("", body, false, body.size());
  } else {
    reject_unknown(path, as_text(*archive));
  }
  return members.take();
}

}  // namespace beamty::beam

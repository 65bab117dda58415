#include "beamreader/beam_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "beamreader/atom_search.hpp"
#include "beamreader/bytes.hpp"
#include "beamreader/limits.hpp"
#include "common/unicode.hpp"

namespace beamty::beam {
namespace {

constexpr std::size_t kMaxChunks = 1024;

constexpr std::string_view kErlangWithout =
    "compiled without debug info; compile with `erlc +debug_info`, or put `{erl_opts, [debug_info]}` in "
    "rebar.config";
constexpr std::string_view kElixirWithout =
    "compiled without debug info; set `elixirc_options: [debug_info: true]` in mix.exs, and drop "
    "`--no-debug-info` and `@compile {:debug_info, false}`";
constexpr std::string_view kEncrypted =
    "its debug info is encrypted; compile with `debug_info` instead of `encrypt_debug_info` or "
    "`{debug_info_key, Key}`";

std::uint32_t chunk_id(std::string_view name) {
  return static_cast<std::uint32_t>(ByteReader(as_bytes(name), "a chunk name").big_endian(4));
}

void require_magic(std::string_view text) {
  reject_placeholder(text);
  if (!std::string_view("FOR1").starts_with(text.substr(0, 4)) ||
      (text.size() >= 12 && text.substr(8, 4) != "BEAM")) {
    throw FormatError("this is not a BEAM file");
  }
}

/// From OTP 28 the length of an atom is a tagged number, as in the code chunk.
std::size_t compact_length(ByteReader& input) {
  const std::size_t first = input.byte();
  if ((first & 0x08U) == 0) return first >> 4U;
  if ((first & 0x10U) != 0) throw FormatError("the atom table is damaged");
  return (first >> 5U) << 8U | input.byte();
}

int otp_release_of(std::string_view compiler_version) {
  // The first version of the compiler application in each release from OTP 20.
  static constexpr std::array<std::pair<int, int>, 9> kFirstVersions = {
      {{7, 1}, {7, 2}, {7, 4}, {7, 6}, {8, 0}, {8, 2}, {8, 3}, {8, 5}, {9, 0}}};
  const char* end = compiler_version.data() + compiler_version.size();
  std::pair<int, int> version;
  const char* dot = std::from_chars(compiler_version.data(), end, version.first).ptr;
  if (dot != end) std::from_chars(dot + 1, end, version.second);
  if (version < kFirstVersions.front() || version.first > 100) return 0;
  if (version.first >= 9) return version.first + 19;
  const auto* const later = std::upper_bound(kFirstVersions.begin(), kFirstVersions.end(), version);
  return 19 + static_cast<int>(later - kFirstVersions.begin());
}

/// `{debug_info_v1, Backend, Data}`
void read_debug_chunk(const Term& root, DebugInfo& info) {
  if (!root.is_tagged("debug_info_v1"_atom, 3)) {
    info.why_missing = fmt::format("its debug info has an unknown format: {}", root.to_string(40));
    return;
  }
  const Term& data = root[2];
  if (root[1].is("erl_abstract_code"_atom)) {
    if (data.is("none"_atom) || data[0].is("none"_atom)) {
      info.why_missing = kErlangWithout;
      return;
    }
    info.format = DebugInfo::Format::erlang;
    info.payload = data[0];
    if (data[1].is_list()) info.options = data[1];
  } else if (root[1].is("elixir_erl"_atom) && data.is("none"_atom)) {
    info.why_missing = kElixirWithout;
  } else if (root[1].is("elixir_erl"_atom) && data.is_tagged("elixir_v1"_atom, 3)) {
    info.format = DebugInfo::Format::elixir;
    info.payload = data;
  } else {
    info.why_missing = fmt::format(
        "its debug info ({} from the back end {}) is neither Erlang's nor Elixir's; if its compiler can "
        "write "
        "Erlang, compile that with `erlc +debug_info`",
        data.to_string(20), root[1].to_string(60));
  }
}

/// `{raw_abstract_v1, Forms}`, up to OTP 19.
void read_abstract_chunk(const Term& root, DebugInfo& info) {
  if (root.is_tagged("raw_abstract_v1"_atom, 2)) {
    info.format = DebugInfo::Format::erlang;
    info.payload = root[1];
  } else {
    info.why_missing = "its debug info is too old to read; compile it again with `erlc +debug_info`";
  }
}

}  // namespace

void reject_placeholder(std::string_view text) {
  if (text.empty()) throw FormatError("the file is empty; compile it again");
  if (text.starts_with("version https://git-lfs")) {
    throw FormatError("this is a Git LFS pointer, not the file itself; run `git lfs pull`");
  }
}

BeamFile::BeamFile(std::vector<std::uint8_t> bytes) : bytes_(std::move(bytes)), gzipped_(is_gzip(bytes_)) {
  if (gzipped_) bytes_ = gunzip(bytes_, kMaxInflatedBytes);
  require_inflated_size(bytes_.size(), kMaxInflatedBytes);
  require_magic(as_text(bytes_));
  index_chunks();
}

void BeamFile::index_chunks() {
  ByteReader header(bytes_, "the file");
  header.take(4);
  const std::size_t size = header.big_endian(4);
  if (size > header.rest().size()) {
    throw FormatError(fmt::format("the file is truncated: it has {} of {} bytes; compile it again",
                                  bytes_.size(), size + 8));
  }
  ByteReader input(header.take(size), "a chunk");
  input.take(4);
  while (!input.rest().empty()) {
    if (chunks_.size() == kMaxChunks)
      throw FormatError(fmt::format("it has more than {} chunks", kMaxChunks));
    const auto name = static_cast<std::uint32_t>(input.big_endian(4));
    const ByteView data = input.take(input.big_endian(4));
    chunks_.push_back({name, static_cast<std::uint32_t>(data.data() - bytes_.data()),
                       static_cast<std::uint32_t>(data.size())});
    input.take(std::min((4 - data.size() % 4) % 4, input.rest().size()));
  }
}

std::optional<ByteView> BeamFile::chunk(std::string_view name) const {
  const std::uint32_t wanted = chunk_id(name);
  for (const Chunk& entry : chunks_) {
    if (entry.name == wanted) return ByteView(bytes_).subspan(entry.offset, entry.size);
  }
  return std::nullopt;
}

std::optional<TermTree> BeamFile::term_in(std::string_view name) const {
  const auto data = chunk(name);
  if (!data || data->empty()) return std::nullopt;
  try {
    return TermTree(*data);
  } catch (const FormatError& error) {
    throw FormatError(fmt::format("cannot read its {} chunk: {}", name, error.what()));
  }
}

std::vector<std::string_view> BeamFile::atom_names(std::size_t limit) const {
  const auto utf8 = chunk("AtU8");
  const auto data = utf8 ? utf8 : chunk("Atom");
  if (!data) throw FormatError("the file has no atom table");
  ByteReader input(*data, "the atom table");
  const std::int64_t signed_count = static_cast<std::int32_t>(input.big_endian(4));
  const auto count = static_cast<std::size_t>(std::abs(signed_count));
  if (count == 0 || count > kMaxAtomLookups) throw FormatError("the atom table is damaged");
  std::vector<std::string_view> names;
  while (names.size() < std::min(count, limit))
    names.push_back(as_text(input.take(signed_count < 0 ? compact_length(input) : input.byte())));
  return names;
}

std::vector<Atom> BeamFile::atoms(std::size_t limit) const {
  const bool utf8 = chunk("AtU8").has_value();
  std::vector<Atom> names;
  for (const std::string_view name : atom_names(limit)) {
    if (utf8 && !is_utf8(name)) throw FormatError("the atom table is not valid UTF-8");
    names.push_back(utf8 ? intern(name) : intern(from_latin1(name)));
  }
  return names;
}

std::vector<Atom> BeamFile::atoms_among(const AtomSearch& wanted) const {
  ByteView literals = chunk("LitT").value_or(ByteView{});
  std::unique_lock<std::mutex> large;
  Bytes inflated;
  // The size is 0 if the literals are not compressed, as from OTP 28.
  if (const std::size_t size = literals.empty() ? 0 : ByteReader(literals, "the literal table").big_endian(4);
      size > 0) {
    require_inflated_size(size, kMaxInflatedBytes);
    large = lock_if_large(size);
    inflated.resize(size);
    inflate(literals.subspan(4), Wrapping::zlib, inflated);
    literals = inflated;
  }
  std::vector<Atom> found;
  for (const std::string_view name : atom_names(kMaxAtomLookups)) wanted.find_in_name(name, found);
  wanted.find_in_terms(literals, found);
  return found;
}

/// Rows of three words: name, arity and label in `ExpT`; module, name and arity in `ImpT`.
std::vector<TableEntry> BeamFile::table(std::string_view name) const {
  const bool is_imports = name == "ImpT";
  const auto data = chunk(name);
  if (!data) throw FormatError(fmt::format("the file has no {} chunk", name));
  const std::vector<Atom> names = atoms(kMaxAtomLookups);
  ByteReader input(*data, is_imports ? "the import table" : "the export table");
  const auto read_atom = [&] {
    const std::size_t index = input.big_endian(4);
    if (index == 0 || index > names.size()) throw FormatError(fmt::format("the {} chunk is damaged", name));
    return names[index - 1];
  };
  const std::size_t count = input.big_endian(4);
  input.require(count * 12);
  std::vector<TableEntry> entries(count);
  for (TableEntry& entry : entries) {
    entry.module = is_imports ? read_atom() : names.front();
    entry.name = read_atom();
    entry.arity = static_cast<std::uint32_t>(input.big_endian(4));
    if (entry.arity > 255) throw FormatError(fmt::format("the {} chunk is damaged", name));
    if (!is_imports) input.take(4);
  }
  return entries;
}

Atom BeamFile::module() const { return atoms(1).front(); }
std::vector<TableEntry> BeamFile::exports() const { return table("ExpT"); }
std::vector<TableEntry> BeamFile::imports() const { return table("ImpT"); }
std::optional<TermTree> BeamFile::attributes() const { return term_in("Attr"); }

CompileInfo BeamFile::compile_info() const {
  CompileInfo info;
  const std::optional<TermTree> tree = term_in("CInf");
  if (!tree) return info;
  if (const Term* version = tree->root().find("version"_atom)) info.compiler_version = version->text();
  if (const Term* source = tree->root().find("source"_atom)) info.source = source->text();
  info.otp_release = otp_release_of(info.compiler_version);
  return info;
}

int BeamFile::elixir_checker_version() const {
  constexpr std::string_view kTag = "elixir_checker_v";
  const std::string_view head = as_text(chunk("ExCk").value_or(ByteView{})).substr(0, 32);
  const std::size_t start = head.find(kTag);
  int version = 0;
  if (start != std::string_view::npos)
    std::from_chars(head.data() + start + kTag.size(), head.data() + head.size(), version);
  return version;
}

/// Each tool that strips leaves its own traces.
std::string BeamFile::why_stripped() const {
  if (chunk("CInf"))
    return std::string(name_of(module()).starts_with("Elixir.") ? kElixirWithout : kErlangWithout);
  constexpr std::string_view kMix =
      "`strip_beams: [keep: [\"Dbgi\"]]` in the release or escript options of mix.exs";
  constexpr std::string_view kRelx = "`{debug_info, keep}` in the relx options of rebar.config";
  if (!chunk("Attr")) {
    return "its debug info was stripped; pass `[\"Dbgi\", \"Attr\"]` to `beam_lib:strip/2`, or check the "
           "unstripped build";
  }
  return fmt::format("its debug info was stripped; set {} (or {}), or check the unstripped build",
                     gzipped_ ? kRelx : kMix, gzipped_ ? kMix : kRelx);
}

DebugInfo BeamFile::debug_info() const {
  DebugInfo info;
  const bool is_current = !chunk("Dbgi").value_or(ByteView{}).empty();
  const std::string_view name = is_current ? "Dbgi" : "Abst";
  const ByteView data = chunk(name).value_or(ByteView{});
  if (data.empty()) {
    info.why_missing = why_stripped();
  } else if (data.size() > 10 && data[0] == 0 && as_text(data.subspan(2)).starts_with("des3_cbc")) {
    info.why_missing = kEncrypted;
  } else {
    const Term root = info.tree.emplace(term_in(name).value()).root();
    (is_current ? read_debug_chunk : read_abstract_chunk)(root, info);
  }
  return info;
}

}  // namespace beamty::beam

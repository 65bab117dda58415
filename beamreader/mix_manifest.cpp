// The manifest is `{Format, Modules, Sources, ...}`. Up to Elixir 1.15 the two are lists of records, and from
// then on maps. Fields come and go with releases, so they are told by their kinds.
#include "beamreader/mix_manifest.hpp"

#include <algorithm>

#include "beamreader/digests.hpp"
#include "beamreader/files.hpp"
#include "beamreader/limits.hpp"
#include "beamreader/term.hpp"

namespace beamty::beam {
namespace {

constexpr std::int64_t kSecond = 1'000'000'000;
constexpr std::size_t kMd5Bytes = 16;
constexpr std::size_t kBlakeBytes = 64;

std::uint64_t number_in(const Term& term) { return term.integer().is_small() ? term.integer().small() : 0; }

/// `take(name, fields)` for each `Name => {Tag, Fields...}` or `{Tag, Name, Fields...}`.
void for_each_record(const Term& records, const auto& take) {
  const std::span<const Term> items = records.elements();
  for (std::size_t index = 0; index < items.size(); index += records.is_map() ? 2 : 1) {
    const Term& record = records.is_map() ? items[index + 1] : items[index];
    if (record.elements().size() < 4) throw FormatError("an unknown record");
    take(records.is_map() ? items[index] : record[1], record.elements().subspan(records.is_map() ? 1 : 2));
  }
}

/// The fields are the size, maybe the time, the digest, and lists; one of those holds the external resources,
/// each `{Path, {Time, Size}, Digest}`.
void add_source(MixManifest& manifest, const Term& name, std::span<const Term> fields) {
  MixManifest::File& file = manifest.files[name.text()];
  file.size = number_in(fields[0]);
  for (const Term& field : fields) {
    if (field.is_binary() && file.digest.empty()) file.digest = field.bytes();
    if (!field.is_list()) continue;
    for (const Term& item : field.list()) {
      if (!item.is_tuple(3) || !item[0].is_binary() || !item[1].is_tuple(2) || !item[2].is_binary()) break;
      manifest.files.try_emplace(item[0].text(),
                                 MixManifest::File{number_in(item[1][1]), std::string(item[2].bytes())});
    }
  }
}

/// The key by which Mix notices changed settings is `{CompilerOptions, SourceFolders, ...}`.
bool is_settings_key(const Term& term) {
  return term.is_tuple() && term.count >= 2 && term[0].is_list() && term[1].is_list() && term[1].count > 0 &&
         term[1][0].is_binary();
}

}  // namespace

std::optional<bool> MixManifest::has_changed(const std::string& name, const std::string& path) const {
  const auto found = files.find(name);
  const std::optional<FileStatus> status = status_of(path);
  if (found == files.end() || !status) return std::nullopt;
  const File& file = found->second;
  if (status->size != file.size) return true;
  // What has not been written since well before the compile need not be read.
  if (status->changed + 1 < modified) return false;
  if (file.digest.size() != kMd5Bytes && file.digest.size() != kBlakeBytes) return std::nullopt;
  try {
    const Bytes bytes = read_file(path, kMaxTextBytes);
    return file.digest != (file.digest.size() == kMd5Bytes ? md5(bytes) : blake2b(bytes));
  } catch (const FormatError&) {
    return std::nullopt;
  }
}

std::optional<MixManifest> read_mix_manifest(const Application& application) {
  const std::string path = join_path(parent_path(absolute_path(application.folder)), ".mix/compile.elixir");
  const std::optional<FileStatus> status = status_of(path);
  if (!status) return std::nullopt;
  try {
    const TermTree tree(read_file(path, kMaxTextBytes));
    MixManifest manifest{.modified = status->modified / kSecond};
    for_each_record(tree.root()[1], [&](const Term& name, auto) { manifest.modules.insert(name.atom()); });
    for_each_record(tree.root()[2],
                    [&](const Term& name, auto fields) { add_source(manifest, name, fields); });
    const std::span<const Term> rest = tree.root().elements().subspan(3);
    if (const auto key = std::find_if(rest.begin(), rest.end(), is_settings_key); key != rest.end()) {
      for (const Term& folder : (*key)[1].list()) manifest.source_folders.push_back(folder.text());
    }
    return manifest;
  } catch (const FormatError&) {
    return std::nullopt;
  }
}

}  // namespace beamty::beam

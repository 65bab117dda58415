// One `.beam` container. Everything here throws `FormatError` on damaged input.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "beamreader/term.hpp"

namespace beamty::beam {

class AtomSearch;

struct TableEntry {
  Atom module{};
  Atom name{};
  std::uint32_t arity = 0;
};

struct CompileInfo {
  std::string compiler_version;  // of the `compiler` application; empty if unknown
  int otp_release = 0;           // derived from it; 0 if unknown
  std::string source;            // absolute on the build machine; may be empty
};

struct DebugInfo {
  enum class Format : std::uint8_t {
    missing,
    erlang,  // `payload` is the list of forms, from `Dbgi` or `Abst`
    elixir,  // `payload` is `{elixir_v1, Map, Specs}`
  };

  Format format = Format::missing;
  std::string why_missing;  // with the exact option that would keep it
  std::optional<TermTree> tree;
  Term payload;
  Term options;  // the Erlang compiler's, as a list
};

/// Throws if `text` is all that is left of a file: nothing, or a Git LFS pointer.
void reject_placeholder(std::string_view text);

class BeamFile {
 public:
  /// Takes the file's bytes, gzipped or not, and indexes its chunks.
  explicit BeamFile(std::vector<std::uint8_t> bytes);

  Atom module() const;
  std::vector<TableEntry> exports() const;
  std::vector<TableEntry> imports() const;
  /// Those of `wanted` that the compiled code may hold: its atom table or its literals have their names,
  /// whole or as words.
  std::vector<Atom> atoms_among(const AtomSearch& wanted) const;
  /// The `Attr` chunk, if there is one.
  std::optional<TermTree> attributes() const;
  CompileInfo compile_info() const;
  DebugInfo debug_info() const;
  /// The format number of the `ExCk` chunk, which changes with some Elixir releases; 0 if there is none.
  int elixir_checker_version() const;

  std::optional<std::span<const std::uint8_t>> chunk(std::string_view name) const;

 private:
  struct Chunk {
    std::uint32_t name;
    std::uint32_t offset;
    std::uint32_t size;
  };

  void index_chunks();
  std::optional<TermTree> term_in(std::string_view name) const;
  std::vector<std::string_view> atom_names(std::size_t limit) const;
  std::vector<Atom> atoms(std::size_t limit) const;
  std::vector<TableEntry> table(std::string_view name) const;
  std::string why_stripped() const;

  std::vector<std::uint8_t> bytes_;
  std::vector<Chunk> chunks_;
  bool gzipped_ = false;
};

}  // namespace beamty::beam

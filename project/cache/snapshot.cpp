#include "project/cache/snapshot.hpp"

#include "beamreader/term.hpp"
#include "project/cache/encoding.hpp"
#include "project/workspace.hpp"

namespace beamty::project::cache {
namespace {

struct FunctionPlace {
  Atom name{};
  std::uint32_t file = 0;
  std::uint32_t line = 0;
  bool generated = false;
};

struct Sketch {
  Atom name{};
  core::Language language{};
  int otp_release = 0;
  int elixir_checker_version = 0;
  std::string missing_debug_info;
  std::string absolute_source;
  std::vector<std::string> files;
  std::vector<std::string> unsupported;
  std::vector<core::DialyzerOption> dialyzer_options;
  std::vector<Atom> called_modules;
  std::vector<FunctionPlace> functions;
};

template <typename Value>
Value decode_or_empty(std::string_view bytes) {
  Value value;
  try {
    Decoder decoder(bytes);
    decoder(value);
  } catch (const beam::FormatError&) {
    return {};
  }
  return value;
}

}  // namespace

// Binding all the fields by name makes a new one a compile error here, rather than a silent loss.

void transfer(auto& archive, checker::Detail& detail) {
  auto& [label, text] = detail;
  archive(label, text);
}

void transfer(auto& archive, checker::Correction::Declaration& declaration) {
  auto& [kind, is_elixir, module, file, line, name, arity] = declaration;
  archive(kind, is_elixir, module, file, line, name, arity);
}

void transfer(auto& archive, checker::Correction::Step& step) {
  auto& [kind, index, count, line, name] = step;
  archive(kind, index, count, line, name);
}

void transfer(auto& archive, checker::Correction& correction) {
  auto& [declaration, path, operation, text, place] = correction;
  archive(declaration, path, operation, text, place);
}

void transfer(auto& archive, checker::Place& place) {
  auto& [module, file, line] = place;
  archive(module, file, line);
}

void transfer(auto& archive, checker::Cause& cause) {
  auto& [kind, name, place, refutation, corrections] = cause;
  archive(kind, name, place, refutation, corrections);
}

void transfer(auto& archive, checker::TraceStep& step) {
  auto& [place, function, arity, text] = step;
  archive(place, function, arity, text);
}

void transfer(auto& archive, checker::Extent& extent) {
  auto& [construct, definition_line, line, column, label, compiled_label, is_last, rank, count] = extent;
  archive(construct, definition_line, line, column, label, compiled_label, is_last, rank, count);
}

void transfer(auto& archive, checker::Finding& finding) {
  auto& [code, level, module, function, arity, file, line, column, message, details, callee, lone, verdict,
         cause, trace, baseline_message, extent, fingerprint] = finding;
  archive(code, level, module, function, arity, file, line, column, message, details, callee, lone.atom,
          lone.meant, lone.is_awaited, verdict, cause, trace, baseline_message, extent, fingerprint);
}

void transfer(auto& archive, checker::UncheckedFunction& function) {
  auto& [name, arity, reason] = function;
  archive(name, arity, reason);
}

void transfer(auto& archive, checker::Approximation& function) {
  auto& [name, arity, reason] = function;
  archive(name, arity, reason);
}

void transfer(auto& archive, checker::ModuleReport& report) {
  auto& [findings, unchecked, approximations, functions, exported, typed, expressions, static_expressions,
         repeats] = report;
  archive(findings, unchecked, approximations, functions, exported, typed, expressions, static_expressions,
          repeats);
}

void transfer(auto& archive, core::DialyzerOption& entry) {
  auto& [option, function, arity] = entry;
  archive(option, function, arity);
}

void transfer(auto& archive, FunctionPlace& place) {
  archive(place.name, place.file, place.line, place.generated);
}

void transfer(auto& archive, Sketch& sketch) {
  archive(sketch.name, sketch.language, sketch.otp_release, sketch.elixir_checker_version,
          sketch.missing_debug_info, sketch.absolute_source, sketch.files, sketch.unsupported,
          sketch.dialyzer_options, sketch.called_modules, sketch.functions);
}

void transfer(auto& archive, Graph& graph) { archive(graph.keys, graph.reads.ends, graph.reads.members); }

void transfer(auto& archive, SearchedFiles::File& file) { archive(file.stamp, file.found); }

void transfer(auto& archive, FileEntry& file) { archive(file.path, file.fingerprint, file.sketch); }

void transfer(auto& archive, ModuleEntry& entry) {
  archive(entry.name, entry.version, entry.report, entry.facts);
}

void transfer(auto& archive, Snapshot& snapshot) {
  archive(snapshot.program, snapshot.surroundings, snapshot.names, snapshot.files, snapshot.modules,
          snapshot.graph, snapshot.searched.wanted, snapshot.searched.files);
}

std::string encode(Snapshot& snapshot) {
  Encoder encoder;
  encoder(snapshot);
  return encoder.take();
}

Fingerprint writer_of(std::string_view bytes) { return decode_or_empty<Fingerprint>(bytes); }

Snapshot decode_snapshot(std::string_view bytes) { return decode_or_empty<Snapshot>(bytes); }

std::string encode_sketch(const Unit& unit, bool with_functions) {
  const core::Module& module = *unit.module;
  Sketch sketch{module.name,
                module.language,
                unit.otp_release,
                unit.elixir_checker_version,
                module.missing_debug_info,
                module.absolute_source,
                module.files,
                module.unsupported,
                module.dialyzer_options,
                unit.called_modules};
  if (with_functions) {
    for (const core::Function& function : module.functions)
      sketch.functions.push_back({function.name, function.file, function.line, function.generated});
  }
  Encoder encoder;
  encoder(sketch);
  return encoder.take();
}

bool decode_sketch(std::string_view bytes, Unit& unit) {
  auto sketch = decode_or_empty<Sketch>(bytes);
  if (sketch.name == Atom{} || (!unit.reported && sketch.name != unit.file->name)) return false;
  unit.otp_release = sketch.otp_release;
  unit.elixir_checker_version = sketch.elixir_checker_version;
  unit.called_modules = std::move(sketch.called_modules);
  core::Module& module = unit.module.emplace();
  module.name = sketch.name;
  module.language = sketch.language;
  module.missing_debug_info = std::move(sketch.missing_debug_info);
  module.absolute_source = std::move(sketch.absolute_source);
  module.files = std::move(sketch.files);
  module.unsupported = std::move(sketch.unsupported);
  module.dialyzer_options = std::move(sketch.dialyzer_options);
  for (const FunctionPlace& place : sketch.functions) {
    module.functions.push_back(
        {.name = place.name, .generated = place.generated, .file = place.file, .line = place.line});
  }
  return true;
}

}  // namespace beamty::project::cache

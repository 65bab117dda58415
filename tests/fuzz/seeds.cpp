// Seeds come from the compiled fixtures and the built-in signatures. Small ones fuzz faster, so modules are
// cut into functions and signature files into declarations.
#include <algorithm>

#include "beamreader/beam_file.hpp"
#include "beamreader/files.hpp"
#include "beamreader/limits.hpp"
#include "checker/signatures/parser.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/fuzz/terms.hpp"

namespace beamty::fuzz {
namespace {

using beam::Bytes;
using beam::Term;

template <typename Visit>
void for_each_payload(beam::DebugInfo::Format format, Visit visit) {
  for (Bytes& bytes : container_seeds()) {
    const beam::DebugInfo info = beam::BeamFile(std::move(bytes)).debug_info();
    if (info.format == format) visit(info.payload);
  }
}

}  // namespace

std::vector<Bytes> container_seeds() {
  std::vector<Bytes> seeds;
  for (const std::string release : {"otp25", "otp27", "otp29"}) {
    const std::string folder = BEAMTY_TESTS_FOLDER "/fixtures/" + release;
    for (const beam::FolderEntry& entry : beam::list_folder(folder)) {
      if (entry.name.ends_with(".beam"))
        seeds.push_back(beam::read_file(beam::join_path(folder, entry.name), beam::kMaxInflatedBytes));
    }
  }
  return seeds;
}

std::vector<Bytes> term_seeds() {
  std::vector<Bytes> seeds;
  for (Bytes& bytes : container_seeds()) {
    const beam::BeamFile file(std::move(bytes));
    for (const std::string_view name : {"Dbgi", "Attr", "CInf", "ExCk"}) {
      const auto chunk = file.chunk(name);
      if (chunk && !chunk->empty()) seeds.emplace_back(chunk->begin(), chunk->end());
    }
  }
  return seeds;
}

std::vector<Bytes> erlang_seeds() {
  std::vector<Bytes> seeds;
  for_each_payload(beam::DebugInfo::Format::erlang, [&](const Term& forms) {
    std::vector<Term> attributes;
    std::vector<Term> context;
    for (const Term& form : forms.list()) {
      if (form.is_tagged("function"_atom, 5)) {
        context.push_back(form);
        seeds.push_back(encode(compound(Term::Kind::list, context)));
        context.pop_back();
        continue;
      }
      attributes.push_back(form);
      if (form.is_tagged("attribute"_atom, 4) && name_of(form[2].atom()).ends_with("record"))
        context.push_back(form);
    }
    seeds.push_back(encode(compound(Term::Kind::list, attributes)));
  });
  return seeds;
}

std::vector<Bytes> elixir_seeds() {
  std::vector<Bytes> seeds;
  for_each_payload(beam::DebugInfo::Format::elixir, [&](const Term& payload) {
    const Term& definitions = *payload[1].find("definitions"_atom);
    seeds.push_back(encode(payload, definitions, Term{}));
    const std::vector<Term> without_specs{payload[0], payload[1], Term{}};
    for (const Term& definition : definitions.list()) {
      seeds.push_back(encode(compound(Term::Kind::tuple, without_specs), definitions,
                             compound(Term::Kind::list, {definition})));
    }
  });
  return seeds;
}

std::vector<Bytes> signature_seeds() {
  std::vector<std::string> texts{
      "level gradual\nignore total/1 bad-key\ntype line(a) = %{sku: <<_::8, _::_*4>>, qty: -1..99, ...}\n"
      "total: ([line(%URI{})], (:\"a b\" -> String.t())) -> _\n"};
  for (const Atom module : checker::modules_with_builtin_signatures()) {
    char previous = '\n';
    for (const char letter : checker::builtin_signature_text(module)) {
      if (previous == '\n' && letter > ' ') texts.emplace_back();
      texts.back() += previous = letter;
    }
  }
  // Only built-in files may outline callbacks.
  std::erase_if(texts, [](const std::string& text) { return text.starts_with("callback "); });
  std::vector<Bytes> seeds;
  for (const std::string& text : texts) {
    const std::string file = "module Sample\n" + text;
    seeds.emplace_back(file.begin(), file.end());
  }
  return seeds;
}

}  // namespace beamty::fuzz

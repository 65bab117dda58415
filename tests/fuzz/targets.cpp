#include "tests/fuzz/targets.hpp"

#include <array>
#include <stdexcept>

#include "beamreader/archive.hpp"
#include "checker/signatures/parser.hpp"
#include "common/unicode.hpp"
#include "core_erlang/declarations.hpp"
#include "tests/fuzz/terms.hpp"
#include "tests/unit/core/shape.hpp"

namespace beamty::fuzz {
namespace {

void require(bool holds, const std::string& otherwise) {
  if (!holds) throw std::logic_error(otherwise);
}

void examine(const core::Module& module) {
  const std::string violation = core::shape_violation(module);
  require(violation.empty(), violation);
  require(core::print(module).find('\x1B') == std::string::npos, "an escape code was printed");
}

template <void (*Read)(beam::ByteView)>
bool unless_damaged(beam::ByteView input) {
  try {
    Read(input);
    return true;
  } catch (const beam::FormatError&) {
    return false;
  }
}

void read_container(beam::ByteView input) {
  for (const beam::StoredFile& member : beam::read_archive("input", {input.begin(), input.end()})) {
    const beam::BeamFile file(member.read());
    file.imports();
    file.attributes();
    file.elixir_checker_version();
    examine(core::lower(file));
  }
}

void read_term(beam::ByteView input) {
  constexpr std::size_t kShown = 4096;
  const beam::TermTree tree(input);
  tree.root().to_string(kShown);
  const beam::Bytes encoded = encode(tree.root());
  require(encode(beam::TermTree(encoded).root()) == encoded, "a term changed on its way through the decoder");
}

void lower_erlang(beam::ByteView input) {
  const beam::TermTree tree(input);
  core::Module module;
  const int otp_release = input.size() % 2 == 0 ? 25 : 29;
  core::erlang::lower_forms(module, tree.root().list(), otp_release);
  examine(module);
}

void lower_elixir(beam::ByteView input) {
  const beam::TermTree tree(input);
  core::Module module;
  core::elixir::lower_definitions(module, tree.root());
  examine(module);
}

bool parse_signatures(beam::ByteView input) {
  // An attribute's text arrives as it is, and a file's is decoded first.
  const std::string_view text = beam::as_text(input);
  checker::parse_type(text);
  checker::parse_signatures(text, "sample"_atom);
  const checker::ParsedSignatures parsed = checker::parse_signatures(decode_text(text));
  for (const checker::SyntaxError& error : parsed.errors)
    require(error.line >= 1 && !error.cause.empty(), "a syntax error has no place or no cause");
  return parsed.errors.empty();
}

constexpr auto kTargets = std::to_array<Target>({
    {"container", unless_damaged<read_container>, container_seeds},
    {"term", unless_damaged<read_term>, term_seeds},
    {"erlang", unless_damaged<lower_erlang>, erlang_seeds, true},
    {"elixir", unless_damaged<lower_elixir>, elixir_seeds, true},
    {"signatures", parse_signatures, signature_seeds},
    {"messages", serve_messages, message_seeds},
    {"comments", read_ignore_comments, ignore_comment_seeds},
    {"baseline", read_baseline, baseline_seeds},
});

}  // namespace

std::span<const Target> targets() { return kTargets; }

const Target& target_named(std::string_view name) {
  for (const Target& target : kTargets) {
    if (target.name == name) return target;
  }
  throw std::invalid_argument("no such fuzz target");
}

}  // namespace beamty::fuzz

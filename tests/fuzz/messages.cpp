// The language server's messages, one on each line, with a project that exists only here.
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <stdexcept>
#include <utility>

#include "common/unicode.hpp"
#include "lsp/framing.hpp"
#include "lsp/protocol/server.hpp"
#include "tests/fuzz/targets.hpp"

namespace beamty::fuzz {
namespace {

constexpr const char* kCartPath = "/no such folder/cart.ex";

class InventedProject final : public lsp::Projects {
 public:
  InventedProject() {
    const lsp::Span span{{1, 9}, {2, 2}};
    const lsp::Mark mark{.span = span,
                         .is_faded = true,
                         .code = checker::Code::dead_clause,
                         .related = {{kCartPath, {{2, 0}, {2, 3}}, "cause"}},
                         .correction = lsp::Action{"Correct", {{kCartPath, {{span, "nil"}}}}}};
    outcome_.files = {{kCartPath, false, {"defmodule Cart do", "  def é, do: 1", "end"}, {mark}}};
  }

  void set_folders(std::vector<std::string> /*folders*/) override { news_.has_new_outcome = true; }
  void opened(const std::string& /*path*/) override {}
  void saved(const std::string& /*path*/) override { news_.has_new_outcome = true; }
  void closed(const std::string& /*path*/) override {}
  void ask(lsp::Question question) override {
    const lsp::Position cursor = question.span.begin;
    // The server would take an exception for faulty parameters.
    if (cursor.line >= question.lines.size() || cursor.byte > question.lines[cursor.line].size())
      std::abort();
    late_.push_back(
        {question.ticket, {cursor, cursor}, {{true, "x"}}, {{cursor.line, "é/0", "@spec é() :: 1"}}});
  }
  std::vector<const lsp::Outcome*> outcomes() const override { return {&outcome_}; }
  /// An answer comes one message late, so that there is time to cancel it or to change the document.
  lsp::News take_news() override { return std::exchange(news_, {.answers = std::exchange(late_, {})}); }

 private:
  lsp::Outcome outcome_;
  lsp::News news_;
  std::vector<lsp::Answer> late_;
};

}  // namespace

bool serve_messages(beam::ByteView input) {
  InventedProject project;
  lsp::Server server(project, lsp::SpecDisplay::automatic);
  lsp::Unframer unframer;
  bool is_accepted = true;
  const auto serve = [&](std::string_view bytes) {
    unframer.add(bytes);
    while (const std::optional<std::string> body = unframer.take()) server.receive(*body);
    for (const std::string& message : server.take_messages()) {
      if (!is_utf8(message)) throw std::logic_error("a message is not UTF-8");
      is_accepted =
          is_accepted && !message.starts_with(R"({"error")") && message.find("faulty") == std::string::npos;
    }
  };
  // What follows `Content-Length` is sent as it is, and so tests the framing.
  std::string_view rest = beam::as_text(input);
  while (!rest.empty() && !rest.starts_with("Content-Length")) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    serve(lsp::framed(line));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  }
  serve(rest);
  serve({});
  return is_accepted;
}

std::vector<beam::Bytes> message_seeds() {
  const std::string uri = R"("uri":"file:///no%20such%20folder/cart.ex")";
  const std::string range = R"("range":{"start":{"line":1,"character":2},"end":{"line":1,"character":8}})";
  const auto about_file = [&](std::string_view start, std::string_view method, const std::string& rest) {
    return fmt::format(
        R"({{{}"method":"textDocument/{}","params":{{"textDocument":{{{},"version":2}},{}}}}})", start,
        method, uri, rest);
  };
  const std::string opening =
      R"({"id":1,"method":"initialize","params":{"processId":1,"rootUri":"file:///no%20such%20folder","capabilities":)"
      R"({"general":{"positionEncodings":["utf-16","utf-8"]},"workspace":{"codeLens":{"refreshSupport":true}},)"
      R"("textDocument":{"codeLens":{},"inlayHint":{},"hover":{"contentFormat":["markdown"]}}}}})"
      "\n"
      R"({"method":"initialized"})"
      "\n"
      R"({"method":"textDocument/didOpen","params":{"textDocument":{)" +
      uri + R"(,"text":"defmodule Cart do\n  def \u00e9, do: 1\r\nend\n"}}})" + '\n';
  const std::string endings[] = {
      about_file(R"("id":2,)", "hover", R"("position":{"line":1,"character":6})"),
      about_file(R"("id":"a",)", "codeLens", range),
      about_file(R"("id":3,)", "inlayHint", range),
      about_file(R"("id":4,)", "codeAction", range + R"(,"context":{"only":["quickfix"]})"),
      about_file("", "didChange", R"("contentChanges":[{"text":"\ud83d\ude00\n",)" + range + "}]"),
      about_file("", "didChange",
                 R"("contentChanges":[{"text":"# beamty:ignore\n  def é, do: 1\nend \ud800"}])"),
      about_file("", "didSave", range),
      about_file("", "didClose", range),
      R"({"method":"$/cancelRequest","params":{"id":2}})",
      R"({"id":5,"method":"workspace/executeCommand","params":{"command":"beamty.insertSpec","arguments":[)" +
          uri.substr(uri.find(':') + 1) + R"(,"é/0"]}})",
      R"({"method":"workspace/didChangeWorkspaceFolders","params":{"event":{"added":[{)" + uri +
          R"(}],"removed":[]}}})",
      lsp::framed(R"({"id":6,"method":"shutdown"})") + lsp::framed(R"({"method":"exit"})")};
  std::vector<beam::Bytes> seeds;
  for (const std::string& ending : endings) {
    const std::string text = opening + ending;
    seeds.emplace_back(text.begin(), text.end());
  }
  return seeds;
}

}  // namespace beamty::fuzz

// Comments that silence a line: `# beamty:ignore bad-key reason`, and with `%` in Erlang.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "checker/finding.hpp"
#include "project/sources.hpp"

namespace beamty::project {

struct IgnoreComment {
  std::uint32_t line = 0;
  std::uint32_t target = 0;          // its own line if code precedes it there, else the next with code
  std::vector<checker::Code> codes;  // empty for all
  std::string fault;                 // why it cannot be used, if so
  bool is_on_declaration = false;
  bool is_used = false;
};

std::vector<IgnoreComment> find_ignore_comments(std::string_view text, bool is_elixir);

class IgnoreComments {
 public:
  bool silence(const Source& source, std::uint32_t line, checker::Code code);
  /// For a comment that missed it to point to.
  void note_unsilenced(const Source& source, std::uint32_t line, checker::Code code);

  /// On the comments in the project's own code that have silenced nothing. In a run on a part of the project,
  /// those in headers and on declarations may be for the rest.
  std::vector<std::string> notes(const Workspace& workspace, SourceFinder& sources, std::size_t jobs,
                                 bool is_partial);

 private:
  struct File {
    std::vector<IgnoreComment> comments;
    std::vector<std::pair<std::uint32_t, checker::Code>> unsilenced;
  };

  File* file_of(const Source& source);

  std::map<std::string, File> files_;  // by absolute path
  std::map<const Source*, File*> by_source_;
};

}  // namespace beamty::project

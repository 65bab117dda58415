#include "project/corroboration.hpp"

#include <algorithm>

#include "project/word_search.hpp"

namespace beamty::project {

namespace {

void drop_consequences(std::vector<checker::ModuleReport>& reports) {
  std::unordered_set<std::uint64_t> broken;
  for (const checker::ModuleReport& report : reports) {
    for (const checker::Finding& finding : report.findings) {
      if (finding.code == checker::Code::bad_return && finding.level == checker::Level::definite)
        broken.insert(finding.function_key());
    }
  }
  for (checker::ModuleReport& report : reports) {
    std::erase_if(report.findings, [&](const checker::Finding& finding) {
      return broken.contains(finding.believed_function);
    });
  }
}

}  // namespace

void corroborate(const Workspace& workspace, std::size_t jobs, std::vector<checker::ModuleReport>& reports) {
  checker::Checker::settle_misspellings(reports, word_search_in(workspace, jobs));
  drop_consequences(reports);
}

}  // namespace beamty::project

#include <exception>

#include "cli/commands.hpp"
#include "cli/parallel.hpp"

int main(int count, char** arguments) {
  using namespace beamty::cli;
  try {
    // The stack of the first thread is too small for the deepest input.
    run_tasks(1, 1, [&](std::size_t) { run({arguments + 1, arguments + count}); });
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  return static_cast<int>(ExitStatus::failure);
}

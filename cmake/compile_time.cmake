# What shortens a build of the program alone, beside batches.

# For code that a run spends no time in.
function(beamty_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# Nearly every batch reads these, which takes a second each time. A build with tests goes without, since
# clang-tidy cannot read what GCC has precompiled.
function(beamty_precompile_headers first)
  target_precompile_headers(${first} PRIVATE
    <algorithm> <array> <atomic> <chrono> <cmath> <deque> <functional> <map> <memory> <mutex> <numeric> <optional> <set>
    <span> <string> <unordered_map> <unordered_set> <variant> <vector> <fmt/core.h>)
  foreach(target ${ARGN})
    target_precompile_headers(${target} REUSE_FROM ${first})
  endforeach()
endfunction()

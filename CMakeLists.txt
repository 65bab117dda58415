cmake_minimum_required(VERSION 3.22)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of the optimised build")
project(beamty VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(BEAMTY_TESTS "Build the tests" OFF)
option(BEAMTY_WERROR "Treat warnings as errors" OFF)
option(BEAMTY_FUZZ "Build the libFuzzer targets instead of the tests; needs clang" OFF)
option(BEAMTY_PRECOMPILE "Precompile common headers: faster from clean, but ccache cannot help" OFF)
set(BEAMTY_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers
                    $<$<BOOL:${BEAMTY_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # it sees an overlap in every `"text" + std::string`
endif()
include_directories(${PROJECT_SOURCE_DIR})
if(BEAMTY_FUZZ)
  set(BEAMTY_SANITIZE address,undefined)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(BEAMTY_SANITIZE)
  add_compile_options(-fsanitize=${BEAMTY_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${BEAMTY_SANITIZE})
endif()

# Whatever writes a source file adds itself to this target, so that clang-tidy can run without a build.
add_custom_target(generated_sources)

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

# For BEAMTY_PRECOMPILE.
set(common_headers <algorithm> <array> <atomic> <functional> <map> <memory> <mutex> <optional> <span> <string>
    <unordered_map> <unordered_set> <variant> <vector>)

add_subdirectory(common)
add_subdirectory(beamreader)
add_subdirectory(core_erlang)
add_subdirectory(checker)
add_subdirectory(project)
add_subdirectory(output)
add_subdirectory(cli)
if(BEAMTY_PRECOMPILE)
  foreach(library beamreader core types project output cli)
    target_precompile_headers(beamty_${library} PRIVATE ${common_headers})
  endforeach()
endif()
if(NOT BEAMTY_SANITIZE)
  add_subdirectory(packaging)
endif()

if(BEAMTY_FUZZ)
  add_subdirectory(tests/fuzz)
elseif(BEAMTY_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

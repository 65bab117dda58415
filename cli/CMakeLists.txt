set(Boost_USE_STATIC_LIBS ON)
find_package(Boost REQUIRED COMPONENTS program_options)
find_package(nlohmann_json REQUIRED)
# toml++ is used as headers alone, because Debian builds it only as a shared library.
find_path(TOML_INCLUDE_DIR toml++/toml.h REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

add_library(beamty_cli STATIC
  audit/audit.cpp audit/command.cpp audit/render_json.cpp audit/render_text.cpp
  baseline.cpp check_command.cpp commands.cpp configuration.cpp console.cpp corroboration.cpp embedded.cpp
  explain.cpp generate.cpp ignores.cpp inspect_commands.cpp options.cpp output_file.cpp parallel.cpp
  render_json.cpp render_text.cpp report.cpp session.cpp sources.cpp text.cpp workspace.cpp workspace_releases.cpp)
target_sources(beamty_cli PRIVATE
  cache/cache.cpp cache/fingerprint.cpp cache/graph.cpp cache/interface.cpp cache/snapshot.cpp cache/store.cpp
  watch.cpp)
target_compile_definitions(beamty_cli PRIVATE BEAMTY_VERSION="${PROJECT_VERSION}")
target_include_directories(beamty_cli SYSTEM PRIVATE ${TOML_INCLUDE_DIR} ${XXHASH_INCLUDE_DIR})
target_link_libraries(beamty_cli
  PUBLIC beamty_checker beamty_core beamty_beamreader
  PRIVATE Boost::program_options nlohmann_json::nlohmann_json)

# The table behind embedded.hpp. Editing one of these files configures again.
file(GLOB embedded CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} audit/page.* explanations/*.md manual.roff)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${embedded})
set(entries "")
foreach(path ${embedded})
  file(READ ${path} text)
  string(REPLACE "\r" "" text "${text}")
  string(SHA256 digest "${text}")
  string(APPEND entries "{\"${path}\"sv, R\"embedded(${text})embedded\"sv, \"${digest}\"sv},\n")
endforeach()
file(CONFIGURE OUTPUT embedded_files.inc CONTENT "@entries@" @ONLY)
set_source_files_properties(embedded.cpp PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR})

add_executable(beamty main.cpp)
target_link_libraries(beamty PRIVATE beamty_cli)
set_target_properties(beamty PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# About a tenth faster than glibc's allocator. The sanitizers need to supply their own.
option(BEAMTY_MIMALLOC "Allocate with mimalloc if it is installed" ON)
find_library(MIMALLOC_LIBRARY NAMES libmimalloc.a mimalloc)
find_path(MIMALLOC_INCLUDE_DIR mimalloc.h)
if(BEAMTY_MIMALLOC AND MIMALLOC_LIBRARY AND MIMALLOC_INCLUDE_DIR AND NOT BEAMTY_SANITIZE AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  target_link_libraries(beamty PRIVATE ${MIMALLOC_LIBRARY})
  target_include_directories(beamty SYSTEM PRIVATE ${MIMALLOC_INCLUDE_DIR})
  target_compile_definitions(beamty PRIVATE BEAMTY_MIMALLOC)
endif()

set(Boost_USE_STATIC_LIBS ON)
find_package(Boost REQUIRED COMPONENTS program_options)
find_package(nlohmann_json REQUIRED)
# toml++ is used as headers alone, because Debian builds it only as a shared library.
find_path(TOML_INCLUDE_DIR toml++/toml.h REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

add_library(beamty_cli STATIC
  baseline.cpp check_command.cpp commands.cpp configuration.cpp console.cpp ignores.cpp inspect_commands.cpp
  options.cpp parallel.cpp render_json.cpp render_text.cpp report.cpp session.cpp sources.cpp text.cpp
  workspace.cpp workspace_releases.cpp)
target_sources(beamty_cli PRIVATE
  cache/cache.cpp cache/fingerprint.cpp cache/graph.cpp cache/interface.cpp cache/snapshot.cpp cache/store.cpp
  watch.cpp)
target_compile_definitions(beamty_cli PRIVATE BEAMTY_VERSION="${PROJECT_VERSION}")
target_include_directories(beamty_cli SYSTEM PRIVATE ${TOML_INCLUDE_DIR} ${XXHASH_INCLUDE_DIR})
target_link_libraries(beamty_cli
  PUBLIC beamty_checker beamty_core beamty_beamreader
  PRIVATE Boost::program_options nlohmann_json::nlohmann_json)

add_executable(beamty main.cpp)
target_link_libraries(beamty PRIVATE beamty_cli)
set_target_properties(beamty PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# About a tenth faster than glibc's allocator. The sanitizers need to supply their own.
option(BEAMTY_MIMALLOC "Allocate with mimalloc if it is installed" ON)
find_library(MIMALLOC_LIBRARY NAMES libmimalloc.a mimalloc)
if(BEAMTY_MIMALLOC AND MIMALLOC_LIBRARY AND NOT BEAMTY_SANITIZE AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  target_link_libraries(beamty PRIVATE ${MIMALLOC_LIBRARY})
endif()

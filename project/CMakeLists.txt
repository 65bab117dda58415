find_package(nlohmann_json REQUIRED)
# toml++ is used as headers alone, because Debian builds it only as a shared library.
find_path(TOML_INCLUDE_DIR toml++/toml.h REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

add_library(beamty_project STATIC
  baseline.cpp configuration.cpp ignores.cpp json.cpp output_file.cpp parallel.cpp progress.cpp report.cpp
  session.cpp settings.cpp sources.cpp text.cpp word_search.cpp workspace.cpp workspace_releases.cpp
  dialyxir.cpp dialyxir_file.cpp dialyzer_names.cpp globs.cpp ignore_comments.cpp plain_regex.cpp unmatched.cpp
  edits.cpp fixes.cpp locator.cpp source_text.cpp source_tokens.cpp written_types.cpp
  ranges/elixir_expressions.cpp ranges/erlang_expressions.cpp ranges/landmarks.cpp ranges/range_finder.cpp
  erlang_likeness.cpp freshness.cpp gaps.cpp left_out.cpp look.cpp targets.cpp
  reach/entrances.cpp reach/linked_modules.cpp reach/links.cpp reach/reach.cpp reach/search.cpp
  diff/breakage.cpp diff/diff.cpp diff/documentation.cpp diff/interfaces.cpp diff/version_numbers.cpp
  cache/cache.cpp cache/facts.cpp cache/fingerprint.cpp cache/graph.cpp cache/snapshot.cpp cache/store.cpp)
target_include_directories(beamty_project SYSTEM PRIVATE ${TOML_INCLUDE_DIR} ${XXHASH_INCLUDE_DIR})
target_link_libraries(beamty_project
  PUBLIC beamty_checker beamty_core beamty_beamreader
  PRIVATE nlohmann_json::nlohmann_json)

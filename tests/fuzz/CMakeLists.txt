add_library(beamty_fuzz_targets STATIC accepting.cpp messages.cpp seeds.cpp targets.cpp terms.cpp ../unit/core/shape.cpp)
target_compile_definitions(beamty_fuzz_targets PRIVATE BEAMTY_TESTS_FOLDER="${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(beamty_fuzz_targets PUBLIC beamty_lsp)

if(BEAMTY_FUZZ)
  add_executable(fuzzer fuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE beamty_fuzz_targets -fsanitize=fuzzer)
else()
  # Compiled in every build of the tests, so that it cannot go stale; only libFuzzer can link it.
  add_library(beamty_fuzz_entry OBJECT fuzzer.cpp)
  add_executable(fuzz_replay_test replay_test.cpp)
  target_link_libraries(fuzz_replay_test PRIVATE beamty_test_main beamty_fuzz_targets)
  add_test(NAME fuzz_replay COMMAND fuzz_replay_test)
endif()

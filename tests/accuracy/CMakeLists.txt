find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

add_test(NAME accuracy_planting COMMAND Python3::Interpreter -B -m unittest test_planting
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(accuracy_planting PROPERTIES ENVIRONMENT BEAMTY=$<TARGET_FILE:beamty>)

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

foreach(name guards programs specs descriptions risks)
  add_test(NAME differential_${name}
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py ${PROJECT_BINARY_DIR}/beamty)
endforeach()

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

# Cases compile the same whatever the C++ flags, so several build folders can share them.
set(BEAMTY_COMPILED_CASES ${PROJECT_BINARY_DIR}/compiled-cases CACHE PATH "Where compiled cases are kept")

file(GLOB cases CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.erl */*.ex */*.tsv)
list(TRANSFORM cases REPLACE "/.*" "")
list(REMOVE_DUPLICATES cases)
foreach(folder ${cases})
  add_test(NAME cases_${folder}
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/run_cases.py ${PROJECT_BINARY_DIR}/beamty
                   ${CMAKE_CURRENT_SOURCE_DIR}/${folder} --work ${BEAMTY_COMPILED_CASES})
endforeach()

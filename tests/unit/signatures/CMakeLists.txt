beamty_unit_test(signatures beamty_signatures)

add_executable(print_builtin_signatures on_vm/print_signatures.cpp)
target_link_libraries(print_builtin_signatures PRIVATE beamty_signatures)
add_test(NAME signatures_on_vm
         COMMAND sh -c "\"$0\" > signatures.terms && elixir \"$1\" signatures.terms"
                 $<TARGET_FILE:print_builtin_signatures> ${CMAKE_CURRENT_SOURCE_DIR}/on_vm/check.exs)

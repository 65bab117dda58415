file(GLOB builtin_files CONFIGURE_DEPENDS builtin/*.sig)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/builtin_signatures.inc)
add_custom_command(
  OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/builtin -DOUTPUT=${embedded}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
  DEPENDS ${builtin_files} embed.cmake
  COMMENT "Embedding the built-in signatures"
  VERBATIM)
add_custom_target(beamty_embedded_signatures DEPENDS ${embedded})
add_dependencies(generated_sources beamty_embedded_signatures)

add_library(beamty_signatures STATIC ../finding.cpp builtin.cpp cursor.cpp lexer.cpp parser.cpp roles.cpp
            type_parser.cpp)
add_dependencies(beamty_signatures beamty_embedded_signatures)
target_include_directories(beamty_signatures PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(beamty_signatures PUBLIC beamty_common)

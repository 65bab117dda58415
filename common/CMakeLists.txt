find_package(Boost REQUIRED)
add_library(beamty_common STATIC atom.cpp integer.cpp unicode.cpp)
target_link_libraries(beamty_common
  PUBLIC Threads::Threads $<$<NOT:$<BOOL:$<TARGET_PROPERTY:BEAMTY_OWN_FMT>>>:fmt::fmt> PRIVATE Boost::headers)
if(fmt_VERSION VERSION_GREATER_EQUAL 12)
  target_compile_definitions(beamty_common PUBLIC FMT_DEPRECATED_HEAVY_CORE)  # keeps fmt::format in core.h
endif()

# Compiles fmt into a program, in place of linking the system's library.
function(beamty_use_own_fmt program)
  set_target_properties(${program} PROPERTIES BEAMTY_OWN_FMT ON)
  target_include_directories(${program} SYSTEM PRIVATE $<TARGET_PROPERTY:fmt::fmt,INTERFACE_INCLUDE_DIRECTORIES>)
  set(source ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/format_library.cpp)
  target_sources(${program} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

add_library(beamty_beamreader STATIC
  application.cpp archive.cpp atom_search.cpp beam_file.cpp bytes.cpp digests.cpp files.cpp install.cpp layout.cpp
  literal.cpp mix_manifest.cpp project.cpp system.cpp term.cpp term_decoder.cpp)
target_link_libraries(beamty_beamreader PUBLIC beamty_common)

# Static libraries come first, so that the program starts quickly and stands alone.
option(BEAMTY_LIBDEFLATE "Inflate with libdeflate if it is installed; it is faster than zlib" ON)
find_library(DEFLATE_LIBRARY NAMES libdeflate.a deflate)
find_path(DEFLATE_INCLUDE_DIR libdeflate.h)
if(BEAMTY_LIBDEFLATE AND DEFLATE_LIBRARY AND DEFLATE_INCLUDE_DIR)
  target_sources(beamty_beamreader PRIVATE inflater_libdeflate.cpp)
  target_include_directories(beamty_beamreader SYSTEM PRIVATE ${DEFLATE_INCLUDE_DIR})
  target_link_libraries(beamty_beamreader PRIVATE ${DEFLATE_LIBRARY})
else()
  find_library(Z_LIBRARY NAMES libz.a z REQUIRED)
  find_path(Z_INCLUDE_DIR zlib.h REQUIRED)
  target_sources(beamty_beamreader PRIVATE inflater_zlib.cpp)
  target_include_directories(beamty_beamreader SYSTEM PRIVATE ${Z_INCLUDE_DIR})
  target_link_libraries(beamty_beamreader PRIVATE ${Z_LIBRARY})
endif()

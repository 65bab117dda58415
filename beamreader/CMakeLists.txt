# The static library comes first, so that the program starts quickly and stands alone.
find_library(DEFLATE_LIBRARY NAMES libdeflate.a deflate REQUIRED)

add_library(beamty_beamreader STATIC
  application.cpp archive.cpp atom_search.cpp beam_file.cpp bytes.cpp digests.cpp files.cpp install.cpp layout.cpp
  literal.cpp mix_manifest.cpp project.cpp term.cpp term_decoder.cpp unicode.cpp)
target_link_libraries(beamty_beamreader PUBLIC beamty_common PRIVATE ${DEFLATE_LIBRARY})

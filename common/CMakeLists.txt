find_package(Boost REQUIRED)
add_library(beamty_common STATIC atom.cpp integer.cpp)
target_link_libraries(beamty_common PUBLIC Threads::Threads fmt::fmt PRIVATE Boost::headers)

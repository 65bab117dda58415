file(GLOB sources CONFIGURE_DEPENDS builtins/*.cpp contracts/*.cpp flow/*.cpp lints/*.cpp messages/*.cpp
     patterns/*.cpp problems/*.cpp program/*.cpp queries/*.cpp summaries/*.cpp support/*.cpp typing/*.cpp
     verdicts/*.cpp)
find_package(Boost REQUIRED)
add_library(beamty_checker STATIC checker.cpp ${sources})
target_link_libraries(beamty_checker PUBLIC beamty_signatures beamty_types beamty_core PRIVATE Boost::headers)
# GCC 12 cannot see that Boost's small_vector copies no more than it holds.
target_compile_options(beamty_checker PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread>)

include(GNUInstallDirs)
set(share ${CMAKE_INSTALL_DATADIR})
set(private_libraries lib/beamty)

# The build has the same search path: CMake would otherwise pad it with empty entries, which the loader takes
# for the working folder.
set_target_properties(beamty PROPERTIES
  INSTALL_RPATH "$ORIGIN/../${private_libraries}" INSTALL_RPATH_USE_LINK_PATH ON BUILD_WITH_INSTALL_RPATH ON)
install(TARGETS beamty)

# The program writes its own completions and manual page.
function(install_generated kind folder name)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${name})
  install(CODE "execute_process(COMMAND \"$<TARGET_FILE:beamty>\" generate ${kind}
                                OUTPUT_FILE \"${output}\" COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES ${output} DESTINATION ${folder})
endfunction()
install_generated(man ${CMAKE_INSTALL_MANDIR}/man1 beamty.1)
install_generated(bash ${share}/bash-completion/completions beamty)
install_generated(fish ${share}/fish/vendor_completions.d beamty.fish)
install_generated(zsh ${share}/zsh/site-functions _beamty)

install(DIRECTORY ../integrations/ DESTINATION ${share}/beamty PATTERN _build EXCLUDE PATTERN *.ez EXCLUDE)
install(DIRECTORY ../docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY ../output/explanations DESTINATION ${CMAKE_INSTALL_DOCDIR}/output)
# The docs link to these, for how their figures were measured.
file(GLOB_RECURSE test_pages RELATIVE ${PROJECT_SOURCE_DIR} ../tests/README.md)
foreach(page ${test_pages})
  get_filename_component(folder ${page} DIRECTORY)
  install(FILES ../${page} DESTINATION ${CMAKE_INSTALL_DOCDIR}/${folder})
endforeach()
install(FILES ../README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)

# The terms of the libraries that are linked in or bundled, where the system keeps them as Debian does.
foreach(package libboost-dev libdeflate-dev libfmt-dev libmimalloc-dev libtomlplusplus-dev libxxhash-dev
                nlohmann-json3-dev)
  file(REAL_PATH /usr/share/doc/${package}/copyright terms)
  install(FILES ${terms} DESTINATION ${CMAKE_INSTALL_DOCDIR}/third-party RENAME ${package}.txt OPTIONAL)
endforeach()

# Debian builds fmt and mimalloc only as shared libraries. The archive carries them, and the .deb depends on them.
install(CODE "set(private_libraries ${private_libraries})" COMPONENT bundled EXCLUDE_FROM_ALL)
install(CODE [[
  file(GET_RUNTIME_DEPENDENCIES EXECUTABLES "$<TARGET_FILE:beamty>" RESOLVED_DEPENDENCIES_VAR libraries
       PRE_EXCLUDE_REGEXES "^ld-" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+)\\.so")
  file(INSTALL ${libraries} DESTINATION "${CMAKE_INSTALL_PREFIX}/${private_libraries}" FOLLOW_SYMLINK_CHAIN)
]] COMPONENT bundled EXCLUDE_FROM_ALL)

set(CPACK_GENERATOR TGZ DEB CACHE STRING "The kinds of package that cpack makes")
set(CPACK_PACKAGE_FILE_NAME beamty-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "type checker for compiled Erlang and Elixir")
set(CPACK_PACKAGE_DESCRIPTION "Finds type errors in .beam files, without running them and without an Erlang VM.")
set(CPACK_PACKAGE_CONTACT "The beamty project" CACHE STRING "The maintainer named in the .deb")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_SOURCE_DIR}/per_generator.cmake)
set(CPACK_MONOLITHIC_INSTALL ON)
include(CPack)

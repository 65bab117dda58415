# Most of a build from clean goes into reading the same headers and instantiating the same templates. So each
# target's sources are compiled in a few batches.
#
# The files of a batch share their anonymous namespaces. Two files therefore stay apart if one mentions a private
# name of the other: a.cpp has its own `join`, and b.cpp has, calls or includes another.
# The patterns rely on clang-format's layout.

set(beamty_largest_batch 30)

# Reads a file without its comments and the signs that CMake's lists trip over. Each anonymous namespace
# becomes @...`
function(beamty_read_code path result)
  file(READ ${path} text)
  string(REGEX REPLACE "\\[\\[[a-z_:]+]] " "" text "${text}")
  string(REGEX REPLACE "[][;\\@`]" " " text "${text}")
  string(REPLACE "\nnamespace {\n" "\n@\n" text "${text}")
  string(REPLACE "\n}  // namespace\n" "\n`\n" text "${text}")
  string(REGEX REPLACE "\n *//[^\n]*" "" text "${text}")
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

# What is declared on lines that are not indented.
function(beamty_declared_names code result)
  string(REGEX MATCHALL "\n[A-Za-z][^\n]*" lines "${code}")
  list(FILTER lines EXCLUDE REGEX "^\n(namespace|template|static_assert|TEST_CASE)")
  set(names "")
  foreach(line ${lines})
    if(line MATCHES "^\n(struct|class|enum class|enum) ([A-Za-z0-9_]+)")
      list(APPEND names ${CMAKE_MATCH_2})
    elseif(line MATCHES "([A-Za-z0-9_]+) *[({=]")
      list(APPEND names ${CMAKE_MATCH_1})
    endif()
  endforeach()
  set(${result} ${names} PARENT_SCOPE)
endfunction()

# What is declared by the project's headers that the code includes, directly or not.
function(beamty_included_names code result)
  string(REGEX MATCHALL "#include \"[^\"]+/[^\"]+" headers "${code}")
  list(TRANSFORM headers REPLACE ".*\"" "${PROJECT_SOURCE_DIR}/")
  set(names "")
  foreach(header ${headers})
    get_property(known GLOBAL PROPERTY beamty_names_${header})
    if(NOT known AND EXISTS ${header})
      beamty_read_code(${header} text)
      beamty_declared_names("${text}" own)
      beamty_included_names("${text}" known)
      list(APPEND known ${own})
      set_property(GLOBAL PROPERTY beamty_names_${header} ${known})
    endif()
    list(APPEND names ${known})
  endforeach()
  list(REMOVE_DUPLICATES names)
  set(${result} ${names} PARENT_SCOPE)
endfunction()

# Sets `private` to the names that only this file declares, and `mentioned` to the types, constants and functions
# that it names or includes. `aliases` are its lines `using Name = Type`, each with its namespace, where it may
# be repeated.
function(beamty_scan_names path)
  beamty_read_code(${path} code)
  string(REGEX MATCHALL "@[^`]*" anonymous "${code}")
  string(REGEX REPLACE "@[^`]*" "" named "${code}")
  string(REGEX MATCHALL "\n(using|const|constexpr|static) [^\n]*" local "${named}")
  list(FILTER local EXCLUDE REGEX "^\nconst [^={]*[(]")  # a function's result
  beamty_declared_names("${anonymous}${local}" private)
  beamty_included_names("${code}" included)

  string(REGEX MATCH "\nnamespace [a-z_:]+" namespace "${code}")
  set(aliases "")
  foreach(scope anonymous named)
    string(REGEX MATCHALL "\nusing [A-Za-z]+ = [^\n;]*" lines "${${scope}}")
    list(TRANSFORM lines APPEND "${namespace} ${scope}")
    list(APPEND aliases ${lines})
  endforeach()

  string(REGEX REPLACE "(\\.|->|::)[A-Za-z0-9_]+" "" code "${code}")  # members and qualified names
  string(REGEX MATCHALL "k?[A-Z][A-Za-z0-9_]*|[a-z0-9_]+[(<]" used "${code}")
  list(REMOVE_DUPLICATES used)
  list(TRANSFORM used REPLACE "[(<]" "")
  set(private ${private} PARENT_SCOPE)
  set(mentioned ${used} ${private} ${included} PARENT_SCOPE)
  set(aliases ${aliases} PARENT_SCOPE)
endfunction()

# Appends to the list named `result` the items of `few` that are also in `many`.
function(beamty_add_common result few many)
  set(only_in_few "${few}")
  list(REMOVE_ITEM only_in_few "" ${many})
  list(REMOVE_ITEM few "" ${only_in_few})
  list(APPEND ${result} ${few})
  set(${result} "${${result}}" PARENT_SCOPE)
endfunction()

function(beamty_batch_sources target)
  get_target_property(folder ${target} SOURCE_DIR)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    get_filename_component(path ${source} ABSOLUTE BASE_DIR ${folder})
    beamty_scan_names(${path})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    foreach(batch RANGE 999)
      set(clashes "")
      beamty_add_common(clashes "${private}" "${mentioned_${batch}}")
      beamty_add_common(clashes "${private_${batch}}" "${mentioned}")
      foreach(alias ${aliases})
        if(alias IN_LIST aliases_${batch} AND alias MATCHES "using ([A-Za-z]+)")
          list(REMOVE_ITEM clashes ${CMAKE_MATCH_1})
        endif()
      endforeach()
      list(LENGTH members_${batch} size)
      if(clashes STREQUAL "" AND size LESS beamty_largest_batch)
        list(APPEND mentioned_${batch} ${mentioned})
        list(REMOVE_DUPLICATES mentioned_${batch})
        list(APPEND members_${batch} ${path})
        list(APPEND private_${batch} ${private})
        list(APPEND aliases_${batch} ${aliases})
        set_source_files_properties(${path} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${batch})
        break()
      endif()
    endforeach()
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  # GCC takes an included source for a header, whose classes must not hold private types.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()

# Batches every target of the folder and of those below it.
function(beamty_batch_targets folder)
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(target ${targets})
    get_target_property(type ${target} TYPE)
    if(type MATCHES "STATIC_LIBRARY|EXECUTABLE")
      beamty_batch_sources(${target})
    endif()
  endforeach()
  get_directory_property(children DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(child ${children})
    beamty_batch_targets(${child})
  endforeach()
endfunction()

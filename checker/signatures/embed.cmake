# Writes OUTPUT: one C++ initialiser for each MODULE.sig in FOLDER.
file(GLOB files ${FOLDER}/*.sig)
set(entries "")
foreach(file ${files})
  get_filename_component(module ${file} NAME_WLE)
  file(READ ${file} text)
  string(APPEND entries "{\"${module}\"_atom, R\"signatures(${text})signatures\"sv},\n")
endforeach()
file(WRITE ${OUTPUT} "${entries}")

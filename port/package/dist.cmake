# Writes bqgauge.h, bqgauge.c and bqgauge-arduino.zip. It needs no compiler:
#   cmake -DOUT=folder -P port/package/dist.cmake
cmake_minimum_required(VERSION 3.16)
if(NOT OUT)
  message(FATAL_ERROR "Name the output folder with -DOUT=folder, before -P")
endif()
get_filename_component(OUT "${OUT}" ABSOLUTE)
get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}/../.." ABSOLUTE)
include("${CMAKE_CURRENT_LIST_DIR}/version.cmake")

# Appends a file to `output`, after those of our headers that it needs, unless it was written before.
function(append_file output path)
  get_property(written GLOBAL PROPERTY written_files)
  if(path IN_LIST written)
    return()
  endif()
  set_property(GLOBAL APPEND PROPERTY written_files "${path}")

  file(READ "${path}" text)
  get_filename_component(folder "${path}" DIRECTORY)
  set(own_include "#include (<bqgauge/[^>]+>|\"[^\"]+\")\n+")
  string(REGEX MATCHALL "${own_include}" directives "${text}")
  foreach(directive IN LISTS directives)
    if(directive MATCHES "<(.+)>")
      append_file("${output}" "${root}/include/${CMAKE_MATCH_1}")
    elseif(directive MATCHES "\"(.+)\"")
      get_filename_component(header "${folder}/${CMAKE_MATCH_1}" ABSOLUTE)
      append_file("${output}" "${header}")
    endif()
  endforeach()
  string(REGEX REPLACE "${own_include}" "" text "${text}")

  # A source's macros end with it.
  if(path MATCHES "\\.c$")
    string(REGEX MATCHALL "#define [A-Za-z0-9_]+" macros "${text}")
    foreach(macro IN LISTS macros)
      string(REPLACE "#define" "#undef" macro "${macro}")
      string(APPEND text "${macro}\n")
    endforeach()
  endif()
  file(RELATIVE_PATH name "${root}" "${path}")
  file(APPEND "${output}" "\n/* ---- ${name} ---- */\n\n${text}")
endfunction()

function(write_joined output preamble)
  file(READ "${root}/LICENSE" licence)
  file(WRITE "${output}"
    "/*\nbqgauge ${bqg_version}, joined from its sources. Do not edit.\n\n${licence}*/\n${preamble}")
  foreach(path IN LISTS ARGN)
    append_file("${output}" "${path}")
  endforeach()
endfunction()

file(GLOB_RECURSE headers RELATIVE "${root}/include" "${root}/include/*.h")
list(TRANSFORM headers PREPEND "${root}/include/" OUTPUT_VARIABLE header_paths)
file(GLOB_RECURSE sources "${root}/src/*.c")
write_joined("${OUT}/bqgauge.h" "" ${header_paths})
write_joined("${OUT}/bqgauge.c" "#include \"bqgauge.h\"\n" ${sources})

set(staging "${OUT}/bqgauge-arduino.tmp")
set(library "${staging}/bqgauge")
file(REMOVE_RECURSE "${staging}")
file(COPY "${root}/port/arduino/" "${root}/LICENSE" DESTINATION "${library}"
  REGEX "/port/arduino/[^/]+\\.(h|cpp)$" EXCLUDE)
file(GLOB ports "${root}/port/arduino/*.h" "${root}/port/arduino/*.cpp" "${root}/port/hdq/*.[ch]"
  "${root}/port/template/bqg_*.[ch]" "${root}/port/bridge/*.[ch]")
file(COPY ${ports} "${OUT}/bqgauge.h" "${OUT}/bqgauge.c" DESTINATION "${library}/src")
foreach(header IN LISTS headers)
  string(REGEX REPLACE "[^/]+/" "../" up "${header}")
  get_filename_component(up "${up}" DIRECTORY)
  file(WRITE "${library}/src/${header}" "#include \"${up}/bqgauge.h\"\n")
endforeach()
execute_process(
  COMMAND "${CMAKE_COMMAND}" -E tar cf "${OUT}/bqgauge-arduino.zip" --format=zip bqgauge
  WORKING_DIRECTORY "${staging}" RESULT_VARIABLE failed)
file(REMOVE_RECURSE "${staging}")
if(failed)
  message(FATAL_ERROR "Could not write ${OUT}/bqgauge-arduino.zip")
endif()

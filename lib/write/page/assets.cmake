# Embeds the HTML page's markup, style and scripts in the library, as the byte arrays that
# assets.h declares. The top CMakeLists.txt includes this file, and the build runs it as a script.
set(page "${CMAKE_CURRENT_LIST_DIR}/browser")

if(NOT CMAKE_SCRIPT_MODE_FILE)
  file(GLOB page_files CONFIGURE_DEPENDS "${page}/*")
  set(page_source "${PROJECT_BINARY_DIR}/generated/page.c")
  add_custom_command(OUTPUT "${page_source}"
    COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${page_source}" -P "${CMAKE_CURRENT_LIST_FILE}"
    DEPENDS ${page_files} "${CMAKE_CURRENT_LIST_FILE}"
    COMMENT "Embedding the HTML page"
    VERBATIM)
  target_sources(fatpart_objects PRIVATE "${page_source}")
  return()
endif()

# Usage: embed(NAME FILE...). A page is one file, so modules are joined, each after those that it
# imports. They then share one scope, and lose their imports, exports and documentation,
# and their indentation.
function(embed name)
  set(joined "")
  foreach(part IN LISTS ARGN)
    file(READ "${page}/${part}" text)
    string(APPEND joined "\n${text}")
  endforeach()
  string(REGEX REPLACE "\nimport [^;]*;" "" joined "${joined}")
  string(REGEX REPLACE "\nexport " "\n" joined "${joined}")
  string(REGEX REPLACE "\n */\\*([^*]|\\*+[^*/])*\\*+/" "" joined "${joined}")
  string(REGEX REPLACE "\n[ \n]+" "\n" joined "${joined}")
  file(WRITE "${OUTPUT}.part" "${joined}")
  file(READ "${OUTPUT}.part" bytes HEX)
  file(REMOVE "${OUTPUT}.part")
  string(REPEAT "." 32 row)
  string(REGEX REPLACE "(${row})" "\\1\n" bytes "${bytes}")
  string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${bytes}")
  set(arrays "${arrays}\nconst unsigned char ${name}[] = {\n${bytes}0};\n" PARENT_SCOPE)
endfunction()

set(common text.js union.js tree.js search.js address.js list.js gestures.js snapshot.js
  timeline.js shell.js)
embed(FP_PAGE_STYLE style.css)
embed(FP_PAGE_BODY body.html)
embed(FP_PAGE_MAP_SCRIPT ${common} cells.js colors.js words.js space.js tabs.js captions.js
  layer.js glide.js camera.js marks.js map.js)
embed(FP_PAGE_EMBEDDING_SCRIPT ${common} plot.js embedding.js)
file(WRITE "${OUTPUT}" "/* Made by lib/write/page/assets.cmake. */\n#include \"write/page/assets.h\"\n${arrays}")

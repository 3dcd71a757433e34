# A program that may use the private headers of lib/. Name its sources after the target.
function(fatpart_add_program target)
  add_executable(${target} ${ARGN})
  fatpart_set_flags(${target})
  target_link_libraries(${target} PRIVATE fatpart_samples)
endfunction()

# Seeded input needs no test framework, so that benchmarks and cross builds can use it.
set(samples support/samples.c support/dendrograms.c)
add_library(fatpart_samples STATIC ${samples})
fatpart_set_flags(fatpart_samples)
target_include_directories(fatpart_samples PUBLIC . ../lib)
target_link_libraries(fatpart_samples PUBLIC fatpart_static)

fatpart_add_program(fingerprint partition/fingerprint.c)
add_test(NAME fingerprint COMMAND fingerprint)

option(FATPART_REQUIRE_CMOCKA "Fail without cmocka, instead of leaving the unit tests out" OFF)
find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
mark_as_advanced(CMOCKA_INCLUDE_DIR CMOCKA_LIBRARY)
if(CMOCKA_INCLUDE_DIR AND CMOCKA_LIBRARY AND NOT CMAKE_CROSSCOMPILING)
  file(GLOB support RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CONFIGURE_DEPENDS support/*.c)
  list(REMOVE_ITEM support ${samples})
  add_library(fatpart_test_support STATIC ${support})
  fatpart_set_flags(fatpart_test_support)
  target_include_directories(fatpart_test_support SYSTEM PUBLIC "${CMOCKA_INCLUDE_DIR}")
  target_compile_definitions(fatpart_test_support PUBLIC TESTS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(fatpart_test_support PUBLIC fatpart_samples "${CMOCKA_LIBRARY}")

  # A sanitizer keeps the scan's loops from vectorising, and they then take most of the tests' time.
  # What they touch depends only on the count of vertices, and fingerprint and the command run each
  # count under the sanitizer. So the unit tests link a plain copy in place of the library's.
  set(plain_scan "")
  if(FATPART_SANITIZE)
    set(plain_scan fatpart_plain_scan)
    add_library(${plain_scan} OBJECT ../lib/partition/search/scanners.c
                                     ../lib/partition/search/rater.c)
    fatpart_set_flags(${plain_scan})
    target_compile_options(${plain_scan} PRIVATE
      -fno-sanitize=all -O3 -Wno-unused-command-line-argument)
    target_include_directories(${plain_scan} PRIVATE ../include ../lib)
  endif()

  # Each test_*.c is one cmocka program.
  file(GLOB_RECURSE programs CONFIGURE_DEPENDS test_*.c)
  list(FILTER programs EXCLUDE REGEX "/node_modules/")
  foreach(program IN LISTS programs)
    get_filename_component(name "${program}" NAME_WE)
    fatpart_add_program(${name} "${program}")
    target_link_libraries(${name} PRIVATE fatpart_test_support ${plain_scan})
    add_test(NAME ${name} COMMAND ${name})
  endforeach()

  # This one stands in for pthread_create, which takes a linker with GNU's options.
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    target_link_options(test_workers PRIVATE LINKER:--wrap=pthread_create)
  endif()
elseif(FATPART_REQUIRE_CMOCKA)
  message(FATAL_ERROR "cmocka was not found; add -DCMAKE_PREFIX_PATH= with the folder it is in")
else()
  message(STATUS "No cmocka for this target, so the unit tests are left out; tests/run installs it")
endif()

# Folders that need more than that bring their own rules.
add_subdirectory(bench)
add_subdirectory(cli)
add_subdirectory(fuzz)

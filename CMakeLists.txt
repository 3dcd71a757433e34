cmake_minimum_required(VERSION 3.16...3.25)
project(fatpart VERSION 1.1.0 LANGUAGES C
  DESCRIPTION "Treemaps of fat convex cells, and ultrametric embeddings")

# The SONAME counts breaks of the ABI, not releases: see docs/bindings.md.
set(FATPART_ABI_VERSION 1)

string(COMPARE EQUAL "${PROJECT_SOURCE_DIR}" "${CMAKE_SOURCE_DIR}" top_level)
option(FATPART_INSTALL "Add the install rules" ${top_level})
option(FATPART_WERROR "Treat warnings as errors" OFF)
option(FATPART_COVERAGE "Count the lines that run, for gcov" OFF)
set(FATPART_SANITIZE "" CACHE STRING "What to pass to -fsanitize=, such as address,undefined")

# Inside another project, everything global is that project's to choose.
if(top_level)
  option(BUILD_TESTING "Build the tests and benchmarks" ON)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, RelWithDebInfo, MinSizeRel or Debug" FORCE)
  endif()
endif()

include(pkgconfig/flags.cmake)

# Since glibc 2.34, and in musl, threads are part of libc and add nothing to this list.
set(system_libraries "")
if(NOT WIN32)
  find_package(Threads REQUIRED)
  set(system_libraries -lm ${CMAKE_THREAD_LIBS_INIT})
endif()

# The sources are compiled once, for both libraries.
file(GLOB_RECURSE sources RELATIVE "${PROJECT_SOURCE_DIR}" CONFIGURE_DEPENDS lib/*.c)
list(FILTER sources EXCLUDE REGEX "^lib/(cli|bindings)/")
add_library(fatpart_objects OBJECT ${sources})
fatpart_set_flags(fatpart_objects)
set_target_properties(fatpart_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(fatpart_objects BEFORE PRIVATE include lib)
target_compile_definitions(fatpart_objects PRIVATE FP_VERSION="${PROJECT_VERSION}")
include(lib/write/page/assets.cmake)

function(fatpart_add_library target type exported_name)
  add_library(${target} ${type} $<TARGET_OBJECTS:fatpart_objects>)
  add_library(fatpart::${exported_name} ALIAS ${target})
  fatpart_set_flags(${target})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME fatpart EXPORT_NAME ${exported_name})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
  target_link_libraries(${target} PRIVATE ${system_libraries})
endfunction()

fatpart_add_library(fatpart_static STATIC fatpart_static)
fatpart_add_library(fatpart_shared SHARED fatpart)
set_target_properties(fatpart_shared PROPERTIES
  SOVERSION ${FATPART_ABI_VERSION}
  VERSION ${FATPART_ABI_VERSION}.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH})

# The version script also picks a DLL's exports. dllexport would mark the static library's too.
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" OR MINGW)
  set(version_script "${PROJECT_SOURCE_DIR}/pkgconfig/fatpart.map")
  target_link_options(fatpart_shared PRIVATE "LINKER:--version-script=${version_script}")
  set_target_properties(fatpart_shared PROPERTIES LINK_DEPENDS "${version_script}")
endif()

# The command holds its own copy of the library, so it runs wherever it is moved.
file(GLOB cli_sources CONFIGURE_DEPENDS lib/cli/*.c)
add_executable(fatpart_cli ${cli_sources})
fatpart_set_flags(fatpart_cli)
set_target_properties(fatpart_cli PROPERTIES OUTPUT_NAME fatpart)
target_link_libraries(fatpart_cli PRIVATE fatpart_static)
if(NOT top_level AND NOT FATPART_INSTALL)
  set_target_properties(fatpart_cli PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

if(FATPART_INSTALL)
  include(pkgconfig/install.cmake)
endif()
if(top_level AND FATPART_INSTALL)
  include(pkgconfig/packages.cmake)
endif()
if(top_level AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()

cmake_minimum_required(VERSION 3.16)
project(fetched LANGUAGES C)

# A parent with tests of its own, and with no build type.
include(CTest)

include(FetchContent)
FetchContent_Declare(fatpart GIT_REPOSITORY "${REPOSITORY}" GIT_TAG release)
FetchContent_MakeAvailable(fatpart)

add_executable(shared ../main.c)
target_link_libraries(shared PRIVATE fatpart::fatpart)
add_executable(static ../main.c)
target_link_libraries(static PRIVATE fatpart::fatpart_static)

cmake_minimum_required(VERSION 3.16)
project(installed LANGUAGES C)

find_package(fatpart 1.0 REQUIRED)

add_executable(shared ../main.c)
target_link_libraries(shared PRIVATE fatpart::fatpart)
add_executable(static ../main.c)
target_link_libraries(static PRIVATE fatpart::fatpart_static)

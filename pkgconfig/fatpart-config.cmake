# find_package(fatpart) gives two targets: fatpart::fatpart, which is the shared library, and
# fatpart::fatpart_static.
include("${CMAKE_CURRENT_LIST_DIR}/fatpart-targets.cmake")

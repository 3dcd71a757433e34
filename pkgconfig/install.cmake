# What `cmake --install` lays down. No file holds the prefix, so an install can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS fatpart_shared fatpart_static EXPORT fatpart-targets
  INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(TARGETS fatpart_cli)
install(FILES include/fatpart.h include/fatpart_io.h TYPE INCLUDE)
install(FILES docs/fatpart.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/fatpart")

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/fatpart")
write_basic_package_version_file(fatpart-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT fatpart-targets NAMESPACE fatpart:: DESTINATION "${package_dir}")
install(FILES pkgconfig/fatpart-config.cmake "${PROJECT_BINARY_DIR}/fatpart-config-version.cmake"
  DESTINATION "${package_dir}")

file(RELATIVE_PATH pc_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
file(RELATIVE_PATH pc_libdir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(RELATIVE_PATH pc_includedir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
string(REGEX REPLACE "/$" "" pc_prefix "${pc_prefix}")
list(JOIN system_libraries " " pc_private_libraries)
configure_file(pkgconfig/fatpart.pc.in fatpart.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/fatpart.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

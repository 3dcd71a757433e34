# Each test_*.c in a folder is one cmocka program, which may use lib/'s private headers.
file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(fatpart_test_support STATIC ${support})
target_include_directories(fatpart_test_support PUBLIC . ../lib)
target_link_libraries(fatpart_test_support PUBLIC fatpart_static cmocka)

file(GLOB programs CONFIGURE_DEPENDS */test_*.c)
foreach(program ${programs})
  get_filename_component(name ${program} NAME_WE)
  add_executable(${name} ${program})
  target_link_libraries(${name} PRIVATE fatpart_test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

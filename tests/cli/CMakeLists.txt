find_program(BASH_PROGRAM bash)
mark_as_advanced(BASH_PROGRAM)
if(BASH_PROGRAM AND UNIX AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME command
    COMMAND "${BASH_PROGRAM}" "${CMAKE_CURRENT_SOURCE_DIR}/run" "$<TARGET_FILE:fatpart_cli>")
endif()

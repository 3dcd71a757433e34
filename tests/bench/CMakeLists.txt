# Each bench_*.c is one program, which tests/bench/run starts.
file(GLOB programs CONFIGURE_DEPENDS bench_*.c)
foreach(program IN LISTS programs)
  get_filename_component(name "${program}" NAME_WE)
  fatpart_add_program(${name} "${program}")
endforeach()

# Each bench_*.c is one program. tests/bench/run builds them, as the target `benchmarks`.
add_custom_target(benchmarks)
file(GLOB programs CONFIGURE_DEPENDS bench_*.c)
foreach(program IN LISTS programs)
  get_filename_component(name "${program}" NAME_WE)
  fatpart_add_program(${name} EXCLUDE_FROM_ALL "${program}")
  add_dependencies(benchmarks ${name})
endforeach()

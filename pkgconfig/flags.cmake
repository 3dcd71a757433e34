# The compiler flags of one of our targets. None of them reaches a project that links it.
function(fatpart_set_flags target)
  set_target_properties(${target} PROPERTIES
    C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)

  # Strict C11 hides POSIX, which threads and the command need.
  target_compile_definitions(${target} PRIVATE _DEFAULT_SOURCE)

  # A fused multiply-add breaks the exact predicates, and makes layouts differ between processors.
  # The other two change no result, and let loops with a square root or a comparison vectorise.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno -fno-trapping-math)
  # Pairing x and y in one register makes loads wait for two separate stores to finish.
  target_compile_options(${target} PRIVATE -fno-tree-slp-vectorize)

  # A parent project that names no build type would otherwise get an unoptimised library.
  target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O3>)

  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes
    -Wcast-qual -Wvla -Wundef -Wformat=2 $<$<BOOL:${FATPART_WERROR}>:-Werror>)

  # A stray double halves the speed of a loop in floats. clang's warning also objects to INFINITY.
  target_compile_options(${target} PRIVATE $<$<C_COMPILER_ID:GNU>:-Wdouble-promotion>)

  # MinGW's isnan() and its kin convert to float in a branch that is not taken.
  if(MINGW)
    target_compile_options(${target} PRIVATE -Wno-float-conversion)
  endif()

  if(FATPART_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=${FATPART_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_link_options(${target} PRIVATE -fsanitize=${FATPART_SANITIZE})
  endif()
  if(FATPART_COVERAGE)
    target_compile_options(${target} PRIVATE --coverage -fprofile-update=atomic)
    target_link_options(${target} PRIVATE --coverage)
  endif()
endfunction()

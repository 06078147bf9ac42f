# The baseline gets every advantage of the machine, and so is built only on request.
add_executable(etdrk4 EXCLUDE_FROM_ALL etdrk4.cc)
target_compile_options(etdrk4 PRIVATE -O3 -march=native -ffast-math)
target_link_libraries(etdrk4 PRIVATE PkgConfig::FFTW)

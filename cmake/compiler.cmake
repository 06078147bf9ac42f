find_program(OSTROVSKY_CCACHE ccache)
if(OSTROVSKY_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With relative paths, a second checkout or pip finds what the first has compiled.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${OSTROVSKY_CCACHE})
endif()

add_compile_options(-Wall -Wextra)
# -O3 doubles the compile time and gains nothing outside the kernels.
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
if(NOT CMAKE_BUILD_TYPE)
  add_compile_options(-O2) # A parent project without a build type still wants a fast solver.
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # Complex products need not tell infinity from NaN: either makes a step fail.
  add_compile_options(-fcx-fortran-rules)
endif()

if(OSTROVSKY_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=address,undefined)
endif()

if(OSTROVSKY_ASSERTIONS OR CMAKE_BUILD_TYPE STREQUAL Debug)
  add_compile_definitions(OSTROVSKY_ASSERTIONS)
endif()

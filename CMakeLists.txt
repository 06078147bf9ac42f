cmake_minimum_required(VERSION 3.25)
project(Ostrovsky VERSION 1.0.0 LANGUAGES C CXX
  DESCRIPTION "HDG solver for long nonlinear waves under rotation")

option(OSTROVSKY_TESTS "Build the tests, the tutorial and the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(OSTROVSKY_MODULE "Build the Python module, if pybind11 is there" ${PROJECT_IS_TOP_LEVEL})
option(OSTROVSKY_ASSERTIONS "Check the assertions also in a Release build" OFF)
option(OSTROVSKY_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, or Debug for deal.II's assertions" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)

add_subdirectory(source)
add_subdirectory(python)
include(cmake/install.cmake)

if(OSTROVSKY_TESTS)
  enable_testing()
  add_subdirectory(doc/tutorial)
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()

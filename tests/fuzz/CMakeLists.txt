# A project of its own, because libFuzzer needs Clang. The parsers need no deal.II.
cmake_minimum_required(VERSION 3.25)
project(fuzzer LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Boost REQUIRED COMPONENTS iostreams)
find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GEOGRAPHICLIB REQUIRED IMPORTED_TARGET geographiclib)
pkg_check_modules(UDUNITS REQUIRED IMPORTED_TARGET udunits)
pkg_check_modules(MUPARSER REQUIRED IMPORTED_TARGET muparser)
pkg_check_modules(NETCDF REQUIRED IMPORTED_TARGET netcdf)

set(root ${CMAKE_CURRENT_SOURCE_DIR}/../..)
file(GLOB sources CONFIGURE_DEPENDS ${root}/source/formats/*.cc
  ${root}/source/formats/*/*.cc ${root}/source/casts/*.cc)
list(FILTER sources EXCLUDE REGEX "(doubts|chain_record).cc$") # They solve for modes.
foreach(name base/interpolant base/text ocean/current ocean/seawater ocean/stratification)
  list(APPEND sources ${root}/source/${name}.cc)
endforeach()

set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
add_executable(fuzzer fuzzer.cc parsers.cc ${sources})
target_include_directories(fuzzer PRIVATE ${root}/include ${root}/source)
target_compile_definitions(fuzzer PRIVATE _GLIBCXX_ASSERTIONS)
target_compile_options(fuzzer PRIVATE -O1 -gline-tables-only ${sanitizers})
target_link_options(fuzzer PRIVATE ${sanitizers})
target_link_libraries(fuzzer PRIVATE Boost::iostreams fmt::fmt PkgConfig::GEOGRAPHICLIB
  PkgConfig::MUPARSER PkgConfig::NETCDF PkgConfig::UDUNITS)

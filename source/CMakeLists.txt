file(GLOB sources CONFIGURE_DEPENDS */*.cc */*/*.cc)
list(FILTER sources EXCLUDE REGEX kernels/table.cc$) # Compiled below.
add_library(ostrovsky_library SHARED ${sources})
add_library(Ostrovsky::ostrovsky ALIAS ostrovsky_library)
set_target_properties(ostrovsky_library PROPERTIES
  OUTPUT_NAME ostrovsky
  EXPORT_NAME ostrovsky
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_features(ostrovsky_library PUBLIC cxx_std_17)
target_include_directories(ostrovsky_library PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(ostrovsky_library PRIVATE .)
target_include_directories(ostrovsky_library SYSTEM PRIVATE ${SPECTRA_INCLUDE_DIR})
target_link_libraries(ostrovsky_library
  PUBLIC Ostrovsky::deal_ii
  PRIVATE Boost::iostreams Boost::program_options Eigen3::Eigen fmt::fmt
          nlohmann_json::nlohmann_json PkgConfig::GEOGRAPHICLIB PkgConfig::UDUNITS
          ${FFTW_THREADS_LIBRARY} PkgConfig::FFTW PkgConfig::MUPARSER PkgConfig::NETCDF ${CMAKE_DL_LIBS})
# Binding the library's own calls at link time saves a symbol search through all of Trilinos.
target_compile_options(ostrovsky_library PRIVATE -fno-semantic-interposition)
target_link_options(ostrovsky_library PRIVATE LINKER:-Bsymbolic-functions LINKER:-z,now)

set_source_files_properties(cli/program.cc PROPERTIES
  COMPILE_DEFINITIONS OSTROVSKY_VERSION="${PROJECT_VERSION}")
file(RELATIVE_PATH library_to_programs ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_BINDIR})
set_source_files_properties(output/plotter.cc PROPERTIES
  COMPILE_DEFINITIONS OSTROVSKY_LIBRARY_TO_PROGRAMS="${library_to_programs}")

add_executable(ostrovsky main.cc)
target_link_libraries(ostrovsky PRIVATE ostrovsky_library)
set_target_properties(ostrovsky PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The kernels, once for each instruction set; the program picks one when it runs.
function(add_kernel_set name lanes)
  add_library(ostrovsky_${name} OBJECT kernels/table.cc)
  set_target_properties(ostrovsky_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(ostrovsky_${name} PRIVATE .)
  target_compile_definitions(ostrovsky_${name} PRIVATE
    OSTROVSKY_KERNEL_SET=${name} OSTROVSKY_LANES=${lanes})
  target_compile_options(ostrovsky_${name} PRIVATE
    -ffp-contract=fast -fno-tree-vectorize -fvisibility=hidden ${ARGN})
  target_sources(ostrovsky_library PRIVATE $<TARGET_OBJECTS:ostrovsky_${name}>)
endfunction()
add_kernel_set(generic 2)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_kernel_set(avx2 4 -mavx2 -mfma)
  add_kernel_set(avx512 8 -mavx512f -mavx512dq -mfma)
endif()

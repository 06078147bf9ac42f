# scripts/packages.txt lists the Debian packages for all of these.
find_package(deal.II 9.4 REQUIRED HINTS ${DEAL_II_DIR} $ENV{DEAL_II_DIR})
if(NOT DEAL_II_WITH_TRILINOS OR NOT DEAL_II_WITH_MPI)
  message(FATAL_ERROR "Ostrovsky needs a deal.II that was built with Trilinos and MPI.")
endif()
include(${CMAKE_CURRENT_LIST_DIR}/deal_ii_target.cmake)
if(CMAKE_BUILD_TYPE STREQUAL Debug AND DEAL_II_BUILD_TYPE MATCHES Debug)
  set(OSTROVSKY_DEAL_II_BUILD DEBUG)
else()
  set(OSTROVSKY_DEAL_II_BUILD RELEASE)
endif()
ostrovsky_add_deal_ii_target(${OSTROVSKY_DEAL_II_BUILD})

# deal.II can be built on a Trilinos that lacks these, and does not say so in every version.
foreach(header Amesos_Klu.h BelosEpetraAdapter.hpp Epetra_CrsMatrix.h Ifpack_ILU.h)
  find_file(OSTROVSKY_TRILINOS_${header} ${header}
    HINTS ${DEAL_II_TRILINOS_INCLUDE_DIRS} ${DEAL_II_INCLUDE_DIRS} ${TRILINOS_DIR}/include
    PATH_SUFFIXES trilinos)
  if(NOT OSTROVSKY_TRILINOS_${header})
    message(FATAL_ERROR "Ostrovsky needs a Trilinos with Epetra, Amesos, Belos and Ifpack, but "
      "${header} was not found. If it is there, name the installation with -DTRILINOS_DIR.")
  endif()
endforeach()

find_package(Boost 1.74 REQUIRED COMPONENTS iostreams program_options)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3)
find_library(FFTW_THREADS_LIBRARY fftw3_threads HINTS ${FFTW_LIBRARY_DIRS} REQUIRED)
pkg_check_modules(GEOGRAPHICLIB REQUIRED IMPORTED_TARGET geographiclib)
pkg_check_modules(UDUNITS REQUIRED IMPORTED_TARGET udunits)
pkg_check_modules(MUPARSER REQUIRED IMPORTED_TARGET muparser)
pkg_check_modules(NETCDF REQUIRED IMPORTED_TARGET netcdf)
find_path(SPECTRA_INCLUDE_DIR Spectra/SymGEigsSolver.h REQUIRED)

set(OSTROVSKY_PACKAGE_DIRECTORY lib/python3/dist-packages/ostrovsky CACHE STRING
  "Where the Python package is installed, from the prefix")
set(package ${OSTROVSKY_PACKAGE_DIRECTORY})

# The launcher finds the plotter from its own place, so that an installed tree can be moved.
function(write_launcher file from to)
  file(RELATIVE_PATH PLOTTER_DIRECTORY ${from} ${to})
  configure_file(launcher.sh ${file} @ONLY)
endfunction()

file(REAL_PATH ${PROJECT_BINARY_DIR} build_directory)
write_launcher(${PROJECT_BINARY_DIR}/ostrovsky-plot ${build_directory}
  ${CMAKE_CURRENT_SOURCE_DIR}/ostrovsky)
write_launcher(ostrovsky-plot ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_PREFIX}/${package})

install(PROGRAMS ${CMAKE_CURRENT_BINARY_DIR}/ostrovsky-plot TYPE BIN)
install(DIRECTORY ostrovsky/ DESTINATION ${package} COMPONENT python PATTERN __pycache__ EXCLUDE)

if(NOT OSTROVSKY_MODULE OR OSTROVSKY_SANITIZE)
  return()
endif()
# The first python3 on PATH may not be the one with the system's packages.
find_program(Python_EXECUTABLE python3 HINTS /usr/bin)
find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
if(Python_FOUND)
  find_package(pybind11 2.10 QUIET CONFIG)
endif()
if(NOT pybind11_FOUND)
  message(STATUS "The Python module needs the packages under [python] in scripts/packages.txt.")
  return()
endif()

pybind11_add_module(ostrovsky_module NO_EXTRAS core/guest.cc core/module.cc)
target_include_directories(ostrovsky_module PRIVATE ${PROJECT_SOURCE_DIR}/source)
target_link_libraries(ostrovsky_module PRIVATE ostrovsky_library fmt::fmt)
file(RELATIVE_PATH package_to_library ${CMAKE_INSTALL_PREFIX}/${package} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(ostrovsky_module PROPERTIES
  OUTPUT_NAME _core
  LIBRARY_OUTPUT_DIRECTORY ostrovsky
  INSTALL_RPATH "$ORIGIN;$ORIGIN/${package_to_library}"
  INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS ostrovsky_module DESTINATION ${package} COMPONENT python)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/parameter_files/ DESTINATION ${package}/examples
  COMPONENT python PATTERN output EXCLUDE PATTERN __pycache__ EXCLUDE)

# Links make build/python a place to import from, in which an edit needs no build.
file(GLOB parts CONFIGURE_DEPENDS ostrovsky/*.py* ostrovsky/py.typed ostrovsky/plotte[r])
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/ostrovsky)
foreach(part ${parts})
  get_filename_component(name ${part} NAME)
  file(CREATE_LINK ${part} ${CMAKE_CURRENT_BINARY_DIR}/ostrovsky/${name} SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/parameter_files
  ${CMAKE_CURRENT_BINARY_DIR}/ostrovsky/examples SYMBOLIC)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/interpreter ${Python_EXECUTABLE})

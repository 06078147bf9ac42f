find_package(GTest)
function(has_test_modules result python)
  execute_process(COMMAND ${python} -c
    "import gsw, matplotlib, meshio, netCDF4, pytest, scipy, xarray"
    RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  if(failed)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()
# The first python3 on PATH may not be the one with the system's packages.
find_program(OSTROVSKY_PYTHON python3 HINTS /usr/bin VALIDATOR has_test_modules)
if(NOT GTest_FOUND OR NOT OSTROVSKY_PYTHON)
  message(STATUS "The tests need the packages under [test] in scripts/packages.txt.")
  add_test(NAME missing_test_packages COMMAND ${CMAKE_COMMAND} -E false)
  return()
endif()

# A ctest entry for each file, because starting a process that links deal.II takes 0.4 s.
file(GLOB library_tests CONFIGURE_DEPENDS library/*_test.cc)
add_executable(library_tests ${library_tests} library/problems.cc fuzz/parsers.cc)
target_link_libraries(library_tests PRIVATE ostrovsky_library fmt::fmt GTest::gtest_main
  PkgConfig::NETCDF)
target_include_directories(library_tests PRIVATE ${PROJECT_SOURCE_DIR}/source)
target_compile_options(library_tests PRIVATE -O0)
foreach(file ${library_tests})
  string(REGEX REPLACE ".*/(.*)_test.cc" "\\1" name ${file})
  add_test(NAME library.${name} COMMAND library_tests --gtest_filter=${name}.*)
  set_tests_properties(library.${name} PROPERTIES FAIL_REGULAR_EXPRESSION " 0 tests from 0 ")
endforeach()

# The programs of version 1.0, unchanged.
foreach(step step-1 step-2 step-3)
  add_executable(${step}-1.0 stored/version_1.0/tutorial/${step}/${step}.cc)
  target_link_libraries(${step}-1.0 PRIVATE Ostrovsky::ostrovsky)
  set_target_properties(${step}-1.0 PROPERTIES RUNTIME_OUTPUT_DIRECTORY version_1.0)
endforeach()

function(add_program_test name selection)
  add_test(NAME ${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/program
    COMMAND ${OSTROVSKY_PYTHON} -B -m pytest -q -rs -p no:cacheprovider ${selection})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT OSTROVSKY_BUILD=${PROJECT_BINARY_DIR}
    SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in ")
endfunction()

file(GLOB program_tests CONFIGURE_DEPENDS program/test_*.py)
list(FILTER program_tests EXCLUDE REGEX test_shipped_cases)
if(NOT OSTROVSKY_MODULE OR OSTROVSKY_SANITIZE)
  list(FILTER program_tests EXCLUDE REGEX "/test_python[a-z_]*.py$")
endif()
foreach(file ${program_tests})
  string(REGEX REPLACE ".*/test_(.*).py" "\\1" name ${file})
  add_program_test(program.${name} ${file})
endforeach()
# Open MPI leaks when it starts and stops, in plug-ins that are gone before they could be named.
set_tests_properties(program.mpi PROPERTIES
  PROCESSORS 2
  ENVIRONMENT_MODIFICATION ASAN_OPTIONS=set:detect_leaks=0)

set_tests_properties(program.promise program.hard_cases PROPERTIES COST 100) # Start them first.

# A parameter file without a test of its name fails here.
file(GLOB cases CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/parameter_files/*/*.prm ${PROJECT_SOURCE_DIR}/benchmarks/*.prm)
foreach(file ${cases})
  get_filename_component(name ${file} NAME_WE)
  add_program_test(case.${name} test_shipped_cases.py::test_${name})
endforeach()

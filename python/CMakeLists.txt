# The launcher finds the plotter from its own place, so that an installed tree can be moved.
function(write_launcher file from to)
  file(RELATIVE_PATH PLOTTER_DIRECTORY ${from} ${to})
  configure_file(launcher.sh ${file} @ONLY)
endfunction()

file(REAL_PATH ${PROJECT_BINARY_DIR} build_directory)
write_launcher(${PROJECT_BINARY_DIR}/ostrovsky-plot ${build_directory} ${CMAKE_CURRENT_SOURCE_DIR})
write_launcher(ostrovsky-plot ${CMAKE_INSTALL_FULL_BINDIR}
  ${CMAKE_INSTALL_FULL_DATADIR}/ostrovsky/python)

install(PROGRAMS ${CMAKE_CURRENT_BINARY_DIR}/ostrovsky-plot TYPE BIN)
install(DIRECTORY ./ DESTINATION ${CMAKE_INSTALL_DATADIR}/ostrovsky/python
  FILES_MATCHING PATTERN *.py PATTERN __pycache__ EXCLUDE)

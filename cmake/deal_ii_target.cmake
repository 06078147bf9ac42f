# Defines Ostrovsky::deal_ii for a build (DEBUG or RELEASE) of deal.II. Unlike deal_ii_setup_target
# it brings no compiler flags, and can be passed on to the users of a library.
function(ostrovsky_add_deal_ii_target build)
  if(TARGET Ostrovsky::deal_ii)
    return()
  endif()
  set(libraries ${DEAL_II_LIBRARIES_${build}})
  if(NOT libraries) # From 9.5 on, deal.II has such targets itself.
    include(${DEAL_II_TARGET_CONFIG})
    set(libraries ${DEAL_II_TARGET_${build}})
  endif()
  add_library(Ostrovsky::deal_ii INTERFACE IMPORTED GLOBAL)
  target_include_directories(Ostrovsky::deal_ii INTERFACE ${DEAL_II_INCLUDE_DIRS})
  target_compile_definitions(Ostrovsky::deal_ii INTERFACE
    ${DEAL_II_USER_DEFINITIONS} ${DEAL_II_USER_DEFINITIONS_${build}} OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  target_link_options(Ostrovsky::deal_ii INTERFACE LINKER:--as-needed)
  target_link_libraries(Ostrovsky::deal_ii INTERFACE ${libraries})
endfunction()

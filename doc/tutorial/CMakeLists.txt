# Each step is a project of its own; here they are built against the library in this tree.
foreach(step step-1 step-2 step-3)
  add_subdirectory(${step})
endforeach()

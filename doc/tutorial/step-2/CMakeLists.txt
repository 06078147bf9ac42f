cmake_minimum_required(VERSION 3.21)
project(step-2 LANGUAGES CXX)

if(NOT TARGET Ostrovsky::ostrovsky)
  find_package(Ostrovsky 1.0 REQUIRED)
endif()

add_executable(step-2 step-2.cc)
target_link_libraries(step-2 PRIVATE Ostrovsky::ostrovsky)

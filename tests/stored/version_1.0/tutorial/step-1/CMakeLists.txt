cmake_minimum_required(VERSION 3.21)
project(step-1 LANGUAGES CXX)

if(NOT TARGET Ostrovsky::ostrovsky)
  find_package(Ostrovsky 1.0 REQUIRED)
endif()

add_executable(step-1 step-1.cc)
target_link_libraries(step-1 PRIVATE Ostrovsky::ostrovsky)

cmake_minimum_required(VERSION 3.25)
project(example CXX)

find_package(ediseal REQUIRED)

foreach(program example in_memory exchange)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE ediseal::engine)
endforeach()
